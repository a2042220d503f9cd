"""Looks a flag up along a trail of commands, as the program's framework would."""

import re

from readu_hook.code.programs.model import Flag, Interface

Trail = list[Interface]  # the program, then its subcommands


def flags_of(trail: Trail) -> dict[str, Flag]:
    last = trail[-1]
    supplied = dict.fromkeys(last.convention.flags.split(), Flag(last.path, last.line, False))
    inherited = {name: it for outer in trail[:-1] for name, it in outer.flags.items() if it.is_inherited}
    return supplied | inherited | last.flags


def shows_all_flags(trail: Trail) -> bool:
    return trail[-1].has_all_flags and not any(outer.lends_unseen_flags for outer in trail)


def find_flag(trail: Trail, written: str) -> Flag | None:
    known, convention = flags_of(trail), trail[-1].convention
    if written in known:
        return known[written]
    is_long = written.startswith("--")
    for name, flag in known.items():
        if convention.ignores_dashes and name.lstrip("-") == written.lstrip("-"):
            return flag
        if convention.is_loose and is_long and _loosely(name) == _loosely(written):
            return flag
        if convention.abbreviates and name.startswith(written) and (is_long or not name.startswith("--")):
            return flag._replace(takes_value=None)
        # Ruby's parser completes a short flag to a long one.
        if convention.abbreviates and convention.is_loose and name.startswith(f"-{written[:2]}"):
            return flag._replace(takes_value=None)
    if not convention.clusters or is_long:
        return None
    last = None
    for place, letter in enumerate(written[1:], 2):
        if (last := known.get(f"-{letter}")) is None:
            return None
        if last.takes_value is not False and place < len(written):
            return last._replace(takes_value=None if last.takes_value is None else False)
    return last


def respelled(trail: Trail, written: str) -> str | None:
    """The flag that differs only in its dashes, or in underscores."""
    folded = written.lstrip("-").replace("_", "-")
    return next((name for name in flags_of(trail) if name.lstrip("-").replace("_", "-") == folded), None)


def _loosely(name: str) -> str:
    return re.sub(r"^--no-|[-_]", "", name).lower()
