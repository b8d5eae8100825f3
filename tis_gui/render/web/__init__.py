"""The web page: what each of its screens holds, and the one file that has them all."""
