"""The exit statuses."""

DONE, NO_TOURNAMENT, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
