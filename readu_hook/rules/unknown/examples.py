"""The names that a doc's own examples bring into being."""

import re
from functools import lru_cache

from readu_hook.code.vocabulary import words_of
from readu_hook.docs.bindings import imported_from, is_declared
from readu_hook.docs.model import Doc


@lru_cache(maxsize=8)
def examples_of(doc: Doc) -> str:
    return "\n".join(doc.at(code) for code in doc.blocks)


@lru_cache(maxsize=8)
def words_in_examples(doc: Doc) -> set[str]:
    return words_of(examples_of(doc))


@lru_cache(maxsize=64)
def is_examples_own(doc: Doc, name: str) -> bool:
    word = re.escape(name)
    made = rf"""(?xm) \.{word} [ ]*=(?!=)                            # set on an object
    | ^[ \t>]* (?=[a-z])(?<![ ]{{2}}) {word} [ ]*:?=(?!=)            # a variable
    | \b(?:message|service|rpc|module|record|fun|define) [ ] {word}\b
    | (?<![.\w]) {word} [ ]?\([^()\n]*\) [^{{()\n]{{0,80}} \{{       # a method with its body
    | (?<!env)(?<!get) \(\s*["'`:] {word} ["'`]? [ ]*,               # registered, as plugins do
    | (?: \$\{{? | (?i:env|environ|secrets|vars)(?:\.get)?(?:[.:]|[(\[]["']) ) {word}\b  # read by the example
    """
    examples = "\n".join(map(doc.at, doc.blocks_with(name)))
    return bool(
        examples and (is_declared(doc, name) or imported_from(doc, name) or re.search(made, examples))
    )
