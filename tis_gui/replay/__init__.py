"""A finished construction, to be looked at one step at a time and in any order."""
