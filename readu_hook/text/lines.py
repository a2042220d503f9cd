"""Offsets to lines and columns."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property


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

    def bounds_at(self, offset: int) -> tuple[int, int]:
        return self.bounds(self.number(offset))

    def line(self, number: int) -> str:
        start, end = self.bounds(number)
        return self.text[start:end]


def indent_of(row: str) -> int:
    return len(row) - len(row.lstrip())


def columns_of(row: str) -> Sequence[int]:
    """On screen, where each character starts, and then where the row ends."""
    if row.isascii() and "\t" not in row:
        return range(len(row) + 1)
    from unicodedata import combining, east_asian_width

    columns = [0]
    for char in row:
        width = 0 if combining(char) else 1 + (east_asian_width(char) in "WF")
        columns.append(columns[-1] + (8 - columns[-1] % 8 if char == "\t" else width))
    return columns


def width_of(text: str) -> int:
    return columns_of(text)[-1]


def one_line(text: str) -> str:
    return " ".join(text.split())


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
