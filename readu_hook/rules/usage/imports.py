"""Claims that an example in JavaScript, Go, Rust, Java or Kotlin imports what the project exports."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code import exports
from readu_hook.code.exports import Exports
from readu_hook.code.programs.entries import go_files
from readu_hook.code.signatures import signatures_in
from readu_hook.code.source import Source
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.rules.neighbours import namesake_path, nearest_name
from readu_hook.rules.usage.arguments import arguments_at, call_fault
from readu_hook.rules.usage.claim import Claim, is_placeholder, suggest
from readu_hook.text.regex import regex

_JS_IMPORT = regex(
    r"\b(?:import +(?:type +)?(?:\w+, *)?|(?:const|let|var) +)(?:\{(?P<names>[^{}]{0,1000})\}|\w+|\* as \w+)"
    r"""\s*(?:from *|= *require\()["'](?P<package>(?:@[\w.-]+/)?\w[\w.-]*)(?P<subpath>/[\w./-]+)?["']"""
)
_JS_NAME = regex(r"(?:^|,)\s*(?:type +)?([A-Za-z_$][\w$]*)")
_GO_IMPORT = regex(r'(?m)^[ \t]*(?:import +)?(?:(\w+) +)?"([\w.-]+\.\w+/[\w./-]+)"[ \t]*$')
_RUST_USE = regex(r"\buse +((?:\w+::)++)(\w+|\{[^{}]{0,1000}\})")
_JVM_IMPORT = regex(r"(?m)^[ \t]*import +(?:static +)?((?:[a-z]\w*\.)++)([A-Z]\w+)")


def claims(tree: Tree, doc: Doc, code: Code) -> Iterator[Claim]:
    for labels, ending, read in _LANGUAGES:
        if not code.inline and code.language in labels.split():
            text = Source(ending, doc.at(code)).rough
            yield from read(tree, doc, code, "\n" * code.start + text)


def _exported(known: Exports | None, module: str, name: str, start: int, whole: Span) -> Iterator[Claim]:
    if known is None or not known.texts:
        return
    span, place = (start, start + len(name)), known.place_of(name)
    claim = Claim((module, name), span, whole, place or (next(iter(known.texts)), 1))
    if place:
        yield claim
    elif not is_placeholder(name):
        alike = (word for word in known.words if word[0].isupper() == name[0].isupper())
        yield claim._replace(
            fault=suggest(f"`{module}` exports no `{name}`", span, nearest_name(name, alike, 0.8))
        )


def _javascript(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[Claim]:
    for found in _JS_IMPORT.finditer(text, code.start):
        package, subpath = found["package"], found["subpath"] or ""
        # A doc may have its reader install another package under our name.
        is_replaced = f'"{package}": "npm:' in doc.text or f"{package}@npm:" in doc.text
        if is_replaced or package not in exports.npm_packages(tree):
            continue
        folder, manifest = exports.npm_packages(tree)[package]
        if subpath and (offered := exports.npm_subpaths(manifest)) is not None:
            span = found.span("subpath")
            fault = suggest(f"`{package}` exports no `.{subpath}`", span, nearest_name(subpath, offered, 0.8))
            is_fine = subpath in offered or is_placeholder(paths.name(subpath))
            place = (paths.join(folder, "package.json"), 1)
            yield Claim((package, subpath), span, found.span(), place, None if is_fine else fault)
        for name in _JS_NAME.finditer(found["names"] or ""):
            known, start = exports.npm_exports(tree, package, subpath), found.start("names") + name.start(1)
            yield from (
                _exported(known, package + subpath, name[1], start, found.span())
                if name[1] != "default"
                else ()
            )


def _go(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[Claim]:
    for found in _GO_IMPORT.finditer(doc.text, doc.lines.bounds_at(code.start)[0], code.end):
        if (folder := exports.go_folder(tree, found[2])) is not None:
            yield from _go_package(tree, folder, found)
    for name, known in _go_names(tree, doc):
        yield from _go_uses(known, name, code, text)


@lru_cache(maxsize=2)
def _go_names(tree: Tree, doc: Doc) -> list[tuple[str, Exports]]:
    """What the doc calls each package of ours that it imports."""
    imports = dict.fromkeys(_GO_IMPORT.findall(doc.text))
    found = []
    for alias, path in imports:
        folder = exports.go_folder(tree, path)
        if folder is None or not (known := exports.go_exports(tree, folder)):
            continue
        declared = re.search(r"(?m)^package (\w+)", "".join(list(known.texts.values())[:1]))
        name = alias or (declared[1] if declared else "")
        # A variable may hide the package, and another package may bear its name.
        rivals = {other for called, other in imports if (called or paths.name(other)) == name}
        hiding = rf'\b{name}(?:, \w+){{0,20}} :?=|[(,] ?{name} [*\w]|\bvar {name}\b|"(?:\w+/)*{name}"'
        if name and len(rivals) <= 1 and not re.search(hiding, doc.text):
            found.append((name, known))
    return found


def _go_package(tree: Tree, folder: str, found: re.Match[str]) -> Iterator[Claim]:
    files, span = go_files(tree, folder), found.span(2)
    if files:
        yield Claim((found[2],), span, span, (files[0], 1))
    elif folder not in tree and not tree.ignores(folder) and not any(map(is_placeholder, folder.split("/"))):
        moved = namesake_path(tree, folder)
        near = found[2].removesuffix(folder) + moved if moved and found[2].endswith(folder) else None
        fault = suggest(f"the module has no package `{folder}`", span, near)
        # Without a namesake, it may be a module of its own in another repository.
        yield Claim((found[2],), span, span, ("go.mod", 1), fault if near else fault._replace(if_new=None))


def _go_uses(known: Exports, package: str, code: Code, text: str) -> Iterator[Claim]:
    blanked = re.sub(r'"[^"\n]*"|`[^`]*`', lambda string: " " * len(string[0]), text[code.start :])
    bare = text[: code.start] + blanked
    for use in re.compile(rf"(?<![\w.]){package}\.([A-Z]\w*)").finditer(bare, code.start):
        yield from _exported(known, package, use[1], use.start(1), use.span())
        call = arguments_at(text, use.end(), code.end, False) if text.startswith("(", use.end()) else None
        homes = {path: source for path, source in known.texts.items() if call and f"func {use[1]}(" in source}
        found = [it for home in homes.items() for it in signatures_in(*home) if it[:2] == (use[1], "")]
        # One call may give several values.
        if call and len(found) == 1 and not (len(call[0]) == 1 and text[call[0][0].span[1] - 1] == ")"):
            fault, blamed = call_fault(text, found[0], call[0]) or (None, None)
            if fault and call[0]:
                fault = fault._replace(if_new="warning")
            key = (package, use[1], len(call[0]))
            yield Claim(key, blamed or use.span(1), (use.start(), call[1]), found[0][2:4], fault)


def _rust(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[Claim]:
    for found in _RUST_USE.finditer(text, code.start):
        module, *inner = found[1].split("::")[:-1]
        path = exports.rust_crates(tree).get(module)
        for name in inner:
            if path:
                start = found.start(1) + len(module) + 2
                yield from _exported(exports.rust_exports(tree, path), module, name, start, found.span())
            path, module = path and exports.rust_submodule(tree, path, name), f"{module}::{name}"
        for last in re.finditer(r"(?:^|[{,])\s*(?!self\b)(\w+)", found[2]) if path else ():
            # A macro is exported from the crate's root, wherever it is written.
            if path and f"{last[1]}!" not in doc.text and (inner or not last[1].islower()):
                start = found.start(2) + last.start(1)
                yield from _exported(exports.rust_exports(tree, path), module, last[1], start, found.span())


def _jvm(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[Claim]:
    """Libraries and generators may add to a package, so the class must be the project's, in another one."""
    for found in _JVM_IMPORT.finditer(text, code.start):
        package, homes = found[1][:-1], exports.jvm_homes(tree, found[2])
        span = (found.start(1), found.end(1) - 1)
        if package in homes:
            yield Claim((found[0].strip(),), span, found.span(), (homes[package], 1))
        elif (
            len(homes) == 1 and (known := exports.jvm_exports(tree, package)) and not known.place_of(found[2])
        ):
            home, path = next(iter(homes.items()))
            fault = suggest(f"`{package}` has no `{found[2]}`", span, home)
            yield Claim((found[0].strip(),), span, found.span(), (path, 1), fault)


_LANGUAGES = (
    ("js javascript jsx mjs cjs ts typescript tsx mts vue svelte", "a.js", _javascript),
    ("go golang", "a.go", _go),
    ("rs rust", "a.rs", _rust),
    ("java kotlin groovy", "a.java", _jvm),
)
