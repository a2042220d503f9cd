"""What examples in JavaScript, Go, Rust, Java or Kotlin import from the project."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.api import exports
from readu_hook.code.api.exports import Exports
from readu_hook.code.api.signatures import signatures_in
from readu_hook.code.programs.entries import go_files
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.proof.verdict import fails, holds, unknown
from readu_hook.rules.neighbours import namesake_path
from readu_hook.rules.usage.arguments import arguments_at, call_use
from readu_hook.rules.usage.uses import TriedUse, exported, not_exported
from readu_hook.text.regex import regex

_JS_IMPORT = regex(
    r"""(?x) \b(?: import[ ]+(?:type[ ]+)?(?:\w+,[ ]*)? | (?:const|let|var)[ ]+ )
    (?: \{(?P<names>[^{}]{0,1000})\} | \w+ | \*[ ]as[ ]\w+ ) \s* (?: from[ ]* | =[ ]*require\( )
    ["'] (?P<package>(?:@[\w.-]+/)?\w[\w.-]*) (?P<subpath>/[\w./-]+)? ["']"""
)
_JS_NAME = regex(r"[{,]\s*+(?:type +)?(?!default\b)([A-Za-z_$][\w$]*)")
_GO_IMPORT = regex(r'(?m)^[ \t]*(?:import +)?(?:(\w+) +)?"([\w.-]+\.\w+/[\w./-]+)"[ \t]*$')
_RUST_USE = regex(r"\buse +((?:\w+::)++)(\w+|\{[^{}]{0,1000}\})")
_JVM_IMPORT = regex(r"(?m)^[ \t]*import +(?:static +)?((?:[a-z]\w*\.)++)([A-Z]\w+)")


def uses(tree: Tree, doc: Doc, code: Code) -> Iterator[TriedUse]:
    for labels, ending, read in _LANGUAGES:
        if not code.inline and code.language in labels.split():
            text = Source(ending, doc.at(code)).rough
            yield from read(tree, doc, code, "\n" * code.start + text)


def _exported(doc: Doc, known: Exports | None, module: str, span: Span) -> TriedUse:
    mention = Mention(doc, span, doc.at(span), Kind.VALUE, module)
    if known is None or not known.texts:
        return TriedUse(mention, unknown(f"`{module}` may export more than its source shows"))
    if place := known.place_of(mention.name):
        return exported(mention, place)
    alike = (word for word in known.words if word[0].isupper() == mention.name[0].isupper())
    return not_exported(mention, next(iter(known.texts)), alike)


def _javascript(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[TriedUse]:
    for found in _JS_IMPORT.finditer(text, code.start):
        package, subpath = found["package"], found["subpath"] or ""
        # A doc may have its reader install another package under our name.
        is_replaced = f'"{package}": "npm:' in doc.text or f"{package}@npm:" in doc.text
        if is_replaced or (manifest := exports.npm_packages(tree).get(package)) is None:
            continue
        if subpath and (offered := exports.npm_subpaths(manifest)) is not None:
            mention = Mention(doc, found.span("subpath"), f".{subpath}", Kind.MODULE, package)
            yield (
                exported(mention, (manifest.path, 1))
                if subpath in offered
                else not_exported(mention, manifest.path, offered)
            )
        for name in (
            _JS_NAME.finditer(text, found.start("names") - 1, found.end("names")) if found["names"] else ()
        ):
            yield _exported(doc, exports.npm_exports(tree, package, subpath), package + subpath, name.span(1))


def _go(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[TriedUse]:
    for found in _GO_IMPORT.finditer(doc.text, doc.lines.bounds_at(code.start)[0], code.end):
        if (folder := exports.go_folder(tree, found[2])) is not None:
            yield from _go_package(tree, Mention(doc, found.span(2), found[2], Kind.MODULE), folder)
    for name, known in _go_names(tree, doc):
        yield from _go_uses(doc, known, name, code, text)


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


def _go_package(tree: Tree, mention: Mention, folder: str) -> Iterator[TriedUse]:
    if files := go_files(tree, folder):
        yield TriedUse(mention, holds("the module has the package", files[0], 1))
    elif folder not in tree and not tree.ignores(folder):
        moved = namesake_path(tree, folder)
        near = mention.name.removesuffix(folder) + moved if moved and mention.name.endswith(folder) else None
        # Without a namesake, it may be a module of its own in another repository.
        verdict = fails(f"the module has no package `{folder}`", "go.mod", 1)
        yield TriedUse(mention, verdict, near, if_new="warning" if near else "doubt")


def _go_uses(doc: Doc, known: Exports, package: str, code: Code, text: str) -> Iterator[TriedUse]:
    blanked = re.sub(r'"[^"\n]*"|`[^`]*`', lambda string: " " * len(string[0]), text[code.start :])
    bare = text[: code.start] + blanked
    for name in re.compile(rf"(?<![\w.]){package}\.([A-Z]\w*)").finditer(bare, code.start):
        yield _exported(doc, known, package, name.span(1))
        call = arguments_at(text, name.end(), code.end, False) if text.startswith("(", name.end()) else None
        homes = {
            path: source for path, source in known.texts.items() if call and f"func {name[1]}(" in source
        }
        found = [it for home in homes.items() for it in signatures_in(*home) if it[:2] == (name[1], "")]
        if call and len(found) == 1:
            given, end = call
            use = call_use(doc, name.span(1), end, found[0], given)
            # One call may give several values, and empty brackets only name a function.
            if len(given) != 1 or text[given[0].span[1] - 1] != ")":
                yield use._replace(if_new="warning" if given else None)


def _rust(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[TriedUse]:
    for found in _RUST_USE.finditer(text, code.start):
        module, *inner = found[1].split("::")[:-1]
        path = exports.rust_crates(tree).get(module)
        for name in inner:
            if path:
                start = found.start(1) + len(module) + 2
                yield _exported(doc, exports.rust_exports(tree, path), module, (start, start + len(name)))
            path, module = path and exports.rust_submodule(tree, path, name), f"{module}::{name}"
        for last in re.finditer(r"(?:^|[{,])\s*(?!self\b)(\w+)", found[2]):
            # A macro is exported from the crate's root, wherever it is written.
            if path and f"{last[1]}!" not in doc.text and (inner or not last[1].islower()):
                span = found.start(2) + last.start(1), found.start(2) + last.end(1)
                yield _exported(doc, exports.rust_exports(tree, path), module, span)


def _jvm(tree: Tree, doc: Doc, code: Code, text: str) -> Iterator[TriedUse]:
    """Libraries and generators may add to a package, so the class must be the project's, in another one."""
    for found in _JVM_IMPORT.finditer(text, code.start):
        package, name, homes = found[1][:-1], found[2], exports.jvm_homes(tree, found[2])
        mention = Mention(doc, (found.start(1), found.end(1) - 1), name, Kind.TYPE, package)
        if package in homes:
            yield exported(mention, (homes[package], 1))
        elif len(homes) == 1 and (known := exports.jvm_exports(tree, package)) and not known.place_of(name):
            [(home, path)] = homes.items()
            yield TriedUse(mention, fails(f"`{package}` has no `{name}`", path, 1), home)


_LANGUAGES = (
    ("js javascript jsx mjs cjs ts typescript tsx mts vue svelte", "a.js", _javascript),
    ("go golang", "a.go", _go),
    ("rs rust", "a.rs", _rust),
    ("java kotlin groovy", "a.java", _jvm),
)
