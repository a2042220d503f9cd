"""The outcome of one run: all that a report may draw on."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import Literal, NamedTuple

from readu_hook.data.alert import Alert

SHORT_ID = 12  # hexadecimal digits of a commit id, which are unique in the largest repositories
_MOST_NAMED = 10


class Subject(NamedTuple):
    """Which change was checked."""

    kind: str
    base: str | None
    head: str | None
    label: str


class Usage(NamedTuple):
    requests: int = 0
    input_tokens: int = 0  # the cached ones included
    cached_tokens: int = 0
    output_tokens: int = 0
    cost_usd: float | None = 0  # None if a model has no known price
    seconds: float = 0

    def plus(self, other: "Usage") -> "Usage":
        return Usage._make(None if None in pair else sum(pair) for pair in zip(self, other, strict=True))


class Stage(NamedTuple):
    status: Literal["ran", "skipped", "failed"]
    reason: str = ""
    usage: Usage | None = None


class Rejection(NamedTuple):
    """An alert that grounding or the judge threw out, or whose patch the repair stage did."""

    stage: str
    rule: str
    source: str
    path: str
    line: int
    message: str
    reason: str

    @classmethod
    def of(cls, alert: Alert, stage: str, reason: str) -> "Rejection":
        return cls(stage, alert.rule, alert.source, alert.path, alert.line, alert.message, reason)


class Notice(NamedTuple):
    """Something that kept a file from being checked as its author meant."""

    path: str
    message: str


def not_checked(files: Sequence[str], problem: str) -> Iterator[Notice]:
    """Of many files with one problem, the first few are named."""
    for place, path in enumerate(files[:_MOST_NAMED], 1):
        rest = len(files) - place if place == _MOST_NAMED else 0
        yield Notice(path, f"not checked{f', nor the {rest} files after it' if rest else ''}: {problem}")


class Lead(NamedTuple):
    """Lines of a doc, after the change, that are worth reading again."""

    path: str
    line: int
    end_line: int
    why: str


class Accepted(NamedTuple):
    """An entry of a baseline. The fingerprint decides; the rest is for whoever reads the file."""

    path: str
    rule: str
    quote: str
    fingerprint: str


class RuleInfo(NamedTuple):
    id: str
    summary: str
    explanation: str


class Result(NamedTuple):
    subject: Subject
    alerts: tuple[Alert, ...]
    rules: tuple[RuleInfo, ...]
    stages: Mapping[str, Stage]
    notices: tuple[Notice, ...]
    ignored: int
    rejected: tuple[Rejection, ...] = ()
    leads: tuple[Lead, ...] | None = None  # None unless asked for
    was_interrupted: bool = False
    accepted: int = 0  # alerts that a baseline holds
    unneeded: tuple[Accepted, ...] = ()
    fix_command: str = "readu fix"

    @property
    def usage(self) -> Usage:
        return reduce(Usage.plus, (stage.usage for stage in self.stages.values() if stage.usage), Usage())

    @property
    def failures(self) -> dict[str, str]:
        return {name: stage.reason for name, stage in self.stages.items() if stage.status == "failed"}
