"""Where a name that an example leaves unbound may come from: an earlier example, or a forgotten import."""

import re
from collections import Counter
from functools import lru_cache
from itertools import takewhile

from readu_hook.code.examples import PYTHON_MODULES
from readu_hook.docs.classify import VENDORED
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.examples.snippet import Snippet, snippets_of
from readu_hook.text.regex import regex

_FROM = regex(r"\nfrom ([a-z][\w.]*) import (\([^()]*\)|.*)")
_PACKAGE = regex(r"^(?:from|import) (\w+)", re.MULTILINE)
_LEFT_OUT = regex(r"(?m)^(?:# *)?(?:\.\.\.|…)|#[^#\n]*\b(?:omitted|imports?|as (?:above|before))\b")
_MAX_MISSING = 2  # with more, the writer shows only the imports that matter
_MAX_SOURCES = 2_000


def is_bound_earlier(snippet: Snippet, name: str) -> bool:
    """An example may go on from an earlier one, at its top level."""
    word = re.escape(name)
    binding = re.compile(
        rf"^(?:(?:export |async )*(?:const|let|var|def|class|function) (?:\{{[^{{}}]*)?{word}\b|{word} *[:=]"
        rf"|(?:from \S+ )?import (?:\([^()]*|\{{[^{{}}]*|.*)(?:\b{word}\b|\*$))",
        re.MULTILINE,
    )
    having = _examples_by_word(snippet.doc)
    return any(
        binding.search(other.text)
        for key in (*re.findall(r"\w+", name)[:1], "*")
        for other in takewhile(lambda it: it.code.start < snippet.code.start, having.get(key, ()))
    )


@lru_cache(maxsize=1)
def _examples_by_word(doc: Doc) -> dict[str, list[Snippet]]:
    """Under `*`, those that may import every name."""
    having: dict[str, list[Snippet]] = {}
    for snippet in snippets_of(doc):
        for word in snippet.words | ({"*"} if "*\n" in f"{snippet.text}\n" else set()):
            having.setdefault(word, []).append(snippet)
    return having


@lru_cache(maxsize=1)
def _first_imports(doc: Doc) -> dict[str, int]:
    """Where each word first follows an `import`, also in a hidden set-up block."""
    found: dict[str, int] = {}
    for statement in re.finditer(r"\bimport (.*)", doc.text):
        for word in re.findall(r"\w+", statement[1]):
            found.setdefault(word, statement.start())
    return found


def missing_imports(context: Context, snippet: Snippet, faults: list[Fault]) -> Fault | None:
    """One fault for all, and only if the imports are all that the example lacks to stand alone."""
    text, doc = snippet.text, snippet.doc
    if len(faults) > _MAX_MISSING or _LEFT_OUT.search(text):
        return None
    statements = []
    for fault in faults:
        is_imported = _first_imports(doc).get(fault.unbound, len(doc.text)) < snippet.code.start
        if is_imported or is_bound_earlier(snippet, fault.unbound):
            return None
        if (statement := _statement(context, text, fault)) is None:
            return None
        statements.append(statement)
    assert faults[0].repair
    start, end = faults[0].repair[0]
    row = doc.lines.line(doc.lines.number(snippet.place(start)))
    margin = row[: len(row) - len(row.lstrip(" \t>"))]
    names = " and ".join(f"`{fault.unbound}`" for fault in faults)
    return faults[0]._replace(
        problem=f"the example uses {names} with no import",
        repair=((start, end), f"\n{margin}".join([text[start:end], *statements])),
    )


def _statement(context: Context, text: str, fault: Fault) -> str | None:
    """A name of the project's is taken from where its own code takes it."""
    name, following = fault.unbound, text[fault.span[1] : fault.span[1] + 1]
    if name in PYTHON_MODULES.split() and following == ".":
        return f"import {name}"
    if following != "(" and not name[0].isupper():
        return None
    homes = context.shared(_imported_names).get(name, Counter())
    module = homes.most_common(1)[0][0] if homes else ""
    is_at_hand = module.partition(".")[0] in (*_PACKAGE.findall(text), *PYTHON_MODULES.split())
    return f"from {module} import {name}" if is_at_hand else None


def _imported_names(context: Context) -> dict[str, Counter[str]]:
    tree = context.change.after
    sources = [path for path in tree.entries if path.endswith(".py") and not VENDORED.search(path)]
    found: dict[str, Counter[str]] = {}
    for _, text in tree.stream(sources[:_MAX_SOURCES]):
        for module, names in _FROM.findall(f"\n{text}"):
            for name in re.findall(r"\w+", re.sub(r"#.*|\b\w+ as \w+", "", names)):
                found.setdefault(name, Counter())[module] += 1
    return found
