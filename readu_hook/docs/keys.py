"""The configuration keys in a doc: set in an example, or written out in prose, a span or a cell.

A mention's name is the key as written, dots and all. Its owner is the path that an example nests it in.
"""

from collections.abc import Iterator
from functools import lru_cache

from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc
from readu_hook.docs.places import occurrences
from readu_hook.text.regex import regex

_ROW = regex(
    r"""(?mx) ^ (?P<indent> [ \t]*+ (?:-[ ])? )
    (?: (?P<comment> (?:\#|//|;) [ ]? ) (?P<inner> [ ]*+ ) (?![A-Z][a-z]++:) )?  # commented out
    (?: \[\[? (?P<table>[\w.-]++) \]\]? [ ]*$
      | ["']? (?P<key>[A-Za-z_][\w.-]*+) ["']? [ ]*+ (?P<sign> :(?![:/=]) | =(?![=>]) | (?<=["' ])=> )
        (?P<opens> [ ]*+ [{\[] )?
      | (?P<block> [a-z_]++ (?:[ ]++"[\w-]++"){1,2} ) [ ]*+ \{
      | (?(comment) (?!) | [^\s\#/] ) )"""
)
_DOTTED = r"""(?x) (?<![\w/\\-]) (?<!\w\.) (?:-D|--(?=[\w-]++\.\w))?+
    ( [A-Za-z_] (?:[\w-]|\\_)*+ (?: \.(?:[\w-]|\\_)++ )*+ ) (?![(/])"""
_CALLEE = regex(r"""(?m)^[ \t-]*+(?:uses:|source *+=) *+["']?([^\s"'@?]++)""")
_CALL_REACH = 3000  # characters, about a screen, between a call's start and one of its arguments


def keys_with(doc: Doc, word: str) -> Iterator[Mention]:
    """Whatever may be a key that has the word as one of its steps. Markdown may escape its underscores."""
    for spelled in dict.fromkeys((word, escaped(word))):
        for found in occurrences(doc, _DOTTED, spelled):
            if spelled in found[1].split("."):
                mention = Mention(doc, found.span(1), found[1].replace("\\", ""), Kind.KEY)
                code = doc.code_at(found.start())
                yield _settings(doc, code).get(found.start(1), mention) if code else mention


def settings_in(doc: Doc, with_commented: bool = False) -> Iterator[Mention]:
    """Those that rows of examples set. Each has its block as its group."""
    for code in doc.blocks:
        if code.start not in doc.hidden:
            yield from _settings(doc, code, with_commented).values()


def path_of(mention: Mention) -> str:
    return f"{mention.owner}.{mention.name}" if mention.owner else mention.name


def escaped(name: str) -> str:
    return name.replace("_", "\\_")


def end_of(mention: Mention, name: str) -> Mention:
    """The last steps of a key, as a mention of their own."""
    written = name if mention.written.endswith(name) else escaped(name)
    owner = path_of(mention).removesuffix(name).removesuffix(".")
    return mention._replace(span=(mention.span[1] - len(written), mention.span[1]), name=name, owner=owner)


def callee_of(mention: Mention) -> str:
    """The Action or the Terraform module that an example gives the key to, if it shows that."""
    steps = mention.owner.split(".")
    if not (mention.group and (steps[-1] == "with" or (steps[0], len(steps)) == ("module", 2))):
        return ""
    start = max(mention.doc.lines.bounds_at(mention.group[0])[0], mention.span[0] - _CALL_REACH)
    return "".join(_CALLEE.findall(mention.doc.text, start, mention.span[0])[-1:])


@lru_cache(maxsize=16)
def _settings(doc: Doc, code: Code, with_commented: bool = False) -> dict[int, Mention]:
    """By where they start. Indentation tells the nesting of YAML, JSON, HCL and object literals alike."""
    found: dict[int, Mention] = {}
    table: list[str] = []
    trail: list[tuple[int, str]] = []
    start = doc.lines.bounds_at(code.start)[0]
    for row in () if code.inline else _ROW.finditer(doc.text, start, code.end):
        if row["comment"] and not with_commented:
            continue
        depth = len(row["indent"]) + len(row["inner"] or "")
        trail = [step for step in trail if step[0] < depth]
        if part := next((part for part in ("table", "key") if row[part]), ""):
            outer = [*(table if row["sign"] == "=" else ()), *(name for _, name in trail)]
            found[row.start(part)] = Mention(
                doc, row.span(part), row[part], Kind.KEY, ".".join(outer), group=code[:2]
            )
        if row["table"]:
            table = [row["table"]]
        elif row["block"]:
            trail.append((depth, ".".join(row["block"].replace('"', "").split())))
        elif row["sign"] == ":" or row["opens"]:
            trail.append((depth, row["key"]))
    return found
