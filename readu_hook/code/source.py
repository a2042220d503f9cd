"""One version of one source file."""

import re
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from readu_hook.code.changed_code import MAX_SOURCE
from readu_hook.code.definition import Definition
from readu_hook.code.languages import language_of
from readu_hook.code.patterns import find_patterns, guess_symbols
from readu_hook.text.lines import blank_ranges
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from readu_hook.code.syntax import Syntax

_ENTRY_POINT = regex(r"(?:int|void|func|fn) main *\(|__name__ == .__main__")


class Source:
    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self.text = text
        self.language = language_of(path, text)

    @cached_property
    def rough(self) -> str:
        """Without comments and tests, by a lexer that is quick and nearly always right."""
        return blank_ranges(self.text, [token.span() for token in self._dead])

    @cached_property
    def code(self) -> str:
        """Without comments and tests, by the language's grammar where we have it."""
        return blank_ranges(self._without_tests, self._syntax.comments()) if self._syntax else self.rough

    @cached_property
    def rows(self) -> list[str]:
        return self.rough.split("\n")

    @cached_property
    def hyphenated(self) -> str:
        """For finding a flag whose name the code may spell with underscores."""
        return self.text.replace("_", "-")

    @property
    def is_entry_point(self) -> bool:
        return bool(_ENTRY_POINT.search(self.rough)) or self.text.startswith("#!")

    @cached_property
    def symbols(self) -> list[Definition]:
        if self._syntax:
            return list(self._syntax.definitions())
        return list(guess_symbols(self.path, self.rough)) if self.language.name == "other" else []

    @cached_property
    def interface(self) -> list[Definition]:
        """Its flags, variables, keys and routes."""
        return list(find_patterns(self.path, self.language, self.code))

    @cached_property
    def rough_interface(self) -> list[Definition]:
        """The same without a parse."""
        return list(find_patterns(self.path, self.language, self.rough))

    @cached_property
    def _dead(self) -> list[re.Match[str]]:
        return [token for token in regex(self.language.lexer).finditer(self.text) if token.lastgroup]

    @cached_property
    def _without_tests(self) -> str:
        return blank_ranges(self.text, [token.span() for token in self._dead if token.lastgroup == "test"])

    @cached_property
    def _syntax(self) -> "Syntax | None":
        if not self.language.grammar or len(self.text) > MAX_SOURCE:
            return None
        from readu_hook.code.syntax import Syntax

        return Syntax(self.path, self._without_tests, self.language)


@lru_cache(maxsize=128)
def source_of(path: str, text: str) -> Source:
    """For a changed file, which several rules read."""
    return Source(path, text)
