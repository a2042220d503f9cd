"""How far a doc may go and still be checked. Each limit is far beyond what people write."""

from readu_hook.text.regex import regex

MAX_LINE = 100_000  # characters, not counting embedded files
MAX_NESTING = 200  # quotes and list items that one line opens

_EMBEDDED = regex(r";base64,[A-Za-z0-9+/=%]++")
# A row of nothing but marks is a ruler.
_TOO_DEEP = regex(rf"\n(?:[ \t]*+(?:>|[-*+][ \t]|\d{{1,9}}+[.)][ \t])){{{MAX_NESTING + 1},}}+[^\w\n]*+\w")


def exceeded(text: str) -> str | None:
    """Why the doc is not checked, and what to do about it; None if it is within the limits."""
    if _has_long_line(text) and _has_long_line(_EMBEDDED.sub("", text)):
        return f"it has a line of more than {MAX_LINE:,} characters; wrap it or exclude it"
    if _TOO_DEEP.search(f"\n{text}"):
        return f"it nests quotes or lists more than {MAX_NESTING} deep; flatten it or exclude it"
    return None


def _has_long_line(text: str) -> bool:
    """Leaps from one line's start to the furthest within reach, so that most of the text is never read."""
    start = 0
    while len(text) - start > MAX_LINE:
        start = text.rfind("\n", start, start + MAX_LINE + 1) + 1
        if not start:
            return True
    return False
