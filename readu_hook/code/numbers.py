"""The numbers that a change replaced, in lines that are otherwise the same."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.code.changed_code import changed_code
from readu_hook.grouping import grouped
from readu_hook.text.regex import regex

NUMBER = regex(r"(?<![\d.])\d{1,9}+(?:\.\d{1,9}+){0,3}+(?!\d|\.\d)")
_BY_CHANCE = regex(r"\d|(?:19|20)\d\d|[01]\.0")  # a digit, a year, none or all
_OF_A_VERSION = regex(r"(?i)version|standard|(?:[a-z][-+]|[@~^v]|~> )$")
_LONGEST_ROW = 400  # characters; a longer line is data
_ABOVE = 2  # lines; a name seldom stands further from its value
_MOST_ALIKE = 50  # replaced lines of one shape in a file; more are data too


class NumberChange(NamedTuple):
    old: str
    new: str
    path: str
    line: int
    lead: str  # what stood before the number on its line
    rest: str
    above: str  # the lines before it, which name what a bare `default:` or `<version>` is of

    @property
    def row(self) -> str:
        return self.lead + self.old + self.rest

    @property
    def is_long(self) -> bool:
        """Three parts seldom agree by chance."""
        return self.old.count(".") > 1

    @property
    def is_version(self) -> bool:
        return "." in self.old or bool(_OF_A_VERSION.search(self.lead))


@lru_cache(maxsize=1)
def replaced_numbers(change: Change) -> list[NumberChange]:
    found: list[NumberChange] = []
    for file in changed_code(change):
        old, new = change.before.text(file.old_path or ""), change.after.text(file.new_path or "")
        if old and new:
            found += _replaced(file.path, old.split("\n"), new.split("\n"))
    return found


def _replaced(path: str, old_rows: list[str], new_rows: list[str]) -> Iterator[NumberChange]:
    gone = _by_shape(old_rows, set(new_rows))
    for shape, came in _by_shape(new_rows, set(old_rows)).items() if gone else ():
        went = gone.get(shape, [])
        # Where lines of one shape also come or go, there is no telling which became which.
        if len(went) != len(came) or len(came) > _MOST_ALIKE:
            continue
        for (_, was), (line, now) in zip(went, came, strict=True):
            numbers, above = NUMBER.findall(now), new_rows[max(0, line - 1 - _ABOVE) : line - 1]
            for old, new in zip(NUMBER.finditer(was), numbers, strict=False):
                if old[0] not in numbers and new != f"{old[0]}.0" and not _BY_CHANCE.fullmatch(old[0]):
                    around = was[: old.start()], was[old.end() :], " ".join(above)[-_LONGEST_ROW:]
                    yield NumberChange(old[0], new, path, line, *around)


def _by_shape(rows: list[str], kept: set[str]) -> dict[str, list[tuple[int, str]]]:
    changed = (it for it in enumerate(rows, 1) if it[1] not in kept and len(it[1]) < _LONGEST_ROW)
    return grouped((it for it in changed if NUMBER.search(it[1])), lambda it: NUMBER.sub("0", it[1].strip()))
