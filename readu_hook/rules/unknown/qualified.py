"""Dotted names under the project's own packages: JVM classes, and Python's modules and what they hold."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.modules import JVM_ENDINGS, dotted_name
from readu_hook.docs.model import Doc
from readu_hook.project.ownership import example_folder, is_code
from readu_hook.rules.unknown.examples import is_examples_own
from readu_hook.rules.unknown.likeness import Slip, ranked, same_style
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word

_DOTTED = regex(r"(?<![\w./-])[a-z]\w*+(?:\.[a-z_]\w*+)*(?:\.[A-Z]\w*+|\.[a-z_]\w*+)(?![\w/-])")
_HELD = regex(r"(?m)(?:^class |^def |^async def |^from \S+ import )(\w+)")
_MOST = 0.7  # of the classes lie under the package that is the project's own


def mentions(scene: Scene, doc: Doc) -> Iterator[Mention]:
    for found in scene.find(doc, _DOTTED):
        *package, last = found[0].split(".")
        if _python_root(scene.tree, package[0]) is not None:
            if doc.code_at(found.start()) and not _resolves(scene.tree, found[0]):
                yield Mention(doc, found.span(), _judge_python)
        elif len(package) > 1 and last[0].isupper() and not scene.was_written(found[0]):
            is_missing = not _class_files(scene.tree, found[0])
            if is_missing and found[0].startswith(_own_package(scene.tree) or " "):
                yield Mention(doc, found.span(), _judge_class)


def _shared(one: str, other: str) -> int:
    return len(set(one.split(".")) & set(other.split(".")))


def _namesakes(tree: Tree, simple_name: str) -> list[str]:
    return [path for ending in JVM_ENDINGS for path in tree.by_name.get(simple_name + ending, [])]


def _class_files(tree: Tree, name: str) -> list[str]:
    return [
        path for path in _namesakes(tree, name.rpartition(".")[2]) if dotted_name(tree, path).endswith(name)
    ]


@lru_cache(maxsize=1)
def _own_package(tree: Tree) -> str:
    """With its last dot. A sister project shares the organisation's name, but not this."""
    folders = Counter(paths.parent(path) for path in tree.entries if path.endswith(JVM_ENDINGS))
    counts: Counter[str] = Counter()
    for folder, size in folders.items():
        if is_code(f"{folder}/A.java") and not example_folder(f"{folder}/A.java"):
            name = dotted_name(tree, f"{folder}/A.java")
            counts.update({name[: dot.end()]: size for dot in re.finditer(r"^|\.", name)})
    return max((name for name, size in counts.items() if size >= _MOST * counts[""]), key=len, default="")


def _judge_class(scene: Scene, mention: Mention) -> Guess | None:
    tree, name = scene.tree, mention.name
    package, _, simple_name = name.rpartition(".")
    root = _own_package(tree)
    if root.count(".") < 2 or f"package {package}" in mention.doc.text:
        return None
    folder = "/" + package.replace(".", "/")
    siblings = {paths.stem(path): path for path in tree.entries if f"/{paths.parent(path)}".endswith(folder)}
    # Kotlin and Scala may declare a class in a file of any name, and Kotlin adds `Kt` to a file's.
    declared = rf"\b(?:class|interface|object|typealias|trait|enum|fun|val) {simple_name}\b"
    if simple_name.removesuffix("Kt") in siblings or any(
        re.search(declared, tree.text(path) or "") for path in siblings.values() if not path.endswith(".java")
    ):
        return None
    moved = {dotted_name(tree, path): path for path in _namesakes(tree, simple_name) if is_code(path)}
    if ours := sorted(real for real in moved if real.startswith(root)):
        real = max(ours, key=lambda real: _shared(real, name))
        return Guess(real, moved[real])
    if not scene.vocabulary.spellings(simple_name):  # else it may be generated
        for _, real in ranked(simple_name, siblings, Slip.ORDER):
            return Guess(f"{package}.{real}", siblings[real])
    return None


def _python_root(tree: Tree, package: str) -> str | None:
    return next(
        (root for root in ("", "src/", "lib/") if f"{root}{package}/__init__.py" in tree.entries), None
    )


def _reached(tree: Tree, name: str) -> tuple[str, list[str]]:
    """The deepest module on the name's way, as a path without ending, and the parts that are left."""
    first, *rest = name.split(".")
    place = f"{_python_root(tree, first)}{first}"
    while rest and any(f"{place}/{rest[0]}{ending}" in tree for ending in ("", ".py", ".pyi", ".pyx")):
        place = f"{place}/{rest.pop(0)}"
    return place, rest


def _module_text(tree: Tree, place: str) -> str | None:
    return tree.text(f"{place}.py") if f"{place}.py" in tree else tree.text(f"{place}/__init__.py")


def _resolves(tree: Tree, name: str) -> bool:
    place, rest = _reached(tree, name)
    text = _module_text(tree, place)
    if not rest or text is None or has_word(text, rest[0]):
        return True
    return bool(re.search(r"import \*|def __getattr__|globals\(\)|sys\.modules|lazy", text))


def _judge_python(scene: Scene, mention: Mention) -> Guess | None:
    tree, name = scene.tree, mention.name
    place, (missing, *rest) = _reached(tree, name)
    start = name.removesuffix(".".join((missing, *rest)))
    if re.search(rf"module:: +{re.escape(start + missing)}\b", mention.doc.text):
        return None  # Sphinx lets a page make up a module to hold what it describes
    modules = {
        paths.stem(path): path for path in (*tree.entries, *tree.folders) if paths.parent(path) == place
    }
    for _, real in ranked(missing, [name for name in modules if same_style(missing, name)], Slip.NUMBER):
        if paths.ending(modules[real]) in ("", ".py") and _resolves(
            tree, meant := start + ".".join((real, *rest))
        ):
            return Guess(meant, modules[real])
    file = f"{place}.py" if f"{place}.py" in tree else f"{place}/__init__.py"
    held = [name for name in _HELD.findall(tree.text(file) or "") if same_style(missing, name)]
    for slip, real in ranked(missing, held, Slip.NUMBER):
        is_prose_plural = slip is Slip.NUMBER and real[0].isupper() and missing.startswith(real)
        if not is_prose_plural and not is_examples_own(mention.doc, missing):
            return Guess(start + ".".join((real, *rest)), file)
    last = name.rpartition(".")[2]
    if not (last[0].isupper() or "_" in last):
        return None
    definition = re.compile(rf"(?m)^(?:class|def|async def) {last}\b")
    homes = {
        dotted_name(tree, source.path): source.path
        for source in scene.vocabulary.sources_with(last)
        if source.path.endswith(".py") and definition.search(source.rough)
    }
    ours = sorted(module for module in homes if module.partition(".")[0] == name.partition(".")[0])
    module = max(ours, key=lambda module: _shared(module, name), default=None)
    return Guess(f"{module}.{last}", homes[module]) if module else None
