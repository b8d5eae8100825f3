"""Many tournaments at once: the sequences of a set, their facts, the gallery and the atlas."""
