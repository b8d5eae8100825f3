"""Opening files: detect a reading, then parse by it."""
