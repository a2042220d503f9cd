"""What a check finds in a piece of text, before it is known whether the change is to blame."""

from collections.abc import Callable
from typing import NamedTuple

from readu_hook.docs.model import Span
from readu_hook.proof.finding import Level
from readu_hook.text.lines import indent_of


class Fault(NamedTuple):
    span: Span
    problem: str
    severity: Level = "warning"
    repair: tuple[Span, str] | None = None
    unbound: str = ""  # the name, label or role that is not defined
    is_sure: bool = True  # else it may be notation, unless an edit broke it
    complaint: str = ""  # in the parser's own words
    searched: str = ""  # a clause that says where readu looked for what is missing

    def moved(self, place: Callable[[int], int]) -> "Fault":
        def placed(span: Span) -> Span:
            return place(span[0]), place(span[1])

        repair = self.repair and (placed(self.repair[0]), self.repair[1])
        return self._replace(span=placed(self.span), repair=repair)


def mendable(span: Span, new: str, problem: str, severity: Level = "warning") -> Fault:
    return Fault(span, problem, severity, (span, new))


def refused(text: str, offset: int, complaint: str, is_sure: bool) -> Fault:
    """A parser gave up there, and no repair is known."""
    problem = complaint[:1].lower() + complaint[1:]
    return Fault(line_span(text, offset), problem, is_sure=is_sure, complaint=complaint)


def line_span(text: str, offset: int) -> Span:
    """The line that holds the offset, without the space around it."""
    start = text.rfind("\n", 0, offset) + 1
    end = text.find("\n", offset)
    line = text[start : end if end >= 0 else None]
    return start + indent_of(line) if line.strip() else start, start + len(line.rstrip())


def line_at(text: str, offset: int) -> str:
    return text[slice(*line_span(text, offset))]


def indent_at(text: str, offset: int) -> int:
    start = text.rfind("\n", 0, offset) + 1
    return len(text[start : line_span(text, offset)[0]].expandtabs(4))


def start_of_line(text: str, number: int) -> int:
    """A parser may name a line past the end: that is the last one with any text."""
    return sum(len(line) + 1 for line in text.rstrip().split("\n")[:-1][: max(number - 1, 0)])
