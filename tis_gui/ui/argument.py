"""Names of files as users give them."""

import os
import re


def names_a_file(argument: str) -> bool:
    """Whether this is a file that exists, or looks like the name of one that does not."""
    return os.path.isfile(argument) or bool(re.search(r"\.[A-Za-z]\w*$|^[~.]*/", argument))  # noqa: PTH113


def unquoted(path: str) -> str:
    """A typed path without the quotes that Windows copies with it."""
    path = path.strip()
    return (
        path[1:-1].strip() if len(path) > 1 and path[0] + path[-1] in ('""', "''", "“”") else path
    )
