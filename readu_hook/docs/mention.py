"""A place where a doc names something, or states something of it."""

from typing import NamedTuple

from readu_hook.data.kind import Kind
from readu_hook.docs.model import Doc, Span


class Mention(NamedTuple):
    doc: Doc
    span: Span  # what an alert marks
    name: str
    kind: Kind
    owner: str = ""  # where the doc says whose it is: a qualifier, a program, a parent key
    value: str = ""  # a default or a version that the doc gives it
    statement: Span | None = None  # all the words that make the claim, where the span alone does not
    group: Span | None = None  # the list, table or block that it stands in
    is_markup: bool = False  # a renderer acts on it, whatever the words around it mean

    @property
    def written(self) -> str:
        return self.doc.at(self.span)

    @property
    def claim(self) -> tuple[Kind, str, str, str]:
        """The same for two mentions that say the same, wherever they stand."""
        return self.kind, self.name, self.owner, self.value
