"""The one argument of `tis-gui`, which is a set or a file."""

import os
import re


def names_a_file(argument: str) -> bool:
    """Whether this is a file that exists, or looks like the name of one that does not."""
    return os.path.isfile(argument) or bool(re.search(r"\.[A-Za-z]\w*$|^[~.]*/", argument))  # noqa: PTH113
