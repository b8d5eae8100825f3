"""Plain descriptions of figures, the one painter that draws them, and TikZ."""
