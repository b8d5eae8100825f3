"""The views of a graph: circle, sectors, ranking and matrix, with their legends."""
