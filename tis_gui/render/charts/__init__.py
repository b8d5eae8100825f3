"""Pictures of the numbers behind a step."""
