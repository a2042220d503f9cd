"""Code blocks that are never closed, and so swallow the text after them."""

import re

from readu_hook.docs.model import Code, Doc
from readu_hook.rules.examples.fault import Fault
from readu_hook.text.regex import regex

_FENCE = regex(r"([ \t>]*)(`{3,}+|~{3,}+)[^`\n]*")
_ANY_FENCE = regex(r"\n[ \t>]*+(?:(?:[-*+:]|\d+\.) +)?(`{3,}+|~{3,}+)([^`\n]*+)(?!`)")
_DELIMITER = regex(r"()(-{4,}|\.{4,}|`{3})\w*\s*")
_SHOWS_MARKUP = regex(r"(?:md|mdx|markdown|asciidoc|adoc|rst|diff|\{.*|mdx-code-block)$")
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
        if _holds_an_opener(doc, code, fence):
            return _fault(doc, code, fence)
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


def _holds_an_opener(doc: Doc, code: Code, fence: re.Match[str]) -> bool:
    if _SHOWS_MARKUP.match(code.language):
        return False
    body = doc.at(code)
    if doc.markup == "asciidoc":
        return bool(re.search(r"\n\[source\b.*\]\n\Z", body))
    return bool(re.search(rf"\n{re.escape(fence[1] + fence[2])} ?[A-Za-z][^`\n]*\n", body))


def _fault(doc: Doc, code: Code, fence: re.Match[str]) -> Fault:
    text, closer, repair = doc.text, fence[1] + fence[2], None
    botched = re.compile(r"(?m)^[ \t>]*(?:``|''')$|(?<=[^`\s])```$").search(text, code.start, code.end)
    prose = _PROSE.search(text, code.start, code.end)
    if botched and (not prose or botched.start() < prose.start()):
        repair = botched.span(), f"\n{closer}" if botched[0] == "```" else closer
    elif prose and (end := code.start + len(text[code.start : prose.start()].rstrip())) > code.start:
        repair = (end - 1, end), f"{text[end - 1]}\n{closer}"
    problem = "the code block is never closed, and swallows the text after it"
    return Fault((fence.start(2), fence.end()), problem, "error", repair)
