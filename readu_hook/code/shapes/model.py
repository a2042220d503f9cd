"""What may stand at one place of a configuration. A list has the shape of its items."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from readu_hook.text.spelling import squashed

Later = Callable[[], "Shape"]  # shapes refer to each other in circles, and most are never asked for


class Field(NamedTuple):
    name: str
    shape: Later


@dataclass(eq=False, repr=False)
class Shape:
    name: str = ""  # of the type or the section
    path: str = ""
    line: int = 1
    fields: dict[str, Field] = field(default_factory=dict)  # by their squashed names
    rest: Later | None = None  # of what stands under any other key, if it takes others
    choices: frozenset[str] | None = None  # the only words that it takes; None if it takes any
    is_binding: bool = False  # a file is read by this very declaration, and not by code that resembles it
    is_configuration: bool = True  # as far as its name or format shows; it may be a message's record
    is_exact: bool = False  # its keys are spelled as a file must spell them

    def add(self, name: str, shape: Later) -> None:
        known = self.fields.get(squashed(name))
        both = known and Field(known.name, cache(lambda: either([known.shape(), shape()])))
        self.is_exact &= not known or known.name == name
        self.fields[squashed(name)] = both or Field(name, cache(shape))

    def has(self, key: str) -> bool:
        found = self.fields.get(squashed(key))
        return found is not None and not (self.is_exact and found.name.lower() != key.lower())

    def under(self, key: str) -> "Shape | None":
        found = self.fields.get(squashed(key))
        return found.shape() if found else self.rest() if self.rest else None

    def include(self, other: "Shape") -> None:
        """As a base class, an embedded record or an alternative."""
        for it in list(other.fields.values()):
            self.add(*it)
        self.is_exact &= other.is_exact or not other.fields
        self.rest = anything if self.rest and other.rest else self.rest or other.rest


def is_about_settings(name: str) -> bool:
    return any(word in name.lower() for word in ("schema", "conf", "setting", "option", "values", "spec"))


def anything() -> Shape:
    return ANYTHING


ANYTHING = Shape(rest=anything)
TEXT = Shape()


def either(shapes: Iterable[Shape]) -> Shape:
    found = list(dict.fromkeys(shapes))
    if not found or ANYTHING in found:
        return ANYTHING
    if len(found) == 1:
        return found[0]
    keyed = [it for it in found if it.fields]
    first = (keyed or [it for it in found if it.choices] or found)[0]
    whole = Shape(first.name, first.path, first.line, is_exact=all(it.is_exact for it in keyed))
    whole.is_binding = all(it.is_binding for it in found if it.fields or it.choices)
    whole.is_configuration = first.is_configuration
    for it in found:
        whole.include(it)
    if all(it.choices is not None for it in found):
        whole.choices = frozenset(word for it in found for word in it.choices or ())
    return whole
