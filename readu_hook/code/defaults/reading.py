"""The values that one source file starts its settings with."""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.defaults.expressions import stated_default
from readu_hook.code.defaults.forms import FORMS, PLAIN_FILES, Form
from readu_hook.code.languages import language_of
from readu_hook.code.source import source_of
from readu_hook.text.lines import Lines, indent_of
from readu_hook.text.regex import regex
from readu_hook.text.search import lines_holding
from readu_hook.text.spelling import without_joints, word_parts

# C names the fields of an initialiser in comments: `/*.size =*/ 4`.
_FIELD_COMMENT = regex(r"/\*( ?\.?\w+ *= ?)\*/")
_BRANCH = regex(r"[\s}]*(?:if|else|elif|for|while|switch|case|match|when|unless|try|catch|except)\b")
_SAYS_DEFAULT = regex(r"(?<!export )(?:\b|_)default(?!:\s*$)|Default|DEFAULT")
_TYPE = regex(r"\b(?:class|struct|record|object|module|namespace|interface)\b|(?:public|private|protected):")
_TYPE_NAME = regex(
    r"(?:(?:bool(?:ean)?|[sS]tring|str|number|int|float|[uif]\d+|usize|PathBuf|Duration)(?:\[\])?|[A-Z]\w*<[^(]*>)"
    r"(?:$| [|=])"
)
_FUNCTION = regex(r"\b(?:def|func|fn|fun|function)\b|=>|\)[\w ,]*\{\s*$")
_CONSTRUCTOR = regex(
    r"__init__|initialize|constructor|\bnew\(|\bNew\w*\(|\b\w*(?:params|config|options)\(", re.I
)
_NO_CALL = regex(r"\b(?:def|fun|function|constructor|class|freeze)\b|^(?:const|var) \($")
_SETTINGS_FILE = regex(
    r"(?:^|/)(?:values\.ya?ml|reference\.conf)$|default[^/]{0,255}+(?:/main\.ya?ml)?$", re.I
)
_MAX_TRAIL = 400  # lines to look up for what encloses a line
_MAX_LINE = 400  # characters; a longer one is generated


class Standing(IntEnum):
    ASSIGNED = 0  # by some statement, or in some call
    INITIAL = 1  # a constant, a field or a parameter starts with it
    DECLARED = 2  # the code calls it a default


class Binding(NamedTuple):
    name: str
    expression: str
    offset: int
    is_declared: bool


class Setting(NamedTuple):
    name: str
    expression: str
    path: str
    line: int
    standing: Standing
    surroundings: str  # the lines that open the blocks around it


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    """What `--max-size`, `maxSize` and `DEFAULT_MAX_SIZE` share."""
    parts = word_parts(name)
    return "".join([part for part in parts if part != "default"] or parts)


def may_hold_settings(path: str) -> bool:
    if path.endswith((".d.ts", ".pyi")) or path.startswith(".github/"):
        return False
    return language_of(path).is_program or _file_kind(path) in PLAIN_FILES or path.endswith(".json")


def uncovered(text: str) -> str:
    return _FIELD_COMMENT.sub(r"  \1  ", text) if "=*/" in text or "= */" in text else text


def bindings_in(path: str, text: str, start: int, end: int) -> Iterator[Binding]:
    """Those that begin between two offsets. Of two forms at one place, the earlier speaks."""
    taken = set()
    for form in _forms(_file_kind(path)):
        if form.hint and not regex(form.hint).search(text, start, end):
            continue
        for found in form.pattern.finditer(text, start, end):
            offset = found.start("name")
            if offset not in taken and (expression := form.read(found)) and not _TYPE_NAME.match(expression):
                taken.add(offset)
                yield Binding(found["name"], expression, offset, form.is_declared)


def _file_kind(path: str) -> str:
    return paths.name(path) if paths.name(path) in PLAIN_FILES else paths.ending(path)


@lru_cache(maxsize=64)
def _forms(kind: str) -> list[Form]:
    return [form for form in FORMS if kind in form.files.split() or not (form.files or kind in PLAIN_FILES)]


class SettingsFile:
    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self._text = text
        self._found: dict[str, list[Setting]] = {}

    @cached_property
    def lines(self) -> Lines:
        return Lines(source_of(self.path, uncovered(self._text)).rough)

    @cached_property
    def _letters(self) -> Lines:
        return Lines(without_joints(self.lines.text))

    def named(self, name: str) -> list[Setting]:
        key = key_of(name)
        if key not in self._found:
            self._found[key] = list(self._search(name, key))
        return self._found[key]

    def _search(self, name: str, key: str) -> Iterator[Setting]:
        lines = self.lines
        letters = "".join(part for part in word_parts(name) if part != "default")
        rows = lines_holding(self._letters, letters or "default")
        unread = {row for row in rows if len(lines.line(row)) < _MAX_LINE}
        for first, last in windows(sorted(unread), len(lines)):
            for binding in bindings_in(
                self.path, lines.text, lines.bounds(first)[0], lines.bounds(last)[1] + 1
            ):
                line = lines.number(binding.offset)
                if key_of(binding.name) == key and line in unread:
                    unread.remove(line)
                    trail = self._trail(line)
                    standing = self._standing(binding, line, trail)
                    yield Setting(
                        binding.name, binding.expression, self.path, line, standing, "\n".join(trail)
                    )

    def _trail(self, line: int) -> list[str]:
        """By indentation, innermost first."""
        trail, depth = [], indent_of(self.lines.line(line))
        for number in range(line - 1, max(0, line - _MAX_TRAIL), -1):
            if not depth:
                break
            row = self.lines.line(number)
            if indent_of(row) < depth and row.strip()[:1] not in ("", "#", ")", "{"):
                trail.append(row[:_MAX_LINE].strip())
                depth = indent_of(row)
        return trail

    def _standing(self, binding: Binding, line: int, trail: list[str]) -> Standing:
        lead = self.lines.text[self.lines.bounds(line)[0] : binding.offset]
        if binding.is_declared or stated_default(binding.expression) is not None:
            return Standing.DECLARED
        if any(_BRANCH.match(row) for row in (lead, *trail)) or lead.count('"') % 2 > lead.endswith('"'):
            return Standing.ASSIGNED
        if _SETTINGS_FILE.search(self.path) or any(map(_SAYS_DEFAULT.search, (binding.name, *trail))):
            return Standing.DECLARED
        if _file_kind(self.path) in PLAIN_FILES or self.path.endswith(".json"):
            is_ours = re.search(r"conf|settings|\.\w*sh$", self.path) and not self.path.startswith(".")
            return Standing.INITIAL if is_ours else Standing.ASSIGNED
        is_inline = lead.count("(") > lead.count(")")
        opener = lead if is_inline else "".join(trail[:1])
        if is_inline or opener.endswith(("(", "({")):
            return Standing.INITIAL if _NO_CALL.search(opener) else Standing.ASSIGNED
        functions = [row for row in trail if _FUNCTION.search(row) and not _TYPE.search(row)]
        is_start = not functions or _CONSTRUCTOR.search(functions[0]) or binding.name.isupper()
        return Standing.INITIAL if is_start else Standing.ASSIGNED


def windows(rows: list[int], count: int, reach: int = 8) -> list[tuple[int, int]]:
    """The runs of lines around the sorted rows: a declaration may spread that far."""
    runs: list[tuple[int, int]] = []
    for row in rows:
        first, last = max(1, row - reach), min(count, row + reach)
        if runs and first <= runs[-1][1] + 1:
            first = runs.pop()[0]
        runs.append((first, last))
    return runs
