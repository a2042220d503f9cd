"""Markdown's reference links whose label has no definition. They show as bare brackets."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.docs.linking.anchors import anchors_of
from readu_hook.docs.linking.slugs import GITHUB, essence
from readu_hook.docs.model import Doc
from readu_hook.proof.finding import Level
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.neighbours import nearest_name
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex

_DEFINITION = regex(r"\[([^\[\]]{1,200}+)\]:")
_USE = regex(
    r"""(?x)
    \[ (?<![\w\]\\)]\[)                           # neither an index nor escaped
    ( (?: [^\[\]] | \[[^\[\]]*+\] ){1,300}+ ) \]  # the caption
    (?: \[ ([^\[\]]{0,200}+) \] )?                # the label
    (?![(\[:{])                                   # neither an inline link nor a definition
    """
)
_MAY_INCLUDE = regex(r"-8<-|\{!|\{%|\{\{[#<%]|<!-- *@?include|```\{include")
# An item of an API, which a site or rustdoc may resolve; or an index, a range or a part of a usage line.
_NO_LABEL = regex(r"\w(?:\.|::)[A-Za-z_]|[`^|<{$=,]|^-|^\w-\w$|\.\.")
_MAX_GUESSES = 100  # each is a comparison with every definition
_LIKENESS = 0.8  # one slip in five letters
_SHORTEST_MISSPELT = 4  # characters; shorter labels are alike by chance


def labels_of(doc: Doc) -> set[str]:
    return {_folded(label) for label in _DEFINITION.findall(doc.text)} if "]:" in doc.text else set()


def reference_faults(doc: Doc, defined_before: set[str]) -> Iterator[Fault]:
    defined = labels_of(doc)
    lost = defined_before - defined
    if doc.markup != "markdown" or not (lost or "][" in doc.text) or _MAY_INCLUDE.search(doc.text):
        return
    nearest: dict[str, str | None] = {}
    for use in _USE.finditer(doc.text):
        group = 2 if use[2] else 1
        label = _folded(use[group])
        if label in defined or (use[2] is None and label not in lost) or doc.code_at(use.start()):
            continue
        if re.search(r"\$|\\[(\[]", doc.lines.line(doc.lines.number(use.start()))):
            continue  # mathematics
        if label not in nearest and len(nearest) < _MAX_GUESSES:
            nearest[label] = nearest_name(label, defined, _LIKENESS)
        near = nearest.get(label)
        written, is_label = one_line(use[group]), not _NO_LABEL.search(label) and len(use[1]) > 2
        problem = f"the link's label `{written}` is not defined"
        severity: Level = "error" if label in lost and use[2] is not None else "warning"
        repair = (use.span(2), near) if near and use[2] else None
        if is_label and not near and label not in lost and (anchor := _anchors(doc).get(essence(label))):
            problem += "; a heading is not a label"
            repair = (use.end(1), use.end()), f"](#{anchor})"
        elif label not in lost and not (near and len(label) >= _SHORTEST_MISSPELT):
            if not is_label:
                continue
            severity = "warning" if _reads_as_link(use, bool(defined)) else "doubt"
        searched = f"no line of the page starts with `[{written}]:`"
        yield Fault(use.span(group), problem, severity, repair, label, searched=searched)


@lru_cache(maxsize=2)
def _anchors(doc: Doc) -> dict[str, str]:
    return {essence(name): name for name in anchors_of(doc, (GITHUB,))}


def _reads_as_link(use: re.Match[str], has_definitions: bool) -> bool:
    """Two bare words in brackets may as well be tags, or the parts of a usage line."""
    caption, label = use[1], use[2] or ""
    if re.fullmatch(r"[a-z]{2,}(?:-[a-z\d]{2,})+", label):
        return True
    if not has_definitions:
        is_slug = re.fullmatch(r"[a-z\d_-]+", label) or label.lower() in caption.lower().split()
        return " " in caption and bool(is_slug)
    return " " in caption or not label or "`" in caption or caption.lower() in label.lower()


def _folded(label: str) -> str:
    return " ".join(re.sub(r"\n[ \t>]*", " ", label).casefold().split())
