"""What one tree says of one mention."""

from enum import Enum
from typing import NamedTuple


class State(Enum):
    HOLDS = "holds"
    FAILS = "fails"
    UNKNOWN = "is unknown"


class Verdict(NamedTuple):
    state: State
    reason: str  # a clause for `readu explain`: "`tool get` takes it"
    path: str = ""  # where the tree shows it
    line: int = 0


def holds(reason: str, path: str = "", line: int = 0) -> Verdict:
    return Verdict(State.HOLDS, reason, path, line)


def fails(reason: str, path: str = "", line: int = 0) -> Verdict:
    return Verdict(State.FAILS, reason, path, line)


def unknown(reason: str, path: str = "", line: int = 0) -> Verdict:
    return Verdict(State.UNKNOWN, reason, path, line)
