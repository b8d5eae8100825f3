"""Typed input and graph files, in and out."""
