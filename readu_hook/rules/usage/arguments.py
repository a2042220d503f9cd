"""The arguments of a call in an example, in any language, and what is wrong with them."""

import re
from typing import NamedTuple

from readu_hook.code.signatures import Signature, mismatch
from readu_hook.docs.model import Span
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.usage.claim import Fault, suggest
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

_TOKEN = regex(
    r'''"""(?s:.*?)"""|"(?<!\\")(?:[^"\\\n]|\\.)*+"|'(?<!\\')(?:[^'\\\n]|\\.)*+'|`[^`]*+`'''
    r"|//|/\*|[#,()\[\]{}]"
)
_ELIDED = regex(r"^(?:\.\.\.|…|\*|<|_$)|\.\.\.$|^\|.*[^|]$|^lambda|<[\w\s]*$")
_MAX_CALL = 3000  # characters


class Argument(NamedTuple):
    span: Span
    keyword: str = ""


def arguments_at(text: str, opening: int, end: int, has_keywords: bool) -> tuple[list[Argument], int] | None:
    """Those of the call whose bracket opens there, and where it ends. None if some may be left out."""
    found, depth, start = [], 0, opening + 1
    for token in _TOKEN.finditer(text, opening, min(end, opening + _MAX_CALL)):
        if token[0] in ("#", "//", "/*") and depth == 1:
            return None
        depth += (token[0] in "([{") - (token[0] in ")]}")
        if depth == 0 or (depth == 1 and token[0] == ","):
            written = text[start : token.start()]
            first = start + indent_of(written)
            if _ELIDED.search(written := written.strip()):
                return None
            keyword = re.match(r"(\w+) *=(?!=)", written) if has_keywords else None
            found += (
                [Argument((first, first + len(written)), keyword[1] if keyword else "")] if written else []
            )
            start = token.end()
        if depth == 0:
            return found, token.end()
    return None


def call_fault(text: str, signature: Signature, given: list[Argument]) -> tuple[Fault, Span | None] | None:
    """With the place of the argument to blame."""
    count = sum(not argument.keyword for argument in given)
    wrong = mismatch(signature, count, [argument.keyword for argument in given if argument.keyword])
    name = f"`{signature.owner}.{signature.name}`" if signature.owner else f"`{signature.name}`"
    if wrong is None:
        return None
    if wrong.missing:
        missing = f"`{wrong.missing}`" if not wrong.missing.isdigit() else wrong.missing
        return Fault(f"{name} needs the argument {missing}", if_new=None), None
    if wrong.surplus is not None:
        takes = len(signature.positional)
        message = f"{name} takes {takes or 'no'} positional argument{'s' * (takes != 1)}, not {count}"
        # An argument that is named after a parameter is not the one to drop.
        words = [text[slice(*argument.span)] for argument in given[:count]]
        spare = [place for place, word in enumerate(words) if word not in signature.positional]
        shifted = [place for place, word in enumerate(words) if word in signature.positional[:place]]
        place = max((it for it in spare if not shifted or it < shifted[0]), default=count - 1)
        if words[place] in (signature.keywords or ()):
            return Fault(message, (given[place].span, f"{words[place]}={words[place]}")), given[place].span
        return Fault(message, _dropped(text, given, place) if count == takes + 1 else None), given[place].span
    place = next(place for place, argument in enumerate(given) if argument.keyword == wrong.keyword)
    span = (given[place].span[0], given[place].span[0] + len(wrong.keyword))
    used = {*signature.positional[:count], *(argument.keyword for argument in given)}
    near = nearest_name(wrong.keyword, set(signature.keywords or ()) - used, 0.6)
    fault = suggest(f"{name} takes no argument `{wrong.keyword}`", span, near)
    return fault._replace(fix=fault.fix or _dropped(text, given, place)), span


def _dropped(text: str, given: list[Argument], place: int) -> tuple[Span, str]:
    start, end = given[place].span
    if place and "\n" not in text[given[place - 1].span[1] : start]:
        return (given[place - 1].span[1], end), ""
    comma = re.match(r", *", text[end : end + 10])
    return (start, end + (comma.end() if comma else 0)), ""
