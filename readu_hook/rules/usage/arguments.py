"""The arguments of a call in an example, in any language, and what is wrong with them."""

import re
from typing import NamedTuple

from readu_hook.code.api.signatures import Signature, mismatch
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span, Splice
from readu_hook.proof.verdict import fails, holds
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.usage.uses import TriedUse
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

_TOKEN = regex(
    r"""(?x)
    "\"" (?s:.*?) "\""
    | "(?<!\\") (?:[^"\\\n]|\\.)*+ "
    | '(?<!\\') (?:[^'\\\n]|\\.)*+ '
    | `[^`]*+`
    | // | /\*
    | [#,()\[\]{}]
    """
)
_ELIDED = regex(r"^(?:\.\.\.|…|\*|<|_$)|\.\.\.$|^\|.*[^|]$|^lambda|<[\w\s]*$")
_MAX_CALL = 3000  # characters; a longer call has lost its closing bracket
_LIKENESS = 0.6  # loose, since a function has few parameters to choose from
_MAX_GAP = 10  # characters of a comma and the spaces after it; more is alignment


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


def call_use(doc: Doc, callee: Span, end: int, signature: Signature, given: list[Argument]) -> TriedUse:
    """`callee` is the function's name in the call. Where one argument is to blame, that is marked instead."""
    keywords = [argument.keyword for argument in given if argument.keyword]
    count, place = len(given) - len(keywords), (signature.path, signature.line)
    shape = ",".join(argument.keyword or "_" for argument in given)
    mention = Mention(
        doc, callee, signature.name, Kind.FUNCTION, signature.owner, shape, statement=(callee[0], end)
    )
    name = f"`{signature.owner}.{signature.name}`" if signature.owner else f"`{signature.name}`"
    use = TriedUse(
        mention, holds(f"{name} takes these arguments", *place), choices=frozenset(signature.keywords or ())
    )
    wrong = mismatch(signature, count, keywords)
    if wrong is None:
        return use
    if wrong.missing:
        missing = f"`{wrong.missing}`" if not wrong.missing.isdigit() else wrong.missing
        return use._replace(verdict=fails(f"{name} needs the argument {missing}", *place), if_new=None)
    if wrong.keyword:
        index = next(index for index, argument in enumerate(given) if argument.keyword == wrong.keyword)
        span = given[index].span[0], given[index].span[0] + len(wrong.keyword)
        unused = use.choices - {*signature.positional[:count], *keywords}
        message, near = f"takes no argument `{wrong.keyword}`", nearest_name(wrong.keyword, unused, _LIKENESS)
        fix: Splice | None = _dropped(doc.text, given, index)
    else:
        takes, words = len(signature.positional), [doc.at(argument.span) for argument in given[:count]]
        index = _spare(signature, words)
        span, near = given[index].span, None
        message = f"takes {takes or 'no'} positional argument{'s' * (takes != 1)}, not {count}"
        if words[index] in use.choices:
            fix = span, f"{words[index]}={words[index]}"
        else:
            fix = _dropped(doc.text, given, index) if count == takes + 1 else None
    return TriedUse(mention._replace(span=span), fails(f"{name} {message}", *place), near, fix, use.choices)


def _spare(signature: Signature, words: list[str]) -> int:
    """The positional argument to drop. One that is named after a parameter is not it."""
    spare = [place for place, word in enumerate(words) if word not in signature.positional]
    shifted = [place for place, word in enumerate(words) if word in signature.positional[:place]]
    return max((it for it in spare if not shifted or it < shifted[0]), default=len(words) - 1)


def _dropped(text: str, given: list[Argument], place: int) -> Splice:
    start, end = given[place].span
    if place and "\n" not in text[given[place - 1].span[1] : start]:
        return (given[place - 1].span[1], end), ""
    comma = re.match(r", *", text[end : end + _MAX_GAP])
    return (start, end + (comma.end() if comma else 0)), ""
