"""A page's front matter, by pattern: a site's routes need that of every page, and parsers are slow."""

from readu_hook.text.regex import regex

_BLOCK = regex(r"(?ms)(---|\+\+\+)[ \t]*\n(.*?)^(?:\1|\.\.\.)[ \t]*$")
_ENTRY = regex(r"""(?m)^["']?([\w-]++)["']?[ ]*+[:=](.*+(?:\n[ \t\]-].*+)*+)""")
_COMMENT = regex(r"(?m)(?<!\S)#.*")
_WORD = regex(r"""(?!-\s)[^\s"',\[\]]+""")


class FrontMatter:
    def __init__(self, text: str) -> None:
        block = _BLOCK.match(text)
        self._entries = {key.lower(): value for key, value in _ENTRY.findall(block[2] if block else "")}

    def text(self, key: str) -> str:
        return self._value(key).lstrip(">|-").strip().strip("\"'")

    def words(self, key: str) -> list[str]:
        """The items of a list, in any notation."""
        return _WORD.findall(self._value(key))

    def _value(self, key: str) -> str:
        return _COMMENT.sub("", self._entries[key]).strip() if key in self._entries else ""
