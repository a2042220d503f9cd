"""Where an edit to a doc may be due again: near it, in its editions, and wherever its old text stands."""

from collections.abc import Iterator, Mapping

from readu_hook.docs.editions import is_translation
from readu_hook.leads.clues import Clues
from readu_hook.leads.editions import counterpart, editions
from readu_hook.leads.edits import FileEdit
from readu_hook.leads.sections import DocSections, Hint
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex

_EDITION = 2.0
_NEAR = 0.3
_DROPPED = 1.0

_RUN = 5  # words; so many in a row are no coincidence
_REACH = 15  # lines; a list's introduction or a count of its items stands about so near
_MAX_ROWS = 100  # of one doc
_MAX_SECTIONS = 20  # of one doc

_CODE = regex(r"`([^`\n]{3,60})`")


def doc_clues(edit: FileEdit) -> Clues:
    """The text and the names in code style that the edit took out."""
    clues, focus = Clues(edit.path), edit.focus
    removed, added = (side.excerpt(side.changed[:_MAX_ROWS]) for side in edit)
    kept = one_line(added)
    for row in removed.split("\n"):
        words = row.split()
        for start in range(max(len(words) - _RUN + 1, len(words) > 2)):
            if (run := " ".join(words[start : start + _RUN])) not in kept:
                clues.add_phrase(run, _DROPPED * focus)
    for name in _CODE.findall(removed):
        if name not in added:
            clues.add(f"`{name}`", name, _DROPPED * focus)
    return clues


def doc_hints(edits: list[FileEdit], pages: Mapping[str, DocSections]) -> Iterator[Hint]:
    groups = editions(pages) if edits else {}
    edited = {edit.path for edit in edits}
    for edit in edits:
        if edit.old.text:
            page = pages[edit.path]
            near = {index + step for index in edit.new.changed for step in range(-_REACH, _REACH + 1)}
            yield from (Hint(found, _NEAR, "near an edit") for found in page.sections_with(near))
            for twin in groups[edit.path]:
                # A translation follows its original, not the other translations.
                is_led = not (is_translation(edit.path) and is_translation(twin.path))
                if twin.path not in edited and twin.sections and is_led:
                    yield from _edition_hints(edit, page, twin)


def _edition_hints(edit: FileEdit, page: DocSections, twin: DocSections) -> Iterator[Hint]:
    why = f"{'translation' if is_translation(twin.path) else 'twin'} of {page.path}"
    for side, ours in ((edit.old, DocSections(edit.old.path, edit.old.text)), (edit.new, page)):
        for section in ours.sections_with(side.changed)[:_MAX_SECTIONS]:
            yield Hint(counterpart(section, ours, twin), _EDITION, why)
