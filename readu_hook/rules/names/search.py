"""Finds the docs' uses of lost names, cheapest test first, so that most changes parse nothing."""

from collections.abc import Collection, Iterator

from readu_hook import paths
from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.modules import lost_modules
from readu_hook.code.routes import fixed_start
from readu_hook.data.kind import Kind
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.proof.context import Context
from readu_hook.rules.names.sighting import Sighting
from readu_hook.text.search import Needles
from readu_hook.text.spelling import is_distinctive


def sightings(context: Context, edits: list[CodeEdit]) -> Iterator[Sighting]:
    # The longest first, so that `a.b.c` is reported and not the `a.b` within it.
    modules = sorted(lost_modules(context.change), key=lambda found: -len(found.name))
    suspects = {name for edit in edits for name in edit.suspects} | {found.name for found in modules}
    docs_by_name = docs_with(context, suspects)
    dotted = {name for edit in edits for name in edit.suspects if "." in name and "/" not in name}
    for path in docs_that_may_nest(context, dotted):
        for name in dotted:
            if all(part in context.after.texts[path] for part in name.split(".")):
                docs_by_name.setdefault(name, set()).add(path)
    for lost in (*modules, *(found for edit in edits for found in edit.lost(docs_by_name))):
        # An installer that left the repository may be served from somewhere else now.
        if "/" not in lost.path and is_helper(lost.path) and lost.path in context.change.removed_paths:
            continue
        from readu_hook.rules.names.settings import is_read_by_examples
        from readu_hook.rules.names.uses import uses_of

        docs = context.after.docs(path for path in docs_by_name.get(lost.name, ()) if concerns(path, lost))
        if lost.kind is Kind.VARIABLE and any(is_read_by_examples(doc, lost.name) for doc in docs):
            continue
        for doc in docs:
            yield from uses_of(context.change, doc, lost)


def docs_with(context: Context, names: set[str]) -> dict[str, set[str]]:
    by_needle: dict[str, list[str]] = {}
    for name in names:
        by_needle.setdefault(_needle(name), []).append(name)
    everyday = {name for name in names if name.isidentifier() and not is_distinctive(name)}
    needles = Needles(by_needle)
    found: dict[str, set[str]] = {}
    for path, text in context.after.current_texts.items() if needles else ():
        for needle, start, end in needles.words_in(text):
            if needle not in everyday or _is_written_as_code(text, start, end):
                for name in by_needle[needle]:
                    found.setdefault(name, set()).add(path)
    return found


def docs_that_may_nest(context: Context, keys: Collection[str]) -> set[str]:
    """Those that have every part of one of the dotted keys."""
    parts = [set(key.split(".")) for key in keys]
    needles = Needles(part for key in parts for part in key)
    found = set()
    for path, text in context.after.current_texts.items() if needles else ():
        present = needles.all_in(text)
        if any(key <= present for key in parts):
            found.add(path)
    return found


def _needle(name: str) -> str:
    """Go takes a flag with one dash too."""
    return fixed_start(name) if name.startswith("/") else name.replace("--", "-", 1)


def _is_written_as_code(text: str, start: int, end: int) -> bool:
    return text.endswith(tuple('`.:$#>"'), 0, start) or text.startswith(("(", "=", " =", ":"), end)


def concerns(doc_path: str, lost: Definition) -> bool:
    """An example's flags and variables may be documented anywhere; its other names only beside it."""
    folder = example_folder(lost.path)
    return folder is None or lost.kind in (Kind.FLAG, Kind.VARIABLE) or paths.is_within(doc_path, folder)
