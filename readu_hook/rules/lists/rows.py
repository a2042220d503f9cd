"""A new row of a table. What each column holds is learnt from the rows that the code explains."""

import re
from collections import Counter

from readu_hook.code.families.model import Member
from readu_hook.code.families.wording import description, stated_parts
from readu_hook.docs.listings.model import Listing
from readu_hook.docs.model import Span
from readu_hook.docs.tables import tables_in

_MOST_STUDIED = 20  # rows; more would teach nothing new
_MARKS = "`\"'"


def table_row(
    listing: Listing, known: dict[str, Member], model: str, member: Member, name: str
) -> str | None:
    """Like the row of `model`. None unless every cell can be filled from the code."""
    doc, (entry, model_name) = listing.doc, listing.named[model]
    table = next(it for it in tables_in(doc) if it.rows[0].span[0] <= entry.span[0] <= it.rows[-1].span[0])
    if table.kind != "pipe":
        return None
    cells_at = {row.span: row.cells for row in table.rows}
    cells = cells_at[entry.span]
    studied = [
        (its, known[key])
        for key in known
        if len(its := cells_at.get(listing.named[key].entry.span, ())) == len(cells)
    ][:_MOST_STUDIED]
    pieces, done = [], entry.span[0]
    is_aligned = len({row.span[1] - row.span[0] for row in table.rows}) == 1 and "  " in doc.at(entry.span)
    for column, cell in enumerate(cells):
        if cell[0] <= model_name[0] < cell[1]:
            written = _renamed(doc.text, cell, model_name, name)
        else:
            written = _filled([(doc.at(its[column]), it) for its, it in studied], member)
        if written is None:
            return None
        room = len(doc.text[cell[1] : entry.span[1]]) - len(doc.text[cell[1] : entry.span[1]].lstrip(" ")) - 1
        width = cell[1] - cell[0] + max(room, 0)
        pieces += [doc.text[done : cell[0]], written.ljust(width) if is_aligned else written]
        done = cell[0] + width
    return "".join([*pieces, doc.text[done : entry.span[1]]])


def _renamed(text: str, cell: Span, old: Span, new: str) -> str | None:
    """The name may stand in an anchor and a link too. Any other word in the cell is the neighbour's own."""
    written, plain = text[slice(*cell)], text[slice(*old)].replace("\\_", "_")
    if re.search(r"\w", re.sub(r"<[^<>]*+>|\]\(#[^()]*+\)", "", text[old[1] : cell[1]])):
        return None
    escaped = new.replace("_", "\\_") if "\\_" in written else new
    spelled = re.escape(plain).replace("_", r"\\?_")
    # An attribute's value takes no escapes.
    return re.sub(
        rf"""(?<![^\W_]){spelled}(?=(")|[`*\])]|$)""", lambda it: new if it[1] else escaped, written
    )


def _filled(column: list[tuple[str, Member]], member: Member) -> str | None:
    """With the part of its declaration that most rows have there; in prose, with its description."""
    matches = [
        (label, cell)
        for cell, it in column
        for label, part in stated_parts(it).items()
        if _is_same(cell, part)
    ]
    for label, count in Counter(label for label, _ in matches).most_common(1):
        part, like = stated_parts(member).get(label), next(cell for it, cell in matches if it == label)
        if count * 2 > len(column):
            marks = "`" * (like.startswith("`"))
            return (
                None
                if part is None or "|" in part
                else f"{marks}{part if marks else part.strip(_MARKS)}{marks}"
            )
    said = description(member)
    is_prose = all(" " in cell and cell[0] != "`" for cell, _ in column)
    return said if is_prose and said and "|" not in said else None


def _is_same(cell: str, part: str) -> bool:
    return cell.strip(_MARKS) == part.strip(_MARKS)
