"""The window: one model, and panels that watch it."""
