"""Shortens one file's diff by leaving out what says least, rather than what comes last."""

import re
from collections import Counter

from readu_hook.text.regex import regex

_PADDING = regex(r"(?<=\S) {3,}|(?<=-{3})-+")
_IMPORT = regex(
    r"\s*(?:import\b|from \S+ import\b|#include\b|using [\w.]+;|use [\w:]+(?:;|::\{)|package [\w.]+)"
)


def squeezed(row: str) -> str:
    """Without the padding of a table."""
    place, bar, text = row.partition("| ")
    return place + bar + _PADDING.sub(lambda found: found[0][0].strip("-"), text) if "|" in text else row


def condensed(rows: list[str], room: int, is_doc: bool) -> list[str]:
    """Takes the rows of `diff_rows`. What a doc gains is what can be wrong; of code, both sides matter."""
    if sum(len(row) + 1 for row in rows) <= room:
        return rows
    words = [" ".join(re.findall(r"\w+", row.partition("| ")[2])) for row in rows]
    signs = Counter((row[0], said) for row, said in zip(rows, words, strict=True))

    def dullness(index: int) -> int:
        sign, said = rows[index][0], words[index]
        if sign == "[":  # says where lines were moved
            return 0
        if sign not in "+-":
            return 2 if said or sign == "@" else 4
        if not said or (signs["+", said] and signs["-", said] and is_doc):  # only moved or reformatted
            return 3
        if is_doc:
            return int(sign == "-")
        return 3 if _IMPORT.match(rows[index].partition("| ")[2]) else 0

    kept = []
    for index in sorted(range(len(rows)), key=dullness):
        if len(rows[index]) < room:
            room -= len(rows[index]) + 1
            kept.append(index)
        elif room < 200:
            break
    unread = (index for index in sorted({*range(len(rows))} - {*kept}) if dullness(index) == 0)
    first = next((rows[index][1:].partition("|")[0] for index in unread if rows[index][0] == "+"), "")
    note = f"[{first and f'read on from line {first}: '}{len(rows) - len(kept)} lines left out]"
    return [*(rows[index] for index in sorted(kept)), note]
