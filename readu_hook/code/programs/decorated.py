"""Reads the commands that Python functions declare with click's and typer's decorators."""

import ast
import re

from readu_hook.code.programs.model import Convention, Flag, Interface, roots_among
from readu_hook.code.python_syntax import Function, last_name, parse_python, unparsed

HINT = r"\b(?:import|from) (?:rich_|async)?(?:click|typer)\b"
ALSO = r"@[\w.]+\.(?:command|group|callback)\b|\.(?:add_command|add_typer|command)\("
_CONVENTION = Convention("--help -h --install-completion --show-completion")
_HARMLESS = r"pass_\w+|argument|wraps|staticmethod"
_SUPPLIED = {"version_option": "--version", "confirmation_option": "--yes", "password_option": "--password"}
_OPEN = r"\bcls=|ignore_unknown_options|allow_extra_args|token_normalize|\bparams=|\bchain=|\bcommands=|\*\*"
_PLAIN_TYPE = r"(?:Optional|List|list|Tuple|tuple|Annotated|str|int|float|bool|Path|None|\W)*"


def decorated_roots(texts: dict[str, str]) -> list[Interface]:
    modules = {path: module for path, text in texts.items() if (module := parse_python(text))}
    reader = _DecoratorReader()
    nodes = [(path, node) for path, module in modules.items() for node in ast.walk(module)]
    for path, node in nodes:
        reader.declare(path, node)
    for path, node in nodes:
        reader.connect(path, node)
    return reader.roots(is_whole=len(modules) == len(texts))


class _DecoratorReader:
    def __init__(self) -> None:
        self._named: dict[str, list[Interface]] = {}  # by function or variable
        self._of: dict[ast.AST, Interface] = {}
        self._apps: set[Interface] = set()
        self._with_callback: set[Interface] = set()
        self._settings: dict[str, str] = {}  # the dictionaries that variables hold
        self._has_strays = False

    def roots(self, is_whole: bool) -> list[Interface]:
        found = list(self._of.values())
        for interface in found:
            interface.has_all_commands &= is_whole and not self._has_strays
        roots = roots_among(found)
        for index, root in enumerate(roots):
            # An app of one command is that command, unless we have missed the others.
            if root in self._apps - self._with_callback and len(root.commands) == 1:
                only = root.commands[0]
                roots[index] = only if root.has_all_commands and only not in self._apps else root.opened()
        return roots

    def declare(self, path: str, node: ast.AST) -> None:
        if isinstance(node, ast.Assign) and (
            isinstance(node.value, ast.Dict) or last_name(node.value) == "dict"
        ):
            name = last_name(node.targets[0])
            self._settings[name] = self._settings.get(name, "") + unparsed(node.value)
        elif isinstance(node, ast.Assign) and isinstance(node.value, ast.Call):
            if last_name(node.value) in ("Typer", "Group"):
                app = self._new(path, node, last_name(node.targets[0]), node.value)
                app.names = _strings(node.value, "name")
                self._apps |= {app} if last_name(node.value) == "Typer" else set()
                app.has_all_flags &= not any(it.arg == "callback" for it in node.value.keywords)
                app.has_all_commands &= not any(it.arg == "commands" for it in node.value.keywords)
        elif isinstance(node, Function) and (maker := _decorator(node, "command", "group")):
            command = self._new(path, node, node.name, maker)
            spelled = node.name.lower().replace("_", "-")
            usual = [spelled, node.name, re.sub(r"-(?:command|cmd|group|grp)$", "", spelled)]
            given = [*maker.args[:1], *(it.value for it in maker.keywords if it.arg == "name")]
            command.names = _strings(maker, "name") or ([] if given else usual)

    def connect(self, path: str, node: ast.AST) -> None:
        if isinstance(node, Function):
            if maker := _decorator(node, "command", "group"):
                self._read_command(path, node, maker)
            elif (callback := _decorator(node, "callback")) and (app := self._owner(path, callback)):
                self._with_callback.add(app)
                _read_parameters(app, path, node)
                if re.search(_OPEN, unparsed(callback)):
                    app.opened()
        elif isinstance(node, ast.Call) and last_name(node) in ("add_command", "add_typer") and node.args:
            child = self._find(path, node.args[0])
            renamed = _strings(ast.Call(node.func, node.args[1:], node.keywords), "name")
            if child:
                child.names += renamed
            is_named = bool(renamed) or len(node.args) + len(node.keywords) == 1
            self._attach(self._owner(path, node), child if is_named else None)
        elif isinstance(node, ast.Call):
            if isinstance(node.func, ast.Call) and last_name(node.func) in (
                "command",
                "group",
                "callback",
            ):
                self._attach(self._owner(path, node.func), None)
            given = [*node.args, *(it.value for it in node.keywords)]
            for argument in given if last_name(node) not in ("invoke", "forward") else ():
                if isinstance(argument, ast.Name) and (handed := self._find(path, argument)):
                    handed.opened()
        elif isinstance(node, ast.Attribute) and node.attr in ("params", "commands"):
            reached = self._find(path, node.value)
            if reached:
                reached.opened()

    def _new(self, path: str, node: ast.stmt, variable: str, maker: ast.Call) -> Interface:
        new = self._of[node] = Interface(path, node.lineno, _CONVENTION)
        self._named.setdefault(variable, []).append(new)
        written = unparsed(maker)
        for name in re.findall(r"context_settings=(?!dict\(|\{)(\w*)", written):
            written += self._settings.get(name, "**")
        new.ends_at_operand = "allow_interspersed_args" in written
        if re.search(_OPEN, written):
            new.opened()
        return new

    def _read_command(self, path: str, function: Function, maker: ast.Call) -> None:
        command = self._of[function]
        parent = self._owner(path, maker)
        holder = maker.func.value if isinstance(maker.func, ast.Attribute) else None
        if holder and not last_name(holder).endswith("click"):
            self._attach(parent, command)
            if parent is None:
                command.opened()
        if parent in self._apps:
            _read_parameters(command, path, function)
        for decorator in function.decorator_list:
            name = last_name(decorator)
            command.takes_operands |= name == "argument"
            if isinstance(decorator, ast.Call) and (name in ("option", "help_option") or name in _SUPPLIED):
                _add_flag(command, path, decorator, [_SUPPLIED[name]] if name in _SUPPLIED else [])
            elif name not in ("command", "group") and not re.fullmatch(_HARMLESS, name):
                command.opened(are_inherited=False)

    def _attach(self, parent: Interface | None, child: Interface | None) -> None:
        if parent is None:
            self._has_strays = True
        elif child is None or not child.names:
            parent.has_all_commands = False
        if parent and child:
            parent.commands.append(child)

    def _owner(self, path: str, call: ast.Call) -> Interface | None:
        return self._find(path, call.func.value) if isinstance(call.func, ast.Attribute) else None

    def _find(self, path: str, node: ast.expr) -> Interface | None:
        found = self._named.get(last_name(node), []) if not isinstance(node, ast.Call) else []
        if isinstance(node, ast.Attribute):
            home = rf"(?:^|/){re.escape(last_name(node.value))}(?:/__init__)?\.py$"
            found = [it for it in found if re.search(home, it.path)]
        found = [it for it in found if it.path == path] or found
        return found[0] if len(found) == 1 else None


def _decorator(function: Function, *names: str) -> ast.Call | None:
    found = next((node for node in function.decorator_list if last_name(node) in names), None)
    return found if found is None or isinstance(found, ast.Call) else ast.Call(found, [], [])


def _strings(call: ast.Call, keyword: str = "") -> list[str]:
    given = [*call.args, *(it.value for it in call.keywords if it.arg == keyword)]
    return [it.value for it in given if isinstance(it, ast.Constant) and isinstance(it.value, str)]


def _add_flag(command: Interface, path: str, call: ast.Call, usual: list[str], default: int = 0) -> None:
    """The first `default` arguments are no names."""
    names = [name.strip() for given in _strings(call) for name in given.split("/")]
    names = [name for name in names if name.startswith("-")]
    command.has_all_flags &= all(isinstance(it, ast.Constant) for it in call.args[default:])
    command.has_all_flags &= not any(it.arg in ("cls", None) for it in call.keywords)
    command.flags |= dict.fromkeys(names or usual, Flag(path, call.lineno))


def _read_parameters(command: Interface, path: str, function: Function) -> None:
    """Typer makes a flag of each parameter that has a default."""
    listed = function.args
    ordered = [*listed.posonlyargs, *listed.args]
    defaults = [*[None] * (len(ordered) - len(listed.defaults)), *listed.defaults, *listed.kw_defaults]
    for parameter, default in zip([*ordered, *listed.kwonlyargs], defaults, strict=True):
        spelled = parameter.arg.lower().replace("_", "-")
        usual = [f"--{spelled}", f"--no-{spelled}"]
        inner = [it for node in (default, parameter.annotation) if node for it in ast.walk(node)]
        calls = {last_name(it): it for it in inner if isinstance(it, ast.Call)}
        annotation = unparsed(parameter.annotation) if parameter.annotation else ""
        if option := calls.get("Option"):
            _add_flag(command, path, option, usual, default=option is default)
        elif "Argument" in calls:
            command.takes_operands = True
        elif not annotation.endswith("Context"):
            # An alias of a type, or a shared default, may hold the option.
            is_plain = re.fullmatch(_PLAIN_TYPE, annotation) and isinstance(default, ast.Constant | None)
            command.has_all_flags &= bool(is_plain)
            command.takes_operands |= default is None
            command.flags |= dict.fromkeys(usual if default else [], Flag(path, parameter.lineno))
