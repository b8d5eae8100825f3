"""The Details panel: the lines of the method, the table of vertices, and the facts."""
