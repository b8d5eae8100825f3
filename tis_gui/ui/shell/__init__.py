"""What the window does as a whole: its commands, its files and presenting."""
