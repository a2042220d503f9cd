"""What a site's components, shortcodes and template tags add to a Markdown page."""

import re

from readu_hook.docs.markup.template_tags import read_template_links
from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex

_PULLS_IN_TEXT = regex(
    r"""(?xm) ^[ \t]*+ (?: :::[ ]*\w+(?:\.\w|$) | :::[ ]\w+\n[ ]+\w+:  # an API's docstrings
                       | -+8<-+ | \{! )
    | <!--[ ]*@include | \{\{\# | \{\{[ ]*\w+\( | \{%-?[ ]*(?:for|include)"""
)
_TAG = regex(
    r"""(?x) (?: <(?=/?[A-Z]{1,9}[a-z]) | \{\{[<%][ ]*+ | \{%-?[ ]*+ ) (?P<closes>/|end)? (?P<name>[\w.-]++)
    (?P<arguments> (?:[^<>%"]|"[^"<\n]*+"){0,1000}+ ) (?: >\}\} | %\}\}? | > )?"""
)
_SHOWS_NO_TEXT = regex(r"(?i)image|img|figure|video|icon|badge|card|youtube|else|elsif|assign|(?:rel)?ref")
_TAB = regex(r"""(?m)^[ \t]*+===[!+]? +["'](.+)["']""")
_QUOTED = regex(r"""["']([^"'#/\n]{1,100})["']""")
_FIRST_CELL = regex(r"(?m)^[ \t]*+\|([^|\[\n]{1,100})\|")
_MAX_INDENT = 40  # characters before a tag that are looked at; no line is indented further


def read_components(doc: Doc, prose: str) -> None:
    """`prose` is the doc's text with its code blanked."""
    tags = list(_TAG.finditer(prose))
    wrappers = {tag["name"] for tag in tags if tag["closes"]}
    doc.generates_anchors = (
        bool(_PULLS_IN_TEXT.search(prose))
        or any(code.language.startswith(("{eval-rst", "{include", "{auto")) for code in doc.code)
        or any(tag["name"] not in wrappers and _stands_for_text(doc, tag) for tag in tags)
    )
    doc.component_labels += [label for tag in tags for label in _QUOTED.findall(tag["arguments"])]
    if titles := _TAB.findall(prose):
        doc.component_labels += [*titles, "tabbed"]  # without slugs, MkDocs numbers its tabs
    if any("table" in name.lower() for name in wrappers):
        doc.component_labels += _FIRST_CELL.findall(doc.text)
    read_template_links(doc, prose)


def _stands_for_text(doc: Doc, tag: re.Match[str]) -> bool:
    """A tag that opens its line and wraps nothing may bring in headings of its own."""
    start = doc.lines.bounds_at(tag.start())[0]
    return not (doc.text[start : tag.start()][-_MAX_INDENT:].strip() or _SHOWS_NO_TEXT.fullmatch(tag["name"]))
