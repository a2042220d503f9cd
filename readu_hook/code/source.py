"""One version of one source file."""

import re
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from readu_hook.code.changed_code import MAX_SOURCE
from readu_hook.code.definition import Definition
from readu_hook.code.languages import language_of
from readu_hook.code.patterns import find_patterns
from readu_hook.code.syntax import comments_in, guess_symbols, symbols_in
from readu_hook.data.kind import Kind
from readu_hook.text.lines import blank_ranges
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode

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
        if not self.language.nodes or self.root is None:
            return self.rough
        return blank_ranges(self._without_tests, comments_in(self.root, self.language))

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
        if not self.language.nodes:
            return list(guess_symbols(self.path, self.rough)) if self.language.is_program else []
        return list(symbols_in(self.path, self.root, self.language)) if self.root else []

    @cached_property
    def keys(self) -> list[Definition]:
        """Every key, if it is a file of YAML, JSON, TOML or HCL."""
        is_toml = self.path.endswith(".toml")
        if not (is_toml or self.language.grammar in ("yaml", "json", "hcl")):
            return []
        from readu_hook.code.data_keys import parsed_keys, toml_keys

        if is_toml:
            return list(toml_keys(self.path, self.text))
        return list(parsed_keys(self.path, self.text, self.root, self.language.grammar)) if self.root else []

    @cached_property
    def definitions(self) -> list[Definition]:
        """All that it defines."""
        if self.keys:
            return [*self.keys, *(found for found in self.interface if found.kind is not Kind.KEY)]
        return [*self.symbols, *self.interface]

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
    def root(self) -> "SgNode | None":
        """Its syntax tree, with comments and without tests. Offsets are those of the text."""
        if not self.language.grammar or len(self.text) > MAX_SOURCE:
            return None
        from ast_grep_py import SgRoot

        return SgRoot(self._without_tests, self.language.grammar).root()


@lru_cache(maxsize=128)
def source_of(path: str, text: str) -> Source:
    """For a changed file, which several rules read."""
    return Source(path, text)
