"""Plain text, where only habit marks code: backticks, indentation, a prompt, or the shape of a path."""

from readu_hook.docs.model import Code, Doc, Link
from readu_hook.text.regex import regex

_CODE = regex(
    r"""(?xm)
    ^(?P<comment> [ \t#/]* readu:[ ]*ignore.* )
    | ^(?P<command> (?: [ ]{4} | \t | [ ]*\$[ ] ) [^`\n]* (?:(?<=\\)\n.*)* )$  # with its continued lines
    | `(?P<span> [^`'\n][^`\n]*? )[`']                                         # GNU's `quotes' too
    | \]\( (?P<link> [^\s()]+ ) \)
    | (?<![^\s("']) (?P<path> [\w.-]++ (?:/[\w.-]+)+ \.\w+ )
    """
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
