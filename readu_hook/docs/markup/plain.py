"""Plain text, where only habit marks code: backticks, indentation, a prompt, or the shape of a path."""

import re

from readu_hook.docs.model import Code, Doc, Link
from readu_hook.text.regex import regex

_CODE = regex(
    r"^(?P<comment>[ \t#/]*readu: *ignore.*)"
    r"|^(?P<command>(?: {4}|\t| *\$ )[^`\n]*(?:(?<=\\)\n.*)*)$"
    r"|`(?P<span>[^`'\n][^`\n]*?)[`']"
    r"|\]\((?P<link>[^\s()]+)\)"
    r"|(?<![^\s(\"'])(?P<path>[\w.-]++(?:/[\w.-]+)+\.\w+)",
    re.MULTILINE,
)


def read(doc: Doc) -> None:
    for found in _CODE.finditer(doc.text):
        kind = found.lastgroup or ""
        if kind == "comment":
            doc.comments.append(found.span())
        elif kind == "link":
            doc.links.append(Link(*found.span(kind), found[kind]))
        else:
            doc.code.append(Code(*found.span(kind), inline=kind != "command"))
