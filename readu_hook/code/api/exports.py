"""What the project's JavaScript, Go, Rust and JVM modules may export: every word of their own code."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.programs.entries import go_files, go_modules
from readu_hook.code.source import Source
from readu_hook.project.manifest import Manifest
from readu_hook.project.ownership import example_folder, is_own_code
from readu_hook.project.parsing import Data
from readu_hook.project.project import project_of

_JS_ENDINGS = ("", ".ts", ".tsx", ".mts", ".js", ".mjs", ".d.ts", "/index.ts", "/index.js", "/index.d.ts")
_JS_BUILT = r"^(?:dist|lib|build|out|esm|cjs)/(?:(?:esm?|cjs|types|src)/)?"
_JS_STAR = r"""export (?:type )?\* from ["']([^"']+)"""
_JS_DYNAMIC = r"""(?x)
    \bexports\[
    | Object\.(?:assign|definePropert\w+) \( (?:module\.)?exports
    | __export   # a bundler's helper
    """
_JS_WHOLE = r"(?:module\.exports|\bexport) *= *(?:exports *= *)?(\{[^}]*|\w*)"
_RUST_DYNAMIC = r"""(?x)
    \bpub[ ]use[ ] (?:(?!pub[ ]use[ ])[^;*])*+ \*
    | (?m:^) (?!macro_rules) [\w:]+! [ ]* [({]   # a macro that may define items
    | \#\[path\b
    | \#\[macro_use\] \s* (?:pub[ ])? mod
    """
_JVM_SOURCE = r"src/main/(?:java|kotlin)/"
_MAX_FILES = 200  # that one entry re-exports; more would be slow to read


class Exports(NamedTuple):
    texts: dict[str, str]  # without comments

    def place_of(self, name: str) -> tuple[str, int] | None:
        for path, text in self.texts.items():
            if name in text and (found := re.search(rf"(?<![\w$]){re.escape(name)}(?![\w$])", text)):
                return path, text.count("\n", 0, found.start()) + 1
        return None

    @property
    def words(self) -> set[str]:
        return {word for text in self.texts.values() for word in re.findall(r"\w+", text)}


def _code(tree: Tree, path: str) -> str:
    return Source(path, tree.text(path) or "").rough


@lru_cache(maxsize=2)
def npm_packages(tree: Tree) -> dict[str, Manifest]:
    """Those that are published."""
    manifests = project_of(tree).manifests("npm")
    return {it.name: it for it in manifests if it.name and not it.is_private and not example_folder(it.path)}


def npm_subpaths(manifest: Manifest) -> list[str] | None:
    """What may follow the package's name in an import; None if anything may."""
    keys = [key[1:] for key, _ in manifest.data["exports"].items() if key.startswith(".")]
    is_open = manifest.data["publishConfig"] or any("*" in key or key.endswith("/") for key in keys)
    return None if is_open or not keys else keys


@lru_cache(maxsize=32)
def npm_exports(tree: Tree, package: str, subpath: str) -> Exports | None:
    folder, data = npm_packages(tree)[package].folder, npm_packages(tree)[package].data
    declared = data["exports"][f".{subpath}"]
    if not subpath:
        declared = (
            (declared or data["exports"]) | data["main"] | data["module"] | data["types"] | data["typings"]
        )
    files = []
    for written in list(_strings(declared)) or ([] if subpath else ["index"]):
        inner = paths.join("", written)
        source = re.sub(_JS_BUILT, "src/", inner)
        if not (
            file := _js_file(tree, paths.join(folder, inner)) or _js_file(tree, paths.join(folder, source))
        ):
            return None
        files.append(file)
    texts = {}
    for path in files:
        text = texts[path] = _code(tree, path)
        if "export" not in text or re.search(_JS_DYNAMIC, text) or len(files) > _MAX_FILES:
            return None
        for whole in re.findall(_JS_WHOLE, text):
            is_plain = re.search(rf"\b(?:function|namespace) +{re.escape(whole)}\b", text) or whole[:1] == "{"
            if (
                not whole
                or not is_plain
                or "..." in whole
                or re.search(rf"(?m)^[\w.]+\({re.escape(whole)},", text)
            ):
                return None
        for star in re.findall(_JS_STAR, text):
            file = _js_file(tree, paths.join(paths.parent(path), star)) if star.startswith(".") else None
            if file is None:
                return None
            files += [file] if file not in files else []
    return Exports(texts) if texts else None


def _js_file(tree: Tree, path: str) -> str | None:
    stems = (path, re.sub(r"(?:\.d)?\.[cm]?[jt]s$", "", path))
    return next((stem + end for stem in stems for end in _JS_ENDINGS if stem + end in tree.entries), None)


def _strings(data: Data) -> Iterator[str]:
    yield from data.texts
    for _, inner in data.items():
        yield from _strings(inner)


def go_folder(tree: Tree, imported: str) -> str | None:
    """Where an import path leads, if into one of the project's modules. There may be nothing there."""
    modules = go_modules(tree)
    module = max((it for it in modules if "." in it and paths.is_within(imported, it)), key=len, default="")
    inner = imported[len(module) :].lstrip("/")
    return paths.join(modules[module], inner) if module and not re.match(r"v\d+\b", inner) else None


@lru_cache(maxsize=32)
def go_exports(tree: Tree, folder: str) -> Exports | None:
    texts = dict(tree.stream(go_files(tree, folder)))
    # What is generated may not be committed.
    has_gap = any("go:generate" in text for text in texts.values()) and not any(
        "DO NOT EDIT" in text for text in texts.values()
    )
    return Exports({path: Source(path, text).rough for path, text in texts.items()}) if not has_gap else None


@lru_cache(maxsize=2)
def rust_crates(tree: Tree) -> dict[str, str]:
    """The root file of each library."""
    found = {}
    for manifest in project_of(tree).manifests("cargo"):
        library, root = manifest.data["lib"], paths.join(manifest.folder, "src/lib.rs")
        is_usual = not (library["name"] or library["path"] or library["proc-macro"])
        if manifest.name and is_usual and root in tree.entries:
            found[manifest.name.replace("-", "_")] = root
    return found


def rust_submodule(tree: Tree, path: str, name: str) -> str | None:
    folder = paths.parent(path) if paths.name(path) in ("lib.rs", "mod.rs") else paths.without_ending(path)
    files = (f"{folder}/{name}.rs", f"{folder}/{name}/mod.rs")
    is_declared = re.search(rf"(?m)^pub mod {name};", tree.text(path) or "")
    return next((file for file in files if file in tree.entries), None) if is_declared else None


def rust_exports(tree: Tree, path: str) -> Exports | None:
    code = _code(tree, path)
    return Exports({path: code}) if code and not re.search(_RUST_DYNAMIC, code) else None


def jvm_homes(tree: Tree, name: str) -> dict[str, str]:
    """The file of each of the project's classes of that name, by its package."""
    files = [path for end in (".java", ".kt") for path in tree.by_name.get(name + end, [])]
    inner = {path: re.split(_JVM_SOURCE, paths.parent(path)) for path in files if is_own_code(tree, path)}
    return {found[1].replace("/", "."): path for path, found in inner.items() if len(found) == 2}


def jvm_exports(tree: Tree, package: str) -> Exports | None:
    """The names of its files, and the words of those that may declare a class of another name."""
    ends = tuple(
        f"src/main/{kind}/{package.replace('.', '/')}" for kind in ("java", "kotlin", "scala", "groovy")
    )
    folders = {folder for folder in tree.folders if folder.endswith(ends)}
    files = [path for path in tree.entries if paths.parent(path) in folders] if folders else []
    texts = {path: paths.stem(path) if path.endswith(".java") else _code(tree, path) for path in files}
    return Exports(texts) if texts else None
