"""Paths that led to a file before the change, and lead to none after it."""

from collections.abc import Iterator
from functools import partial
from unicodedata import normalize

from readu_hook import paths
from readu_hook.change.change import Move
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import is_for_contributors, is_test_material
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.path_mentions import PathMention, PathUse, is_made_by_reader, mentions_of_files
from readu_hook.docs.placeholders import is_stand_in_path
from readu_hook.project.ownership import example_folder
from readu_hook.project.vendored import vendored_in
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import path_gone
from readu_hook.proof.finding import Finding, Level
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.absence import fate_of
from readu_hook.rules.paths.spelling import respelled
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

# The reader's own project may have these too: the files of common tools, and the names that everyone picks.
_TOOL_FILE = regex(
    r"""(?x) \.[\w./-]+ | (?>[\w.-]*(?:\.config|tsconfig|requirements|compose|lock))[\w.-]*
    | [A-Z][a-z]+file | go\.(?:mod|sum)
    | (?:setup|package|pyproject|Cargo|pom|build|tox|conftest|__init__|AGENTS|CLAUDE|CMakeLists)(?:\.\w+)+"""
)
_USUAL_NAME = regex(
    r"""(?x) (?:(?:src|app)/)?(?:main|index|app|server|lib)\.\w+ | (?:config|settings|README|LICENSE)\.\w+
    | src | lib | app | tests? | docs? | config | public | static | build | dist | bin
    | scripts | examples?"""
)
_MADE_ON_USE = (".db", ".sqlite", ".sqlite3", ".log", ".pid", ".sock")
_TEMPLATE_ENDINGS = (".in", ".example", ".sample", ".template", ".tmpl", ".dist", ".j2")


def findings(context: Context) -> Iterator[Finding]:
    names = {normalize("NFC", paths.name(path)) for path in context.change.removed_paths}
    for doc in context.current_docs_with(names):
        for written in mentions_of_files(doc, names):
            if finding := _stale(context, doc, written):
                yield finding


def _stale(context: Context, doc: Doc, written: PathMention) -> Finding | None:
    change, mention = context.change, written.in_doc(doc)
    test = partial(_verdict, context, written)
    proof = context.prover.prove(mention, test)
    if proof is None:
        return None
    old = (proof.before or test(context.before, mention)).path
    level = _level(doc, written, is_exact=old in _places(change.before, _origin(context, doc), written))
    if old not in change.removed_paths:
        context.prover.dismiss(mention, "the change took no such file away")
    elif level is None or is_made_by_reader(doc, written):
        context.prover.dismiss(mention, "it may be a file of the reader's")
    else:
        if proof.is_new:
            # Who writes the old path in the very change that drops it may mean another file.
            level = "warning" if level == "error" else "doubt"
        move = change.move_of(old)
        rewrite = move and respelled(doc, written, old, Move(move.path, move.certain and level == "error"))
        return Finding(doc, written.span, level, fate_of(old, move), path_gone(change, old), rewrite)
    return None


def _verdict(context: Context, written: PathMention, library: Library, mention: Mention) -> Verdict:
    tree, is_after = library.tree, library is context.after
    places = _places(tree, mention.doc.path if is_after else _origin(context, mention.doc), written)
    if found := [place for place in places if tree.find(place) is not None]:
        return holds("the file is there", max(found, key=context.change.removed_paths.__contains__))
    endings = _ending_so(tree, written)
    if len(endings) == 1 and _is_short_for(tree, mention.doc, written, endings[0]):
        return holds("one file's path ends so", endings[0])
    if endings or (written.is_bare_name and written.path in tree.by_name):
        return unknown("it may be short for another file's path")
    if is_after and (old := _verdict(context, written, context.before, mention).path):
        if tree.ignores(old):
            return unknown("git ignores it, so a build may make it")
        if any(old + ending in tree for ending in _TEMPLATE_ENDINGS):
            return unknown("there is a template to make it from")
    return fails("there is no such file")


def _origin(context: Context, doc: Doc) -> str:
    return context.change.origin(doc.path) or doc.path


def _places(tree: Tree, doc_path: str, written: PathMention) -> list[str]:
    return [tree.as_stored(paths.join(base, written.path)) for base in written.bases(doc_path)]


def _ending_so(tree: Tree, written: PathMention) -> list[str]:
    """Docs shorten the paths in their code spans."""
    if written.use is not PathUse.CODE or (written.in_command and _is_commonplace(written.path)):
        return []
    return [it for it in tree.by_name.get(paths.name(written.path), []) if it.endswith(f"/{written.path}")]


def _is_short_for(tree: Tree, doc: Doc, written: PathMention, path: str) -> bool:
    short = written.path
    if short.startswith(".") or _is_commonplace(short) or not paths.ending(short):
        return False
    if is_test_material(path) or vendored_in(tree)(path):
        return False
    # In a guide for users, a plain name, or an example's, is as likely a file that the reader writes.
    is_telling = "/" in short or is_distinctive(paths.stem(short)) or is_for_contributors(doc.path)
    return is_telling and paths.is_within(doc.path, example_folder(path) or "")


def _is_commonplace(path: str) -> bool:
    return bool(_TOOL_FILE.fullmatch(path) or _USUAL_NAME.fullmatch(path))


def _level(doc: Doc, written: PathMention, is_exact: bool) -> Level | None:
    if written.use is PathUse.SUBPATH:
        return "warning"  # the module may be another project's, or pinned to a release
    if written.use is PathUse.EXAMPLE:
        return None if written.is_bare_name or _is_commonplace(written.path) else "doubt"
    if written.in_command and (paths.ending(written.path) in _MADE_ON_USE or is_stand_in_path(written.path)):
        return "doubt"
    is_readme = paths.stem(doc.path).upper() == "README"
    is_about_repository = is_readme or is_for_contributors(doc.path)
    if not _is_commonplace(written.path):
        is_one_word = written.path.isalpha() and not written.in_command  # as a folder of the reader's may be
        if is_one_word or (written.use is PathUse.PROSE and written.is_bare_name):
            return ("error" if is_one_word and is_exact else "warning") if is_about_repository else "doubt"
        return "error" if is_exact else "warning"
    if written.in_command:
        return "error" if is_about_repository else "doubt"
    is_meant = is_for_contributors(doc.path) or (is_readme and not _TOOL_FILE.fullmatch(written.path))
    return "warning" if is_meant else None
