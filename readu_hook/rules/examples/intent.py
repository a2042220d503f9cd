"""Signs that an example is not meant to parse."""

import re
from bisect import bisect_left
from functools import lru_cache

from readu_hook.docs.model import Code, Doc
from readu_hook.docs.stance import sentence_around
from readu_hook.rules.examples.snippet import Snippet
from readu_hook.text.regex import regex

_WRONG = regex(
    r"\b(?:(?:syntax|pars\w+|indentation|compil\w+)[ -]?errors?|invalid|incorrect\w*|wrong|bad|broken"
    r"|malformed|illegal|typos?|mistakes?|pseudo\w*|(?:will|would|this) (?:fail|break)s?|unterminated"
    r"|unclosed|unbalanced|(?:not|n[’']t) (?:be )?(?:valid|work|parse|compile|allowed|do this)"
    r"|missing (?:a |an |the )?(?:comma|quote|clos|colon|semicolon|import)\w*|compile_fail|trailing commas?"
    r"|(?:Name|Reference)Error|undefined (?:name|variable)s?|not defined)\b"
    r"|[❌✗✘🚫👎]|@errors\b|^[^\w\n]*+don[’']t[^\w\n]*+$",
    re.IGNORECASE | re.MULTILINE,
)
_COMMENT = regex(r"(?:(?<!\S)#|(?<!:)//|/\*).*")
_MARKED_ERROR = regex(r"^[^\w\n]*+error(?:[:!]|[^\w\n]*+$)|\^\^\^|~~~", re.IGNORECASE | re.MULTILINE)
# A stack trace is often fenced as its language, for the colours.
_STACK_FRAME = regex(r'^[ \t]*+(?:at \S.*:\d+\)?$|File ".*", line \d)', re.MULTILINE)
_NOT_LITERAL = regex(
    r"^[ \t]*(?:include::|ifn?def::|-+8<-+|\{!|\{\*|<<<|@@ )|\{%|<%|\{\{[#<%/-]"
    r"|\{\{ ?(?:if|range|end)\b|\[!code (?:--|\+\+)|^\+(?!\+)",
    re.MULTILINE,
)
_ELLIPSIS = regex(r"…|(?<![\w)\]])\.\.\.(?![\w\[({$])|(?<!\S)\.\.(?![^\s,])|\.\.\.\w+\.\.\.|\. \. \.")
_PLACEHOLDER = regex(r"(?<![\w>.:])<[A-Za-z][^<>\n=]*>|\{\{|\$\{|\$[A-Z]|/\*.{0,300}\*/|\[,")
_LOOKS_BACK = regex(r"[\s`~>-]*+(?:(?:This|That|The above|It)\b[^.:]*|(?:\w++\s++|(?<=\s))\w*[Ee]rror\b.*)")
_PARAGRAPH_BREAK = regex(r"\n[ \t>]*\n")
_REACH = 300


def has_ellipsis(text: str) -> bool:
    return bool(_ELLIPSIS.search(text))


def has_placeholder(text: str) -> bool:
    return has_ellipsis(text) or bool(_PLACEHOLDER.search(text))


def is_template(text: str) -> bool:
    """Also a diff, and a block that the site fills from a file."""
    return bool(_NOT_LITERAL.search(text))


def is_wrong_on_purpose(snippet: Snippet) -> bool:
    comments = "\n".join(_COMMENT.findall(snippet.text))
    titles = [heading.text for heading in snippet.doc.headings_over(snippet.code.start)[-1:]]
    said = "\n".join([*titles, introduction(snippet), _sequel(snippet), comments])
    return bool(_WRONG.search(said) or _MARKED_ERROR.search(comments) or _STACK_FRAME.search(snippet.text))


def is_called_wrong(doc: Doc, start: int, end: int) -> bool:
    if (code := doc.code_at(start)) and not code.inline:
        return _is_wrong_block(doc, code)
    return bool(_WRONG.search(sentence_around(doc, start, end).replace(doc.text[start:end], "")))


@lru_cache(maxsize=1)
def _is_wrong_block(doc: Doc, code: Code) -> bool:
    return is_wrong_on_purpose(Snippet(doc, code))


def introduction(snippet: Snippet) -> str:
    """The block's opening line, and the two paragraphs at most that lead to it."""
    doc, start = snippet.doc, snippet.code.start
    earlier = bisect_left(doc.blocks, start, key=lambda code: code.end)
    floor = max(start - _REACH, doc.blocks[earlier - 1].end if earlier else 0)
    return "\n".join(_PARAGRAPH_BREAK.split(doc.text[floor:start].rstrip())[-3:])


def _sequel(snippet: Snippet) -> str:
    """The sentence after the block, if it looks back; or the error message that is shown there."""
    after = snippet.doc.text[snippet.code.end : snippet.code.end + _REACH]
    found = _LOOKS_BACK.match(after)
    return found[0] if found else ""
