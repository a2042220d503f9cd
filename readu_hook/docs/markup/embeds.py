"""The lines by which a site or an agent reads a file, or a part of one, into a doc."""

import re
from collections.abc import Iterator
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from readu_hook.docs.classify import AGENT_INSTRUCTIONS
from readu_hook.docs.model import Doc, Span
from readu_hook.text.regex import regex


class Embedder(Enum):
    """Who acts on the line."""

    SNIPPETS = "MkDocs' snippets"
    MDBOOK = "mdBook"
    VITEPRESS = "VitePress"
    MACRO = "an extension of Python-Markdown"
    TEMPLATE = "a template's tag, or a fence's option"
    SPHINX = "Sphinx"
    AGENT = "an agent"


class Embed(NamedTuple):
    span: Span  # of the path, without a leading `@` or slash
    embedder: Embedder
    part: Span = (0, 0)  # a section's name, or line numbers
    selector: str = ""  # what the part is: "lines", "section", "text" or "object"


_PATH = r"(?P<path> [\w.] (?: [\w./@+] | -(?!->) )*+ )"
_NUMBERS_OR_NAME = r"(?: : (?: (?P<lines> [\d:] [\d:,]*+ ) | (?P<section> \w [\w-]*+ ) ) )?"
_REGION = r"(?: \# (?P<section> [\w-]++ ) )?"
# Each with the signs of which its text must have one.
_FORMS = (
    (
        Embedder.SNIPPETS,
        ("8<-",),
        rf"""^[ \t>]*+ -++8<-++ [ \t]++ ["'] {_PATH} {_NUMBERS_OR_NAME} :? ["']""",
    ),
    (
        Embedder.MDBOOK,
        ("{{#", "{{ #"),
        rf"""(?<!\\) \{{\{{ [ ]? \# (?:include|rustdoc_include|playground) [ ]++
        {_PATH} {_NUMBERS_OR_NAME} (?=[ :}}])""",
    ),
    (
        Embedder.VITEPRESS,
        ("<<<",),
        rf"^[ \t>]*+ <<< [ ]*+ (?:@/?)? {_PATH} {_REGION} (?= [ ]*+ (?:[{{\[]|$) )",
    ),
    (
        Embedder.VITEPRESS,
        ("@include:",),
        rf"<!-- [ ]*+ @include: [ ]*+ (?:@/?)? {_PATH} {_REGION} (?: \{{ (?P<lines>[\d,]++) \}} )? [ ]*+ -->",
    ),
    (Embedder.MACRO, ("{!", "{*"), rf"^[ \t>]*+ \{{ [!*] >? \+*+ [ ]*+ {_PATH} (?=[ !*])"),
    (
        Embedder.TEMPLATE,
        ("{%", "{{", "file=", "embedme"),
        rf"""(?: embedme | ^[ \t]*+ ```.{{0,80}}\bfile=
        | \{{[{{%] [<%-]? [ ]*+ (?: \w{{0,20}}include[\w-]{{0,20}}+ | read_?file ) (?:[ ]++\w++=)? )
        [ ("']*+ /? {_PATH} (?![{{$*])""",
    ),
    (Embedder.AGENT, ("@",), r"(?<![^\s(*]) @ (?P<path> [\w.] [\w./+-]* (?<![.-]) ) (?![\w/*<{@])"),
)
_SCISSORS = regex(r"(?m)^[ \t]*+-++8<-++$")
_LISTED_SNIPPET = regex(rf"(?xm) ^[ \t]*+ (?=\S*\.\w) {_PATH} {_NUMBERS_OR_NAME} $")
_OPTIONS = regex(r"(?:\n[ \t]++:.*+)++")
_SELECTION = regex(
    r"""(?x) \n[ \t]++ :
    (?: (?:start|end)-(?:after|before|at):[ ]++ (?P<text> .*\S )
      | pyobject:[ ]++ (?P<object> [\w.]++ )
      | lines:[ ]++ (?P<lines> \d[\d,-]*+ ) $ )""",
    re.MULTILINE,
)
_MARKUP_LABEL = regex("mdx?|markdown|liquid|jinja2?|html|hbs")


@lru_cache(maxsize=64)
def embeds_in(doc: Doc) -> list[Embed]:
    if doc.markup == "rst":
        return list(_excerpts_of_listings(doc))
    found = [
        _embed(match, embedder)
        for embedder, signs, pattern in _FORMS
        if any(sign in doc.text for sign in signs)
        and (embedder is not Embedder.AGENT or AGENT_INSTRUCTIONS.search(doc.path))
        for match in re.finditer(pattern, doc.text, re.VERBOSE | re.MULTILINE)
    ]
    scissors = list(_SCISSORS.finditer(doc.text)) if "8<-" in doc.text else []
    for first, last in zip(scissors[::2], scissors[1::2], strict=False):
        rows = _LISTED_SNIPPET.finditer(doc.text, first.end(), last.start())
        found += [_embed(row, Embedder.SNIPPETS) for row in rows]
    return sorted((it for it in found if _is_acted_on(doc, it)), key=lambda it: it.span)


def _embed(match: re.Match[str], embedder: Embedder) -> Embed:
    selector = match.lastgroup or ""
    if selector == "path":
        return Embed(match.span("path"), embedder)
    return Embed(match.span("path"), embedder, match.span(selector), selector)


def _excerpts_of_listings(doc: Doc) -> Iterator[Embed]:
    """The file of a `literalinclude` is a link; its options choose a part."""
    for link in doc.links if "include::" in doc.text else ():
        options = _OPTIONS.match(doc.text, link.end) if link.kind in ("file", "include") else None
        selections = list(_SELECTION.finditer(doc.text, *options.span())) if options else []
        for found in selections:
            selector = found.lastgroup or ""
            if selector != "lines" or len(selections) == 1:  # else they count from another option's place
                yield Embed(link[:2], Embedder.SPHINX, found.span(selector), selector)


def _is_acted_on(doc: Doc, embed: Embed) -> bool:
    """A doc about a site generator shows how to embed a file, and embeds none."""
    start = embed.span[0]
    if start in doc.hidden and not re.search("@include:|embedme", doc.lines.line(doc.lines.number(start))):
        return False
    code = doc.code_at(start)
    if code is None:
        return True
    if code.inline or embed.embedder is Embedder.AGENT:
        return False
    return not (_MARKUP_LABEL.fullmatch(code.language) or _escapes_templates(doc))


@lru_cache(maxsize=1)
def _escapes_templates(doc: Doc) -> bool:
    return "{% raw" in doc.text or "render_with_liquid" in doc.settings
