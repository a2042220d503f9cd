"""What a doc's own examples bind a name to, by patterns that hold across languages."""

import re
from functools import lru_cache

from readu_hook.docs.model import Doc


@lru_cache(maxsize=64)
def imported_from(doc: Doc, name: str) -> list[str]:
    """The modules that the examples take the name from, or that it stands for."""
    word = rf"\b{re.escape(name)}\b"
    patterns = (
        rf"from +([\w.]+) +import ++(?:\([^()]*|[\w, ]{{0,500}}){word}",
        rf"{word}[\w\s,]{{0,500}}\}}? *(?:from |= *require\()[\"']([^\"']+)",
        rf"(?m)^[ \t>]*import +({word}(?! from)|[\w.]+(?= as {word}))",
        rf"(?:import|use) +(?:static )?([\w.:]+)[.:](?:\{{[^{{}}]*)?{word}",
    )
    examples = _examples_with(doc, name) if name else ""
    return [module for pattern in patterns if examples for module in re.findall(pattern, examples)]


@lru_cache(maxsize=64)
def is_declared(doc: Doc, name: str) -> bool:
    keywords = "def|class|function|func|fn|const|let|mut|var|val|type|struct|interface|enum|as|for"
    examples = _examples_with(doc, name)
    return bool(examples and re.search(rf"\b(?:{keywords}) +{re.escape(name)}\b", examples))


@lru_cache(maxsize=64)
def is_assigned(doc: Doc, name: str) -> bool:
    examples = _examples_with(doc, name)
    return bool(examples and re.search(rf"(?m)^[ \t>]*{re.escape(name)} *:?=(?!=)", examples))


@lru_cache(maxsize=64)
def makers_of(doc: Doc, variable: str) -> set[str]:
    """The words of the calls that fill a variable: `kit` and `Client` after `c := kit.NewClient()`."""
    made = rf"\b{re.escape(variable)}(?:, *\w+)? *:?= *(?:new |await |&)?([\w.:]+) *[({{]"
    calls = re.findall(made, _examples_with(doc, variable))
    return {word.removeprefix("New") for call in calls for word in re.findall(r"\w+", call)} - {""}


def is_read_by_examples(doc: Doc, variable: str) -> bool:
    """Then an environment variable has a use whether or not our code reads it, as a key for `curl` has."""
    reading = rf"""(?x) (?<!echo[ ]) (?<!echo[ ]") \$(?:\{{|env:)? {variable}\b
        | (?i:env)\w{{0,40}}+ (?:\.get)? (?: \. | [(\[]["'] ) {variable}\b"""
    return any(doc.code_at(found.start()) for found in doc.matches(reading, variable))


def _examples_with(doc: Doc, word: str) -> str:
    return "\n".join(map(doc.at, doc.blocks_with(word)))
