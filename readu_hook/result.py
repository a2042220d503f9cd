"""The outcome of one run: all that a report may draw on."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from readu_hook.alert import Alert


class Subject(NamedTuple):
    """Which change was checked."""

    kind: str
    base: str | None
    head: str | None
    label: str


class Stage(NamedTuple):
    status: Literal["ran", "skipped", "failed"]
    reason: str = ""


class Notice(NamedTuple):
    """Something that kept a file from being checked as its author meant."""

    path: str
    message: str


class Lead(NamedTuple):
    """Lines of a doc, after the change, that are worth reading again."""

    path: str
    line: int
    end_line: int
    why: str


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

    @property
    def failures(self) -> dict[str, str]:
        return {name: stage.reason for name, stage in self.stages.items() if stage.status == "failed"}
