"""The configuration keys in a doc: set in an example, or written out in prose, a span or a cell.

A mention's name is the key as written, dots and all. Its owner is the path that an example nests it in.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc
from readu_hook.docs.places import occurrences
from readu_hook.text.regex import regex

_ROW = regex(
    r"""(?mx) ^ (?P<indent> [ \t]*+ (?P<item> -[ ]++ )? )
    (?: (?P<comment> (?:\#|//|;) [ ]? ) (?P<inner> [ ]*+ ) (?![A-Z][a-z]++:) )?  # commented out
    (?: \[\[? (?P<table> [\w.-]++ (?: (?:"[^"\n]*+"|'[^'\n]*+') [\w.-]*+ )*+ ) \]\]? [ ]*+ (?:\#.*)? $
      | (?: \[[ ] (?=\w++:\s) )?                                                 # `[ key: <type> ]`
        ["']? (?P<key>[A-Za-z_][\w.-]*+) ["']? [ ]*+ (?P<sign> :(?![:/=]) | =(?![=>]) | (?<=["' ])=> )
        (?P<opens> [ ]*+ [{\[] )?
      | (?P<block> [a-z_]++ (?:[ ]++"[\w-]++"){1,2} ) [ ]*+ \{
      | (?(comment) (?!) | (?P<other> [^\s\#/] .*+ | /\w.*+ ) ) )"""
)
_STEP = regex(r"""[\w-]++|"[^"]*+"|'[^']*+'""")
# A row that is no plain key, and yet holds the rows under it: `"*.md":`, `retry {`
_HOLDS = regex(r"""(?x) (?: : | [\w"'] [ ]*+ [:=]? [ ]*+ [{\[] ) [ ]*+ (?: [&\#] | $ )""")
_OPENS_TEXT = regex(
    r"""(?mx) [ ]*+ (?: (?P<indented> [|>][-+\d]{0,2} [ ]*+ (?:\#.*)? $ )
    | (?P<quotes> "{3} | '{3} ) | <<-? (?P<word>[A-Z]++) $ )"""
)
_WORD_VALUE = regex(
    r"""(?mx) ["']? [ ]*+ [:=] [ ]*+ (["']?) (?P<word>[A-Za-z][\w-]*+) \1 ,? [ ]*+ (?:(?:\#|//).*)? $"""
)
_DOTTED = r"""(?x) (?<![\w/\\-]) (?<!\w\.) (?:-D|--(?=[\w-]++\.\w))?+
    ( [A-Za-z_] (?:[\w-]|\\_)*+ (?: \.(?:[\w-]|\\_)++ )*+ ) (?![(/])"""
_CALLEE = regex(r"""(?m)^[ \t-]*+(?:uses:|source *+=) *+["']?([^\s"'@?]++)""")
_DATA = regex(r"ya?ml|json[c5]?|toml|hcl|tf|terraform")
_CALL_REACH = 3000  # characters, about a screen, between a call's start and one of its arguments
_MAX_DEPTH = 40  # steps; no example nests deeper, and its readers recurse


class Nest:
    """A key of an example, with those under it. The block itself and a list's items have no name."""

    def __init__(self, name: str = "", key: Mention | None = None) -> None:
        self.name = name
        self.key = key  # if the name is plain enough to be a declared one
        self.inner: list[Nest] = []

    @property
    def members(self) -> list["Nest"]:
        """The keys right under it, in all the items if it is a list."""
        return [it for nest in self.inner for it in ([nest] if nest.name else nest.members)]

    def word_at(self, name: str) -> str:
        """What a key right under it is set to, if that is one word."""
        values = (value_of(it.key) for it in self.members if it.key and it.name == name)
        return next((it.name for it in values if it), "")

    def walk(self) -> Iterator["Nest"]:
        waiting = [self]
        for nest in waiting:
            yield nest
            waiting += nest.inner


def keys_with(doc: Doc, word: str) -> Iterator[Mention]:
    """Whatever may be a key that has the word as one of its steps. Markdown may escape its underscores."""
    for spelled in dict.fromkeys((word, escaped(word))):
        for found in occurrences(doc, _DOTTED, spelled):
            if spelled in found[1].split("."):
                mention = Mention(doc, found.span(1), found[1].replace("\\", ""), Kind.KEY)
                code = doc.code_at(found.start())
                yield _read(doc, code)[0].get(found.start(1), mention) if code else mention


def settings_in(doc: Doc, with_commented: bool = False) -> Iterator[Mention]:
    """Those that rows of examples set. Each has its block as its group."""
    for code in doc.blocks:
        if code.start not in doc.hidden:
            yield from _read(doc, code, with_commented)[0].values()


def is_data(block: Code) -> bool:
    return bool(_DATA.fullmatch(block.language))


def nests_of(doc: Doc, block: Code) -> list[Nest]:
    """One for each file that the block shows: YAML parts them with `---`."""
    return _read(doc, block)[1]


def value_of(key: Mention) -> Mention | None:
    """What an example sets the key to, if that is one word."""
    found = _WORD_VALUE.match(key.doc.text, key.span[1])
    if found is None:
        return None
    return key._replace(span=found.span("word"), name=found["word"], kind=Kind.VALUE, owner=path_of(key))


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
def _read(doc: Doc, code: Code, with_commented: bool = False) -> tuple[dict[int, Mention], list[Nest]]:
    """The keys by where they start, and as they nest, which indentation tells in all these formats alike."""
    found: dict[int, Mention] = {}
    root = section = Nest()
    roots = [root]
    table: list[str] = []
    trail: list[tuple[int, str, Nest]] = []
    for row in _rows(doc, code, with_commented):
        depth = len(row["indent"].expandtabs()) + len(row["inner"] or "")
        trail = [step for step in trail if step[0] < depth - bool(row["item"])][:_MAX_DEPTH]
        nest = trail[-1][2] if trail else root if row["table"] or row["sign"] == ":" else section
        if row["item"]:
            nest = _added(nest, Nest())
            trail.append((depth - 1, "", nest))
        if part := next((part for part in ("table", "key") if row[part]), ""):
            outer = [*(table if row["sign"] == "=" else ()), *(name for _, name, _ in trail if name)]
            key = Mention(doc, row.span(part), row[part], Kind.KEY, ".".join(outer), group=code[:2])
            found[row.start(part)] = key
            if row["sign"] == ":":
                nest = _added(nest, Nest(key.name, key))
            elif code.language not in ("yaml", "yml"):  # where such a row is a string
                nest = _along(nest, key)
        if row["table"]:
            table, section = [row["table"]], nest
        elif row["block"]:
            name = ".".join(row["block"].replace('"', "").split())
            trail.append((depth, name, _added(nest, Nest(name))))
        elif row["sign"] == ":" or row["opens"]:
            trail.append((depth, row["key"], nest))
        elif row["other"] and row["other"].startswith("---"):
            root = section = Nest()
            roots.append(root)
        elif row["other"] and row["other"].startswith("[") and not depth:
            section = _added(root, Nest("?"))
        elif row["other"] and _HOLDS.search(row["other"]):
            trail.append((depth, "", _added(nest, Nest("?"))))
    return found, roots


def _rows(doc: Doc, code: Code, with_commented: bool) -> Iterator[re.Match[str]]:
    """Without those that lie within a string of several lines."""
    at = code.end if code.inline else doc.lines.bounds_at(code.start)[0]
    while at < code.end and (row := _ROW.search(doc.text, at, code.end)):
        at = row.end()
        if row["comment"] and not with_commented:
            continue
        yield row
        if row["key"] and not row["comment"] and (text := _OPENS_TEXT.match(doc.text, at, code.end)):
            outdented = rf"(?m)^(?=[ ]{{0,{len(row['indent'])}}}\S)"
            end = re.compile(text["quotes"] or text["word"] or outdented).search(
                doc.text, text.end(), code.end
            )
            at = end.end() if end else code.end


def _added(outer: Nest, nest: Nest) -> Nest:
    outer.inner.append(nest)
    return nest


def _along(nest: Nest, key: Mention) -> Nest:
    """Where `=` sets keys, a dot is a step. Tables that follow each other share their first steps."""
    for step in islice(_STEP.finditer(key.doc.text, *key.span), _MAX_DEPTH):
        if not (nest.inner and nest.inner[-1].name == step[0] and step.end() < key.span[1]):
            owner = f"{key.owner}.{key.doc.text[key.span[0] : step.start()]}".strip(".")
            own = key._replace(span=step.span(), name=step[0], owner=owner)
            _added(nest, Nest(step[0], None if step[0][0] in "\"'" else own))
        nest = nest.inner[-1]
    return nest
