"""AsciiDoc. Attributes in links stay as written: their values depend on the site."""

import re

from readu_hook.docs.model import Anchor, Code, Doc, Heading, Link, LinkKind
from readu_hook.text.lines import blank_ranges
from readu_hook.text.regex import regex

_DELIMITER = regex(r"(-{4,}|\.{4,}|/{4,}|\+{4,}|```)(\w*)\s*")
_SOURCE = regex(r"\[(?:source)?[^,\]]*, *([\w+-]+)")
_TITLE = regex(r"(={1,6}|#{1,6}) +(\S.*)")
_ATTRIBUTE = regex(r"^:([\w-]+):[ \t]*(.*)", re.MULTILINE)
_ANCHOR = regex(
    r"""(?xm)
    \[\[\[? ([\w:.-]++) (?:,[^\]\n]{0,300}+)? \]\]    # [[name,label]]
    | \[ [\w.%-]*+ \# ([\w:.-]++) [^\]\n]{0,300}+ \]  # [style#name]
    | anchor: ([\w:.-]{1,300}+) \[
    | ^\[ (?:[^\]\n]*,[ ]*)? id=["']? ([\w:.-]+)
    """
)
_SPAN = regex(r"(?<![\w`\"'])`{1,2}\+?([^`\n]+?)\+?`")
_INCLUDE = regex(r"^include::([^\[\s][^\[\n]*)\[", re.MULTILINE)
_MACRO = regex(
    r"""(?x)
    (?<![\w\\-])
    (?: (xref|link|image) :{1,2} | (?= https?:// | \{[\w-]+\}/ ) )  # an address needs no macro's name
    ([^\s\[\]`]{1,500}+)                                            # the target
    \[ ([^\]]{0,300}+)                                              # the caption
    """
)
_SHORT_XREF = regex(r"<<([\w#/.{][^,<>\n]*)(?:,[^<>]{0,300})?>>")
_KINDS: dict[str | None, LinkKind] = {"xref": "xref", "image": "image"}


def read(doc: Doc) -> None:
    _read_blocks(doc)
    uncommented = blank_ranges(doc.text, doc.comments)
    blocks = list(doc.code)
    for include in _INCLUDE.finditer(uncommented):
        if "optional" not in doc.lines.line(doc.lines.number(include.start())).partition("[")[2]:
            kind: LinkKind = "file" if doc.code_at(include.start()) else "include"
            doc.links.append(Link(*include.span(1), include[1], kind))
    prose = blank_ranges(uncommented, [code[:2] for code in blocks])
    doc.settings = read_attributes(prose)
    doc.code += [Code(*span.span(1), inline=True) for span in _SPAN.finditer(prose)]
    for anchor in _ANCHOR.finditer(prose):
        doc.anchors.append(Anchor(anchor.start(anchor.lastindex or 0), anchor[anchor.lastindex or 0]))

    # A macro in backticks is still a macro; only a passthrough shows it as text.
    passed = [code[:2] for code in doc.code if code.inline and doc.text[code.start - 1] == "+"]
    definitions = [attribute.span() for attribute in _ATTRIBUTE.finditer(prose)]
    prose = blank_ranges(prose, [*passed, *definitions, *(link[:2] for link in doc.links)])
    for macro in _MACRO.finditer(prose):
        kind = "url" if "://" in macro[2] else _KINDS.get(macro[1], "url")
        doc.links.append(Link(*macro.span(2), macro[2], kind, caption=macro.span(3)))
    doc.links += [Link(*xref.span(1), xref[1], "xref") for xref in _SHORT_XREF.finditer(prose)]
    # An attribute's value is half an address; the links that use it are checked.
    doc.comments += definitions


def read_attributes(text: str) -> dict[str, str]:
    return {name: value.strip() for name, value in _ATTRIBUTE.findall(text)}


def _read_blocks(doc: Doc) -> None:
    delimiter, language, opened, start = "", "", 0, 0
    for row in doc.text.split("\n"):
        end = start + len(row)
        if delimiter:
            if row.rstrip() == delimiter:
                _add_block(doc, delimiter, opened, start, language)
                delimiter = language = ""
        elif (fence := _DELIMITER.fullmatch(row)) and not _underlines_title(doc, start, row):
            delimiter, language, opened = fence[1], fence[2] or language, end + 1
        elif row.startswith("//"):
            doc.comments.append((start, end))
        elif title := _TITLE.fullmatch(row):
            text = re.sub(r"\[\[[^\]]{0,300}+\]\]|[`*]", "", title[2]).strip()
            doc.headings.append(Heading(start, text, len(title[1])))
        elif source := _SOURCE.match(row):
            language = source[1].lower()
        elif not row.strip():
            language = ""
        elif row.lstrip().startswith("$ ") or (language and row[0] not in ".["):
            doc.code.append(Code(start, end, False, language))
        start = end + 1
    if delimiter:
        _add_block(doc, delimiter, min(opened, len(doc.text)), len(doc.text), language)


def _underlines_title(doc: Doc, start: int, row: str) -> bool:
    """The old two-line form of a title, whose underline looks like the start of a listing."""
    number = doc.lines.number(start)
    above = doc.lines.line(number - 1).rstrip() if number > 1 else ""
    if row[0] != "-" or not above[:1].isalnum() or abs(len(above) - len(row.rstrip())) > 1:
        return False
    doc.headings.append(Heading(doc.lines.bounds(number - 1)[0], above, 2))
    return True


def _add_block(doc: Doc, delimiter: str, start: int, end: int, language: str) -> None:
    if delimiter[0] in "/+":
        doc.comments.append((start, end))
    else:
        doc.code.append(Code(start, end, False, language))
