"""The signs by which a text from another program is known."""

import re

_SAMPLE = 5000
PROMPT = r"(?:sage:|gap>|>>>|(?:In|Out)\ ?\[\d{1,9}\](?://\w{1,20})?\ ?(?::=|=|:))"
LATEX_TABLE = re.compile(
    r"\\begin\{(?P<name>\w{0,9}[mM]atrix\*?|array|(?:Nice)?[tT]abular[*xy]?|longtable|tblr"
    r"|blockarray)\}"
    r"|\\(?:k?border|p)?matrix\s?\{"
)
_KEY = r"""(?:u?"(?:[^"\\\n]|\\.)*+"|u?'(?:[^'\\\n]|\\.)*+'|[\w.]*+\([^()]*+\)|-?\w++)"""
_NAMED_GRAPH = re.compile(
    rf"""(?m)^[ \t]*+(?:{PROMPT}[ \t]*+)?(?:\w++[ \t]*+:?=\s*+)?(?:
        (?:[\w.]++[(\[]\s*+(?:<class\ '\w++'>,\s*+|data=)?)?(?:\{{|<\|)\s*+(?:\#.*+\s*+)?
            {_KEY}\s*+(?::|->)\s*+(?:[\[{{(]|(?:frozen)?set\(|array\()
      | (?:[\w.]++\()?dict\(\w++=[\[{{(]
      | \{{\s*+{_KEY}\s*+->[^{{}}]*?\\\[DirectedEdge\]
      | Digraph\w*+\ ?\(
      | Graph\[\s*+(?:\{{|List\[)
      | (?:\{{\s*+|List\[)?(?:\w++\[)?(?:DirectedEdge\[|Rule\[)
      | \{{\s*+(?:\w++\[)?{_KEY}\s*+(?:\\\[(?:\w*Edge|Rule)\]|[\uf3d4\uf3d5\uf522]|<->)
      | {_KEY}\s*+(?:\uf3d5|\\\[DirectedEdge\][^,\n]*+,\ *+\S)
    )""",
    re.VERBOSE,
)


def names_a_graph(text: str) -> bool:
    """Whether the text has a dictionary of lists, or GAP's or Mathematica's words for a graph."""
    return bool(_NAMED_GRAPH.search(text[:_SAMPLE]))
