"""What a run finds. Lines and columns start at 1 and count characters; an end column is exclusive."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
FAIL_LEVELS = (*SEVERITIES, "never")


class Evidence(NamedTuple):
    """The place in the change that made the doc wrong."""

    path: str
    line: int
    side: Literal["before", "after"]
    quote: str
    note: str  # follows the place in a sentence: "now reads", "was deleted"
    after_line: int | None  # where a review page can show it; None if the file is gone
    url: str = ""  # of a fact outside the repository; the place is then the change's line that rests on it


class Edit(NamedTuple):
    """A replacement within one line."""

    path: str
    line: int
    column: int
    old: str
    new: str


class Fix(NamedTuple):
    safe: bool
    edits: tuple[Edit, ...]


class Alert(NamedTuple):
    """One wrong place in one doc."""

    rule: str
    severity: Severity
    path: str
    line: int
    column: int
    end_line: int
    end_column: int
    quote: str
    line_text: str
    message: str
    evidence: tuple[Evidence, ...]
    fix: Fix | None
    source: str = "rule"
    fingerprint: str = ""

    def reaches(self, fail_on: str) -> bool:
        return fail_on != "never" and FAIL_LEVELS.index(self.severity) <= FAIL_LEVELS.index(fail_on)


def with_fingerprints(alerts: Iterable[Alert]) -> tuple[Alert, ...]:
    """In the order of the docs. A fingerprint has no line number in it, so it survives the line moving."""
    seen: Counter[str] = Counter()
    marked = []
    for alert in sorted(alerts, key=lambda alert: (alert.path, alert.line, alert.column)):
        from hashlib import sha256

        identity = "\0".join((alert.rule, alert.path, " ".join(alert.quote.split())))
        digest = sha256(f"{identity}\0{seen[identity]}".encode(errors="surrogateescape"))
        marked.append(alert._replace(fingerprint=digest.hexdigest()[:32]))
        seen[identity] += 1
    return tuple(marked)
