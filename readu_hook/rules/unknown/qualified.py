"""Dotted names under the project's own packages: JVM classes, and Python's modules and what they hold."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.api.python_exports import Module, Modules, python_packages
from readu_hook.code.modules import JVM_ENDINGS, dotted_name
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder, is_code
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.unknown.likeness import Lapse, same_style
from readu_hook.rules.unknown.naming import Naming, Peers, matches_in
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word

_DOTTED = regex(
    r"""(?x)
    (?<![\w./-])
    [a-z]\w*+ (?: \.[a-z_]\w*+ )*  # packages
    (?: \.[A-Z]\w*+ | \.[a-z_]\w*+ )
    (?![\w/-])
    """
)
_MOST = 0.7  # of the classes lie under the project's own package; the rest may be borrowed code


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    for found in matches_in(doc, rows, _DOTTED):
        *package, last = found[0].split(".")
        mention = Mention(doc, found.span(), found[0], Kind.MODULE)
        if doc.code_at(found.start()) and package[0] in python_packages(tree):
            yield Naming(mention, _python_exists, _python_companies, is_word=False)
        elif len(package) > 1 and last[0].isupper() and found[0].startswith(_own_package(tree) or " "):
            yield Naming(mention, _class_exists, _class_companies, is_word=False)


def _nearest_first(name: str, namesakes: dict[str, str]) -> dict[str, str]:
    ours = set(name.split("."))
    return dict(sorted(namesakes.items(), key=lambda it: (-len(ours.intersection(it[0].split("."))), it)))


def _reached(modules: Modules, name: str) -> tuple[Module, list[str]]:
    """The deepest module on the name's way, and the parts that are left."""
    first, *rest = name.split(".")
    module = python_packages(modules.tree)[first]
    while rest and (inner := modules.submodule(module, rest[0])):
        module, rest = inner, rest[1:]
    return module, rest


def _python_exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    modules = Modules(vocabulary.tree)
    module, rest = _reached(modules, mention.name)
    if not rest or has_word(vocabulary.tree.text(module.path) or "", rest[0]):
        return holds("the module has it", module.path)
    known = modules.names(module)
    if known is None or rest[0] in known or modules.may_be_built(module, rest[0]):
        return unknown("the module may have more names than its source shows", module.path)
    is_one_step = mention.name.count(".") == len(rest)
    if is_one_step and vocabulary.matches(rest[0], rf"def {rest[0]}\(\s*+self\b"):
        return unknown("it may be the method of an object that is called after the package")
    # A logger, a setting or an entry point may bear such a name, and Sphinx lets a page make up a module.
    start = mention.name.removesuffix("".join(f".{part}" for part in rest[1:]))
    if re.search(rf"module:: +{re.escape(start)}\b", mention.doc.text) or vocabulary.has(mention.name):
        return unknown("a file has the name, though the module does not")
    return fails(f"the module has no `{rest[0]}`", module.path)


def _python_companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    tree, name, modules = vocabulary.tree, mention.name, Modules(vocabulary.tree)
    module, (missing, *rest) = _reached(modules, name)
    start, last = name.removesuffix(".".join((missing, *rest))), name.rpartition(".")[2]
    # Prose puts a class in the plural.
    known = (
        it
        for it in modules.names(module) or ()
        if same_style(missing, it) and not (it[0].isupper() and missing.startswith(it))
    )
    names = {
        start + ".".join((real, *rest)): (modules.submodule(module, real) or module).path for real in known
    }
    definition = re.compile(rf"(?m)^(?:class|def|async def) {last}\b")
    sources = vocabulary.sources_with(last) if last[0].isupper() or "_" in last else ()
    found = {f"{dotted_name(tree, it.path)}.{last}": it.path for it in sources if definition.search(it.rough)}
    ours = {real: path for real, path in found.items() if real.partition(".")[0] == name.partition(".")[0]}
    # Under the bare package, a lower-case word may be a file's ending, a host or a setting.
    code = mention.doc.code_at(mention.span[0])
    is_symbol = missing[0].isupper() or (start.count(".") > 1 and not rest)
    is_sure = is_symbol and bool(code and code.inline) and not vocabulary.spellings(missing)
    whole = f"the names in `{start[:-1]}`" if is_symbol else ""
    yield Peers(names, Lapse.NUMBER, _nearest_first(name, ours), whole, is_sure)


@lru_cache(maxsize=1)
def _own_package(tree: Tree) -> str:
    """With its last dot. A sister project shares the organisation's name, but not this."""
    folders = Counter(paths.parent(path) for path in tree.entries if path.endswith(JVM_ENDINGS))
    counts: Counter[str] = Counter()
    for folder, size in folders.items():
        if is_code(f"{folder}/A.java") and not example_folder(f"{folder}/A.java"):
            name = dotted_name(tree, f"{folder}/A.java")
            counts.update({name[: dot.end()]: size for dot in re.finditer(r"^|\.", name)})
    own = max((name for name, size in counts.items() if size >= _MOST * counts[""]), key=len, default="")
    return own if own.count(".") > 1 else ""


def _classes_called(tree: Tree, simple_name: str) -> dict[str, str]:
    files = (path for ending in JVM_ENDINGS for path in tree.by_name.get(simple_name + ending, []))
    return {dotted_name(tree, path): path for path in files}


def _package_files(tree: Tree, package: str) -> list[str]:
    folder = "/" + package.replace(".", "/")
    return [path for path in tree.entries if f"/{paths.parent(path)}".endswith(folder)]


def _class_exists(vocabulary: Vocabulary, mention: Mention) -> Verdict:
    tree, (package, _, simple_name) = vocabulary.tree, mention.name.rpartition(".")
    for real, path in _classes_called(tree, simple_name).items():
        if real.endswith(mention.name):
            return holds("the package has the class", path)
    # Kotlin and Scala may declare a class in a file of any name, and Kotlin adds `Kt` to a file's.
    for path in (it for it in _package_files(tree, package) if not it.endswith(".java")):
        if f"{paths.stem(path)}Kt" == simple_name or has_word(tree.text(path) or "", simple_name):
            return holds("a file of the package has the name", path)
    if f"package {package}" in mention.doc.text or vocabulary.has(mention.name):
        return unknown("an example or a file has the name, though the package does not")
    return fails("the package has no such class")


def _class_companies(vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    tree, (package, _, simple_name) = vocabulary.tree, mention.name.rpartition(".")
    called = _classes_called(tree, simple_name).items()
    moved = {real: path for real, path in called if is_code(path) and real.startswith(_own_package(tree))}
    # A class that the code uses and no file declares may be generated.
    files = [] if moved or vocabulary.spellings(simple_name) else _package_files(tree, package)
    yield Peers(
        {f"{package}.{paths.stem(it)}": it for it in files}, Lapse.ORDER, _nearest_first(mention.name, moved)
    )
