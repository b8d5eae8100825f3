"""From a figure to the screen or to a file."""
