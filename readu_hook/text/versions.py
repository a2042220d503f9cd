"""Version numbers."""

from readu_hook.text.regex import regex

Version = tuple[int, ...]

_VERSION = regex(r"(?<![\d.])(?<![<!]=)(?<![<!]= )(?<!<)(?<!< )\d{1,9}(?:\.\d{1,9}){0,3}")


def read_version(text: str) -> Version:
    """The first that is no upper bound or exception."""
    found = _VERSION.search(text)
    return tuple(map(int, found[0].split("."))) if found else ()


def cut(version: Version, length: int) -> Version:
    return (*version, 0, 0, 0)[:length]


def spelled(version: Version) -> str:
    return ".".join(map(str, version))
