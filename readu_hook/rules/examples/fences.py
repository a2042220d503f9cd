"""Code blocks that are never closed, and so swallow the text after them."""

import re

from readu_hook.docs.model import Code, Doc, Splice
from readu_hook.rules.examples.fault import Fault
from readu_hook.text.regex import regex

_FENCE = regex(r"([ \t>]*+(?:(?:[-*+]|\d+\.) +)?)(`{3,}+|~{3,}+)[^`\n]*")
_ANY_FENCE = regex(
    r"""(?x)
    \n [ \t>]*+ (?: (?:[-*+:]|\d+\.)[ ]+ )?
    (?: \{%[^%\n]*+%\} )?                        # a template's tag leaves nothing behind
    ( `{3,}+ | ~{3,}+ )
    ( (?: ="[^"\n]{0,200}+" | [^`\n] )*+ ) (?!`)  # a site may allow backticks in a title
    """
)
_DELIMITER = regex(r"()(-{4,}|\.{4,}|`{3})\w*\s*")
_SHOWS_MARKUP = regex(r"(?:md|mdx|markdown|asciidoc|adoc|rst|diff|\{.*|mdx-code-block)$")
_SOURCE_LINE = regex(r"\n\[source\b.*\]\n\Z")
_BOTCHED = regex(r"(?m)^([ \t>]*(?:``+|~~~|'''))$|(?<=[^`\s])```$")
_TWO_CLOSERS = regex(r"(?:[\s>]*+(?:`{3,}+|~{3,}+)[ ]*+(?:\n|\Z)){2}")
_BLANK_LINE = regex(r"(?m)\n[ \t>]*+$|\Z")
_FENCE_INDENT = 3  # spaces that CommonMark allows before a fence
_TITLE = regex(r"\n\n(?:#{2,6}|={2,6}) \S.*\n\n")
_PROSE = regex(
    r"""(?x)
    \n\n [ \t]*
    (?: \#{2,6}[ ]\S | ={2,6}[ ]\S                   # a heading
      | (?: [*>-]+[ ]? | \d+\.[ ] )?
        [A-Z][a-z]*,? [ ][\w`]+[ ] .*[\w`)][.:]\n )  # a sentence
    """
)


def fence_fault(doc: Doc) -> Fault | None:
    """Only the first: after it, fences may pair up the wrong way round."""
    if doc.markup == "markdown" and _pair_up(doc.text):
        return None
    pattern = _FENCE if doc.markup == "markdown" else _DELIMITER
    suspect, last = None, len(doc.text.rstrip())
    for code in doc.code if doc.markup in ("markdown", "asciidoc") else ():
        if code.inline or (number := doc.lines.number(code.start) - 1) < 1:
            continue
        fence = pattern.fullmatch(doc.text, *doc.lines.bounds(number))
        if not fence or code.start in doc.hidden:
            continue
        body = doc.at(code)
        if suspect is None and _TITLE.search(body) and not _SHOWS_MARKUP.match(code.language):
            suspect = code, fence
        if doc.markup == "asciidoc" and _SOURCE_LINE.search(body) and not _SHOWS_MARKUP.match(code.language):
            return _fault(doc, code, fence)
        if doc.markup == "markdown" and (inner := _inner_opener(doc, code, fence)):
            return _fault(doc, code, fence, inner)
        if code.end >= last and (suspect or _PROSE.search(f"\n\n{body}\n")):
            return _fault(doc, *(suspect or (code, fence)))
    return None


def _pair_up(text: str) -> bool:
    """By the fences alone, as renderers differ on those in HTML and in lists."""
    opened = ""
    for fence, label in _ANY_FENCE.findall(f"\n{text}"):
        if not opened:
            opened = fence
        elif fence.startswith(opened):
            if label.strip() and fence == opened:
                return False
            opened = opened if label.strip() else ""
    return not opened


def _inner_opener(doc: Doc, code: Code, fence: re.Match[str]) -> re.Match[str] | None:
    """A fence with a label, which the block shows as code. One that is indented further is meant to be."""
    if _SHOWS_MARKUP.match(code.language):
        return None
    margin = rf"[ \t>]{{0,{len(fence[1]) + _FENCE_INDENT}}}"
    opener = re.compile(rf"\n{margin}({re.escape(fence[2])} ?[{{A-Za-z][^`\n]*)(?=\n|\Z)")
    return opener.search(doc.text, fence.end(), code.end)


def _fault(doc: Doc, code: Code, fence: re.Match[str], inner: re.Match[str] | None = None) -> Fault:
    span = fence.start(2), fence.end()
    problem = "the code block is never closed, and swallows the text after it"
    if inner and inner.start() == fence.end():
        problem = "the code block's opening fence is written twice"
    elif inner and _TWO_CLOSERS.match(doc.text, code.end):
        return Fault(span, "the code block ends with the one inside it; it needs a longer fence", "error")
    elif _is_over_a_gap(doc, fence.end()):
        return Fault(span, problem, "error")  # with no code under it, the fence itself may be the mistake
    return Fault(span, problem, "error", _repair(doc, code, fence, inner))


def _repair(doc: Doc, code: Code, fence: re.Match[str], inner: re.Match[str] | None) -> Splice | None:
    """The block was meant to end at the first of: a botched fence, prose, the next opener."""
    text, closer = doc.text, re.sub(r"[^\t>]", " ", fence[1]) + fence[2]
    limit = inner.start() + 1 if inner else code.end
    prose = _PROSE.search(text, code.start, limit)
    end = code.start + len(text[code.start : prose.start() if prose else limit].rstrip())
    if botched := _BOTCHED.search(text, code.start, end):
        return botched.span(), closer if botched[1] else f"\n{closer}"
    if inner and inner.start() == fence.end():
        return (inner.start() + 1, inner.end() + 1), ""
    if inner and not prose:
        if inner.start() == end and _is_over_a_gap(doc, inner.end()):
            return inner.span(1), fence[2]  # it stands where the closing fence belongs
        if not text[end:limit].endswith("\n\n") or "\n\n" in text[code.start : end]:
            return None  # what stands before it may be prose of a kind that we do not know
    return ((end - 1, end), f"{text[end - 1]}\n{closer}") if (prose or inner) and end > code.start else None


def _is_over_a_gap(doc: Doc, line_end: int) -> bool:
    return bool(_BLANK_LINE.match(doc.text, line_end))
