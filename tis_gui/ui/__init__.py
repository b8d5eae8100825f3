"""The window: models of its state, and panels that watch them."""
