"""reStructuredText with Sphinx's additions. Docutils keeps no columns, so this scans the text itself."""

import re

from readu_hook.docs.model import Anchor, Code, Doc, Heading, Link, LinkKind, Span
from readu_hook.text.lines import blank_ranges, one_line
from readu_hook.text.regex import regex

_DIRECTIVE = regex(
    r"""(?x)
    \s* (?:[-*][ ]+)? \.\.[ ]+
    (?: \|[^|]+\| [ ]+ )?            # a substitution's name
    ([\w:+-]+?) ::
    (?: [ ]++ ((?:.*\S)?+) )? \s*+$  # the argument
    """
)
_TARGET = regex(r"\s*(?:(?:[-*+]|[#\d]+\.) +)*\.\. +_(`[^`]+`|[^:]+):(?:\s+(\S+))?")
_COMMENT = regex(r"\s*\.\.(?: +[^\[\s]|\s*$)")
_ADORNMENT = regex(r"""([-=~^"'`#*+:._])\1+\s*""")
_INLINE = regex(
    r"""(?x)
    `` (?P<literal> \S (?: [^\n] | \n(?![ ]*\n) ){0,500}? ) `` (?!`)  # within one paragraph
    | (?: (?<!\w) :(?P<role>[\w:+.-]{1,40}): | (?<![\w`]) (?P<target>_)? )
      ` (?P<text> [^`\s][^`]{0,500} ) ` (?P<reference>__?)?
    """
)
_MEMBERS = regex(r"(?m)^[ \t]++:members:((?:[ \t]*+\w++,\s*+)*+[ \t]*+\w*+)$")
_WORD = regex(r"\w+")
_TITLED = regex(r"(?:^|(?<=\s))<([^<>]+)>$")

_LITERAL = frozenset({"code", "code-block", "sourcecode", "parsed-literal", "doctest", "testcode", "console"})
_OPAQUE = frozenset({"raw", "math", "graphviz", "digraph", "mermaid", "testsetup", "testoutput"})
VERBATIM = _LITERAL | _OPAQUE | {"toctree"}  # the directives whose content is not reStructuredText
_PAST = frozenset({"versionadded", "versionchanged", "versionremoved", "deprecated", "deprecated-removed"})
_FILE_DIRECTIVES: dict[str, LinkKind] = {
    "include": "include",
    "literalinclude": "file",
    "image": "file",
    "figure": "file",
}
_LINK_ROLES: dict[str, LinkKind] = {"doc": "page", "download": "file", "ref": "label", "numref": "label"}
_OBJECTS = regex(
    r"(?:\w+:)?(?:auto\w+|function|class|method|attribute|data|module|exception|decorator|envvar|option|confval)"
)
_CODE_ROLES = regex(
    r"(?:\w+:)?(?:func|class|meth|attr|data|mod|exc|obj|const|type|member|macro|struct|enum|file|samp|code"
    r"|envvar|option|confval|program|makevar)"
)
_PROSE_ROLES = frozenset(
    {"term", "math", "abbr", "emphasis", "strong", "sub", "sup", "guilabel", "kbd", "index"}
)
_SHORTEST_UNDERLINE = 4  # from this length on, docutils takes one that is shorter than its title


def read(doc: Doc) -> None:
    blocks = _Blocks(doc)
    blocks.read()
    _read_inline(doc, blank_ranges(doc.text, [*doc.comments, *blocks.opaque]))


class _Blocks:
    def __init__(self, doc: Doc) -> None:
        self.doc = doc
        self.rows = doc.text.split("\n")
        self.opaque: list[Span] = []  # no inline markup in these
        self.styles: list[tuple[str, bool]] = []  # of titles; the order of first use gives the level

    def read(self) -> None:
        index = 0
        while index < len(self.rows):
            index = self.read_row(index)

    def read_row(self, index: int) -> int:
        """Returns the next row to read."""
        row, start = self.rows[index], self.start(index)
        if directive := _DIRECTIVE.match(row):
            return self.read_directive(index, directive)
        if target := _TARGET.match(row):
            self.doc.anchors.append(Anchor(start + target.start(1), target[1].strip("`")))
            if target[2] and not target[2].endswith("_") and not target[2].startswith("`"):
                self.doc.links.append(Link(start + target.start(2), start + target.end(2), target[2]))
            self.opaque.append((start, start + len(row)))
        elif _COMMENT.match(row):
            end = self.block_end(index, row.index(".."), through_blanks=row.strip() != "..")
            # Text under an ignore comment is not part of it, whatever its indentation.
            end = index + 1 if "readu:" in row else end
            self.doc.comments.append(self.span(index, end))
            return end
        elif self.is_title(index):
            self.read_title(index)
            self.opaque.append(self.span(index + 1, index + 2))
            return index + 2
        elif row.rstrip().endswith("::"):
            return self.read_literal(index, len(row) - len(row.lstrip(" \t-*")), "")
        elif row.lstrip().startswith(">>> "):
            self.add_code((start, start + len(row)), "pycon")
        return index + 1

    def read_directive(self, index: int, directive: re.Match[str]) -> int:
        name, argument = directive[1], directive[2] or ""
        margin, start = self.rows[index].index(".."), self.start(index)
        place = (start + directive.start(2), start + directive.end(2))
        if name in _LITERAL:
            return self.read_literal(index, margin, argument.lower())
        if name in _OPAQUE or name == "toctree":
            end = self.block_end(index, margin)
            self.opaque.append(self.span(index, end))
            if name == "toctree":
                self.read_toctree(range(index + 1, end))
            return end
        if name in _PAST:
            self.doc.past.append(self.span(index, self.block_end(index, margin)))
        elif name in _FILE_DIRECTIVES and argument:
            if not argument.startswith("<"):  # docutils' own files
                kind = "url" if "://" in argument else _FILE_DIRECTIVES[name]
                self.doc.links.append(Link(*place, argument, kind))
        elif _OBJECTS.fullmatch(name) and argument:
            self.doc.code.append(Code(*place, inline=True))
            self.opaque.append(place)
            self.doc.generates_anchors = True
        return index + 1

    def read_toctree(self, rows: range) -> None:
        for index in rows:
            entry = self.rows[index].strip()
            if entry and not entry.startswith((":", "..")) and entry != "self":
                offset, target = _destination(entry)
                start = self.start(index) + self.rows[index].index(entry) + offset
                self.doc.links.append(
                    Link(start, start + len(target), target, "url" if "://" in target else "page")
                )

    def read_literal(self, index: int, margin: int, language: str) -> int:
        first, end = index + 1, self.block_end(index, margin)
        while first < end and self.rows[first].lstrip().startswith(":"):  # the directive's options
            first += 1
        if first < end:
            self.add_code(self.span(first, end), language)
        return end

    def add_code(self, span: Span, language: str) -> None:
        self.doc.code.append(Code(*span, False, language))
        self.opaque.append(span)

    def is_title(self, index: int) -> bool:
        title, below = self.rows[index].strip(), "".join(self.rows[index + 1 : index + 2])
        if not title or _ADORNMENT.fullmatch(title) or not _ADORNMENT.fullmatch(below):
            return False
        return len(below.rstrip()) >= min(len(title), _SHORTEST_UNDERLINE)

    def read_title(self, index: int) -> None:
        below = self.rows[index + 1]
        style = (below[0], index > 0 and self.rows[index - 1] == below)
        if style not in self.styles:
            self.styles.append(style)
        text = re.sub(r":[\w:-]{1,40}:(?=`)|[`*]", "", self.rows[index].strip())
        self.doc.headings.append(Heading(self.start(index), text, self.styles.index(style) + 1))

    def block_end(self, index: int, margin: int, through_blanks: bool = True) -> int:
        """The row after the last one that is indented beyond the margin."""
        end = index + 1
        for below in range(end, len(self.rows)):
            row = self.rows[below].expandtabs()
            if row[: margin + 1].strip() or not (row.strip() or through_blanks):
                break
            end = below + 1 if row.strip() else end
        return end

    def start(self, index: int) -> int:
        return self.doc.lines.bounds(index + 1)[0]

    def span(self, first: int, end: int) -> Span:
        return self.start(first), self.doc.lines.bounds(end)[1]


def _read_inline(doc: Doc, prose: str) -> None:
    for option in _MEMBERS.finditer(prose) if doc.generates_anchors else ():
        doc.code += [Code(*name.span(), inline=True) for name in _WORD.finditer(prose, *option.span(1))]
    for found in _INLINE.finditer(prose):
        if found["literal"]:
            doc.code.append(Code(*found.span("literal"), inline=True))
            continue
        role = (found["role"] or "").removeprefix("std:")
        offset, written = _destination(found["text"])
        start = found.start("text") + offset
        link = Link(start, start + len(written), one_line(written), caption=(found.start("text"), start))
        if found["target"]:
            doc.anchors.append(Anchor(start, link.target))
        elif found["reference"] and offset:
            doc.anchors.append(Anchor(found.start("text"), " ".join(found["text"][: offset - 1].split())))
            if not written.endswith("_"):
                doc.links.append(link._replace(target="".join(written.split())))
        elif found["reference"] == "_":
            doc.links.append(link._replace(kind="name"))
        elif role in _LINK_ROLES:
            doc.links.append(link._replace(kind=_LINK_ROLES[role], role="ref"))
        elif not found["reference"] and role not in _PROSE_ROLES and not written.startswith("!"):
            doc.code.append(Code(start + written.startswith("~"), link.end, inline=True))
            if role and not _CODE_ROLES.fullmatch(role):
                doc.links.append(link._replace(kind="label", role=role))


def _destination(text: str) -> tuple[int, str]:
    """The offset and text of the destination in `Title <destination>`, or in a bare one."""
    titled = _TITLED.search(text)
    return (titled.start(1), titled[1]) if titled else (0, text)
