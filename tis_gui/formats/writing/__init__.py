"""Writing graph files, and the table of all export formats."""
