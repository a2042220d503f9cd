"""A value that code gives to a name, and how surely it is that name's default."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from readu_hook.code.definition import Definition
from readu_hook.text.spelling import word_parts


class Standing(IntEnum):
    ASSIGNED = 0  # by some statement, or for one call
    BESIDE = 1  # it is one of the arguments of a call that has the name
    INITIAL = 2  # a constant, a field or a parameter starts with it
    DECLARED = 3  # the code calls it a default, or falls back on it


class Preset(NamedTuple):
    definition: Definition  # its owner is the words that open the blocks around it
    standing: Standing
    position: int = 0  # among the arguments of a call

    @property
    def place(self) -> tuple[str, str, int]:
        """What an edit of its value leaves alone."""
        return self.definition.name, self.definition.owner, self.position


@lru_cache(maxsize=65536)
def key_of(name: str) -> str:
    """What `--max-size`, `maxSize` and `DEFAULT_MAX_SIZE` share."""
    parts = word_parts(name)
    return "".join([part for part in parts if part != "default"] or parts)
