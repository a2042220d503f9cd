"""Prepares Markdown dialects for a CommonMark parser, and maps its byte offsets back to the text."""

from bisect import bisect_right
from itertools import accumulate

from readu_hook.text.regex import regex

_ADMONITION = regex(r"""[ \t]*(?:(?:!!!|\?\?\?\+?) +\w|===[!+]? +["'])""")
_MARKDOWN_IN_HTML = regex(r"<\w[^<>]*\smarkdown\b")
_OPENING_TAG = regex(r"<(?=[A-Za-z/>])(?!https?:)")
_STRIDE = 256  # characters between two whose byte offsets are kept; what lies between is decoded


class Layout:
    """In MDX and under MkDocs' admonitions, indented text is not code, and a tag starts no HTML block."""

    def __init__(self, text: str, is_mdx: bool) -> None:
        self._dropped_at, self._dropped = [0], [0]
        self.source = self._flatten(text, is_mdx)
        self._bytes = b"" if self.source.isascii() else self.source.encode()
        starts = range(0, len(self.source) if self._bytes else 0, _STRIDE)
        self._marks = [0, *accumulate(len(self.source[it : it + _STRIDE].encode()) for it in starts)][:-1]

    def offset(self, byte: int) -> int:
        char = byte
        if self._bytes:
            mark = bisect_right(self._marks, byte) - 1
            char = mark * _STRIDE + len(self._bytes[self._marks[mark] : byte].decode(errors="ignore"))
        return char + self._dropped[bisect_right(self._dropped_at, char) - 1]

    def _flatten(self, text: str, is_mdx: bool) -> str:
        if not (is_mdx or any(sign in text for sign in ("!!!", "???", "===", "markdown"))):
            return text
        lines, length = [], 0
        margin = None  # the indentation of the admonition that we are in
        for line in text.split("\n"):
            content = line.lstrip(" \t")
            indent = len(line) - len(content)
            if content and margin is not None and indent <= margin:
                margin = None
            if is_mdx or margin is not None or _MARKDOWN_IN_HTML.match(content):
                line = f"x{content[1:]}" if _OPENING_TAG.match(content) else content
                if indent:
                    self._dropped_at.append(length)
                    self._dropped.append(self._dropped[-1] + indent)
            elif _ADMONITION.match(line):
                margin = indent
            lines.append(line)
            length += len(line) + 1
        return "\n".join(lines)
