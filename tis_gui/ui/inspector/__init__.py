"""The step inspector: a step's words, the lines of the method, the timeline and the details."""
