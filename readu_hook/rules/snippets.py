"""A code block as a reader would copy it: without its margin, prompts and callouts."""

import re
from bisect import bisect_right
from functools import cached_property, lru_cache
from itertools import takewhile

from readu_hook.code.examples.languages import BY_LABEL, OPENINGS, PYTHON, ExampleLanguage
from readu_hook.docs.model import Code, Doc
from readu_hook.text.regex import regex

_LABEL = regex(r"[{.]*([\w+#-]*)")
_QUOTED = regex(r"[ \t>]*>")
_CALLOUT = regex(r"(?<= )(?:<(?:\d+|\.)> ?){1,20}+$")
_PYTHON_PROMPT = regex(r"[ \t]*(>>>|\.\.\.)(?: |$)")
_DIRECTIVE_OPTION = regex(r":[\w-]+:(?: |$)")


class Snippet:
    def __init__(self, doc: Doc, code: Code) -> None:
        self.doc = doc
        self.code = code
        # Where indentation means nothing, the block ends with that of its closing fence.
        end = code.start + max(len(doc.at(code).rstrip()) - 1, 0)
        first, last = doc.lines.number(code.start), doc.lines.number(end)
        if doc.markup == "rst" and code.language == "pycon":  # a bare session has a block for each prompt
            while last < len(doc.lines) and doc.lines.line(last + 1).lstrip().startswith("..."):
                last += 1
        self._numbers = range(first, last + 1)
        above = (doc.lines.line(number) for number in range(first - 1, 0, -1))
        self.opener = next((line for line in above if line.strip()), "")  # the fence or the directive
        label = self.opener.rpartition("}")[2].strip() if code.language.startswith("{code") else code.language
        self.label: str = _LABEL.findall(label)[0]

    @cached_property
    def dialect(self) -> ExampleLanguage | None:
        if self.label:
            return BY_LABEL.get(self.label)
        opening = self.doc.text[self.code.start : self.code.end].lstrip()
        return next((dialect for pattern, dialect in OPENINGS if re.match(pattern, opening)), None)

    @cached_property
    def text(self) -> str:
        return "\n".join(row for _, row in self._rows)

    @cached_property
    def is_session(self) -> bool:
        return self.dialect is PYTHON and ">>>" in self.doc.text[self.code.start : self.code.end]

    def place(self, offset: int) -> int:
        """From an offset in `text` to one in the doc."""
        index = bisect_right(self._starts, offset) - 1
        return self._rows[index][0] + offset - self._starts[index]

    @cached_property
    def _starts(self) -> list[int]:
        starts = [0]
        for _, row in self._rows[:-1]:
            starts.append(starts[-1] + len(row) + 1)
        return starts

    @cached_property
    def _rows(self) -> list[tuple[int, str]]:
        """Each line's offset in the doc, and its text."""
        rows = [(self.doc.lines.bounds(number)[0], self.doc.lines.line(number)) for number in self._numbers]
        if self.doc.markup == "markdown" and (quoted := _QUOTED.match(self.opener)):
            rows = _without_margin(rows, quoted.end())
        elif self.doc.markup == "asciidoc":
            rows = [(start, _CALLOUT.sub("", row)) for start, row in rows]
        rows = _without_margin(rows, _shared_margin([row for _, row in rows if row.strip()]))
        if self.code.language.startswith("{code"):
            rows = [(start, "" if _DIRECTIVE_OPTION.match(row) else row) for start, row in rows]
        return _typed(rows) if self.is_session else rows


def _shared_margin(rows: list[str]) -> int:
    columns = takewhile(lambda column: set(column) in ({" "}, {"\t"}), zip(*rows, strict=False))
    return sum(1 for _ in columns)


def _without_margin(rows: list[tuple[int, str]], width: int) -> list[tuple[int, str]]:
    return [(start + min(width, len(row)), row[width:]) for start, row in rows]


def _typed(rows: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """What follows Python's prompts. Output may start with dots too."""
    typed, is_typing = [], False
    for start, row in rows:
        prompt = _PYTHON_PROMPT.match(row)
        is_typing = prompt is not None and (is_typing or prompt[1] == ">>>")
        typed.append((start + prompt.end(), row[prompt.end() :]) if prompt and is_typing else (start, ""))
    return typed


@lru_cache(maxsize=2)
def snippets_of(doc: Doc) -> list[Snippet]:
    return [Snippet(doc, code) for code in doc.blocks if code.start not in doc.hidden]
