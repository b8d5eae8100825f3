"""What can be settled from the numbers alone, with no graph."""
