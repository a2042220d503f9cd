"""Names that stand for files: modules, packages and the JVM's classes."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition, Successor
from readu_hook.code.probes import Probe, has_name
from readu_hook.code.source import source_of
from readu_hook.data.kind import Kind
from readu_hook.project.ownership import is_own_code
from readu_hook.text.regex import regex

JVM_ENDINGS = (".java", ".kt", ".scala", ".groovy")
_PYTHON = (".py", ".pyi", ".pyx")
_JVM_ROOT = regex(r"\A(?:.*/)?src/(?:\w+/(?:java|kotlin|scala|groovy)/)?")
_GO_PACKAGE = regex(r"(?m)^package +(\w+)")
_OPEN = regex(
    r"""(?x)
    import[ ]\* | __getattr__ | globals\(\) | sys\.modules   # Python
    | pub[ ]use[ ] (?:(?!pub[ ]use[ ])[^;*])*+ \*            # Rust's glob
    | (?m: ^\w+! [ ]* [({] )                                 # a macro that may define items
    """
)


def dotted_name(tree: Tree, path: str) -> str:
    """Empty for any other file."""
    if path.endswith(JVM_ENDINGS):
        return _JVM_ROOT.sub("", paths.without_ending(path), count=1).replace("/", ".")
    if not path.endswith(_PYTHON):
        return ""
    packages = [
        folder for folder in paths.ancestors(path) if folder and f"{folder}/__init__.py" in tree.entries
    ]
    inner = paths.relative(path, paths.parent(packages[-1])) if packages else path.removeprefix("src/")
    return paths.without_ending(inner).removesuffix("/__init__").replace("/", ".")


def module_of(tree: Tree, path: str) -> str:
    """As docs write it before a name: Python's dotted name, Go's package, the end of a Rust path."""
    if path.endswith(".py"):
        return dotted_name(tree, path)
    if path.endswith(".rs"):
        name = paths.stem(path.removesuffix("/mod.rs"))
        return "" if name in ("lib", "main") else name
    package = _GO_PACKAGE.search(tree.text(path) or "") if path.endswith(".go") else None
    return package[1] if package else ""


def module_probe(change: Change, lost: Definition) -> Probe | None:
    """Whether the module that had a symbol still has it; None if its text may not show all that it has."""
    if lost.path.endswith(".go"):
        package = module_of(change.before, lost.path)
        return Probe(
            lost.name, lambda it: has_name(it, lost.name) and module_of(change.after, it.path) == package
        )
    text = change.after.text(lost.path)
    if text is None or _OPEN.search(source_of(lost.path, text).rough):
        return None
    return Probe(lost.name, lambda source: source.path == lost.path and has_name(source, lost.name))


def lost_modules(change: Change) -> Iterator[Definition]:
    for path in change.by_old_path:
        if (
            path in change.removed_paths
            and path.endswith((*JVM_ENDINGS, *_PYTHON))
            and is_own_code(change.before, path)
        ):
            name = dotted_name(change.before, path)
            if "." in name and not _exists(change, name, path):
                yield Definition(Kind.MODULE, name, path, 1)


def moved_module(change: Change, lost: Definition) -> Successor | None:
    move = change.move_of(lost.path)
    name = dotted_name(change.after, move.path) if move else ""
    return Successor(Definition(Kind.MODULE, name, move.path, 1), move.certain) if move and name else None


def _exists(change: Change, name: str, old_path: str) -> bool:
    tree, tail, last = change.after, "/" + name.replace(".", "/"), name.rpartition(".")[2]
    files = [path for ending in (*JVM_ENDINGS, *_PYTHON) for path in tree.by_name.get(last + ending, [])]
    if any(f"/{paths.without_ending(path)}".endswith(tail) for path in files):
        return True
    if old_path.endswith(JVM_ENDINGS):
        # Kotlin and Scala may declare a class in a file of any name.
        kin = (
            tree.text(path) or ""
            for path in change.by_new_path
            if paths.parent(path) == paths.parent(old_path)
        )
        return any(
            re.search(rf"(?:class|interface|object|typealias) {re.escape(last)}\b", text) for text in kin
        )
    if any(f"/{folder}".endswith(tail) for folder in tree.folders):
        return True
    # The package may bind the name to something else now.
    package = paths.parent(paths.without_ending(old_path).removesuffix("/__init__"))
    binding = rf"(?m)(?:import .{{0,500}}|^def |^class |^)\b{re.escape(last)}\b|sys\.modules"
    return bool(re.search(binding, tree.text(f"{package}/__init__.py") or ""))
