"""Passages that a program writes. An edit to one is lost when the program next runs."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook.change.tree import Tree
from readu_hook.docs.model import Doc, Span
from readu_hook.text.regex import regex

_OPENS = regex(r"(?i)\[\[\[cog\b|(?<![a-z])(?:begin(?:ning)?|start)(?![a-z])")
_CLOSES = regex(r"(?i)(?<![a-z])(?:end|stop)(?![a-z])")
_BY_PROGRAM = regex(
    r"(?i)\[\[\[cog|generated|auto-?gen|do not (?:edit|modify)|(?:tf|terraform|action)[-_ ]docs"
)
_WHOLE_DOC = regex(
    r"""(?ix)
    do\ not\ (?:edit|modify)\b(?!\ (?!this|by\ hand|manually|directly|it\b)\w)
    | (?:this\ (?:file|page|doc\w*)\ (?:is|was|has\ been)\ |^\W{0,9}+)
      (?:auto-?|automatically\ )generated\b
    """
)
_TOOLS = {"terraform-docs": regex(r"(?i)(?:tf|terraform)[-_ ]docs"), "cog": regex(r"\[\[\[cog")}
_TEMPLATES = {".gotmpl": "helm-docs", ".j2": "", ".tmpl": "", ".in": ""}
_HEAD = 600  # characters, within which a doc says that it is generated


class Passage(NamedTuple):
    span: Span
    generator: str  # empty if the doc does not name it


def generated_passage(tree: Tree, doc: Doc, offset: int) -> Passage | None:
    return next((it for it in _passages(tree, doc) if it.span[0] <= offset < it.span[1]), None)


@lru_cache(maxsize=16)
def _passages(tree: Tree, doc: Doc) -> list[Passage]:
    marked, whole = list(_between_marks(doc)), (0, len(doc.text))
    if "using [helm-docs]" in doc.text:
        return [Passage(whole, "helm-docs")]
    if templates := [tool for ending, tool in _TEMPLATES.items() if doc.path + ending in tree.entries]:
        return [Passage(whole, templates[0])]
    head = doc.text[: min([_HEAD, *(it.span[0] for it in marked)])]
    says_so = "/generated/" in f"/{doc.path}" or any(map(_WHOLE_DOC.search, head.split("\n")))
    return [Passage(whole, "")] if says_so else marked


def _between_marks(doc: Doc) -> Iterator[Passage]:
    opened: Passage | None = None
    for span in doc.comments:
        comment = doc.at(span)[:_HEAD]
        if not opened and _OPENS.search(comment) and _BY_PROGRAM.search(comment):
            opened = Passage(span, next((name for name, mark in _TOOLS.items() if mark.search(comment)), ""))
        elif opened and _CLOSES.search(comment):
            yield opened._replace(span=(opened.span[0], span[1]))
            opened = None
