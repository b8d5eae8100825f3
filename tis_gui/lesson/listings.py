"""The lines of each method, which a step's `line` refers to."""

ALGORITHM_LINES = (
    "Z has both signs",
    "Z has one parity",
    "Form the sequence",
    "Max Realization",
    "Odd Z: finished",
    "Find equal sum sequences",
    "Add the new vertices",
    "Add Arcs",
)
SMALLEST_LINES = (
    "Does a tournament exist?",
    "Bound the order from below",
    "Rule out orders, going up",
    "Take the multiplicities",
    "Max Realization",
    "Check the result",
)
SEQUENCE_LINES = ("Sort, and check the prefix sums", "Max Realization", "Check the result")
