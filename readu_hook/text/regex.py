"""Regular expressions that are compiled on first use: a run needs few of them, and compiling is slow."""

import re
from functools import cache
from typing import Any, cast


class _Deferred:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self._flags = pattern, flags

    def __getattr__(self, name: str) -> Any:
        found = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, found)
        return found


@cache
def regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """Only for patterns that are fixed in readu's code. One that holds a project's words is for `re`."""
    return cast(re.Pattern[str], _Deferred(pattern, flags))
