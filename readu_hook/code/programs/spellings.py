"""The names that one call gives a flag, in each framework's manner."""

import re
from collections.abc import Callable
from typing import NamedTuple

from readu_hook.code.nodes import parts
from readu_hook.code.programs.calls import CallSite, literal
from readu_hook.code.programs.model import dashed


class Spelling(NamedTuple):
    names: list[str]  # none for an operand
    takes_value: bool | None = None
    is_whole: bool = True  # False if a name is computed


_COMPUTED = Spelling([], is_whole=False)
_FLAG = r"(?<![\w-])--?\w[\w-]*"
_GO_ARGUMENTS = 3  # that a definition has at least: a name, a default and a help. A counter has no default
_MACRO_HEAD = 30  # characters, within which clap's `arg!` has its name; the help comes later
_SWITCHES = r"store_(?:true|false|const)|append_const|count|help|version|BooleanOptional"


def strings_in(text: str) -> list[str]:
    return re.findall(r"""["'`]([\w:.$*!-]+)["'`]""", text)


def _python(call: CallSite) -> Spelling:
    written = [literal(node) for node in call.arguments if node.kind() != "dictionary_splat"]
    names = [name for name in written if name and name.startswith("-")]
    action = call.keywords["action"].text() if "action" in call.keywords else ""
    if action and not action.endswith(("'", '"')):  # a class, which may add the negation
        names += [f"--no-{name[2:]}" for name in names if name.startswith("--")]
    is_plain = action.strip("\"'") in ("", "store", "append") and "nargs" not in call.keywords
    takes_value = False if re.search(_SWITCHES, action) else (is_plain and "**" not in call.text) or None
    return Spelling(names, takes_value, bool(written) and None not in written)


def _go(call: CallSite) -> Spelling | None:
    if len(call.arguments) < _GO_ARGUMENTS - call.name.startswith("Count"):
        return None  # a namesake, such as `value.String()`
    first = int("Var" in call.name)
    written = [literal(node) for node in call.arguments[first : first + 1 + call.name.endswith(("P", "PF"))]]
    is_switch = call.name.startswith(("Bool", "Count"))
    takes_value = None if call.name.startswith("Var") else not is_switch
    names = [*(f"--{name}" for name in written[:1] if name), *(f"-{name}" for name in written[1:] if name)]
    return Spelling(names, takes_value, None not in written)


def _clap(call: CallSite) -> Spelling:
    text = call.text.partition("(")[2]
    if not re.match(r"[&\[\s]*(?:clap::)?(?:Arg::(?:new|with_name)|arg!)\(", text) or call.name == "args":
        return _COMPUTED
    setters = re.findall(r"\.(?:long|short|(?:visible_)?(?:short_)?alias(?:es)?)\(([^()]*)", text)
    names = [dashed(name.lstrip("-")) for given in setters for name in strings_in(given)]
    names += re.findall(_FLAG, "".join(re.findall(r'arg!\(([^"]*)', text)))
    is_whole = all(map(strings_in, setters)) and '--"' not in text[:_MACRO_HEAD]
    is_open_operand = not names and "allow_hyphen_values" in text
    is_switch = bool(re.search(r"SetTrue|SetFalse|::Count", text))
    return Spelling(names, False if is_switch else None, is_whole and not is_open_operand)


def _usage(call: CallSite) -> Spelling | None:
    """As in `-o, --out <file>`."""
    if call.name == "version":
        return Spelling(re.findall(r"(?<![\w-])--?[a-zA-Z][\w-]*", call.text)[:2] or ["--version"], False)
    found = re.match(r"""\w+\((?:new (?:\w+\.)?Option\(\s*)?(["'`])([^"'`$]+)\1""", call.text)
    if not found:
        return None if call.name == "helpOption" else _COMPUTED
    takes_value = None if re.search(r"\[|\.\.\.", found[2]) else "<" in found[2]
    return Spelling(re.findall(_FLAG, found[2]), takes_value)


def _yargs(call: CallSite) -> Spelling | None:
    if not call.arguments:
        return None
    first = call.arguments[0]
    if first.kind() == "object":
        keys = [pair.field("key") for pair in parts(first)]
        names = [key.text().strip("\"'") for key in keys if key and key.kind() != "computed_property_name"]
        is_whole = len(names) == len(keys)
    else:
        names = strings_in(first.text())
        is_whole = bool(names) or call.name in ("help", "version")
    is_given_elsewhere = call.name == "option" and call.arguments[-1].kind() not in ("object", "string")
    aliases = [call.text] if call.name == "alias" else re.findall(r"alias: *(\[[^\]]*|[^,}]*)", call.text)
    names += [name for given in aliases for name in strings_in(given)]
    is_whole = is_whole and all(map(strings_in, aliases)) and not is_given_elsewhere
    return Spelling([dashed(name) for name in names], None, is_whole)


SPELLINGS: dict[str, Callable[[CallSite], Spelling | None]] = {
    "python": _python,
    "go": _go,
    "clap": _clap,
    "usage": _usage,
    "yargs": _yargs,
}
