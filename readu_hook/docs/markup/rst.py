"""reStructuredText with Sphinx's additions. Docutils keeps no columns, so this scans the text itself."""

import re
from functools import cached_property
from itertools import count

from readu_hook.docs.model import Anchor, Code, Doc, Heading, Link, LinkKind, Span
from readu_hook.text.lines import blank_ranges, one_line
from readu_hook.text.regex import regex

_MARGIN = r"\s*+(?:(?:[-*+•]|\(?(?:\d++|[#a-z])[.)])[ ]++)*+"  # with the marks of list items
_TEXT_START = regex(_MARGIN)
_DIRECTIVE = regex(
    rf"""(?x)
    {_MARGIN} \.\.[ ]+
    (?: \|[^|]+\| [ ]+ )?            # a substitution's name
    (\w[\w:.+-]*?) [ ]? ::
    (?: [ ]++ ((?:.*\S)?+) )? \s*+$  # the argument
    """
)
_OPTION = regex(r"\s+:([\w -]+):(?:\s++(.*\S)|\s*$)")
_TARGET = regex(rf"{_MARGIN}(?:\.\. +_(`[^`]+`|(?:[^:\\]|\\.|:(?=\S))++) ?:|__(?= +\S+\s*$))")
_NOTE = regex(r"\s*\.\. +\[#?([^\W\d][\w.-]*)\]")  # a citation, or a footnote with a name
_COMMENT = regex(r"\s*\.\.(?: +[^\[\s]|\s*$)")
_ADORNMENT = regex(r"([!-/:-@\[-`{-~])\1*\s*")
_QUOTED = regex(r"\s*(?!\.\. )[!-/:-@\[-`{-~]")  # how each line of an unindented literal block starts
_INLINE = regex(
    r"""(?x)
    `` (?P<literal> \S (?: [^\n] | \n(?![ ]*\n) ){0,500}? ) `` (?!`)  # within one paragraph
    | (?: (?<!\w) :(?P<role>[\w:+.-]{1,40}): | (?<![\w`\\]) (?P<target>_)? )
      ` (?P<text> [^`\s] (?: [^`\n] | \n(?![ ]*\n) ){0,500}+ ) ` (?P<reference>__?)?
    """
)
_MEMBERS = regex(r"(?m)^[ \t]++:members:((?:[ \t]*+\w++,\s*+)*+[ \t]*+\w*+)$")
_WORD = regex(r"\w+")
_NAME_REFERENCE = regex(r"""(?<![^\s(\["'])([^\W_]++(?:[-._+:][^\W_]++)*+)_(?![^\s.,;:!?)\]"'])""")
_NAME_END = regex(r"_(?<=[^\W_]_)(?!\w)")
_TITLED = regex(r"<([^<>]+)>$")
_TITLE_MARKUP = regex(r"\\(.)|``(.+?)``|(?::[\w:-]{1,40}:)?`([^`]*+)`_{0,2}|\*\*?([^*\s][^*]*+)\*\*?")

CODE_DIRECTIVES = frozenset(
    {"code", "code-block", "sourcecode", "parsed-literal", "doctest", "testcode", "console"}
)
_OPAQUE = frozenset({"raw", "math", "graphviz", "digraph", "mermaid", "testsetup", "testoutput"})
VERBATIM = CODE_DIRECTIVES | _OPAQUE | {"toctree"}  # the directives whose content is not reStructuredText
_PAST = frozenset({"versionadded", "versionchanged", "versionremoved", "deprecated", "deprecated-removed"})
_ADMONITIONS = frozenset(
    {"attention", "caution", "danger", "error", "hint", "important", "note", "seealso", "tip", "warning"}
)
_PROSE = (
    _ADMONITIONS | _PAST | {"admonition", "container", "glossary", "list-table", "only", "sidebar", "topic"}
)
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
    blocks = Blocks(doc)
    _read_inline(doc, blank_ranges(doc.text, [*doc.comments, *blocks.opaque]))
    if _NAME_END.search(doc.text):
        prose = _INLINE.sub(lambda found: "`" * len(found[0]), blocks.prose)
        doc.links += [Link(*it.span(1), it[1], "name") for it in _NAME_REFERENCE.finditer(prose)]


class Blocks:
    """Fills in all that a doc has but its inline markup."""

    def __init__(self, doc: Doc) -> None:
        self.doc = doc
        self.rows = doc.text.split("\n")
        self.opaque: list[Span] = []  # no inline markup in these
        self.foreign: list[Span] = []  # extensions' directives, whose content may be in any language
        self.bodiless: list[Span] = []  # directives, and each `::`, that lack the content that they need
        self.styles: list[tuple[str, bool]] = []  # of titles; the order of first use gives the level
        index = 0
        while index < len(self.rows):
            index = self.read_row(index)

    @cached_property
    def prose(self) -> str:
        """The text, blanked but for what is sure to be read as reStructuredText."""
        return blank_ranges(self.doc.text, [*self.doc.comments, *self.opaque, *self.foreign])

    def read_row(self, index: int) -> int:
        """Returns the next row to read."""
        row = self.rows[index]
        if not row:
            return index + 1
        if ".." in row or "__ " in row:
            if directive := _DIRECTIVE.match(row):
                return self.read_directive(index, directive)
            if target := _TARGET.match(row):
                return self.read_target(index, target)
            if note := _NOTE.match(row):
                self.doc.anchors.append(Anchor(self.start(index) + note.start(1), note[1]))
            elif _COMMENT.match(row):
                is_empty = row.strip() == ".." and not self.row(index + 1).strip()
                # Text under an ignore comment is not part of it, whatever its indentation.
                end = index + 1 if is_empty or "readu:" in row else self.block_end(index, self.margin(index))
                self.doc.comments.append(self.span(index, end))
                return end
        if self.is_title(index):
            self.read_title(index)
            self.opaque.append(self.span(index + 1, index + 2))
            return index + 2
        if row.lstrip().startswith(">>> "):
            return self.read_session(index)
        return self.read_literal(index) if row.rstrip().endswith("::") else index + 1

    def read_target(self, index: int, target: re.Match[str]) -> int:
        start, end = self.start(index), self.block_end(index, self.margin(index), through_blanks=False)
        if target[1] and target[1] != "_":
            name = _unescaped(target[1].strip("`"))
            self.doc.anchors.append(Anchor(start + target.start(1), name))
        rest = self.doc.text[start + target.end() : self.span(index, end)[1]]
        if (url := "".join(rest.split())) and not url.endswith("_") and not url.startswith(("`", "..")):
            first = start + target.end() + len(rest) - len(rest.lstrip())
            self.doc.links.append(Link(first, first + len(rest.strip()), url))
        else:
            end = index + 1
        self.opaque.append(self.span(index, end))
        return end

    def read_directive(self, index: int, directive: re.Match[str]) -> int:
        name, argument = directive[1].lower(), directive[2] or ""
        margin, start = self.margin(index), self.start(index)
        place = (start + directive.start(2), start + directive.end(2))
        body, end = self.read_options(index, margin), self.block_end(index, margin)
        # Without a blank line before it, code is taken for arguments.
        is_run_in = body < end and bool(self.rows[body].strip()) and (bool(argument) or body > index + 1)
        if (
            name in CODE_DIRECTIVES and (body == end or is_run_in) and "code" in name and name != "testcode"
        ) or (name in _ADMONITIONS and body == end and not argument):
            self.bodiless.append(
                (start + self.rows[index].index(".."), start + len(self.rows[index].rstrip()))
            )
        if name in CODE_DIRECTIVES:
            self.add_code(body, end, argument.lower())
            return end
        if name in _OPAQUE or name == "toctree":
            self.opaque.append(self.span(index, end))
            if name == "toctree":
                self.read_toctree(range(body, end))
            return end
        is_object = _OBJECTS.fullmatch(name)
        if name not in _PROSE and not is_object:
            self.foreign.append(self.span(index, end))
        if name in _PAST:
            self.doc.past.append(self.span(index, end))
        elif name in _FILE_DIRECTIVES and argument:
            if not argument.startswith("<"):  # docutils' own files
                kind = "url" if "://" in argument else _FILE_DIRECTIVES[name]
                self.doc.links.append(Link(*place, argument, kind))
        elif name == "contents" and argument:
            self.doc.anchors.append(Anchor(place[0], argument))
        elif is_object and argument:
            self.doc.code.append(Code(*place, inline=True))
            self.opaque.append(place)
            self.doc.generates_anchors = True
        return index + 1

    def read_options(self, index: int, margin: int) -> int:
        """Returns the row after them."""
        first = index + 1
        if not _OPTION.match(self.row(first)):
            return first
        end = self.block_end(index, margin, through_blanks=False)
        while first < end and (option := _OPTION.match(self.rows[first])):
            if option[1] == "name" and option[2]:
                self.doc.anchors.append(Anchor(self.start(first) + option.start(2), option[2]))
            first = self.block_end(first, self.margin(first), through_blanks=False)
        return first

    def read_toctree(self, rows: range) -> None:
        for index in rows:
            entry = self.rows[index].strip()
            if entry and not entry.startswith((":", "..")) and entry != "self":
                offset, target = _destination(entry)
                start = self.start(index) + self.rows[index].index(entry) + offset
                self.doc.links.append(
                    Link(start, start + len(target), target, "url" if "://" in target else "page")
                )

    def read_literal(self, index: int) -> int:
        margin = self.margin(index)
        end = self.block_end(index, margin)
        if end > index + 1:
            self.add_code(index + 1, end, "")
            return end
        if self.row(index + 1).strip() or self.rows[index].rstrip().endswith((":::", "\\::")):
            return end  # the paragraph goes on, or these are no marker
        first = next((it for it in range(end, len(self.rows)) if self.rows[it].strip()), len(self.rows))
        if self.row(first).lstrip().startswith(">>> "):
            return end
        if quoted := _QUOTED.match(self.row(first)):
            last = next(it for it in count(first) if not self.row(it).startswith(quoted[0]))
            if not self.row(last).strip() and len(quoted[0]) == margin + 1:
                self.add_code(first, last, "")
                return last
        colons = self.start(index) + len(self.rows[index].rstrip())
        self.bodiless.append((colons - len("::"), colons))
        return end

    def read_session(self, index: int) -> int:
        """It runs to the next blank row. Each prompt is a block, and the rest is output."""
        end = next(it for it in count(index) if not self.row(it).strip())
        self.opaque.append(self.span(index, end))
        prompts = (it for it in range(index, end) if self.rows[it].lstrip().startswith(">>> "))
        self.doc.code += [Code(*self.span(it, it + 1), False, "pycon") for it in prompts]
        return end

    def add_code(self, first: int, end: int, language: str) -> None:
        if first < end:
            self.doc.code.append(Code(*self.span(first, end), False, language))
            self.opaque.append(self.span(first, end))

    def is_title(self, index: int) -> bool:
        title, below = self.rows[index].strip(), self.row(index + 1)
        if not title or not _ADORNMENT.fullmatch(below) or _ADORNMENT.fullmatch(title):
            return False
        return len(below.rstrip()) >= min(len(title), _SHORTEST_UNDERLINE)

    def read_title(self, index: int) -> None:
        below = self.rows[index + 1].rstrip()
        style = (below[0], index > 0 and self.rows[index - 1].rstrip() == below)
        if style not in self.styles:
            self.styles.append(style)
        text = _TITLE_MARKUP.sub(
            lambda it: it[1] or it[2] or (it[4] or "").replace("`", "") or _caption(it[3] or ""),
            self.rows[index].strip(),
        )
        self.doc.headings.append(Heading(self.start(index), text, self.styles.index(style) + 1))
        self.opaque += [self.span(index - 1, index)] if style[1] else []

    def row(self, index: int) -> str:
        return self.rows[index] if index < len(self.rows) else ""

    def margin(self, index: int) -> int:
        """The column at which the row's text starts."""
        found = _TEXT_START.match(self.rows[index].expandtabs())
        return found.end() if found else 0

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
        offset, written = _destination(found["text"], needs_space=role not in _LINK_ROLES)
        start = found.start("text") + offset
        link = Link(start, start + len(written), one_line(written), caption=(found.start("text"), start))
        if found["target"]:
            doc.anchors.append(Anchor(start, link.target))
        elif found["reference"] and offset:
            if found["reference"] == "_":
                doc.anchors.append(Anchor(found.start("text") + (offset == 1), _caption(found["text"])))
            if not written.endswith("_"):
                doc.links.append(link._replace(target="".join(written.split())))
            elif not re.search(r"[/\\]", written):
                doc.links.append(link._replace(end=link.end - 1, target=link.target[:-1], kind="name"))
        elif found["reference"] == "_":
            doc.links.append(link._replace(kind="name", target=_unescaped(link.target)))
        elif role in _LINK_ROLES:
            doc.links.append(link._replace(kind=_LINK_ROLES[role], role="ref"))
        elif not found["reference"] and role not in _PROSE_ROLES and not written.startswith("!"):
            doc.code.append(Code(start + written.startswith("~"), link.end, inline=True))
            if role and not _CODE_ROLES.fullmatch(role):
                doc.links.append(link._replace(kind="label", role=role))


def _destination(text: str, needs_space: bool = False) -> tuple[int, str]:
    """The offset and text of the destination in `Title <destination>`, or in a bare one."""
    titled = _TITLED.search(text)
    if not titled or (needs_space and text[: titled.start()][-1:].strip()):
        return 0, text
    return titled.start(1), titled[1]


def _caption(text: str) -> str:
    offset, destination = _destination(text, needs_space=True)
    return _unescaped(one_line(text[: max(offset - 1, 0)]) or destination)


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text)
