"""The input, the canvas and the bars around it. Each watches the model, and none knows another."""
