"""The blocks of a source file. They are told by indentation, so that no grammar is needed."""

from collections import Counter
from functools import cached_property

from readu_hook.code.sets.forms import EXPOSED, HIDDEN, HIDDEN_BY_NAME, INNER_NAME, SENTINEL, SetKind
from readu_hook.code.source import Source
from readu_hook.text.lines import Lines, indent_of
from readu_hook.text.regex import regex

_EXPOSED = regex(EXPOSED)
_HIDDEN = regex(HIDDEN)
_HIDDEN_BY_NAME = regex(HIDDEN_BY_NAME)
_INNER_NAME = regex(INNER_NAME)
_SENTINEL = regex(SENTINEL)
_OPENS_DEFINITION = regex(r"(?i)(?:argument|option|parser|command)\($")
_TRAILING_COMMENT = regex(r"\s(?://|# ).*")
_NO_BLOCK = ("//", "/*", "*", "#", "public:")
_PREAMBLE = ("//", "/*", "*", "#", "@")
_CONTINUES = (".", "Short:", "Hidden:", "Deprecated:")
_REACH = 12  # rows of comments before a member, or of arguments after it


class Outline:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.rows = source.text.split("\n")
        self.counts = Counter(self.rows)
        self.lines = Lines(source.text)
        self._parents: dict[int, int] = {}

    def starts_of(self, lines: list[int]) -> dict[int, int]:
        return {line: self.lines.bounds(line)[0] for line in lines}

    def row(self, line: int) -> str:
        return self.rows[line - 1] if 0 < line <= len(self.rows) else ""

    def parent(self, line: int) -> int:
        """The row that opens the block; 0 at the top of the file."""
        if line not in self._parents:
            depth, above = self._depth(line), line - 1
            while depth > 0 and above > 0 and not 0 <= self._depth(above) < depth:
                above = self._parents.get(above, above - 1) if self._depth(above) > 0 else above - 1
            self._parents[line] = above if depth > 0 else 0
        opener = self._parents[line]
        return opener - 1 if self.row(opener).strip() == "{" else opener

    def opener(self, line: int) -> str:
        return _TRAILING_COMMENT.sub("", self.row(self.parent(line))[:300])

    def statement(self, line: int) -> str:
        """A member's row, with the comments and attributes above it and the arguments below."""
        first = last = line - bool(_OPENS_DEFINITION.search(self.row(line - 1)[-20:]))
        depth = indent_of(self.row(first))
        while first > line - _REACH and self.row(first - 1).lstrip().startswith(_PREAMBLE):
            first -= 1
        while last < line + _REACH and (content := self.row(last + 1).lstrip()):
            if len(self.row(last + 1)) - len(content) <= depth and not content.startswith(_CONTINUES):
                break
            last += 1
        return "\n".join(row[:400] for row in self.rows[first - 1 : last])

    def is_hidden(self, kind: SetKind, name: str, line: int) -> bool:
        if _INNER_NAME.search(name) or name.lstrip("-") in self._hidden_by_name:
            return True
        if kind == "constant":
            is_unexported = self.source.language.name == "go" and self.row(line).lstrip()[:1].islower()
            if _SENTINEL.search(name) or (is_unexported and '"' not in self.row(line)):
                return True
        return bool(_HIDDEN.search(self.statement(line)))

    def is_exposed(self, line: int) -> bool:
        return bool(_EXPOSED.search(self.row(line)))

    def _depth(self, line: int) -> int:
        """The arms of a switch are within it, though some styles do not indent them."""
        row = self.row(line)
        content = row.lstrip()
        if not content or content.startswith(_NO_BLOCK):
            return -1
        arm = 2 if content.startswith("when ") else content.startswith(("case ", "default:"))
        return (len(row) - len(content)) * 3 + arm

    @cached_property
    def _hidden_by_name(self) -> set[str]:
        return {"".join(groups) for groups in _HIDDEN_BY_NAME.findall(self.source.text)}
