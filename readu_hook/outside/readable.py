"""A fetched body as text. Every pattern runs in linear time, since the page is a stranger's."""

import codecs
import html
import re
from contextlib import suppress

from readu_hook.text.decoding import decode
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex

_CHARSET = regex(r"""charset=["']?((?:utf|iso|windows|cp|euc|gb|big5|koi8|shift|latin)[\w-]{0,20})""")
_HTML_START = regex(r"\s*+<(?:!doctype html|html)", re.IGNORECASE)
_UNSEEN = regex(
    r"<!--.*?(?:-->|\Z)|<(script|style|svg|template)(?=[\s>]).*?(?:</\1\s*+>|\Z)", re.IGNORECASE | re.DOTALL
)
_PREFORMATTED = regex(r"(<pre(?=[\s>]).*?(?:</pre>|\Z))", re.IGNORECASE | re.DOTALL)
_BREAK = regex(
    r"</?(?:p|div|br|hr|h[1-6]|li|[ou]l|d[dlt]|tr|table|title|section|article|header|footer|nav|blockquote)"
    r"(?=[\s/>])[^<>]*+>",
    re.IGNORECASE,
)
_CELL_END = regex(r"</t[dh]>", re.IGNORECASE)
_TAG = regex(r"<[a-zA-Z/!?][^<>]*+>")
_HUGE_REFERENCE = regex(r"&#\d{10,};?")  # `html.unescape` raises on these


def readable(body: bytes, content_type: str) -> str:
    """Empty for a body that is not text."""
    text = _decoded(body, content_type)
    if "html" not in content_type and (content_type or not _HTML_START.match(text)):
        return text
    pieces = _PREFORMATTED.split(_UNSEEN.sub("", text))
    shown = (_bare(piece).strip("\n") if index % 2 else _flowed(piece) for index, piece in enumerate(pieces))
    return "\n".join(filter(None, shown))


def _decoded(body: bytes, content_type: str) -> str:
    if declared := _CHARSET.search(content_type):
        with suppress(LookupError):
            return body.decode(declared[1], errors="replace").removeprefix("\ufeff")
    with suppress(UnicodeDecodeError):  # a body that was cut may end inside a character
        body = codecs.getincrementaldecoder("utf-8")().decode(body).encode()
    decoded = decode(body)
    return decoded.text if decoded else ""


def _flowed(markup: str) -> str:
    lines = _bare(_BREAK.sub("\n", _CELL_END.sub(" | ", one_line(markup)))).split("\n")
    return "\n".join(" ".join(words) for line in lines if (words := line.split()))


def _bare(markup: str) -> str:
    return html.unescape(_HUGE_REFERENCE.sub("", _TAG.sub("", markup)))
