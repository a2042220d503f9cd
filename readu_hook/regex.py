"""Regular expressions that are compiled on first use, and then kept: compiling takes a fifth of a run."""

import re
import sys
import zlib
from functools import cache, lru_cache
from importlib import import_module
from typing import Any, cast

from readu_hook.cache import Store, current

# `re` has no public way to keep a compiled pattern. These versions build one as `_program` does.
_CAN_KEEP = sys.implementation.name == "cpython" and sys.version_info < (3, 15)
_Program = tuple[int, bytes, int, dict[str, int], tuple[str | None, ...]]


class _Deferred:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self._flags = pattern, int(flags)

    def __getattr__(self, name: str) -> Any:
        method = getattr(_compiled(self.pattern, self._flags), name)
        setattr(self, name, method)
        return method


@cache
def regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """Only for patterns that are fixed in readu's code. One that holds a project's words is for `re`."""
    return cast(re.Pattern[str], _Deferred(pattern, flags))


@cache
def _compiled(pattern: str, flags: int) -> re.Pattern[str]:
    store = current()
    if store is None or not _CAN_KEEP:
        return re.compile(pattern, flags)
    programs = _programs(store)
    if (pattern, flags) not in programs:
        programs[pattern, flags] = _program(pattern, flags)
    all_flags, packed, *groups = programs[pattern, flags]
    code = memoryview(zlib.decompress(packed)).cast("I").tolist()
    built = import_module("_sre").compile(pattern, all_flags, code, *groups)
    return cast(re.Pattern[str], built)


@lru_cache(maxsize=1)
def _programs(store: Store) -> dict[tuple[str, int], _Program]:
    programs: dict[tuple[str, int], _Program] = store.get("patterns") or {}
    known = len(programs)
    store.before_closing.append(lambda: store.put(programs, "patterns") if len(programs) > known else None)
    return programs


def _program(pattern: str, flags: int) -> _Program:
    from array import array

    parsed = import_module("re._parser").parse(pattern, flags)
    code, state = import_module("re._compiler")._code(parsed, flags), parsed.state
    names = {index: name for name, index in state.groupdict.items()}
    by_index = tuple(map(names.get, range(state.groups)))
    packed = zlib.compress(array("I", code), 1)  # every run reads all programs, and uses a few
    return int(flags | state.flags), packed, state.groups - 1, state.groupdict, by_index
