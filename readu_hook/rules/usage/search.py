"""Picks the code in the docs that is new or that the change may concern, and the readers for it."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from importlib import import_module
from typing import TYPE_CHECKING

from readu_hook import paths
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding
from readu_hook.rules.usage.suspects import Suspects, suspects_in
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles

if TYPE_CHECKING:
    from readu_hook.rules.usage.findings import Examiner

# The module of each reader, and what a piece of code must have for it to be loaded.
_READERS = {
    "builds": regex(r"\b(?:go (?:build|run|install)|cmake --)| -o "),
    "command_lines": regex(r"(?m)^-|\w +(?:\\\s+)?[\w\[-]"),
    "python_examples": regex(r"\bimport |\w\(|\w\.\w"),
    "sphinx_objects": regex(r"\A[\w.]++(?:\(|\Z)"),
    "imports": regex(r"\b(?:import|use) |require\(|\w\.[A-Z]"),
}
_IMPORTING = regex(r"""\bimport |\buse \w+::|require\(|^\s*(?:\w+,|"\S+")$""")
_MEMBER = regex(r"\w\.\w+$")
_LINE_END = regex(r"(?<!\\)\n")
_REACH = 500  # characters on each side of a word; a longer line is data


def findings(context: Context) -> Iterator[Finding]:
    for doc in context.changed_current_docs:
        earlier = context.earlier(doc)
        yield from _check(
            context, doc, partial(_differs, {*map(earlier.at, earlier.code)} if earlier else set()), *_READERS
        )
    if context.change.subject.base is not None:
        yield from _moved(context, suspects_in(context.change))


def _differs(pieces: set[str], text: str) -> bool:
    return text not in pieces


def _moved(context: Context, suspects: Suspects) -> Iterator[Finding]:
    if suspects.has_new_constraint:
        for doc in context.current_docs_with({"go build", "go run", "go install"}):
            yield from _check(context, doc, bool, "builds")
    if suspects.arguments:
        has_argument = partial(_has, suspects.arguments)
        for doc in _docs_with(context, _program_names(context, suspects), lambda _, rest: has_argument(rest)):
            yield from _check(context, doc, has_argument, "command_lines")
    names = Needles(suspects.names)
    for doc in _docs_with(context, suspects.names, _is_imported):
        yield from _check(context, doc, names.found_in, "python_examples", "imports", "sphinx_objects")
    if docs := context.current_docs_with({f"{name}(" for name in suspects.functions}):
        for name, files in sorted(suspects.functions.items()):
            yield from _calls(context, name, files, [doc for doc in docs if f"{name}(" in doc.text])


def _calls(context: Context, name: str, files: set[str], docs: list[Doc]) -> Iterator[Finding]:
    from readu_hook.rules.usage import calls
    from readu_hook.rules.usage.findings import Examiner

    examiner = Examiner(context, partial(calls.uses, name, sorted(files)))
    for doc in docs:
        for code in doc.blocks_with(name):
            yield from _examiner(context, "python_examples").findings(doc, code)
            yield from examiner.findings(doc, code)


def _check(context: Context, doc: Doc, is_wanted: Callable[[str], bool], *readers: str) -> Iterator[Finding]:
    readers = tuple(it for it in readers if it != "sphinx_objects" or doc.markup == "rst")
    for code in doc.code:
        text = doc.at(code)
        for reader in readers if is_wanted(text) else ():
            if _READERS[reader].search(text):
                yield from _examiner(context, reader).findings(doc, code)


def _examiner(context: Context, reader: str) -> "Examiner":
    from readu_hook.rules.usage.findings import Examiner

    known = context.shared(_examiners)
    if reader not in known:
        known[reader] = Examiner(context, import_module(f"{__package__}.{reader}").uses)
    return known[reader]


def _examiners(_: Context) -> "dict[str, Examiner]":
    return {}


def _docs_with(context: Context, words: set[str], is_use: Callable[[str, str], bool]) -> list[Doc]:
    """`is_use` gets a word's line up to its end, and the rest of the line with those that continue it."""
    if not words:
        return []
    needles, found = Needles(words), []
    for path, text in context.after.current_texts.items():
        for _, start, end in needles.words_in(text):
            lead = text[max(start - _REACH, 0) : end].rpartition("\n")[2]
            if is_use(lead, _LINE_END.split(text[end : end + _REACH], maxsplit=1)[0]):
                found.append(path)
                break
    return context.after.docs(found)


def _is_imported(lead: str, rest: str) -> bool:
    return bool(_MEMBER.match(lead, max(lead.rfind(".") - 1, 0)) or _imports(lead + rest))


@lru_cache(maxsize=256)
def _imports(line: str) -> bool:
    """A line of prose may have many everyday words that are also names."""
    return bool(_IMPORTING.search(line))


def _has(arguments: set[str], text: str) -> bool:
    words = re.findall(r"[\s\[`](?:--?(?:no-)?(\w[\w-]*)|(\w[\w:-]+))", f" {text}")
    return any((flag or word).replace("_", "-") in arguments for flag, word in words)


def _program_names(context: Context, suspects: Suspects) -> set[str]:
    from readu_hook.code.programs.entries import entries_of

    names = {"go run", "cargo run"}
    for path in suspects.program_files:
        names |= {paths.name(path), f".{paths.stem(path)}"}
        for name, entries in entries_of(context.change.before).items():
            for entry in entries:
                is_within = entry.home is not None and paths.is_within(path, entry.home)
                if path == entry.path or is_within or (entry.language == "go" and path.endswith(".go")):
                    names.add(name)
    return names
