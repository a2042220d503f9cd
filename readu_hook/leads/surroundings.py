"""What stands around a line of code. Indentation tells it in any language, and needs no parse."""

from collections.abc import Iterator

from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

_SIBLINGS = 6  # lines on each side
_REACH = 300  # lines; no enclosing definition is looked for beyond this

_COMMENT = regex(r"\s*(?://|/?\*|#(?:\s|$)|<!--)")


def enclosing(rows: list[str], indexes: list[int]) -> list[int]:
    """The lines that open the blocks around these lines: functions, classes, keys, tables of TOML."""
    found: set[int] = set()
    seen: set[tuple[int, int]] = set()  # neighbours share their way up
    for index in indexes:
        depth = indent_of(rows[index])
        for above in range(index - 1, max(index - _REACH, -1), -1):
            row = rows[above]
            if (above, depth) in seen or (depth == 0 and not row):
                break
            seen.add((above, depth))
            if row.startswith("["):
                found.add(above)
                break
            if indent_of(row) < depth and any(map(str.isalpha, row)) and not _COMMENT.match(row):
                found.add(above)
                depth = indent_of(row)
    return sorted(found)


def siblings(rows: list[str], indexes: list[int]) -> list[int]:
    """The nearest other members of the same struct, enum or list."""
    return sorted({other for index in indexes for step in (-1, 1) for other in _beside(rows, index, step)})


def _beside(rows: list[str], index: int, step: int) -> Iterator[int]:
    depth = indent_of(rows[index])
    for other in range(index + step, index + step * (_SIBLINGS + 1), step):
        if not 0 <= other < len(rows) or (rows[other].strip() and indent_of(rows[other]) < depth):
            return
        if indent_of(rows[other]) == depth and not _COMMENT.match(rows[other]):
            yield other
