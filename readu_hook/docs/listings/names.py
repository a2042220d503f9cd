"""The names that an entry of a list starts with."""

import re
from collections.abc import Iterator

from readu_hook.docs.model import Span
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

ROUTE = r"\b(?:GET|POST|PUT|PATCH|DELETE|HEAD)[ `*|]++(/[\w{}<>:./-]*+)"
_DECORATION = (
    r"(?:\[[ xX]\] |[*_]{1,2}(?=[\w`\[-])|\[|<a [^<>]*+>|</a>|<b>|:[\w:]+:(?=`)"
    r"|(?:xref|link):[^\s\[]*+\[|[ \t])*+"
)
_MARKED = regex(rf"{_DECORATION}(?:`++([^`\n]++)`++|<code>([^<\n]++)</code>|\w++:([\w.$-]++)\[\])")
_ALSO = regex(r"[*_]*+(?:,| ?/| ?\\?\||,? or|,? and) ?| \((?=`-)")
_PLAIN = regex(
    rf"{_DECORATION}([\w.+#/\"'\\-]++(?: [\w.+#-]++){{0,3}}?)(?=[*\]:,;<]|\s*+$| ++[-\u2013\u2014(<{{\[=]|\()"
)
_FLAG = regex(r"(?<![\w-])--?[a-zA-Z][\w-]*+(?:\.[a-z][\w-]*+)*+")
_LINKED_FILE = regex(r"[*_ ]*+\[[^\]\n]{1,200}+\]\((?:[\w.-]++/)*+([\w-]++)(?:\.(?!md)\w++|/)?\)")
_PARAMETER = regex(r"(?<=/)[:{<*][^/]*")
_ROUTE = regex(ROUTE)
_TOKEN = regex(r"[\w./@+#][\w./@+#{}-]*+(?::++[\w./-]++)*+")
_SUBCOMMAND = regex(r" ([a-z][\w-]*+)(?= [<\[A-Z-]|$)")


def key_of(name: str) -> str:
    """What the spellings of a name share: `ToolName`, `tool_name`, `--tool-name` and "Tool name"."""
    if name.startswith("/"):
        name = _PARAMETER.sub("*", name).rstrip("/")
    return squashed(name).replace(" ", "").replace("\\", "")


def leading_names(text: str, start: int, end: int) -> list[Span]:
    """More than one if the entry gives aliases, or several members at once."""
    names: list[Span] = []
    while marked := _MARKED.match(text, start, end):
        names += names_in_code(text, *marked.span(marked.lastindex or 0))
        also = _ALSO.match(text, marked.end(), end)
        if not also:
            break
        start = also.end()
    if not names and (plain := _PLAIN.match(text, start, end)):
        if plain[1].startswith(("-", "GET ", "POST ", '"', "'")):
            return list(names_in_code(text, plain.start(1), end if plain[1][0] == "-" else plain.end(1)))[:2]
        names = [(plain.start(1), plain.start(1) + len(plain[1].rstrip("._")))]
    linked = _LINKED_FILE.match(text, start, end)
    return [*names, linked.span(1)] if linked else names


def names_in_code(text: str, start: int, end: int) -> Iterator[Span]:
    if text.startswith("-", start):
        yield from (flag.span() for flag in _FLAG.finditer(text, start, end))
    elif route := _ROUTE.match(text, start, end):
        yield route.span(1)
    elif token := _TOKEN.search(text, start, end):
        yield token.span()
        # `tool build <dir>` is the entry of `build`.
        if subcommand := _SUBCOMMAND.match(text, token.end(), end):
            yield subcommand.span(1)


def last_part(text: str, name: Span) -> Span | None:
    """Of a name that is given with its owner, such as `server.port` or `Mode::Fast`."""
    found = re.search(r"(?:\w|^)(?:\.|::|[#\\]|(?<=\w)/)([A-Za-z][\w-]*)$", text[slice(*name)])
    return (name[0] + found.start(1), name[1]) if found else None
