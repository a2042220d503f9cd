"""The cheap first test, with no parse: the names near a value that a change replaced by another."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.changed_code import changed_code
from readu_hook.code.defaults.expressions import evaluate, expression_at
from readu_hook.code.languages import UNKNOWN, language_of
from readu_hook.project.ownership import is_own_code
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex
from readu_hook.text.values import Value, read_value

MAX_SIZE = 1_000_000  # characters; a larger file is generated
_LONGEST_LINE = 400  # characters; so is a longer line
_REACH = 12  # lines over which a declaration may spread
_BEFORE_VALUE = regex(
    r"""(?x) ^\s*+ (?: (?: return | \#\ *define\ \w+ | ENV\ \w+(?=\ ) ) \s++ )?
    | (?: =\*/ | =>? | :-? | [,({?] | \|\| | \b(?:or|else)\b | (?<=")(?=\ \w+\)) | (?<=^set\()\w+ ) [ \t]*+
    """
)
_AFTER_VALUE = regex(r" (?:#|//|: |if )")
_WORD = regex(r"[A-Za-z_][\w-]*+(?:\.[A-Za-z_][\w-]*+)*+")
_NAMES_NOTHING = regex(r"""(?i)[\W\d]*+(?:$|return\b|value\b|true\b|false\b)|.*(?:default|unwrap_or)""")


class Touched(NamedTuple):
    old_path: str
    new_path: str
    names: frozenset[str]  # one of which may be the setting's
    old: Value | None  # None if it was another name


def touched_values(change: Change) -> list[Touched]:
    found: list[Touched] = []
    for file in changed_code(change):
        if (
            file.old_path
            and file.new_path
            and file.old != file.new
            and may_hold_presets(change.after, file.new_path)
        ):
            before, after = change.before.text(file.old_path) or "", change.after.text(file.new_path) or ""
            if len(after) < MAX_SIZE:
                replaced = _replaced(
                    before.split("\n"), after.split("\n"), language_of(file.new_path).is_program
                )
                found += (Touched(file.old_path, file.new_path, *it) for it in replaced)
    return found


def may_hold_presets(tree: Tree, path: str) -> bool:
    if path.endswith((".d.ts", ".pyi")) or path.startswith(".github/"):
        return False
    is_known = language_of(path) is not UNKNOWN or path.endswith(".env")
    return is_known and tree.entries[path].is_file and is_own_code(tree, path)


def _replaced(
    old: list[str], new: list[str], is_program: bool
) -> Iterator[tuple[frozenset[str], Value | None]]:
    """The same word leads to a value on both sides, and the values differ."""
    had, has = _places(old, new), _places(new, old)
    for word in had.keys() & has.keys():
        kept = {(new[row][:column], _expression(new, row, column)) for row, column in has[word]}
        if is_program and not any(_may_be_value(expression) for _, expression in kept):
            continue
        for row, column in had[word]:
            expression = _expression(old, row, column)
            if (old[row][:column], expression) in kept or (is_program and not _may_be_value(expression)):
                continue
            literal = evaluate(expression, lambda _: None)
            yield (
                _names(old, row),
                literal or (None if is_program else read_value(expression.partition(" ")[0])),
            )


def _places(rows: list[str], others: list[str]) -> dict[str, list[tuple[int, int]]]:
    """Where a value may start on the lines that differ, by the word before it."""
    found: dict[str, list[tuple[int, int]]] = {}
    for index in _edited(rows, others):
        row = rows[index]
        for sign in _BEFORE_VALUE.finditer(row):
            words = _WORD.findall(row, max(0, sign.end() - 80), sign.end())
            found.setdefault(words[-1] if words else "", []).append((index, sign.end()))
    return found


def _edited(rows: list[str], others: list[str]) -> list[int]:
    """A line counts with the one above it, as values repeat. The line that opens its list counts too."""
    pairs = list(pairwise(["", *rows]))
    surplus = Counter(pairs) - Counter(pairwise(["", *others]))
    found = set()
    for index, pair in enumerate(pairs):
        if pair in surplus:
            found |= {index, index - 1} if pair[0].endswith(("[", "(", "{", "=")) else {index}
    return sorted(index for index in found if len(rows[index]) < _LONGEST_LINE)


def _expression(rows: list[str], index: int, column: int) -> str:
    row = rows[index]
    text = "\n".join(rows[index : index + _REACH]) if row.endswith(("[", "(", "{")) else row
    return _AFTER_VALUE.split(expression_at(text, column), 1)[0]


def _may_be_value(expression: str) -> bool:
    """Most expressions are computed, or name a local variable."""

    def stand_in(name: str) -> Value | None:
        is_constant = name[0].isupper() or "default" in expression.lower()
        return read_value("2") if is_constant else None

    return evaluate(expression, stand_in) is not None


def _names(rows: list[str], index: int) -> frozenset[str]:
    """On the line; and around it, if it has only the value or the word "default"."""
    near = [rows[index]]
    if _NAMES_NOTHING.match(rows[index]) or rows[index].lstrip().startswith(("@", "#[", "[")):
        above = range(index - 1, max(-1, index - 2 * _REACH), -1)
        first = next(
            (it for it in above if rows[it].strip() and indent_of(rows[it]) < indent_of(rows[index])), index
        )
        near = rows[first : index + 3]
    words = {word for row in near for word in _WORD.findall(row, 0, _LONGEST_LINE)}
    return frozenset(words | {word.rpartition(".")[2] for word in words})
