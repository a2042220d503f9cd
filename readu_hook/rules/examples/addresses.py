"""URLs and links that are written so that they lead nowhere, or are not links at all."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.alert import Severity
from readu_hook.docs.model import Doc
from readu_hook.regex import regex
from readu_hook.rules.examples.fault import Fault, mendable

_HOST = r"(?=(?:[a-z\d-]+\.)+[a-z]{2,}\b|localhost\b|\d+\.\d+\.\d)"
_SCHEME = regex(
    r"(?<![\w/\\%.+=|-])(?:(?P<scheme>https?)(?::/|//|:://|;//|:///|: //|:\\\\)|https?://(?P<second>https?)://"
    rf"|(?P<misspelt>hhttps?|ttps?|htps?|htttps?|httpss|htpps?|httsp)://){_HOST}"
)
_URL = r"https?://[^\s()<>\[\]]++"
_CAPTION = r"[^\[\]\n]{1,200}+"


class _Form(NamedTuple):
    markup: str
    pattern: re.Pattern[str]
    new: str
    problem: str
    severity: Severity = "warning"


_FORMS = (
    _Form(
        "markdown",
        regex(rf"\[({_CAPTION})\] \(({_URL})\)"),
        r"[\1](\2)",
        "a space parts the link from its URL",
    ),
    _Form(
        "markdown",
        regex(rf"(?<!\])\(([^()\n]{{1,200}}+)\)\[({_URL})\](?![(\[])"),
        r"[\1](\2)",
        "the link's brackets are swapped",
        "error",
    ),
    _Form("markdown", regex(rf"\]\(\(({_URL})\)\)"), r"](\1)", "the link's parentheses are doubled", "error"),
    _Form(
        "markdown",
        regex(
            rf"\]\(({_URL}(?<![.,])|{_URL[:-1]}(?=[.,]\s))(?=[.,]?(?:\n\n|\n?\Z|\n[-*] | [^\s\"'()][^()\n]*\n))"
        ),
        r"](\1)",
        "the link's parenthesis is never closed",
        "error",
    ),
    _Form(
        "markdown",
        regex(rf"\]\(({_URL})[\]}}](?!\S*\))"),
        r"](\1)",
        "the link's parenthesis is never closed",
        "error",
    ),
    _Form(
        "markdown",
        regex(rf"(?<![\w\]])\[({_CAPTION})\]\[({_URL})\]"),
        r"[\1](\2)",
        "the link's URL needs parentheses",
        "error",
    ),
    _Form(
        "markdown", regex(rf"\]\([\"']({_URL[:-1]})[\"']\)"), r"](\1)", "the link's URL is in quotes", "error"
    ),
    _Form(
        "rst",
        regex(rf"(?<![\w`:])`([^`<>\s][^`<>]{{0,200}}+(?<=\s)<{_URL}>)`(?![_`:])"),
        r"`\1`_",
        "the link lacks its final underscore",
    ),
    _Form("rst", regex(rf"(?<=[^\s`<])<({_URL})>`_"), r" <\1>`_", "the link lacks a space before its URL"),
    _Form(
        "rst",
        regex(rf"(?<![!\w])\[({_CAPTION})\]\(({_URL})\)"),
        r"`\1 <\2>`_",
        "the link is written in Markdown",
    ),
    _Form(
        "asciidoc",
        regex(rf"(?<![!\w])\[({_CAPTION})\]\(({_URL})\)"),
        r"\2[\1]",
        "the link is written in Markdown",
    ),
)


def address_faults(doc: Doc) -> Iterator[Fault]:
    for start, end in _around_schemes(doc):
        for found in _SCHEME.finditer(doc.text, start, end):
            scheme = found["scheme"] or found["second"] or ("https" if "s" in found["misspelt"] else "http")
            rest = re.compile(r"[\w./:-]*").match(doc.text, found.end())
            span = found.start(), rest.end() if rest else found.end()
            problem = f"the URL starts with `{found[0]}`, not `{scheme}://`"
            yield Fault(span, problem, "error", (found.span(), f"{scheme}://"))
    for form in _FORMS:
        for found in form.pattern.finditer(doc.text) if form.markup == doc.markup else ():
            if _is_markup(doc, found):
                yield mendable(found.span(), found.expand(form.new), form.problem, form.severity)


def _around_schemes(doc: Doc) -> Iterator[tuple[int, int]]:
    """The lines with an odd scheme: a search for a literal is many times faster than the whole pattern."""
    odd = re.finditer(
        r"(?:tp|pp|sp)(?!s?://(?<=[^h]http://)[^h/]|s://(?<=[^h]https://)[^h/])s*[:;/]", doc.text
    )
    return (doc.lines.bounds(number) for number in sorted({doc.lines.number(it.start()) for it in odd}))


def _is_markup(doc: Doc, found: re.Match[str]) -> bool:
    code = doc.code_at(found.start())
    if code or doc.text[found.start() - 1 : found.start()] == "\\":
        return False
    # `[label] (url)` is a reference link and a remark, if the label is defined.
    return not ("] (" in found[0] and (len(found[1]) < 3 or f"[{found[1]}]:".lower() in doc.text.lower()))
