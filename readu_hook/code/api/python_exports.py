"""What the project's Python modules bind, followed through their imports. Nothing is imported."""

import ast
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.api.signatures import Signature, python_signature
from readu_hook.code.python_syntax import Function, last_name, parse_python
from readu_hook.project.ownership import example_folder, is_own_code, project_names

_MANIFESTS = ("pyproject.toml", "setup.py", "setup.cfg")
# The reader's own project may well have a package of such a name.
_EVERYONES = r"apps?|api|src|lib|core|utils?|config|settings|models|scripts|tools|docs\w*|main|my\w*|project"
_DYNAMIC = r"""(?mx)
    ^[ \t]*+ (?: def[ ]__getattr__\(\w+[:)] | __getattr__\b | __path__\b )
    | \b(?:globals|locals|vars)\(\) (?!\))   # unless it is only handed to a call
    | \bsys\.(?:modules|meta_path)\b
    | \bexec\(
    | \bsetattr\( (?!self|cls)
    | (?i: lazy_?(?:module|loader|import) )
    | declare_namespace
    | \bglobal_enum\b
    """
_OPEN_CLASS = frozenset({"__getattr__", "__getattribute__", "__setattr__", "__dict__", "setattr", "locals"})
_PLAIN_BASES = ("object", "Generic", "ABC", "Protocol")
_PLAIN_DECORATORS = ("final", "dataclass", "total_ordering", "runtime_checkable")
_MAX_HOPS = 12  # through imports and base classes; it ends a cycle


class Module(NamedTuple):
    path: str


class Defined(NamedTuple):
    path: str
    node: Function | ast.ClassDef


class Namespace(NamedTuple):
    bound: dict[str, list[ast.AST]]
    stars: list[ast.ImportFrom]
    is_whole: bool


@lru_cache(maxsize=2)
def python_packages(tree: Tree) -> dict[str, Module]:
    """The packages that the project installs, by the name that imports them."""
    found: dict[str, list[str]] = {}
    single = [path for name in project_names(tree) for path in tree.by_name.get(f"{name}.py", [])]
    for path in (*tree.by_name.get("__init__.py", []), *single):
        package = paths.without_ending(path).removesuffix("/__init__")
        above = paths.parent(package)
        homes = (above, paths.parent(above)) if paths.name(above) in ("src", "lib") else (above,)
        is_installed = any(paths.join(home, name) in tree.entries for home in homes for name in _MANIFESTS)
        is_outermost = paths.join(above, "__init__.py") not in tree.entries
        if is_installed and is_outermost and is_own_code(tree, path) and not example_folder(path):
            found.setdefault(paths.name(package), []).append(path)
    ours = {name: files for name, files in found.items() if not re.fullmatch(_EVERYONES, name)}
    return {name: Module(files[0]) for name, files in ours.items() if len(files) == 1}


class Modules:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree

    def named(self, dotted: str) -> Module | None:
        first, *rest = dotted.split(".")
        module = python_packages(self.tree).get(first)
        for name in rest:
            module = module and self.submodule(module, name)
        return module

    def may_be_built(self, module: Module, name: str) -> bool:
        """An extension or a generated module is in no tree."""
        tree, stem = self.tree, paths.join(paths.parent(module.path), name)
        if name.startswith("_") or "_pb2" in name or tree.ignores(f"{stem}.py"):
            return True
        builds = "".join(tree.text(path) or "" for path in ("setup.py", "pyproject.toml", "CMakeLists.txt"))
        return bool(re.search(rf"[\w\"']\.{re.escape(name)}[\"']|_add_module\( *{re.escape(name)}\b", builds))

    def names(self, module: Module, hops: int = 0) -> set[str] | None:
        """Its submodules too. None if it may have more than we see."""
        space = _namespace(self.tree.text(module.path))
        if not space.is_whole or hops > _MAX_HOPS:
            return None
        found = set(space.bound) | set(_namespace(self.tree.text(f"{module.path}i")).bound)
        for star in space.stars:
            source = self._source(module, star)
            if source is None or (more := self.names(source, hops + 1)) is None:
                return None
            found |= more
        return found | self.submodules(module)

    def submodules(self, module: Module) -> set[str]:
        if paths.name(module.path) != "__init__.py":
            return set()
        prefix = module.path.removesuffix("__init__.py")
        inner = (path[len(prefix) :] for path in self.tree.entries if path.startswith(prefix))
        return {re.split(r"[./]", path)[0] for path in inner if not path.startswith(".")}

    def submodule(self, module: Module, name: str) -> Module | None:
        stem = module.path.removesuffix("__init__.py") + name
        files = (f"{stem}/__init__.py", f"{stem}.py") if module.path.endswith("/__init__.py") else ()
        return next((Module(path) for path in files if path in self.tree.entries), None)

    def line_of(self, module: Module, name: str) -> int:
        nodes = _namespace(self.tree.text(module.path)).bound.get(name, [])
        return getattr(nodes[0], "lineno", 1) if nodes else 1

    def member(self, module: Module, name: str, hops: int = 0) -> Module | Defined | None:
        space = _namespace(self.tree.text(module.path))
        nodes = [node for node in space.bound.get(name, []) if not _is_mention(node)]
        if hops > _MAX_HOPS or len(nodes) > 1:
            return None
        if not nodes:
            sources = (self._source(module, star) for star in space.stars)
            found = (self.member(source, name, hops + 1) for source in sources if source)
            return next(filter(None, found), None) or self.submodule(module, name)
        if isinstance(node := nodes[0], Function | ast.ClassDef):
            return Defined(module.path, node)
        if isinstance(node, ast.ImportFrom) and (source := self._source(module, node)):
            original = next(it.name for it in node.names if (it.asname or it.name) == name)
            is_own = source == module
            return self.submodule(module, original) if is_own else self.member(source, original, hops + 1)
        return None

    def attributes(self, defined: Defined, hops: int = 0) -> dict[str, tuple[str, int]] | None:
        """Of a class and its instances, each with its place. None if it may have more than we see."""
        path, node = defined
        if not isinstance(node, ast.ClassDef) or hops > _MAX_HOPS or node.keywords:
            return None
        own = {name: (path, line) for name, line in _attributes(node).items()}
        is_plain = all(last_name(it) in _PLAIN_DECORATORS for it in node.decorator_list)
        is_patched = re.search(rf"(?m)^{node.name}\.|setattr\({node.name}\b", self.tree.text(path) or "")
        if is_patched or not is_plain or not _OPEN_CLASS.isdisjoint(own):
            return None
        for base in (it.value if isinstance(it, ast.Subscript) else it for it in node.bases):
            if last_name(base) not in _PLAIN_BASES:
                outer = self.member(Module(path), base.id) if isinstance(base, ast.Name) else None
                inherited = self.attributes(outer, hops + 1) if isinstance(outer, Defined) else None
                if inherited is None:
                    return None
                own = inherited | own
        return own

    def signature(self, defined: Defined) -> Signature | None:
        path, node = defined
        if not isinstance(node, ast.ClassDef):
            return python_signature(path, node)
        decorators = [last_name(it) for it in node.decorator_list]
        if decorators == ["dataclass"] and not node.bases and not _methods(node, "__init__"):
            fields = tuple(last_name(it.target) for it in node.body if isinstance(it, ast.AnnAssign))
            return Signature(node.name, "", path, node.lineno, fields, (), keywords=fields)
        found = self.method(defined, "__init__")
        return found and found._replace(name=node.name, owner="")

    def method(self, defined: Defined, name: str, hops: int = 0) -> Signature | None:
        """Only along a chain of first base classes that are the project's."""
        path, node = defined
        if not isinstance(node, ast.ClassDef) or hops > _MAX_HOPS or node.keywords:
            return None
        if any(last_name(it) != "final" for it in node.decorator_list) or _methods(node, "__new__"):
            return None
        if own := _methods(node, name):
            return python_signature(path, own[0], node.name) if len(own) == 1 else None
        if any(isinstance(it, ast.Name | ast.Attribute) and last_name(it) == name for it in _stores(node)):
            return None
        first = node.bases[0] if len(node.bases) == 1 else None
        base = self.member(Module(path), first.id) if isinstance(first, ast.Name) else None
        return self.method(base, name, hops + 1) if isinstance(base, Defined) else None

    def _source(self, module: Module, node: ast.ImportFrom) -> Module | None:
        if not node.level:
            return self.named(node.module or "")
        folder = paths.join(paths.parent(module.path), "../" * (node.level - 1))
        found: Module | None = Module(f"{folder}/__init__.py")
        for name in node.module.split(".") if node.module else ():
            found = found and self.submodule(found, name)
        return found


def _methods(owner: ast.ClassDef, name: str) -> list[Function]:
    return [it for it in owner.body if isinstance(it, Function) and it.name == name and not _is_mention(it)]


@lru_cache(maxsize=64)
def _attributes(owner: ast.ClassDef) -> dict[str, int]:
    """With the signs that it makes others as it runs."""
    found = {
        last_name(it): it.lineno
        for it in ast.walk(owner)
        if _may_bind_attribute(it) and isinstance(it, ast.expr)
    }
    waiting: list[ast.AST] = list(owner.body)
    for node in waiting:
        if isinstance(node, Function | ast.ClassDef):
            found[node.name] = node.lineno
        elif isinstance(node, ast.Name):
            found[node.id] = node.lineno
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and node.value.isidentifier():
            found[node.value] = node.lineno  # a slot
        else:
            waiting += ast.iter_child_nodes(node)
    return found


def _may_bind_attribute(node: ast.AST) -> bool:
    is_stored = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
    return is_stored or (isinstance(node, ast.Name | ast.Attribute) and last_name(node) in _OPEN_CLASS)


def _stores(node: ast.AST) -> Iterator[ast.AST]:
    return (it for it in ast.walk(node) if isinstance(getattr(it, "ctx", None), ast.Store))


def _is_mention(node: ast.AST) -> bool:
    """An overload, or an entry of `__all__`."""
    is_overload = isinstance(node, Function) and any(
        last_name(it) == "overload" for it in node.decorator_list
    )
    return is_overload or isinstance(node, ast.Constant)


@lru_cache(maxsize=256)
def _namespace(text: str | None) -> Namespace:
    module = None if text is None else parse_python(text)
    if text is None or module is None:
        return Namespace({}, [], is_whole=False)
    space = Namespace({}, [], is_whole=not re.search(_DYNAMIC, text))
    waiting: list[ast.AST] = list(module.body)
    for node in waiting:
        names = []
        if isinstance(node, Function | ast.ClassDef):
            names = [node.name]
        elif isinstance(node, ast.Import | ast.ImportFrom):
            names = [it.asname or it.name.partition(".")[0] for it in node.names]
            if isinstance(node, ast.ImportFrom) and "*" in names:
                space.stars.append(node)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names = [node.id]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str) and node.value.isidentifier():
            names = [node.value]  # listed for export, or handed to whatever binds it
        else:
            waiting += ast.iter_child_nodes(node)
        for name in names:
            space.bound.setdefault(name, []).append(node)
    for name in re.findall(r"\w+", " ".join(re.findall(r"(?m)^[ \t]++global (.*)", text))):
        space.bound.setdefault(name, []).append(module)
    return space
