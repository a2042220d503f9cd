"""A name that code defines."""

from typing import NamedTuple

from readu_hook.data.kind import Kind


class Definition(NamedTuple):
    kind: Kind
    name: str
    path: str
    line: int
    owner: str = ""  # the type that has it, or the tool that runs a target
    sure: bool = True  # False if the code only looks as if it defines the name
    value: str = ""  # the source text of its value or default

    @property
    def dotted(self) -> str:
        return f"{self.owner}.{self.name}" if self.owner else self.name


class Successor(NamedTuple):
    definition: Definition
    certain: bool
