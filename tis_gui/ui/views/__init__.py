"""The views of the graph on the screen, and how the pointer works in them."""
