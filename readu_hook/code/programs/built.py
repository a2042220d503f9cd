"""Reads the commands that a program builds by calls. What cannot be followed leaves a command open."""

import re

from ast_grep_py import SgNode

from readu_hook.code.programs.calls import CallSite, File, literal
from readu_hook.code.programs.flow import Flow, Origin
from readu_hook.code.programs.frameworks import HARMLESS, NAMESAKES, Framework
from readu_hook.code.programs.model import COMPUTED, Flag, Interface, dashed, roots_among
from readu_hook.code.programs.spellings import SPELLINGS, strings_in
from readu_hook.text.regex import regex

_NAME_KEYWORDS = ("Use", "prog", "name")
_HOLDS_NONE = regex("string|int_literal|integer|number|binary|true|false|func_literal|index_expression")
_DEFAULT_NAMES = frozenset({"", "*", "$0", "!"})


def built_roots(framework: Framework, texts: dict[str, str]) -> list[Interface]:
    return _CallReader(framework, [File(path, text) for path, text in texts.items()]).roots()


class _CallReader:
    def __init__(self, framework: Framework, files: list[File]) -> None:
        self._framework, self._files = framework, files
        self._calls = [call for file in files for call in file.calls.values()]
        self._new = set(filter(self._is_new, self._calls))
        self._flow = Flow(
            files,
            self._gives_new,
            lambda call: bool(regex(framework.passes_on).fullmatch(call.name)),
            lambda name: bool(regex(framework.is_global).fullmatch(name)),
        )
        self._made: dict[Origin, Interface] = {}
        # It stands for every receiver that we cannot follow: what it is given, any command may have.
        self._anyone = self._made[None] = Interface("", 0, framework.convention)
        self._parents: list[tuple[Interface, Interface]] = []
        self._defaults: set[Interface] = set()
        self._parsing: set[Interface] = set()

    def roots(self) -> list[Interface]:
        for call in self._calls:
            if call in self._new:
                self._read_new(call)
        for call in self._calls:
            if call not in self._new:
                self._read(call)
        for file in self._files:
            self._read_settings(file)
        found = [interface for origin, interface in self._made.items() if origin]
        for interface, parent in self._parents * 2:  # twice, for the parents of parents
            _take_flags(interface, parent)
        for interface in found:
            for command in interface.commands:
                if command in self._defaults or not _DEFAULT_NAMES.isdisjoint(command.names):
                    _take_default(interface, command)
        lenders = {parent for _, parent in self._parents}
        roots = [root for root in roots_among(found) if root not in lenders]
        if self._framework.parses:
            roots = [root for root in roots if root in self._parsing]
        for interface in found:
            _take_flags(interface, self._anyone)
            interface.has_all_commands &= self._anyone.has_all_commands and not self._anyone.commands
            interface.has_all_commands &= all(map(_is_named, interface.commands))
            interface.ends_at_operand |= self._anyone.ends_at_operand
            interface.takes_operands |= self._anyone.takes_operands
        for origin, interface in self._made.items():
            # Cobra's root refuses operands unless it declares them; its other commands take any.
            if interface in roots and isinstance(origin, CallSite) and "Use" in origin.keywords:
                interface.takes_operands &= "Args" in origin.keywords
        return roots

    def _is_new(self, call: CallSite) -> bool:
        if call.receiver and regex(self._framework.nests).fullmatch(call.name):
            return True
        is_short = call.receiver is None or call.receiver not in call.file.calls
        return is_short and bool(regex(self._framework.makes).fullmatch(call.callee.text()))

    def _gives_new(self, call: CallSite) -> bool:
        return call in self._new and not regex(self._framework.gives_parent).search(call.text)

    def _interfaces(self, call: CallSite, node: SgNode | None) -> list[Interface]:
        return [self._interface(origin, call) for origin in self._flow.origins(call.file, node)]

    def _interface(self, origin: Origin, user: CallSite) -> Interface:
        if origin not in self._made:
            place = origin if isinstance(origin, CallSite) else user
            self._made[origin] = Interface(place.file.path, place.line, self._framework.convention)
        return self._made[origin]

    def _read_new(self, call: CallSite) -> None:
        new = self._interface(call, call)
        named = next((call.keywords[key] for key in _NAME_KEYWORDS if key in call.keywords), None)
        usage = literal(named or next(iter(call.arguments), None))
        if usage is not None:
            new.names.append(re.split(r"[\s<\[]", usage)[0])
            if self._framework.spelling == "yargs":  # its operands may be given as flags
                operands = re.findall(r"[<\[|]([\w-]+)", usage)
                new.flags |= dict.fromkeys(map(dashed, operands), Flag(new.path, new.line))
            new.takes_operands = call.name == "command" and bool(re.search(r"[<\[]", usage))
        elif named or (call.arguments and self._framework.spelling != "yargs"):
            new.names.append(COMPUTED)
        for key in ("aliases", "Aliases"):
            if aliases := call.keywords.get(key):
                new.names += strings_in(aliases.text()) or [COMPUTED]
        if lenders := call.keywords.get("parents"):
            self._parents += [(new, parent) for parent in self._interfaces(call, lenders)]
            new.has_all_flags &= self._anyone not in self._interfaces(call, lenders)
        builders = [node.kind() for node in call.arguments[2:3] if call.name == "command"]
        is_built_here = bool(builders) and "function" in builders[0]
        if not self._gives_new(call) and not is_built_here:
            new.opened()
        self._note(call, new)
        if call.receiver and regex(self._framework.nests).fullmatch(call.name):
            for parent in self._interfaces(call, call.receiver):
                self._attach(call, parent, new)

    def _attach(self, call: CallSite, parent: Interface, child: Interface) -> None:
        parent.commands += [child] if child not in parent.commands else []
        if "isDefault" in call.text:
            self._defaults.add(child)

    def _read_settings(self, file: File) -> None:
        """Fields that are set on a command after it is made."""
        for target in file.assigned(regex(self._framework.settings)):
            for origin in self._flow.origins(file, target.field("operand")):
                if interface := self._made.get(origin):
                    interface.takes_operands = True
                    if not target.text().endswith(".Args"):
                        interface.opened()

    def _read(self, call: CallSite) -> None:
        framework = self._framework
        if call.receiver and regex(framework.flags).fullmatch(call.name):
            self._read_flag(call)
        elif call.receiver and regex(framework.attaches).fullmatch(call.name):
            children = [it for node in call.arguments for it in self._interfaces(call, node)]
            for parent in self._interfaces(call, call.receiver):
                parent.has_all_commands &= self._anyone not in children
                for child in children:
                    if child is not self._anyone:
                        self._attach(call, parent, child)
        else:
            self._read_escapes(call)
        if call.receiver:
            for interface in self._interfaces(call, call.receiver):
                self._note(call, interface)

    def _read_flag(self, call: CallSite) -> None:
        spelling = SPELLINGS[self._framework.spelling](call)
        if spelling is None or call.receiver is None:
            return
        view = call.file.calls.get(call.receiver)
        is_inherited = bool(
            regex(self._framework.inherited).search(f"{view.name if view else ''}.{call.text}")
        )
        flag = Flag(call.file.path, call.line, spelling.takes_value, is_inherited)
        for interface in self._interfaces(call, call.receiver):
            is_namesake = interface is self._anyone and bool(regex(NAMESAKES).search(call.receiver.text()))
            interface.flags |= dict.fromkeys(spelling.names, flag)
            if not (spelling.is_whole or is_namesake):
                # A clap argument that is made elsewhere may be a global one.
                interface.miss_flags(is_inherited or self._framework.spelling == "clap")
            interface.takes_operands |= not spelling.names and not is_namesake

    def _read_escapes(self, call: CallSite) -> None:
        """A function that we cannot read may add anything to a command that it is handed."""
        is_own_struct = call.node.kind() == "composite_literal" and not call.receiver
        if is_own_struct or regex(HARMLESS).fullmatch(call.name) or self._flow.is_settled(call):
            return
        for node in (*call.arguments, *call.keywords.values()):
            for interface in self._interfaces(call, node) if not _HOLDS_NONE.search(node.kind()) else ():
                if interface is not self._anyone:
                    interface.opened()

    def _note(self, call: CallSite, interface: Interface) -> None:
        framework = self._framework
        if regex(framework.more_flags).search(call.text):
            interface.miss_flags(are_inherited=True)
        if interface is self._anyone and not re.match("parse_known|add_argument", call.name):
            return
        if regex(framework.passes_on).fullmatch(call.name) and self._flow.targets(call):
            interface.opened()  # a method that the project adds to the framework's
        if call.name == framework.parses:
            self._parsing.add(interface)
        if regex(framework.names).fullmatch(call.name) and call.arguments:
            interface.names += strings_in(call.text) or [COMPUTED]
        interface.takes_operands |= bool(regex(framework.operands).search(call.text))
        interface.ends_at_operand |= bool(regex(framework.ends_at_operand).search(call.text))
        interface.has_all_commands &= not regex(framework.more_commands).search(call.text)


def _take_flags(interface: Interface, other: Interface) -> None:
    interface.flags = other.flags | interface.flags
    if not other.has_all_flags:
        interface.miss_flags(other.lends_unseen_flags)


def _take_default(interface: Interface, default: Interface) -> None:
    """What is given without a subcommand goes to the default one, and not to its siblings."""
    interface.flags = {
        name: it._replace(is_inherited=False) for name, it in default.flags.items()
    } | interface.flags
    interface.has_all_flags &= default.has_all_flags
    interface.takes_operands = True


def _is_named(interface: Interface) -> bool:
    return bool(interface.names) and COMPUTED not in interface.names
