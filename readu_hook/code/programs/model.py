"""What one command takes, as far as its source shows."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

COMPUTED = "?"  # stands for a command's name that is no literal


class Convention(NamedTuple):
    """How a framework reads a command line."""

    flags: str = "--help -h"  # those that it supplies unasked
    commands: str = ""
    clusters: bool = True  # `-ab` is `-a -b`
    abbreviates: bool = False
    ignores_dashes: bool = False  # `-name` is `--name`
    is_loose: bool = False  # `--no-dry-run`, `--dry-run` and `--dryRun` are one flag
    flags_float: bool = False  # a subcommand's flag may stand before the subcommand


class Flag(NamedTuple):
    path: str
    line: int
    takes_value: bool | None = None  # None: it may
    is_inherited: bool = False


@dataclass(eq=False, repr=False)
class Interface:
    """A program, or one of its subcommands."""

    path: str
    line: int
    convention: Convention
    names: list[str] = field(default_factory=list)
    flags: dict[str, Flag] = field(default_factory=dict)
    commands: list["Interface"] = field(default_factory=list)
    has_all_flags: bool = True
    has_all_commands: bool = True
    lends_unseen_flags: bool = False  # its subcommands may take flags of its that we do not see
    takes_operands: bool = False
    ends_at_operand: bool = False  # what follows the first operand is not for it to read

    def command(self, name: str) -> "Interface | None":
        found = [command for command in self.commands if name in command.names]
        if len(found) > 1:  # one for each platform, say
            return Interface(self.path, self.line, self.convention, [name]).opened()
        return found[0] if found else None

    @property
    def command_names(self) -> frozenset[str]:
        return frozenset(name for command in self.commands for name in command.names)

    def miss_flags(self, are_inherited: bool) -> None:
        """Marks that it may take more flags than we see."""
        self.has_all_flags = False
        self.lends_unseen_flags |= are_inherited

    def opened(self, are_inherited: bool = True) -> "Interface":
        """Marks that it may take more flags and commands than we see."""
        self.miss_flags(are_inherited)
        self.has_all_commands = False
        return self

    def family(self) -> Iterator["Interface"]:
        found = [self]
        for member in found:
            yield member
            found += [command for command in member.commands if command not in found]


def dashed(name: str) -> str:
    return f"-{name}" if len(name) == 1 else f"--{name}"


def roots_among(found: list[Interface]) -> list[Interface]:
    nested = {command for interface in found for command in interface.commands}
    return [root for root in found if root not in nested and (root.flags or root.commands)]
