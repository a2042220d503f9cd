"""Fits the rules' fixes to their docs. One that cannot be shown to keep the structure becomes a guess."""

from collections.abc import Iterator

from readu_hook.data.alert import Alert, Edit, Fix
from readu_hook.docs.drawings import BARE_PIPE
from readu_hook.docs.editing.columns import columns_in
from readu_hook.docs.editing.padding import padding_for
from readu_hook.docs.editing.shape import Original, harmful
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.proof.finding import as_edit, as_splice
from readu_hook.rules.links.retitling import with_links_to_headings

# Each fix that widens a column pads every row. Past this many edits in a doc, reports do not list them.
_MOST_PADDING = 5000


def fitted(context: Context, alerts: list[Alert]) -> list[Alert]:
    by_doc: dict[Doc, dict[int, Fix]] = {}
    for index, alert in enumerate(alerts):
        if alert.fix and (doc := context.after.doc(alert.path)):
            edits = tuple(_escaped(doc, edit) for edit in alert.fix.edits)
            by_doc.setdefault(doc, {})[index] = alert.fix._replace(edits=edits)
    fixes: dict[int, Fix] = {}
    for doc, own in by_doc.items():
        followed = with_links_to_headings(context, doc, list(own.values()))
        fixes.update(zip(own, _padded(doc, _demoted(doc, followed)), strict=True))
    return [alert._replace(fix=fixes.get(index, alert.fix)) for index, alert in enumerate(alerts)]


def _escaped(doc: Doc, edit: Edit) -> Edit:
    if "|" not in edit.new or "|" in edit.old or doc.markup not in ("markdown", "asciidoc"):
        return edit
    table, code = columns_in(doc).get(edit.line), doc.code_at(as_splice(doc, edit)[0][0])
    is_in_cell = table and table.kind == "pipe" and (code is None or code.inline)
    return edit._replace(new=BARE_PIPE.sub(r"\\|", edit.new)) if is_in_cell else edit


def _demoted(doc: Doc, fixes: list[Fix]) -> list[Fix]:
    if not (safe := [fix for fix in fixes if fix.safe]):
        return fixes
    original = Original(doc, is_thorough=False)

    def keep_shape(group: list[Fix]) -> bool:
        return original.keeps_shape([as_splice(doc, it) for fix in group for it in fix.edits_in(doc.path)])

    doubtful = set(harmful(safe, keep_shape))
    return [fix._replace(safe=False) if fix in doubtful else fix for fix in fixes]


def _padded(doc: Doc, fixes: list[Fix]) -> Iterator[Fix]:
    """For programs that apply one fix from a report. In the other markups, widths are only looks."""
    room = _MOST_PADDING
    for fix in fixes:
        edits = fix.edits_in(doc.path)
        if doc.markup not in ("rst", "asciidoc"):
            yield fix
        elif room < 0 and any(edit.line in columns_in(doc) for edit in edits):
            yield fix._replace(padding=None)
        else:
            padding = padding_for(doc, [as_splice(doc, edit) for edit in edits], is_needed=True)
            room -= len(padding)
            yield fix._replace(padding=tuple(as_edit(doc, splice) for splice in padding))
