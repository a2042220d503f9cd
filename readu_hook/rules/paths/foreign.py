"""New paths that start outside the repository and are meant to end in it."""

from collections.abc import Iterator
from functools import lru_cache, partial

from readu_hook import paths
from readu_hook.data.kind import Kind
from readu_hook.docs.classify import is_for_contributors
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.shell.commands import command_at
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.absence import nothing_at
from readu_hook.rules.neighbours import nearest_name
from readu_hook.rules.private_paths import repository_path
from readu_hook.text.regex import regex

_SUBPATH = regex(
    r"""(?x) (?<![^\s"'`=]) (?P<module> (?:git::)? (?:\w++://)? [\w@.:-]++ (?:/[\w.-]++){1,9}+ )
    // (?P<folder> [\w-]++ (?:/[\w.-]++)*+ ) (?= /? (?:[\s"'`]|$) )  # not pinned to a release"""
)
_HOME_PATH = regex(
    r"""(?x) (?<![^\s"'`=(]) (?:/Users|/home|[A-Z]:\\Users) [/\\]
    # Not the names that stand for the reader, nor those of containers and runners
    (?! (?i: user\w* | you\w* | me | my\w* | name | foo | example | dev\w* | runner | vscode | node | ubuntu
           | vagrant | app\w* | docker | circleci | travis | jenkins | git\w* | jovyan | ec2-user ) [/\\] )
    [\w.-]++ (?: [/\\] (?:[.@+-]*+\w++)++ )++"""
)
_ALIKE = 0.8  # as for an anchor


def missing_subpaths(context: Context, doc: Doc) -> Iterator[Finding]:
    """Terraform, Kustomize and go-getter name a folder of a repository after `//`."""
    for mention in _subpaths(context.after, doc):
        proof = context.prover.prove(mention, partial(_verdict, context), _subpaths)
        if proof and proof.is_new:
            home = paths.parent(mention.name)
            others = (it for it in context.change.after.folders if paths.parent(it) == home)
            near = nearest_name(paths.name(mention.name), map(paths.name, others), _ALIKE)
            meant = paths.join(home, near) if near else None
            message = f"the module has no folder `{mention.name}`" + f"; did you mean `{meant}`?" * bool(
                meant
            )
            evidence = text_added(context, doc, mention.span[0], proof.after.reason)
            rewrite = Rewrite(((mention.span, meant),), safe=False) if meant else None
            yield Finding(doc, mention.span, "warning", message, evidence, rewrite)


def _subpaths(_: Library, doc: Doc) -> Iterator[Mention]:
    for found in _SUBPATH.finditer(doc.text):
        if doc.code_at(found.start()):
            yield Mention(doc, found.span("folder"), found["folder"], Kind.PATH, found["module"])


def _verdict(context: Context, library: Library, mention: Mention) -> Verdict:
    if library.tree.find(mention.name):
        return holds("the folder is there", mention.name)
    if context.address.is_stated(mention.owner.removeprefix("git::")) or _is_ours(library, mention.owner):
        return fails(nothing_at([mention.name]))
    return unknown("the module may be another project's")


@lru_cache(maxsize=32)
def _is_ours(library: Library, module: str) -> bool:
    """Most of the other folders that the docs give it are here."""
    docs = library.docs(library.containing({f"{module}//"}))
    folders = {it.name for doc in docs for it in _subpaths(library, doc) if it.owner == module}
    here = [it for it in folders if it in library.tree]
    return any("/" in it for it in here) and len(here) >= len(folders) / 2


def private_paths(context: Context, doc: Doc) -> Iterator[Finding]:
    """Only where the reader is told to use one. Output and settings show such paths on purpose."""
    tree = context.change.after
    for found in _HOME_PATH.finditer(doc.text) if is_for_contributors(doc.path) else ():
        code, path = doc.code_at(found.start()), repository_path(tree, found[0], least=2)
        is_told = code is None or code.inline or command_at(doc, found.start())
        if path and is_told and found.start() not in doc.destinations:
            mention = Mention(doc, found.span(), found[0], Kind.PATH)
            if proof := context.prover.prove(mention, _in_any_tree):
                message = f"the path is on its author's machine; did you mean `{path}`?"
                evidence = text_added(context, doc, found.start(), proof.after.reason)
                rewrite = Rewrite(((found.span(), path),), safe=False)
                yield Finding(doc, found.span(), "warning", message, evidence, rewrite)


def _in_any_tree(*_: object) -> Verdict:
    return fails("it leads through a home folder to a file of the repository")
