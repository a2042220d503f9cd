"""A package that a doc tells its reader to get."""

from typing import NamedTuple

from readu_hook.docs.model import Doc, Span


class Requirement(NamedTuple):
    doc: Doc
    span: Span
    ecosystem: str
    name: str
    version: str  # "" unless it is pinned exactly

    @property
    def key(self) -> tuple[str, str, str]:
        return self.ecosystem, self.name, self.version
