"""Bytes to text and back. Every file is decoded here."""

import codecs
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from readu_hook.text.lines import Lines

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
    is_guess: bool = False  # then `raw` keeps each byte that the encoding lacks as a surrogate
    rivals: tuple[str, ...] = ()  # encodings that are about as likely
    body: bytes = b""  # of a guess, in whose encoding a character may have two codes

    @property
    def text(self) -> str:
        """The text with `\\n` line ends; lines and columns are those of the file."""
        text = self.raw
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r" if self._ends_lines_with_cr else "\r\n", "\n")
        if self.is_guess:
            from readu_hook.text.code_pages import WESTERN_BY_SURROGATE

            return text.translate(WESTERN_BY_SURROGATE)
        return text

    @property
    def _ends_lines_with_cr(self) -> bool:
        """A few lone ones, as in pasted output, end no line for git or a review page."""
        raw = self.raw
        return 4 * (raw.count("\r") - raw.count("\r\n") - raw.count("\r\r\n")) > raw.count("\n")

    def encode(self, raw: str) -> bytes:
        return self.mark + self._encoded(raw)

    def _encoded(self, raw: str) -> bytes:
        return raw.encode(self.encoding, "surrogateescape" if self.is_guess else "strict")

    def can_write(self, old: str, new: str) -> bool:
        """Whether we know the bytes of the characters that turn one text into the other."""
        added = _difference(old, new)[2]
        try:
            return len({added.encode(encoding) for encoding in (self.encoding, *self.rivals)}) == 1
        except UnicodeEncodeError:
            return False

    def replaced(self, replacements: Iterable[tuple[int, int, str]]) -> bytes:
        """The file with new text for spans of `text`. Other bytes stay; new lines end like the old."""
        lines = Lines(self.text)
        ends = list(re.finditer(r"\r\n?|\n" if self._ends_lines_with_cr else r"\r{0,2}\n", self.raw))

        def in_raw(offset: int) -> int:
            line, column = lines.position(offset)
            return (ends[line - 2].end() if line > 1 else 0) + column - 1

        body, pieces = self.body or self._encoded(self.raw), [self.mark]
        done = done_bytes = 0
        for start, end, whole in sorted(replacements, key=lambda replacement: replacement[:2]):
            head, tail, new = _difference(lines.text[start:end], whole)
            ending = ends[min(lines.number(start + head), len(ends)) - 1][0] if ends else "\n"
            first, last = in_raw(start + head), in_raw(end - tail)
            kept = done_bytes + len(self._encoded(self.raw[done:first]))
            pieces += [body[done_bytes:kept], self._encoded(new.replace("\n", ending))]
            done, done_bytes = last, kept + len(self._encoded(self.raw[first:last]))
        return b"".join([*pieces, body[done_bytes:]])


def _difference(old: str, new: str) -> tuple[int, int, str]:
    """How many characters both begin with and end with, and what the new text has between those."""
    head = shared_start(old, new)
    tail = shared_start(old[head:][::-1], new[head:][::-1])
    return head, tail, new[head : len(new) - tail]


def shared_start(first: Sequence[str], second: Sequence[str]) -> int:
    length = min(len(first), len(second))
    return next((index for index in range(length) if first[index] != second[index]), length)


def decode(data: bytes, declared: str = "") -> Decoded | None:
    """None for data that is not text. A byte-order mark counts for more than a declared encoding."""
    mark, encoding = next(((m, name) for m, name in _MARKS if data.startswith(m)), (b"", declared))
    body = data[len(mark) :]
    encoding = encoding or _unicode_form(body)
    try:
        decoded = Decoded(body.decode(encoding), encoding, mark)
    except UnicodeDecodeError:
        if encoding != "utf-8" or b"\0" in body:
            return None
        from readu_hook.text.code_pages import likely_encodings

        encoding, *rivals = (encoding,) if mark else likely_encodings(body)
        decoded = Decoded(body.decode(encoding, "surrogateescape"), encoding, mark, True, (*rivals,), body)
    return None if _is_binary(decoded.raw.count("\0"), len(decoded.raw)) else decoded


def _unicode_form(body: bytes) -> str:
    if b"\0" in body:
        even, odd = body[0::2].count(0), body[1::2].count(0)
        if max(even, odd) > len(body) / 4 > 10 * min(even, odd):
            return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _is_binary(nuls: int, length: int) -> bool:
    """An export may leave a stray NUL in a text."""
    return nuls > min(length // 100, 10)
