"""HTML and JSX within a doc."""

import re

from readu_hook.docs.model import Anchor, Code, Doc, Heading, Link
from readu_hook.text.regex import regex

_TAG = regex(r"""<([A-Za-z][\w.:-]*)(\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*+)>""")
_ATTRIBUTE = regex(
    r"""(?xi)
    \s (href|src|srcset|poster|id|name) \s*=\s*
    \{?  # JSX
    (?: "([^"]*)" | '([^']*)' | ([^\s"'>{]+) )
    """
)
# Any other tag is a site's component, which does with its `id` as it likes.
_ELEMENT = regex(
    r"""(?x) [abipAP] | [hH][1-6] | [dou]l | d[dt] | li | t[dhr] | span | div | section | article | aside
    | nav | details | summary | table | tbody | img | figure | code | pre | su[bp] | em | strong | small
    | [bh]r | blockquote | header | footer | label | dfn | kbd | ins | video"""
)
_CANDIDATE = regex(r"([^\s,]++(?:,++[^\s,]++)*+)(?:\s++[\d.]++[wx])?")
_HEADING = regex(r"<h([1-6])\b[^<>]*>(.{0,1000}?)</h\1>", re.IGNORECASE | re.DOTALL)
_CODE = regex(r"<(code|tt|samp)>([^<]+)</\1>", re.IGNORECASE)


def read_html(doc: Doc, visible: str) -> None:
    """`visible` is the doc's text with code and comments blanked."""
    if "<" not in visible:
        return
    for tag in _TAG.finditer(visible):
        for attribute in _ATTRIBUTE.finditer(visible, *tag.span(2)):
            group = attribute.lastindex or 0
            key, value, start = attribute[1].lower(), attribute[group], attribute.start(group)
            if key == "id" and not _ELEMENT.fullmatch(tag[1]):
                doc.component_labels.append(value)
            elif key == "id" or (key == "name" and _ELEMENT.fullmatch(tag[1])):
                doc.anchors.append(Anchor(start, value))
            elif key == "srcset":
                candidates = _CANDIDATE.finditer(visible, *attribute.span(group))
                doc.links += [Link(*found.span(1), unescape(found[1])) for found in candidates]
            elif key != "name" and value:
                doc.links.append(Link(start, start + len(value), unescape(value)))
    for heading in _HEADING.finditer(visible):
        text = re.sub(r"<[^<>]*>", "", doc.at(heading.span(2)))
        doc.headings.append(Heading(heading.start(), unescape(text).strip(), int(heading[1])))
    doc.code += [Code(*code.span(2), inline=True) for code in _CODE.finditer(visible)]


def unescape(text: str) -> str:
    if "&" not in text:
        return text
    import html

    try:
        return html.unescape(text)
    except ValueError:  # a character's number with thousands of digits
        return text
