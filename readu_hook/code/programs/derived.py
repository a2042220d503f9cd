"""Reads the commands that Rust types declare by deriving clap's traits."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ast_grep_py import SgNode, SgRoot

from readu_hook.code.nodes import line_of, of_kinds, parts
from readu_hook.code.programs.frameworks import CLAP
from readu_hook.code.programs.model import Flag, Interface, dashed, roots_among
from readu_hook.code.programs.spellings import strings_in
from readu_hook.text.spelling import word_parts

HINT = r"derive\([^()]*\b(?:Parser|Args|Subcommand|StructOpt)\b"
# The program adds to what is derived.
ALSO = r"\baugment_\w+\(|\bfrom_arg_matches|::command\(\)\s*\.(?:args?|subcommands?|mut_\w+)\("
_ATTRIBUTE = r"#\[(?:cfg_attr\(.*?)?(?:arg|command|clap|structopt)\("
_SETTING = r"""(?x)
    (\w+)
    (?: \s* [=(] \s*
      ( &? \[ [^\]]{0,2000}+ \]
      | " (?:[^"\\]|\\.)*+ "
      | \'.\'
      | [^,()]* ) )?
    """
_OPEN = "ignore_errors infer_long_args infer_subcommands multicall setting settings arg args defer"
_MAX_DEPTH = 12  # of types within types; it ends a cycle


class _Item(NamedTuple):
    path: str
    node: SgNode
    settings: dict[str, str]


def derived_roots(texts: dict[str, str]) -> list[Interface]:
    types: dict[str, list[_Item]] = {}
    parsers = []
    for path, text in texts.items():
        root = SgRoot(text, "rust").root()
        for node in of_kinds(root, ("struct_item", "enum_item")):
            attributes = " ".join(_attributes(node))
            if re.search(HINT, attributes):
                item = _Item(path, node, _settings(node))
                types.setdefault(_name(node), []).append(item)
                parsers += [item] if re.search(r"derive\([^()]*\b(?:Parser|StructOpt)", attributes) else []
    reader = _DeriveReader(types)
    found = {_name(item.node) + item.path: reader.command(item, 0) for item in parsers}
    roots = roots_among([root for name, root in found.items() if name not in reader.used])
    is_extended = any(re.search(ALSO, text) for text in texts.values())
    return [root.opened() if is_extended else root for root in roots]


class _DeriveReader:
    def __init__(self, types: dict[str, list[_Item]]) -> None:
        self._types = types
        self.used: set[str] = set()

    def command(self, item: _Item, depth: int) -> Interface:
        command = Interface(item.path, line_of(item.node), CLAP)
        if item.node.kind() == "enum_variant" and "name" not in item.settings:
            command.names.append("-".join(word_parts(_name(item.node))))
            command.names.append(re.sub(r"-(?=\d)", "", command.names[0]))
        self._fill(command, item, depth)
        return command

    def _fill(self, command: Interface, item: _Item, depth: int) -> None:
        settings = item.settings
        if (
            depth > _MAX_DEPTH
            or settings.keys() & _OPEN.split()
            or "kebab" not in settings.get("rename_all", "kebab")
        ):
            command.opened()
            return
        for key, value in settings.items():
            command.names += strings_in(value) if re.fullmatch(r"(?:bin_)?name|\w*alias(?:es)?", key) else []
        command.ends_at_operand |= "trailing_var_arg" in settings
        command.has_all_flags &= "allow_hyphen_values" not in settings
        command.has_all_commands &= "allow_external_subcommands" not in settings
        body = item.node.field("body")
        if body and body.kind() == "ordered_field_declaration_list":
            self._include(command, item.path, body.text(), depth)
        for node in parts(body):
            member = _Item(item.path, node, _settings(node))
            if node.kind() == "enum_variant":
                self._read_variant(command, member, depth)
            elif node.kind() == "field_declaration" and "skip" not in member.settings:
                self._read_field(command, member, depth)

    def _read_variant(self, command: Interface, variant: _Item, depth: int) -> None:
        if variant.settings.keys() & {"external_subcommand", "long_flag", "short_flag"}:
            command.has_all_commands = False
            command.has_all_flags &= "external_subcommand" in variant.settings
        elif "flatten" in variant.settings:
            self._fill(command, variant, depth + 1)
        else:
            command.commands.append(self.command(variant, depth + 1))
            command.has_all_commands &= bool(command.commands[-1].names)

    def _read_field(self, command: Interface, member: _Item, depth: int) -> None:
        settings, kind = member.settings, member.node.field("type")
        written = kind.text() if kind else ""
        if settings.keys() & {"flatten", "subcommand"}:
            self._include(command, member.path, written, depth)
            return
        ids = [name for key in ("id", "name") for name in strings_in(settings.get(key, ""))]
        usual = [*ids, _name(member.node).strip("_").replace("_", "-")]
        names = []
        for key, value in settings.items():
            if re.fullmatch(r"long|short|\w*alias(?:es)?", key):
                if value and not strings_in(value):
                    command.miss_flags(are_inherited="global" in settings)
                given = strings_in(value) or [name[0] if key == "short" else name for name in usual if name]
                names += [f"--{name}" if key == "long" else dashed(name) for name in given]
        is_global = "global" in settings
        flag = Flag(member.path, line_of(member.node), None if written != "bool" else False, is_global)
        command.flags |= dict.fromkeys(names, flag)
        if not names:
            command.takes_operands = True
            command.ends_at_operand |= bool(settings.keys() & {"trailing_var_arg", "raw"})
            command.has_all_flags &= "allow_hyphen_values" not in settings

    def _include(self, command: Interface, path: str, written: str, depth: int) -> None:
        found = self._types.get("".join(re.findall(r"\w+", written)[-1:]), [])
        self.used |= {_name(item.node) + item.path for item in found}
        if "::" not in written:
            found = [item for item in found if item.path == path] or found
        if len(found) == 1:
            self._fill(command, found[0], depth + 1)
        else:
            command.opened()


def _name(node: SgNode) -> str:
    name = node.field("name")
    return name.text().removeprefix("r#") if name else ""


def _attributes(node: SgNode) -> Iterator[str]:
    earlier = node.prev()
    while earlier and (earlier.kind() == "attribute_item" or "comment" in earlier.kind()):
        if earlier.kind() == "attribute_item":
            yield earlier.text()
        earlier = earlier.prev()


def _settings(node: SgNode) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in _attributes(node):
        if start := re.match(_ATTRIBUTE, text, re.DOTALL):
            for key, value in re.findall(_SETTING, text[start.end() :], re.DOTALL):
                found[key] = f"{found.get(key, '')} {value}".strip()
    return found
