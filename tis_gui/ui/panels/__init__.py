"""The parts of the window. Each watches the model, and none knows another."""
