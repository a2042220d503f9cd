"""Folds the lines that a change only moves, which would otherwise take the room of what is new."""

from collections.abc import Iterator, Mapping
from itertools import groupby, pairwise

from readu_hook.change.diff import FileChange
from readu_hook.review.view import paths_of
from readu_hook.text.lines import indent_of

_RUN = 8  # lines with words; a shorter run may be alike by chance, and costs little to show

_Run = tuple[str, ...]
_Places = dict[tuple[str, _Run], str]


def folded(bodies: Mapping[FileChange, list[str]], is_prose: bool) -> dict[FileChange, list[str]]:
    """Takes the rows of `diff_rows`. Of moved code an outline stays, to say what it defines."""
    places: _Places = {}
    for file, rows in bodies.items():
        for sign, run, _ in _runs(rows):
            places.setdefault((sign, run), paths_of(file)[-1 if sign == "+" else 0])
    return {file: list(_folded(rows, places, is_prose)) for file, rows in bodies.items()}


def _folded(rows: list[str], places: _Places, is_prose: bool) -> Iterator[str]:
    moves: dict[int, str] = {}
    for sign, run, indexes in _runs(rows):
        if path := places.get(("-" if sign == "+" else "+", run)):
            moves |= dict.fromkeys(indexes, f"moved {'from' if sign == '+' else 'to'} {path}")
    for move, group in groupby(range(len(rows)), moves.get):
        block = [rows[index] for index in group]
        if move is None:
            yield from block
            continue
        yield from block[:1] if is_prose else _outline(block)
        yield f"[lines {_number(block[0])} to {_number(block[-1])} are only {move}]"


def _outline(block: list[str]) -> list[str]:
    """The first line, and the outermost ones that have a body."""
    worded = [(row, indent_of(_text(row))) for row in block if _has_words(row)]
    outermost = min((depth for _, depth in worded), default=0)
    heads = (row for (row, depth), (_, below) in pairwise(worded) if depth == outermost < below)
    return list(dict.fromkeys([block[0], *heads]))


def _runs(rows: list[str]) -> Iterator[tuple[str, _Run, range]]:
    """Every run of removed lines, or of added ones, with its sign and its indexes."""
    for sign, group in groupby(range(len(rows)), lambda index: rows[index][0]):
        worded = [index for index in group if _has_words(rows[index])] if sign in "+-" else []
        texts = [_text(rows[index]).strip() for index in worded]
        for start in range(len(worded) - _RUN + 1):
            yield sign, tuple(texts[start : start + _RUN]), range(worded[start], worded[start + _RUN - 1] + 1)


def _has_words(row: str) -> bool:
    return any(map(str.isalnum, _text(row)))


def _text(row: str) -> str:
    return row.partition("| ")[2]


def _number(row: str) -> str:
    return row[1:].partition("|")[0]
