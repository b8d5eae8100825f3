"""From bytes to lines, cells and names."""
