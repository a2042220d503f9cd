"""Whose default a doc states: the subject of the sentence, the head of the entry, or the heading."""

import re

from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex

_NAME = r"(?:--?|\$)?[A-Za-z_][\w-]*+(?:\.[A-Za-z_][\w-]*+)*+"
_BULLET = r"[ \t>│]*+(?:(?:[-*+]+|\d+\.)[ \t]++)?"
_FLAGS = regex(rf"{_BULLET}[`*\[]*(?:-\w{{1,5}}(?: +[\w<>]+)?[`*]*[,/ |]+[`*]*)?(--?[A-Za-z][\w.-]*\w)")
_MARKED = regex(rf"{_BULLET}(?::\w+:|\w+:)?\[?(?:[`*]+|<code>)({_NAME})(?:[`*<]|[=:?( ][^`\n]{{0,60}}`)")
_BARE = regex(rf"{_BULLET}(?::param (?:\S+ )?|\[ )?({_NAME})(?:$|:| +[-\u2013—(]| {{2}}|=)")
_DIRECTIVE = regex(
    rf" *\.\. (?:\w+:)?(?:\w*option|confval|envvar|setting|attribute|data):: +(?:-\w, )?({_NAME})"
)
_COMPONENT = regex(rf' *<(?:ParamField|ResponseField|Property)\b[^>]*?\b(?:name|path|body|query)="({_NAME})"')
_ITEM = regex(r"[ \t>]*+(?:[-*+]+|\d+\.)[ \t]")
_LABEL = regex(r"(?i)types?|defaults?|values?|required|optional|description|examples?|notes?|since|scope|env")
_CODE_LIKE = regex(r"^[-$]|[_.]|[a-z][A-Z]|[a-z]-[a-z]")
_QUOTED = rf"(?<![\w`])`+({_NAME})`+(?:\]\([^)\s]{{0,120}}+\)|\[\])?"
_SUBJECT = regex(
    rf"(?:{_QUOTED}|(?<![\w`-])(--[\w-]+|[A-Z]+_[A-Z_\d]+))"
    r"(?:\s+(?:option|setting|flag|parameter|argument|property|field|(?:environment\s+)?variable))?"
    r"(?:\s*[(\[]|,?\s+(?:which|that|whose|has\s+a|is)|'s)?\s*$"
)
_ANCHOR = regex(r"<a (?:name|id)=[^<>]{0,200}+> ?(?:</a> ?)?")
_LINKED = regex(rf"\[({_NAME})\]\(#[^)\s]{{0,200}}+\)")
_COMMENTED_KEY = regex(
    rf"""(?x) (?P<indent>[ ]{{0,40}}+) \#.{{0,400}}+\n (?: (?P=indent) \#.{{0,400}}+\n ){{0,10}}+
    (?P=indent) (?P<name>{_NAME}) [ ]?[:=]"""
)
_MAX_ENTRY = 40  # lines; a default further down is hardly still that entry's


def head_of(text: str, in_cell: bool = False) -> str | None:
    """The name that a line or a cell begins with."""
    text = _LINKED.sub(r"`\1`", _ANCHOR.sub("", text.replace("\\_", "_")))
    found = _FLAGS.match(text) or _DIRECTIVE.match(text) or _COMPONENT.match(text) or _MARKED.match(text)
    if not found and (bare := _BARE.match(text)):
        found = (
            bare if in_cell or _CODE_LIKE.search(bare[1]) or _ITEM.match(text) or ":param" in text else None
        )
    return found[1] if found and not _LABEL.fullmatch(found[1]) else None


def subject_before(text: str) -> str | None:
    """The name that the text ends in, as in "`size`, which" or "the `size` option ("."""
    found = _SUBJECT.search(text[-120:])
    return (found[1] or found[2]) if found else None


def entry_at(doc: Doc, offset: int) -> tuple[str | None, bool]:
    """The name at the head of the item, term or line of help; and whether a heading may speak instead."""
    number = doc.lines.number(offset)
    code = doc.code_at(offset)
    in_block = code is not None and not code.inline
    if code and in_block and (name := _key_below(doc, offset, code.end)):
        return name, False
    heading = doc.headings_over(offset)[-1:]
    top = (
        doc.lines.number(code.start)
        if code and in_block
        else doc.lines.number(heading[0].start) + 1
        if heading
        else 1
    )
    depth = len(doc.text)
    for row in range(number, max(top - 1, number - _MAX_ENTRY), -1):
        line = doc.lines.line(row)[:400]
        indent = len(line) - len(line.lstrip(" \t│"))
        is_item = bool(_ITEM.match(line))
        opens = row == 1 or not doc.lines.line(row - 1).strip() or is_item
        is_term = line.endswith("::") or line.lstrip().startswith("<") or (opens and depth == indent == 0)
        if not line.strip() or (indent >= depth and not is_term):
            continue
        is_wrapped = not (opens or in_block or row < number or _FLAGS.match(line) or line.startswith(":"))
        if not is_wrapped and (name := head_of(line)):
            return name, False
        if is_item and not _LABEL.match(line.lstrip(" \t>-*+_")):
            return None, False
        if opens and not indent and not line.startswith(": "):
            break
        depth = indent + (not opens and not is_item and not in_block)
    return None, not in_block


def _key_below(doc: Doc, offset: int, end: int) -> str | None:
    """A comment on a line of its own speaks of the key under it."""
    found = _COMMENTED_KEY.match(doc.text, doc.lines.bounds_at(offset)[0], end)
    return found["name"] if found else None


def heading_at(doc: Doc, offset: int) -> str | None:
    """If the section is named after one setting."""
    for heading in doc.headings_over(offset)[::-1][:2]:
        text = heading.text.replace("\\_", "_").strip("`* ")
        if not _LABEL.match(text) or _CODE_LIKE.search(text):
            found = _FLAGS.match(text) or re.match(rf"({_NAME})`*(?:$| *[<=:\[{{]| \()", text)
            return found[1] if found else None
    return None
