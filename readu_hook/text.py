"""Bytes to text and back, and offsets to lines. Every file is decoded here."""

import codecs
import re
from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple

# UTF-32 comes first because its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class Decoded(NamedTuple):
    """A file's text with its line ends as saved, and what it takes to write the same bytes again."""

    raw: str
    encoding: str
    mark: bytes

    @property
    def newline(self) -> str:
        return "\r" if "\n" not in self.raw and "\r" in self.raw else "\n"

    @property
    def text(self) -> str:
        """The text with `\\n` line ends; lines and columns are those of the file."""
        return self.raw.replace("\r\n", "\n").replace(self.newline, "\n")

    def encode(self, raw: str) -> bytes:
        return self.mark + raw.encode(self.encoding)


def decode(data: bytes) -> Decoded | None:
    """None for data that is not text."""
    mark, marked = next(((m, name) for m, name in _MARKS if data.startswith(m)), (b"", ""))
    body = data[len(mark) :]
    for encoding in _encodings(body, marked):
        try:
            raw = body.decode(encoding)
        except UnicodeDecodeError:
            continue
        return None if _is_binary(raw.count("\0"), len(raw)) else Decoded(raw, encoding, mark)
    return None


def _encodings(body: bytes, marked: str) -> tuple[str, ...]:
    if marked not in ("", "utf-8"):
        return (marked,)
    if b"\0" not in body:
        # Latin-1 takes any byte, so text in an unknown code page is written back unchanged.
        return ("utf-8", "cp1252", "latin-1")
    even, odd = body[0::2].count(0), body[1::2].count(0)
    if max(even, odd) > len(body) / 4 > 10 * min(even, odd):
        return ("utf-16-le" if odd > even else "utf-16-be",)
    return ("utf-8",)


def _is_binary(nuls: int, length: int) -> bool:
    """An export may leave a stray NUL in a text."""
    return nuls > min(length // 100, 10)


class Lines:
    """Finds lines and columns in a text with `\\n` line ends."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def __len__(self) -> int:
        return len(self._starts) - (self._starts[-1] == len(self.text))

    def number(self, offset: int) -> int:
        return bisect_right(self._starts, offset)

    def position(self, offset: int) -> tuple[int, int]:
        line = self.number(offset)
        return line, offset - self._starts[line - 1] + 1

    def bounds(self, line: int) -> tuple[int, int]:
        end = self._starts[line] - 1 if line < len(self._starts) else len(self.text)
        return self._starts[line - 1], end

    def line(self, number: int) -> str:
        start, end = self.bounds(number)
        return self.text[start:end]


def blank(text: str) -> str:
    """Spaces in place of the text, so that offsets and line numbers stay."""
    return "\n".join(" " * len(line) for line in text.split("\n"))


def blank_ranges(text: str, ranges: list[tuple[int, int]]) -> str:
    pieces, done = [], 0
    for start, end in sorted(ranges):
        if end > done:
            start = max(start, done)
            pieces += [text[done:start], blank(text[start:end])]
            done = end
    return "".join([*pieces, text[done:]])
