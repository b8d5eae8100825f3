"""The window's state. Panels watch it, and do not know each other."""
