"""Names that code registers things under, as in `@command("sync")`. They are everyday words, so a doc is
taken to mean one only in a list or table whose other entries are registered in the same way."""

import re
from collections.abc import Iterator

from readu_hook.code.edits import CodeEdit
from readu_hook.code.patterns import REGISTRATION
from readu_hook.code.survival import Probe, alive
from readu_hook.docs.model import Doc, Span
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.sighting import section_around
from readu_hook.text.regex import regex

_ENTRY = regex(r"(?m)^[ \t]*+(?:[|*+-] *+){1,2}+`{1,2}([\w.-]++)`")
_MIN_FELLOWS = 2
_MAX_FELLOWS = 12


def renamed_labels(context: Context, edits: list[CodeEdit]) -> Iterator[Finding]:
    renames = {rename[:2]: (edit, *rename[2:]) for edit in edits for rename in _renames(edit)}
    for (registrar, old), (edit, new, line) in renames.items():
        entries = [
            (doc, *entry) for doc in context.current_docs_with({f"`{old}`"}) for entry in _entries(doc, old)
        ]
        probes = {name: _probe(registrar, name) for _, _, fellows in entries for name in (old, *fellows)}
        living = alive(context.change, probes.values(), near=edit.old.path)
        for doc, span, fellows in entries:
            registered = sum(probes[name] in living for name in fellows)
            if (
                probes[old] not in living
                and new not in fellows
                and registered >= max(_MIN_FELLOWS, len(fellows) / 2)
            ):
                evidence = line_now(context.change.after, edit.new.path, line)
                message = f"`{old}` was renamed to `{new}`"
                yield Finding(doc, span, "warning", message, evidence, Rewrite(((span, new),), safe=False))


def _renames(edit: CodeEdit) -> Iterator[tuple[str, str, str, int]]:
    """The registrar, the old name, and the new one with its line, where the row changed in nothing else."""
    if not (edit.old.language.is_program and edit.old.text):
        return
    for row in edit.added_rows:
        if new := REGISTRATION.search(row[:300]):
            shape = re.escape(row[: new.start(2)]) + r"([\w.-]+)" + re.escape(row[new.end(2) :])
            olds = [old for old in re.findall(rf"(?m)^{shape}$", edit.old.rough) if not _quotes(edit, old)]
            if len(olds) == 1:
                yield new[1], olds[0], new[2], edit.new.rows.index(row) + 1


def _quotes(edit: CodeEdit, name: str) -> bool:
    """Then the old name may have stayed as an alias."""
    return f'"{name}"' in edit.new.rough or f"'{name}'" in edit.new.rough


def _entries(doc: Doc, name: str) -> Iterator[tuple[Span, list[str]]]:
    for entry in _ENTRY.finditer(doc.text):
        if entry[1] == name and entry.start(1) not in doc.hidden:
            others = _ENTRY.finditer(doc.text, *section_around(doc, entry.start()))
            nearest = sorted(others, key=lambda other: abs(other.start() - entry.start()))
            yield entry.span(1), [other[1] for other in nearest if other[1] != name][:_MAX_FELLOWS]


def _probe(registrar: str, name: str) -> Probe:
    pattern = re.compile(rf"""{re.escape(registrar)}\([^()]*["']{re.escape(name)}["']""")
    return Probe(f"{registrar}(", lambda source: bool(pattern.search(source.rough)))
