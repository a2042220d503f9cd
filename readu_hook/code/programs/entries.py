"""Where the project's programs start, by the names that its manifests and folders give them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.languages import language_of
from readu_hook.grouping import grouped
from readu_hook.project.ownership import is_own_code
from readu_hook.project.project import project_of

GO_MAIN = r"(?m)^func main\("
_CMAKE_CALL = r"(?m)^[ \t]*+(set|add_executable) *\(\s*([^\s()]++)([^()]*+)\)"
_STUB = r"""(?mx)
    ^from[ ] ([\w.]+) [ ]import[ ] (\w++) \s++
    (?: if[ ]__name__ [^:\n]*+ : (?:[ ]*+\#.*+)? \s++ )?
    (?:sys\.exit\()? \2\(\)
    """


class EntryPoint(NamedTuple):
    language: str
    path: str  # the file that starts it; for Go, the package's folder
    home: str | None = None  # the folder of its other files; None for a script that stands alone
    mark: str = ""  # if a sibling program shares those files: the name of its own function or file


def python_file(tree: Tree, folder: str, module: str) -> str | None:
    stems = (paths.join(folder, root + module.replace(".", "/")) for root in ("", "src/", "lib/"))
    files = (stem + ending for stem in stems for ending in ("/__init__.py", ".py"))
    return next((path for path in files if path in tree.entries), None)


def python_entry(tree: Tree, path: str) -> EntryPoint:
    packages = [folder for folder in paths.ancestors(path) if f"{folder}/__init__.py" in tree.entries]
    return EntryPoint("python", path, packages[-1] if packages else None)


def go_modules(tree: Tree) -> dict[str, str]:
    """The folder of each module, by its path."""
    return {it.name: it.folder for it in project_of(tree).manifests("go") if it.name}


def go_files(tree: Tree, folder: str) -> list[str]:
    return _go_packages(tree).get(folder, [])


@lru_cache(maxsize=2)
def _go_packages(tree: Tree) -> dict[str, list[str]]:
    files = (path for path, entry in tree.entries.items() if path.endswith(".go") and entry.is_file)
    return grouped((path for path in files if not path.endswith("_test.go")), paths.parent)


def _python(tree: Tree) -> Iterator[tuple[str, EntryPoint]]:
    for manifest in project_of(tree).manifests("pypi"):
        for name, start in manifest.programs:
            module, _, function = start.partition(":")
            if not function:
                yield from ((name, it) for it in _python_script(tree, manifest.folder, start))
            elif path := python_file(tree, manifest.folder, module):
                is_shared = any(it.startswith(f"{module}:") and it != start for _, it in manifest.programs)
                yield name, python_entry(tree, path)._replace(mark=function.partition(".")[0] * is_shared)


def _python_script(tree: Tree, folder: str, file: str) -> Iterator[EntryPoint]:
    path = paths.join(folder, file)
    text = tree.text(path)
    if text and language_of(path, text).name == "python":
        # Most such scripts only call a function of the package.
        stub = re.search(_STUB, text)
        module = stub and python_file(tree, folder, stub[1])
        yield python_entry(tree, module) if module else EntryPoint("python", path)


def _javascript(tree: Tree) -> Iterator[tuple[str, EntryPoint]]:
    for manifest in project_of(tree).manifests("npm"):
        for name, file in manifest.programs:
            is_shared = name != manifest.short_name and any(other != file for _, other in manifest.programs)
            path = paths.join(manifest.folder, file)
            yield name, EntryPoint("javascript", path, manifest.folder, paths.stem(file) * is_shared)


def _go(tree: Tree) -> Iterator[tuple[str, EntryPoint]]:
    names = {folder: paths.name(re.sub(r"/v\d+$", "", module)) for module, folder in go_modules(tree).items()}
    for folder, files in _go_packages(tree).items() if names else ():
        is_likely = folder in names or paths.name(paths.parent(folder)) == "cmd"
        if (is_likely or f"{folder}/main.go" in files) and is_own_code(tree, files[0]):
            yield names.get(folder) or paths.name(folder), EntryPoint("go", folder, folder)


def _rust(tree: Tree) -> Iterator[tuple[str, EntryPoint]]:
    for manifest in project_of(tree).manifests("cargo"):
        source, found = paths.join(manifest.folder, "src"), {}
        for name, file in ((manifest.name, "src/main.rs"), *manifest.programs):
            if name and (file or f"{source}/bin" not in tree):
                found[paths.join(manifest.folder, file or "src/main.rs")] = name
        for path in tree.entries if f"{source}/bin" in tree else ():
            if inner := re.fullmatch(rf"{re.escape(source)}/bin/([\w-]+)(?:/main)?\.rs", path):
                found.setdefault(path, inner[1])
        for path, name in found.items():
            if path in tree.entries:
                home = source if path.startswith(source) else paths.parent(path)
                is_shared = len(found) > 1 and path != f"{source}/main.rs"
                yield name, EntryPoint("rust", path, home, name * is_shared)


def _c(tree: Tree) -> Iterator[tuple[str, EntryPoint]]:
    for manifest in project_of(tree).manifests("cmake"):
        variables = {}
        for verb, first, rest in re.findall(_CMAKE_CALL, tree.text(manifest.path) or ""):
            if verb == "set":
                variables[f"${{{first}}}"] = rest.strip()
                continue
            for path in (paths.join(manifest.folder, file) for file in rest.split()):
                if path in tree.entries:
                    yield variables.get(first, first), EntryPoint("c", path)


@lru_cache(maxsize=2)
def entries_of(tree: Tree) -> dict[str, list[EntryPoint]]:
    """Candidates: a Go folder may turn out to be a library, and a C file to lack `main`."""
    found: dict[str, list[EntryPoint]] = {}
    for finder in (_python, _javascript, _go, _rust, _c):
        for name, entry in dict.fromkeys(finder(tree)):
            found.setdefault(name, []).append(entry)
    return found


def starts_program(tree: Tree, entry: EntryPoint) -> bool:
    if entry.language == "go":
        texts = (tree.text(path) or "" for path in go_files(tree, entry.path))
        return any(re.search(GO_MAIN, text) and ":build ignore" not in text for text in texts)
    return entry.language != "c" or bool(re.search(r"\bmain *\(", tree.text(entry.path) or ""))
