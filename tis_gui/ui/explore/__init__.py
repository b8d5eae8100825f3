"""The Explore page: orders, sequences, the gallery and the atlas."""
