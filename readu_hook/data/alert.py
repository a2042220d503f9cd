"""What a run finds. Lines and columns start at 1 and count characters; an end column is exclusive."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

from readu_hook.text.lines import one_line

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
FAIL_LEVELS = (*SEVERITIES, "never")
AGENT = "agent"  # the source of what `--findings` gives


class Evidence(NamedTuple):
    """The place in the change that made the doc wrong."""

    path: str
    line: int
    side: Literal["before", "after"]
    quote: str
    note: str  # follows the place in a sentence: "now reads", "was deleted"
    after_line: int | None  # where a review page can show it; None if the file is gone
    url: str = ""  # of a fact outside the repository; the place is then the change's line that rests on it
    passage: str = ""  # the text around an outside quote, for the judge


class Edit(NamedTuple):
    """A replacement, which may span lines."""

    path: str
    line: int
    column: int
    old: str
    new: str

    @property
    def end(self) -> tuple[int, int]:
        """The line and the column after the old text."""
        *whole, last = self.old.split("\n")
        return self.line + len(whole), len(last) + (1 if whole else self.column)


class Fix(NamedTuple):
    safe: bool
    edits: tuple[Edit, ...]
    by_model: bool = False
    # What keeps a table or a title whole if this fix is applied alone. None if that is too much to list.
    padding: tuple[Edit, ...] | None = ()

    @property
    def alone(self) -> "Fix":
        """For other programs, which do not lay a doc out as `readu fix` does."""
        return Fix(
            self.safe and self.padding is not None, (*self.edits, *(self.padding or ())), self.by_model
        )

    def edits_in(self, path: str) -> list[Edit]:
        return [edit for edit in self.edits if edit.path == path]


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
    is_doubt: bool = False

    def overlaps(self, other: "Alert") -> bool:
        start = max((self.line, self.column), (other.line, other.column))
        end = min((self.end_line, self.end_column), (other.end_line, other.end_column))
        return self.path == other.path and start < end

    def reaches(self, fail_on: str) -> bool:
        return fails(self.severity, fail_on)


def fails(severity: Severity, fail_on: str) -> bool:
    return fail_on != "never" and FAIL_LEVELS.index(severity) <= FAIL_LEVELS.index(fail_on)


def with_fingerprints(alerts: Iterable[Alert]) -> tuple[Alert, ...]:
    """In the order of the docs. A fingerprint has no line number in it, so it survives the line moving."""
    seen: Counter[str] = Counter()
    marked = []
    for alert in sorted(alerts, key=lambda alert: (alert.path, alert.line, alert.column)):
        from hashlib import sha256

        # From one run to the next, a model may quote other words of the line, and name another kind.
        kind, words = (
            (alert.rule, alert.quote) if alert.source == "rule" else (alert.severity, alert.line_text)
        )
        # Doubts are counted apart, so that showing them changes no other fingerprint.
        identity = "\0".join((kind + "?" * alert.is_doubt, alert.path, one_line(words)))
        digest = sha256(f"{identity}\0{seen[identity]}".encode(errors="surrogateescape"))
        marked.append(alert._replace(fingerprint=digest.hexdigest()[:32]))
        seen[identity] += 1
    return tuple(marked)
