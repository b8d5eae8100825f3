"""Tournaments as objects, and what can be asked of one."""
