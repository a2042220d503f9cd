"""What the nodes around an assignment tell: whose value it is, and whether it is where that starts."""

import re
from typing import TYPE_CHECKING

from readu_hook.code.defaults.preset import Standing
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode

_ONLY_GROUPS = regex(r"block|body|statements|statement_list|declaration_list|^then$|^preproc_(?:if|el)|ERROR")
_BRANCH = regex(
    r"(?:if|else|elif|for|foreach|while|\w*switch|case|match|when|unless|try|catch|except)(?:_|$)"
)
_FUNCTION = regex(
    r"""(?x) (?: \w*function | (?:singleton_)?method | \w*lambda | closure | func_lit
    | constructor | init_declaration )
    (?! \w* (?:call|invoc) )"""
)
_CONSTRUCTOR = regex(r"(?i)(?:\b|_)(?:init|construct|new)|(?:params|config|options) ?$")
_SAYS_DEFAULT = regex(r"(?<!export )(?:\b|_)default|Default|DEFAULT")
# Calls that keep their argument, or that lay the user's options over it.
_KEEPS = regex(r"(?i)(?:freeze|\bdict|assign|merge\w{0,20}|extend|array_replace|withDefaults|mapOf)$")
_IS_UNSET = r"""(?: ?(?:===?|<=|is) ?(?:0|""|''|None|nil|null|undefined)(?![\w.])|\.nil\?)"""
_HEAD = 120  # characters of a block's first line, enough for its name


def surroundings_of(name: "SgNode", text: str) -> tuple[str, Standing]:
    """The words that open the nodes around the name, and the standing of a value assigned there."""
    start = name.range().start.index
    around = [(node.kind(), node) for node in name.ancestors()[:-1] if not _ONLY_GROUPS.search(node.kind())]
    heads = [_head(node, kind, text, start) for kind, node in around]
    owner = " ".join(dict.fromkeys(regex(r"[A-Za-z_][\w-]*").findall(" ".join(heads))))
    kinds = [kind for kind, _ in around]
    if branch := next((head for kind, head in zip(kinds, heads, strict=True) if _BRANCH.match(kind)), None):
        fills_in = re.search(rf"\b{re.escape(name.text())}{_IS_UNSET}", branch)
        return owner, Standing.DECLARED if fills_in else Standing.ASSIGNED
    if _SAYS_DEFAULT.search(f"{name.text()} {' '.join(heads)}"):
        return owner, Standing.DECLARED
    for (kind, node), head in zip(around, heads, strict=True):
        if "parameter" in kind:
            break
        if "arguments" in kind or (kind == "argument_list"):
            opened = node.range().start.index
            if not _KEEPS.search(text[max(0, opened - 40) : opened]):
                return owner, Standing.ASSIGNED
            break
        if _FUNCTION.match(kind):
            is_start = name.text().isupper() or _CONSTRUCTOR.search(f"{kind} {head.partition('(')[0]}")
            return owner, Standing.INITIAL if is_start or _is_member_start(kinds) else Standing.ASSIGNED
    return owner, Standing.INITIAL


def _is_member_start(kinds: list[str]) -> bool:
    """As in C++'s `Cache() : size(30)`, and in `const { size = 30 } = options`."""
    return (
        "field_initializer_list" in kinds[:2] and "struct_expression" not in kinds
    ) or "object_pattern" in kinds


def _head(node: "SgNode", kind: str, text: str, name_at: int) -> str:
    """Its first line, as far as the name. A decorator belongs to the function below it."""
    start = ((kind == "decorated_definition" and node.field("definition")) or node).range().start.index
    if (own := node.field("name")) and (own_at := own.range().start.index) < name_at:
        start = max(start, text.rfind("\n", 0, own_at) + 1)  # past its annotations
    return text[start : min(start + _HEAD, name_at if start <= name_at else len(text))].partition("\n")[0]
