"""Reading a program's commands takes a tenth of a second, so they are cached by the files' content."""

from collections.abc import Callable, Mapping
from hashlib import sha256
from typing import Any

from readu_hook.code.programs.model import Convention, Flag, Interface
from readu_hook.system import cache

_Plain = tuple[list[int], list[dict[str, Any]]]  # the roots, by their places among all commands


def remembered_roots(
    read: Callable[[], list[Interface]], reader: str, texts: Mapping[str, str]
) -> list[Interface]:
    digests = [(path, sha256(text.encode(errors="replace")).hexdigest()) for path, text in texts.items()]
    roots, records = cache.remembered(lambda: _plain(read()), "commands", reader, digests)
    every = [Interface(it["path"], it["line"], Convention(*it["convention"])) for it in records]
    for interface, record in zip(every, records, strict=True):
        vars(interface).update(record, convention=interface.convention)
        interface.flags = {name: Flag(*flag) for name, flag in record["flags"].items()}
        interface.commands = [every[place] for place in record["commands"]]
    return [every[place] for place in roots]


def _plain(roots: list[Interface]) -> _Plain:
    every = dict.fromkeys(member for root in roots for member in root.family())
    places = {interface: place for place, interface in enumerate(every)}
    records = [
        vars(interface)
        | {
            "convention": tuple(interface.convention),
            "flags": {name: tuple(flag) for name, flag in interface.flags.items()},
            "commands": [places[command] for command in interface.commands],
        }
        for interface in every
    ]
    return [places[root] for root in roots], records
