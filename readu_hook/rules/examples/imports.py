"""Whether a name that an example leaves unbound is one that it should have imported, and from where."""

import re
from collections import Counter

from readu_hook.docs.classify import VENDORED
from readu_hook.facts.examples import PYTHON_MODULES
from readu_hook.regex import regex
from readu_hook.rules.context import Context
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.examples.snippet import Snippet

_FROM = regex(r"^[ \t>]*from ([a-z][\w.]*) import (\([^()]*\)|.*)", re.MULTILINE)
_PACKAGE = regex(r"^(?:from|import) (\w+)", re.MULTILINE)
_STANDS_FOR_YOURS = regex(r"(?:my|your|some|do|foo|bar)(?:_|[A-Z]|$)|My|Your|Some|Foo|Bar")
_LEFT_OUT = regex(r"^(?:# *)?(?:\.\.\.|…)|#.*\b(?:omitted|imports?|as (?:above|before))\b", re.MULTILINE)


def with_import(context: Context, snippet: Snippet, fault: Fault) -> Fault | None:
    """The fault with its repair filled in; None if the name may be the reader's own."""
    name, text = fault.unbound, snippet.text
    if _STANDS_FOR_YOURS.match(name) or _LEFT_OUT.search(text):
        return None
    following = text[fault.span[1] : fault.span[1] + 1]
    if name in PYTHON_MODULES.split() and following == ".":
        statement = f"import {name}"
    elif (following == "(" or name[0].isupper()) and (module := _home(context, name, text)):
        statement = f"from {module} import {name}"
    else:
        return None
    assert fault.repair
    (start, end), doc = fault.repair[0], snippet.doc
    row = doc.lines.line(doc.lines.number(snippet.place(start)))
    margin = row[: len(row) - len(row.lstrip(" \t>"))]
    repair = (start, end), f"{text[start:end]}\n{margin}{statement}"
    return fault._replace(problem=f"`{name}` {fault.problem}", repair=repair)


def _home(context: Context, name: str, text: str) -> str | None:
    """The module that the project itself takes the name from, within a package that the example imports."""
    packages = {*_PACKAGE.findall(text), *PYTHON_MODULES.split()}
    homes = context.shared(_imported_names).get(name, Counter())
    module = homes.most_common(1)[0][0] if homes else ""
    return module if module.partition(".")[0] in packages else None


def _imported_names(context: Context) -> dict[str, Counter[str]]:
    tree = context.change.after
    sources = [path for path in tree.entries if path.endswith(".py") and not VENDORED.search(path)]
    found: dict[str, Counter[str]] = {}
    for _, text in tree.stream(sources[:2000]):
        for module, names in _FROM.findall(text):
            for name in re.findall(r"\w+", re.sub(r"#.*|\w+ as \w+", "", names)):
                found.setdefault(name, Counter())[module] += 1
    return found
