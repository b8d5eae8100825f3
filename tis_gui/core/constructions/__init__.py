"""The constructions, as generators of moves. They hold no words."""
