"""What Qt cannot put in a PDF: its language, an outline, and that viewers should show its title."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import BooleanObject, NameObject, TextStringObject


def with_details(pdf: bytes, headings: Sequence[tuple[str, ...]]) -> bytes:
    """`headings` has each page's place in the outline, from the outermost in."""
    writer = PdfWriter(clone_from=BytesIO(pdf))
    writer.root_object[NameObject("/Lang")] = TextStringObject("en")
    writer.create_viewer_preferences()[NameObject("/DisplayDocTitle")] = BooleanObject(True)
    above: tuple[str, ...] = ()
    items: list[Any] = [None]
    for page, heading in enumerate(headings):
        shared = 0
        while shared < min(len(above), len(heading)) and above[shared] == heading[shared]:
            shared += 1
        del items[shared + 1 :]
        for title in heading[shared:]:
            items.append(
                writer.add_outline_item(
                    title=title, page_number=page, parent=items[-1], is_open=False
                )
            )
        above = heading
    out = BytesIO()
    writer.write(out)
    return out.getvalue()
