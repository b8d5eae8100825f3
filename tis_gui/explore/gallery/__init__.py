"""Questions about many tournaments at once, and how far each has been answered."""
