"""The words: the one place that turns a construction's numbers into a lesson.

An explanation makes one point in at most 40 words, for a reader who has not seen the paper.
Theorem numbers, the paper's letters and its errata go in the note. What is the same for all
steps of a stage goes in its idea. No words describe a look, since a style can change that.
"""
