"""Ignore comments: `readu: ignore`, `ignore-start`, `ignore-end` and `ignore-file`, with optional [rules]."""

from bisect import bisect_right
from collections.abc import Collection
from typing import NamedTuple

from readu_hook.docs.model import Doc, Spans
from readu_hook.text.regex import regex

_DIRECTIVE = regex(r"\breadu: *(ignore[\w-]*)(?: *\[([^\]\n]{0,500}+)\])?")
# What stands between a comment and the code of a block, in any of the markups.
_OPENS_BLOCK = regex(
    r"""(?x)
    [\s>]*+
    (?: (?: ``` | ~~~ | ---- | \.\.\.\. ) .*+
      | \[.*\]             # AsciiDoc's attributes
      | .*:: (?:[ ]\w++)?  # a directive
      | :[\w-]+: .*+       # and its option
    )? \s*+
    """
)


class _Ignored(NamedTuple):
    lines: range
    rules: frozenset[str]  # empty for all of them


class Ignores:
    def __init__(self, doc: Doc, rule_ids: Collection[str]) -> None:
        self.problems: list[str] = []
        self._doc = doc
        self._ignored: list[_Ignored] = []
        self._by_rule: dict[str, Spans] = {}
        opened: list[tuple[int, frozenset[str]]] = []
        end_of_file = len(doc.lines) + 1
        for comment in sorted(doc.comments):
            for directive in _DIRECTIVE.finditer(doc.text, *comment):
                line = doc.lines.number(directive.start())
                rules = frozenset((directive[2] or "").replace(",", " ").split())
                for unknown in sorted(rules - set(rule_ids)):
                    self.problems.append(
                        f"line {line} ignores the unknown rule `{unknown}`; see `readu rules`"
                    )
                if directive[1] == "ignore":
                    self._ignored.append(_Ignored(self._lines_meant(*comment), rules))
                elif directive[1] == "ignore-file":
                    self._ignored.append(_Ignored(range(1, end_of_file), rules))
                elif directive[1] == "ignore-start":
                    opened.append((line, rules))
                elif directive[1] != "ignore-end":
                    self.problems.append(
                        f"line {line} has the unknown comment `{directive[1]}`; "
                        "use ignore, ignore-start, ignore-end or ignore-file"
                    )
                elif opened:
                    first, rules = opened.pop()
                    self._ignored.append(_Ignored(range(first, line + 1), rules))
        for first, rules in opened:
            self._ignored.append(_Ignored(range(first, end_of_file), rules))
            self.problems.append(
                f"`ignore-start` on line {first} hides the rest of the file; add `ignore-end`"
            )

    def covers(self, rule: str, line: int) -> bool:
        if rule not in self._by_rule:
            covered = (lines for lines, rules in self._ignored if not rules or rule in rules)
            self._by_rule[rule] = Spans((lines.start, lines.stop) for lines in covered if lines)
        return line in self._by_rule[rule]

    def _lines_meant(self, start: int, end: int) -> range:
        """Its own line if it shares one; else the next line with text, or the code block that opens there."""
        text, lines, blocks = self._doc.text, self._doc.lines, self._doc.blocks
        first, last = lines.number(start), lines.number(end)
        if (text[lines.bounds(first)[0] : start] + text[end : lines.bounds(last)[1]]).strip(" \t>"):
            return range(first, last + 1)
        following = next((n for n in range(last + 1, len(lines) + 1) if lines.line(n).strip()), last)
        index = bisect_right(blocks, end, key=lambda code: code.start)
        block = blocks[index] if index < len(blocks) else None
        if block and all(
            _OPENS_BLOCK.fullmatch(lines.line(n)) for n in range(following, lines.number(block.start))
        ):
            return range(following, lines.number(block.end - 1) + 1)
        return range(following, following + 1)
