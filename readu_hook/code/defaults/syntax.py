"""The values that stand with a name in one small node of a syntax tree, in any language and framework.

Grammars name their nodes differently, but they agree on signs such as `=`, and on words within the names.
"""

from collections.abc import Iterator
from itertools import takewhile
from typing import TYPE_CHECKING, NamedTuple

from readu_hook.code.defaults.expressions import arguments_at, chain_at, marked_default, stated_default
from readu_hook.code.defaults.preset import Standing
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode


class Binding(NamedTuple):
    expression: str
    standing: Standing | None = None  # None where only its surroundings can tell
    position: int = 0


_NAME_NODE = r"""^(?:[:@]?[A-Za-z_]\w*|["'`][^\n]{2,300}["'`])$"""
_NAME_IN_STRING = regex(
    r"""(?x)
    ^. (?: -\w[,\ |]+ )? ( -{0,2}[A-Za-z_][\w.-]* ) .$               # a key or a flag
    | ^.\ *+ (?: -\w{1,5}(?:\ \w+)?[,\ |]+ )? ( --[\w-]++ ) [ =|]    # a flag with its argument, or its help
    | [`\ ] (?: env\w{0,9} | long | name | json | ya?ml | toml | mapstructure ) :" ( [\w-]++ )  # Go's tags
    """
)
_ASSIGNS = frozenset({"=", ":=", "=>", ":", "\\\\"})
_FALLS_BACK = frozenset({"??", "||", "or", "?:", "??=", "||="})
_ON_UNLESS_OFF = regex(r"(?:opt(?:ion)?s|config)\.\w+ (?:(!== false)|=== true)")
_HAS_TYPE = regex(r"type|accessor_list|^:$")
_COLON_GIVES_VALUE = regex(r"pair|key|argument|initializer")
_ENDS_IN_NAME = regex(
    r"attribute|member|selector|field_(?:expr|access|desig)|navigation|dot_index|qualified|variable|pattern$"
    r"|^(?:expression_list|literal_element|(?:pointer|reference)_declarator|call|argument|value_argument)$"
)
_LOOKS_UP = regex(r"""[\w.$:>-]{1,80}[(\[](?:"[^"]*"|'[^']*'|:\w+)[)\]]""")
_DECLARATION = regex(r"field_decl|property_decl|parameter$|public_field")
_HOLDER = regex(
    r"arguments|argument_list|literal_value|token_tree|initializer_list|^(?:tuple|object|dictionary|hash|array_c\w+)$"
)
_NAMING_KEY = regex(r"""(?i)["':]?(?:(?:long_?)?names?|key|long|env\w*|flag|option|id|dest|alias(?:es)?)\b""")
_READS_SETTING = regex(
    r"""(?x)
    (?i: env | default | option | flag | define | setting | fetch ) \w{0,60} $
    | \b [gG]et \w* $
    | \b (?: Bool | U?[iI]nt\d* | Float\d* | String | Duration ) (?: Slice | Array )? (?:Var)? P? $
    """
)
_NAMED_OR_HELP = regex(r"""\w++ *+[:=](?!:)|["'](?:-(?!\d)|[^"' ]*+ )""")
_BODY = regex(r"[{=]?\s*+(?:return\b)?([^;{}\n]{1,200}+);?\s*+\}?")
_SMALL = 1500  # characters; a larger node holds more than one declaration
_CLIMB = 4  # nodes from a string up to the record that it names: literal, list, element, pair


def names_in(root: "SgNode") -> Iterator[tuple[str, "SgNode"]]:
    """The identifiers, and the strings that may be a key, a flag or a tag."""
    for node in root.find_all(regex=_NAME_NODE):
        text = node.text()
        if text[0] not in "\"'`":
            if node.is_named_leaf() and not node.kind().endswith(("content", "fragment")):
                yield text.lstrip(":@"), node
        elif "string" in node.kind():
            yield from ((found[found.lastindex or 0], node) for found in _NAME_IN_STRING.finditer(text))


def pairings_of(name: "SgNode", text: str) -> list[Binding]:
    """`text` is the file's, without comments."""
    node = name
    while (parent := node.parent()) is not None:
        if found := _following(node, parent, text) or _declared(parent, text) or _chosen(node, parent):
            return [found]
        is_last = (
            parent.range().end.index == node.range().end.index or parent.kind() == "variable_declaration"
        )
        if not (is_last and _ENDS_IN_NAME.search(parent.kind())) and not _is_looked_up(name, parent):
            break
        node = parent
    return _in_holder(name, text) if name.text()[0] in "\"':" or _is_macro_argument(name) else []


def _following(node: "SgNode", parent: "SgNode", text: str) -> Binding | None:
    """What a sign after the name, or after its type, gives it."""
    sign = node.next() or (parent.next() if parent.kind() == "parameter" else None)
    if sign is None:
        return None
    if sign.kind() in ("!==", "===") and (switch := _ON_UNLESS_OFF.fullmatch(parent.text())):
        if (outer := parent.parent()) and any(it.kind() == "||" for it in outer.children()):
            return None  # the other side may cover the option's absence
        return Binding("true" if switch[1] else "false", Standing.DECLARED)
    if sign.kind() in ("preproc_arg", "initializer_list") or (
        sign.kind() == "argument_list" and parent.kind() == "field_initializer"
    ):
        return Binding(_text(sign, text).strip().removeprefix("{").removesuffix("}"))
    if node.text().lower().count("default") and (body := parent.field("body")) and parent.field("name"):
        returned = _BODY.fullmatch(_text(body, text))
        return Binding(returned[1], Standing.DECLARED) if returned else None
    if not _COLON_GIVES_VALUE.search(parent.kind()):
        while sign and _HAS_TYPE.search(sign.kind()):
            sign = sign.next() or (parent.next() if parent.kind() == "parameter" else None)
    if sign and sign.kind() == "property_delegate":
        return Binding(_text(sign, text).removeprefix("by"))
    value = sign and sign.next()
    while value and "comment" in value.kind():
        value = value.next()
    if not (sign and value) or "function" in parent.kind():
        return None
    if sign.kind() in _FALLS_BACK:
        return Binding(_text(value, text), Standing.DECLARED) if _may_be_missing(node, sign) else None
    return Binding(_text(value, text)) if sign.kind() in _ASSIGNS else None


def _may_be_missing(node: "SgNode", sign: "SgNode") -> bool:
    """`a || b` is mostly a condition."""
    around = takewhile(lambda it: not it.kind().endswith(("block", "body")), node.ancestors())
    return sign.kind() not in ("||", "or") or not any(it.kind().startswith(("if", "while")) for it in around)


def _declared(parent: "SgNode", text: str) -> Binding | None:
    """By an annotation, an attribute or a tag of the field."""
    outer = parent.parent() if parent.kind() == "variable_declarator" else parent
    if outer is None or not _DECLARATION.search(outer.kind()):
        return None
    written, above = _text(outer, text), outer.prev()
    while above and (above.kind() == "attribute_item" or "comment" in above.kind()):
        written, above = f"{_text(above, text)} {written}", above.prev()
    found = marked_default(written.replace("`", " "))
    return Binding(found, Standing.DECLARED) if found else None


def _chosen(node: "SgNode", parent: "SgNode") -> Binding | None:
    """As in `size === undefined ? 30 : size`."""
    if not parent.kind().startswith(("ternary", "conditional")):
        return None
    others = [it.text() for it in parent.children() if it.is_named() and it.text() != node.text()]
    values = [it for it in others if node.text() not in it]
    return Binding(values[0], Standing.DECLARED) if len(others) == 2 and len(values) == 1 else None


def _is_looked_up(name: "SgNode", parent: "SgNode") -> bool:
    """As in `options["size"]` and `getenv("SIZE")`, which stand for the name."""
    written = parent.text() if name.text()[0] in "\"':" and _size(parent) < 200 else ""
    return written == f"({name.text()})" or bool(_LOOKS_UP.fullmatch(written))


def _is_macro_argument(name: "SgNode") -> bool:
    arguments = name.parent()
    callee = arguments.prev() if arguments and arguments.kind() == "argument_list" else None
    return bool(callee and _size(callee) < 40 and regex(r"DEFINE_[a-z]|\w*FLAG$").match(callee.text()))


def _in_holder(name: "SgNode", text: str) -> list[Binding]:
    """The default in the call, the chain of calls or the record that the string names."""
    direct = True
    for holder in name.ancestors()[:_CLIMB]:
        if _size(holder) > _SMALL:
            break
        written = _text(holder, text)
        if not _HOLDER.search(holder.kind()):
            is_pair = any(child.kind() in _ASSIGNS for child in holder.children())
            if is_pair and not _NAMING_KEY.match(written):
                break
            direct &= written == name.text()
            continue
        start = holder.range().start.index
        is_call = "argument" in holder.kind() or holder.kind() == "token_tree"
        whole = chain_at(text, start) if is_call and written[0] == "(" else written
        if found := marked_default(whole if whole[0] in "([{" else f"({whole})", is_record=not direct):
            return [Binding(found, Standing.DECLARED)]
        if direct:
            return _beside(name.text(), written, text[max(0, start - 60) : start].rstrip())
        if "list" not in holder.kind() and holder.kind() != "literal_value":
            break
    return []


def _beside(name: str, holder: str, callee: str) -> list[Binding]:
    """Any of the later arguments may be the default. The one that a doc agrees with is."""
    arguments = arguments_at(holder, holder[0] in "([{")
    later = arguments[arguments.index(name) + 1 :] if name in arguments else []
    is_declared = _READS_SETTING.search(callee) or stated_default(f"f{holder}") or "--" in name
    standing = Standing.DECLARED if is_declared else Standing.BESIDE
    return [
        Binding(argument, standing, position)
        for position, argument in enumerate(later, 1)
        if not _NAMED_OR_HELP.match(argument)
    ]


def _size(node: "SgNode") -> int:
    place = node.range()
    return place.end.index - place.start.index


def _text(node: "SgNode", text: str) -> str:
    place = node.range()
    return text[place.start.index : min(place.end.index, place.start.index + _SMALL)]
