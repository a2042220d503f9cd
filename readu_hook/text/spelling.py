"""What the camel, kebab and snake spellings of a name share."""

from readu_hook.text.regex import regex

_PART = regex(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+")
_CODE = regex(r"[A-Z]{4,}_?\d{3,}")


def word_parts(name: str) -> list[str]:
    return [part.lower() for part in _PART.findall(name)]


def is_distinctive(name: str) -> bool:
    """Whether the name could not be an everyday word, or a term such as `utf8`."""
    has_two_words = sum(not part.isdigit() for part in word_parts(name)) > 1
    return len(name) >= 5 and (has_two_words or bool(_CODE.fullmatch(name)))


def squashed(text: str) -> str:
    """The same for a name's camel, kebab and snake spellings."""
    return text.lower().replace("-", "").replace("_", "")


def without_joints(text: str) -> str:
    """For a quick search of a name in any spelling, dotted too."""
    return squashed(text).replace(".", "")
