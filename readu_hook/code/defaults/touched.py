"""The cheap first test, with no parse: the names near a value that a change replaced by another."""

import re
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
_LEADING_WORDS = 3  # enough to tell declarations apart, and few enough to let a modifier change
_BEFORE_VALUE = regex(
    r"""(?x) ^\s*+ (?: (?: return | \#\ *define\ \w+ | ENV\ \w+(?=\ ) ) \s++ )?
    | (?: =\*/ | =>? | :-? | [,({?] | \|\| | \b(?:or|else)\b | (?<=")(?=\ \w+\)) | (?<=^set\()\w+ ) [ \t]*+
    """
)
_AFTER_VALUE = regex(r" (?:#|//|: |if )")
_WORD = regex(r"[A-Za-z_][\w-]*+(?:\.[A-Za-z_][\w-]*+)*+")
_STRING = regex(r""""[^"]{0,400}+"|'[^']{0,400}+'|`[^`]{0,400}+`""")
_GIVES_NO_VALUE = regex(
    r"[\s}]*+(?:(?:else )?if|elif|case(?! class)|for|while|switch|import|from|throw|raise)[ (]|\s*+//"
)
_NO_NAME = regex(
    r"""(?xi) default(?:_?value(?:_t)?|sto)? | envdefault | unwrap_or\w* | value | return | true | false
    | const | let | va[rl] | static | final | public | private | int | str(?:ing)? | bool\w* | type | help"""
)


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
    """The same words lead to a value on both sides, and the values differ."""
    stripped = [row.strip() for row in old], [row.strip() for row in new]
    had, has = _places(old, _edited(*stripped)), _places(new, _edited(*stripped[::-1]))
    for words in had.keys() & has.keys():
        were = [(place, _expression(old, *place)) for place in had[words]]
        are = Counter(_expression(new, *place) for place in has[words])
        lost = Counter(expression for _, expression in were) - are
        if not lost or (is_program and not any(map(_may_be_value, are))):
            continue
        for (row, column), expression in were:
            if expression not in lost:
                continue
            value = evaluate(expression, lambda _: None)
            if not is_program:
                if expression and words:
                    yield _names(old, row, column), value or read_value(expression.partition(" ")[0])
            elif _may_be_default(old[row][:column], expression, value):
                yield _names(old, row, column), value


def _may_be_default(lead: str, expression: str, value: Value | None) -> bool:
    """Most strings and empty values are only arguments, and most names are variables."""
    if value is None:
        return (expression.isupper() or "default" in expression.lower()) and _may_be_value(expression)
    is_given = lead.rstrip().endswith(("=", ":", ">", "|", "?", " or")) or "efault" in lead
    is_keyed = "#" in lead or bool(regex(r"""["'][^"']*+["'], *+$""").search(lead[-100:]))
    return value.kind in ("number", "truth") or is_given or is_keyed


def _places(rows: list[str], edited: list[int]) -> dict[tuple[str, ...], list[tuple[int, int]]]:
    """Where a value may start on those lines, by the words before it. Help may change with the value."""
    found: dict[tuple[str, ...], list[tuple[int, int]]] = {}
    for index in edited:
        row = _without_help(rows[index])
        for sign in () if _GIVES_NO_VALUE.match(row) else _BEFORE_VALUE.finditer(row):
            words = _WORD.findall(row, 0, sign.end())[-_LEADING_WORDS:]
            found.setdefault(tuple(words), []).append((index, sign.end()))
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


def _names(rows: list[str], index: int, column: int) -> frozenset[str]:
    """Before the value. Where only "default" stands there, or nothing, the declaration has more lines."""
    row = rows[index]
    is_annotation = row.lstrip().startswith(("@", "#[", "["))
    names = _names_in(row[:column])
    if not names or is_annotation or "efault" in row:
        names |= _names_in(row)
        above = range(index - 1, max(-1, index - 2 * _REACH), -1)
        first = next((it for it in above if rows[it].strip() and indent_of(rows[it]) < indent_of(row)), index)
        for number in {first, first + 1, first + 2, index - 2, index - 1, index + 1, index + 2}:
            names |= _names_in(rows[number]) if first <= number < len(rows) else set()
    return frozenset(names)


def _names_in(row: str) -> set[str]:
    """What is called is no setting, unless it gives a default or initialises a member."""
    text = _without_help(row[:_LONGEST_LINE])
    may_call = text.lstrip().startswith((":", ","))
    words = [
        it[0]
        for it in _WORD.finditer(text)
        if may_call or "efault" in it[0] or not text.startswith("(", it.end())
    ]
    steps = {word: word.rpartition(".")[2] for word in words}
    return {name for pair in steps.items() if not _NO_NAME.fullmatch(pair[1]) for name in pair}


def _without_help(row: str) -> str:
    """Blanks the strings that are sentences, but not a flag with its argument, nor a tag."""

    def blanked(string: re.Match[str]) -> str:
        is_help = " " in string[0] and not regex(r'.-|.*(?:\$\{|:")').match(string[0])
        return "." * len(string[0]) if is_help else string[0]

    return _STRING.sub(blanked, row)
