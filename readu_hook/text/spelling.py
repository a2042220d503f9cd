"""What the camel, kebab and snake spellings of a name share."""

from collections import Counter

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


def without_common_words(names: list[str]) -> dict[str, str]:
    """Each name that has the first or last words of most, without those: `ShadeTeal` as `Teal`."""
    words = {name: [(part[0].lower(), part.span()) for part in _PART.finditer(name)] for name in names}
    needed, trimmed = max(2, len(names) * 0.6), {}  # a family may have an odd member, such as its base class
    for end in (0, -1):
        while counts := Counter(parts[end][0] for parts in words.values() if len(parts) > 1):
            common = max(counts, key=counts.__getitem__)
            if counts[common] < needed:
                break
            words = {
                name: parts[1:] if end == 0 else parts[:-1]
                for name, parts in words.items()
                if len(parts) > 1 and parts[end][0] == common
            }
            trimmed = {name: name[parts[0][1][0] : parts[-1][1][1]] for name, parts in words.items()}
    return trimmed
