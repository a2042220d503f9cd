"""The links that Hugo's shortcodes and Jekyll's Liquid tags make. A link's role says how it is looked up."""

from itertools import pairwise

from readu_hook.docs.model import Doc, Link, Spans
from readu_hook.text.regex import regex

# Ends the role of a fragment that follows a tag. It is a link of its own, since a fix rewrites one span.
AFTER_TAG = "#"

_ADDRESS = regex(
    r"""(?x)
    \{\{[<%][ ]*+ (?:rel)?ref [ ]++ (?:path=)?
        ["`]? (?P<relref>[^"`\s<>%=]++) ["`]? [ ]*+ /?[>%]\}\}
    | \{%-?[ ]*+ (?: link [ ]++ (?P<link>[^\s{}%"']++) | post_url [ ]++ (?P<post_url>[^\s{}%"']++) )
        [ ]*+ -?%\}
    | \{\{-?[ ]*+ ["'] (?P<relative_url>[^"'\s{}:]++) ["'] [ ]*+\|[ ]*+
        (?: (?:relative|absolute)_url | prepend:[ ]*+site\.baseurl ) [ ]*+ -?\}\} (?![\w/{])
    | \{\{[ ]*+ site\.baseurl [ ]*+\}\} (?P<baseurl>/[^\s"'()<>{}\[\]]*+) (?!\{)
    """
)
_FRAGMENT = regex(r"/?(#[\w%.:-]*[\w-])")
_LITERAL = regex(r"\{%-?[ ]*+(raw|comment)[ ]*+-?%\}(?s:.*?)(?:\{%-?[ ]*+end\1|\Z)")
_SAMPLE = regex(
    r"""(?x) \{ (?: \{[<%] | %-? ) [ ]*+ (?P<closes> / | end )? [ ]*+
    (?: highlight | code | codeblock | code-block | output ) (?![\w-])"""
)


def drop_sample_links(doc: Doc, prose: str) -> None:
    """Between such tags stands code, in which only the template's own tags make links."""
    tags = pairwise(_SAMPLE.finditer(prose))
    samples = [(first.end(), last.start()) for first, last in tags if last["closes"] and not first["closes"]]
    if samples:
        spans = Spans(samples)
        doc.links = [link for link in doc.links if link.role or link.kind != "url" or link.start not in spans]


def read_template_links(doc: Doc, prose: str) -> None:
    """`prose` is the doc's text with its code blanked."""
    if "{{" not in prose and "{%" not in prose:
        return
    # A `raw` may well end within a block of code.
    literal = Spans(found.span() for found in _LITERAL.finditer(doc.text))
    for found in _ADDRESS.finditer(prose):
        if found.start() in literal:
            continue
        group = found.lastgroup or ""
        role = "relative_url" if group == "baseurl" else group
        doc.links.append(Link(*found.span(group), found[group], role=role))
        if "#" not in found[group] and (fragment := _FRAGMENT.match(prose, found.end())):
            doc.links.append(Link(*fragment.span(1), found[group] + fragment[1], role=role + AFTER_TAG))
