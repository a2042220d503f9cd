"""URLs and links that are written so that they lead nowhere, or are not links at all."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.data.alert import Severity
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.rules.examples.fault import Fault, mendable
from readu_hook.text.regex import regex

_SCHEME = regex(
    r"""(?x)
    (?<![\w/\\%.+=|-])
    (?P<written>
        (?P<scheme>https?) (?: :/ | // | ::// | ;// | :/// | :[ ]// | :\\\\ )  # wrong marks
      | https?:// (?P<second>https?) ://                                       # written twice
      | (?: hhttps? | ttps? | htps? | htttps? | httpss | htpps? | httsp ) :// )
    (?: (?:[a-z\d-]++\.)+ [a-z]{2,}\b | localhost\b | \d+\.\d+\.\d+\.\d+ )     # a host
    """
)
_URL = r"""(?P<url>https?://[^\s()<>\[\]{}"']+)"""
_TEXT = r"(?P<text>[^\[\]()\n]{1,200}+)"
_NO_TITLE = r"""(?:\n\n|\n?\Z|\n[-*] | [^\s"'()][^()\n]*+(?:\n|\Z))"""
_INLINE, _END = "[{text}]({url})", "]({url})"
# For each markup: a pattern, what was meant, and what is wrong.
_FORMS: dict[str, tuple[tuple[str, str, str, Severity], ...]] = {
    "markdown": (
        (rf"\[{_TEXT}\] \({_URL}\)", _INLINE, "has a space before its URL", "warning"),
        (rf"(?<!\])\({_TEXT}\)\[{_URL}\](?![(\[])", _INLINE, "has its brackets swapped", "error"),
        (rf"(?<![\w\]])\[{_TEXT}\]\[{_URL}\]", _INLINE, "needs parentheses around its URL", "error"),
        (rf"\]\(\({_URL}\)\)", _END, "has its parentheses doubled", "error"),
        (rf"\]\({_URL}(?<![.,])(?=[.,]?{_NO_TITLE})", _END, "is never closed", "warning"),
        (rf"\]\({_URL}\](?!\S{{0,500}}\))", _END, "is never closed", "error"),
        (rf"""\]\(["']{_URL}["']\)""", _END, "has its URL in quotes", "error"),
    ),
    "rst": (
        (
            rf"(?<![\w`:])`(?P<text>[^`<>\s][^`<>\n]{{0,200}}+)(?<= )<{_URL}>`(?![_`:])",
            "`{text}<{url}>`_",
            "lacks its final underscore",
            "warning",
        ),
        (rf" <{_URL}>(?:_`|` _)(?!\w)", " <{url}>`_", "has its underscore misplaced", "warning"),
        (rf" <{_URL}`_", " <{url}>`_", "lacks the `>` after its URL", "warning"),
        (rf"(?<=[^\s`<])<{_URL}>`_", " <{url}>`_", "lacks a space before its URL", "warning"),
        (rf"(?<![!\w])\[{_TEXT}\]\({_URL}\)", "`{text} <{url}>`_", "is written in Markdown", "warning"),
    ),
    "asciidoc": (
        (rf"(?<![!\w])\[{_TEXT}\]\({_URL}\)", "{url}[{text}]", "is written in Markdown", "warning"),
    ),
}


def address_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    text = doc.at(passage)
    for found in _SCHEME.finditer(doc.text, *passage) if "tp" in text or "tsp" in text else ():
        written = found["written"]
        scheme = found["scheme"] or found["second"] or ("https" if "s" in written else "http")
        problem = f"the URL starts with `{written}`, not `{scheme}://`"
        # Code may feed a parser such a URL to show what it does.
        severity: Severity = "warning" if doc.code_at(found.start()) else "error"
        yield Fault(found.span(), problem, severity, (found.span("written"), f"{scheme}://"))
    for pattern, meant, problem, severity in _FORMS.get(doc.markup, ()) if "http" in text else ():
        for found in re.compile(pattern).finditer(doc.text, *passage):
            if _is_markup(doc, found):
                yield mendable(
                    found.span(), meant.format(**found.groupdict()), f"the link {problem}", severity
                )


def _is_markup(doc: Doc, found: re.Match[str]) -> bool:
    code = doc.code_at(found.start())
    # In reStructuredText, what a broken link leaves between single backticks counts as code.
    is_interpreted = code and code.inline and doc.markup == "rst" and _is_interpreted(doc, code)
    if (code and not is_interpreted) or doc.text[found.start() - 1 : found.start()] == "\\":
        return False
    if "] (" not in found[0]:
        return True
    # A footnote, a checkbox or a reference link may be followed by a remark.
    is_label = doc.text[found.start() - 1] == "]" or f"[{found['text']}]:".lower() in _lowered(doc)
    return len(found["text"]) > 2 and not is_label


def _is_interpreted(doc: Doc, code: Code) -> bool:
    opening = doc.text.rfind("`", 0, code.start)
    return doc.text[opening - 1 : opening] not in ("`", ":")


@lru_cache(maxsize=2)
def _lowered(doc: Doc) -> str:
    """The lines that may define a label."""
    return "\n".join(row for row in doc.text.lower().split("\n") if "]:" in row)
