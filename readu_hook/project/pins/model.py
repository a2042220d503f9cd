"""A version that the project asks for, or has."""

from enum import Enum
from typing import NamedTuple

from readu_hook.docs.runtimes import RUNTIMES, runtime_called
from readu_hook.text.spelling import word_parts
from readu_hook.text.versions import Version, read_version


class Force(Enum):
    """The strongest first."""

    FLOOR = "nothing older works"
    EXACT = "the code has that one"
    CHOICE = "the project is built with it, and others may work"
    TOOL = "the project's own developers use it"
    LISTED = "the project lists each that it supports"
    OWN = "it is the package's own"


class Pin(NamedTuple):
    name: str
    spec: str  # as written
    force: Force
    path: str = ""
    line: int = 0  # 0 where a parser read it, as those keep no positions

    @property
    def versions(self) -> list[Version]:
        """The least of each alternative, in ascending order."""
        return sorted(filter(None, map(read_version, self.spec.split("|"))))

    @property
    def key(self) -> str:
        return runtime_called(self.name) or "".join(word_parts(self.name))

    @property
    def is_runtime(self) -> bool:
        return self.force is not Force.OWN and self.key in RUNTIMES
