"""The names that a doc's own examples bring into being."""

import re
from functools import lru_cache

from readu_hook.docs.bindings import imported_from
from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex

_DECLARED = regex(
    r"\b(?:def|class|function|func|fun|fn|const|let|mut|var|val|type|struct|interface|enum|trait|record|module"
    r"|message|service|rpc|as|for|define) +(?:self\.|\([^()\n]{0,80}\) *)?(\w+)"
    r"|^[ \t>]*(?:export +)?([a-z]\w*) *:?=(?!=)"
    r"|\b(?:self|this)\.(\w+) *=(?!=)"
    r"|^[ \t]*(?:[\w<>\[\]*&]+ +){0,4}(?<!if )(\w+) ?\([^()\n]*\)(?: *(?::|throws) [^{\n]{0,80})? *\{",
    re.MULTILINE,
)


@lru_cache(maxsize=8)
def examples_of(doc: Doc) -> str:
    return "\n".join(doc.at(code) for code in doc.blocks)


@lru_cache(maxsize=8)
def declared_in(doc: Doc) -> frozenset[str]:
    return frozenset(found[found.lastindex or 0] for found in _DECLARED.finditer(examples_of(doc)))


@lru_cache(maxsize=64)
def is_examples_own(doc: Doc, name: str) -> bool:
    """Declared, imported, or handed to a call as a string, which is how plugins register a name."""
    if name in declared_in(doc):
        return True
    examples = examples_of(doc)
    registered = rf"""(?<!env)(?<!get)\(\s*["'`:]{re.escape(name)}["'`]? *,"""
    if name not in examples:
        return False
    return bool(re.search(registered, examples) or imported_from(doc, name)) or _is_read(examples, name)


def _is_read(examples: str, name: str) -> bool:
    """A variable that an example reads for itself is the reader's to name."""
    read = rf"""(?:\$\{{?|(?i:env|environ|secrets|vars)(?:\.get)?(?:\.|:|[(\[]["'])){re.escape(name)}\b"""
    return bool(re.search(read, examples))
