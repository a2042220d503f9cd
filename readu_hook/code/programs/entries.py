"""Where the project's programs start, by the names that its manifests and folders give them."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.languages import language_of
from readu_hook.project.ownership import is_own_code

_SCRIPT_TABLES = (
    r"(?ms)^\[(?:project|tool\.poetry)\.scripts\](.*?)(?=^\[|\Z)|^scripts[. ]([^\n]*)"
    r"|console_scripts(.{0,1000}?)(?=\]|^\S|^ *+[\w.]++ *+= *+$|\Z)"
)
_SCRIPT = r"""(?<![\w.-])([\w.-]++)["']? *= *["']?([\w.]+):(\w+)"""

_SCRIPT_FILES = r"""\bscripts["']? *[=:] *\[([^\[\]=]*+)\]"""
_CMAKE_CALL = r"(?m)^[ \t]*+(set|add_executable) *\(\s*([^\s()]++)([^()]*+)\)"
_STUB = r"(?m)^from ([\w.]+) import (\w++)\s++(?:if __name__[^:\n]*+:(?: *+#.*+)?\s++)?(?:sys\.exit\()?\2\(\)"


class Entry(NamedTuple):
    language: str
    path: str  # the file that starts it; for Go, the package's folder
    home: str | None = None  # the folder of its other files; None for a script that stands alone
    mark: str = ""  # if a sibling program shares those files: the name of its own function or file


def manifests(tree: Tree, *names: str) -> Iterator[tuple[str, str]]:
    """The folder and the text of each of the project's own files with these names."""
    found = [path for name in names for path in tree.by_name.get(name, []) if is_own_code(tree, path)]
    tree.preload(path for path in found if tree.entries[path].is_file)
    return ((paths.parent(path), tree.text(path) or "") for path in found)


def python_file(tree: Tree, folder: str, module: str) -> str | None:
    stems = (paths.join(folder, root + module.replace(".", "/")) for root in ("", "src/", "lib/"))
    files = (stem + ending for stem in stems for ending in ("/__init__.py", ".py"))
    return next((path for path in files if path in tree.entries), None)


def python_entry(tree: Tree, path: str) -> Entry:
    packages = [folder for folder in paths.ancestors(path) if f"{folder}/__init__.py" in tree.entries]
    return Entry("python", path, packages[-1] if packages else None)


def go_modules(tree: Tree) -> dict[str, str]:
    """The folder of each module, by its path."""
    found = ((re.search(r"(?m)^module +(\S+)", text), folder) for folder, text in manifests(tree, "go.mod"))
    return {module[1]: folder for module, folder in found if module}


def go_files(tree: Tree, folder: str) -> list[str]:
    return _go_packages(tree).get(folder, [])


@lru_cache(maxsize=2)
def _go_packages(tree: Tree) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for path, entry in tree.entries.items():
        if path.endswith(".go") and not path.endswith("_test.go") and entry.is_file:
            found.setdefault(paths.parent(path), []).append(path)
    return found


def _python(tree: Tree) -> Iterator[tuple[str, Entry]]:
    for folder, text in manifests(tree, "pyproject.toml", "setup.py", "setup.cfg"):
        scripts = re.findall(_SCRIPT, "\n".join(map("".join, re.findall(_SCRIPT_TABLES, text))))
        for name, module, function in scripts:
            is_shared = any(other == module and start != function for _, other, start in scripts)
            if path := python_file(tree, folder, module):
                yield name, python_entry(tree, path)._replace(mark=function if is_shared else "")
        for script in re.findall(r"[\w./-]+", " ".join(re.findall(_SCRIPT_FILES, text))):
            path = paths.join(folder, script)
            # Most such scripts only call a function of the package.
            stub = re.search(_STUB, tree.text(path) or "")
            module = stub and python_file(tree, folder, stub[1])
            if path in tree.entries and language_of(path, tree.text(path) or "").name == "python":
                yield paths.name(path), python_entry(tree, module) if module else Entry("python", path)


def _javascript(tree: Tree) -> Iterator[tuple[str, Entry]]:
    for folder, text in manifests(tree, "package.json"):
        if declared := re.search(r'"bin":\s*(?:\{([^{}]*)\}|"([^"]+)")', text):
            own = re.findall(r'"name":\s*"(?:@[^/"]+/)?([^"]+)"', text)[:1]
            pairs = re.findall(r'"([^"]+)":\s*"([^"]+)"', declared[1] or "")
            for name, file in pairs or [(name, declared[2] or "") for name in own]:
                is_shared = name not in own and any(other != file for _, other in pairs)
                yield (
                    name,
                    Entry("javascript", paths.join(folder, file), folder, paths.stem(file) * is_shared),
                )


def _go(tree: Tree) -> Iterator[tuple[str, Entry]]:
    names = {folder: paths.name(re.sub(r"/v\d+$", "", module)) for module, folder in go_modules(tree).items()}
    for folder, files in _go_packages(tree).items() if names else ():
        is_likely = folder in names or paths.name(paths.parent(folder)) == "cmd"
        if (is_likely or f"{folder}/main.go" in files) and is_own_code(tree, files[0]):
            yield names.get(folder) or paths.name(folder), Entry("go", folder, folder)


def _rust(tree: Tree) -> Iterator[tuple[str, Entry]]:
    for folder, text in manifests(tree, "Cargo.toml"):
        source, found = paths.join(folder, "src"), {}
        for kind, table in re.findall(r"(?ms)^\[(package|\[bin\])\](.*?)(?=^\[|\Z)", text):
            keys = dict(re.findall(r'(?m)^(name|path) *= *"([^"]+)"', table))
            path = paths.join(folder, keys.get("path", "src/main.rs"))
            if "name" in keys and (kind == "package" or "path" in keys or f"{source}/bin" not in tree):
                found[path] = keys["name"]
        for path in tree.entries if f"{source}/bin" in tree else ():
            if inner := re.fullmatch(rf"{re.escape(source)}/bin/([\w-]+)(?:/main)?\.rs", path):
                found.setdefault(path, inner[1])
        for path, name in found.items():
            if path in tree.entries:
                home = source if path.startswith(source) else paths.parent(path)
                is_shared = len(found) > 1 and path != f"{source}/main.rs"
                yield name, Entry("rust", path, home, name * is_shared)


def _c(tree: Tree) -> Iterator[tuple[str, Entry]]:
    for folder, text in manifests(tree, "CMakeLists.txt"):
        variables = {}
        for verb, first, rest in re.findall(_CMAKE_CALL, text):
            if verb == "set":
                variables[f"${{{first}}}"] = rest.strip()
                continue
            for path in (paths.join(folder, file) for file in rest.split()):
                if path in tree.entries:
                    yield variables.get(first, first), Entry("c", path)


_FINDERS: dict[str, Callable[[Tree], Iterator[tuple[str, Entry]]]] = {
    "python": _python,
    "javascript": _javascript,
    "go": _go,
    "rust": _rust,
    "c": _c,
}


@lru_cache(maxsize=2)
def entries_of(tree: Tree) -> dict[str, list[Entry]]:
    """Candidates: a Go folder may turn out to be a library, and a C file to lack `main`."""
    found: dict[str, list[Entry]] = {}
    for finder in _FINDERS.values():
        for name, entry in dict.fromkeys(finder(tree)):
            found.setdefault(name, []).append(entry)
    return found


def starts_program(tree: Tree, entry: Entry) -> bool:
    if entry.language == "go":
        texts = (tree.text(path) or "" for path in go_files(tree, entry.path))
        return any(re.search(r"(?m)^func main\(", text) and ":build ignore" not in text for text in texts)
    return entry.language != "c" or bool(re.search(r"\bmain *\(", tree.text(entry.path) or ""))
