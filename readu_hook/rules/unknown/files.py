"""Paths in code spans and commands."""

import re
from collections.abc import Iterator
from functools import partial

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.docs.classify import is_for_contributors, is_test_material
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span, Spans
from readu_hook.docs.path_mentions import PathMention, is_made_by_reader, path_mentions
from readu_hook.docs.shell.commands import command_at
from readu_hook.docs.shell.launchers import invocation_of
from readu_hook.docs.stance import is_offered_as_sample
from readu_hook.project.ownership import example_folder
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.unknown.likeness import Lapse
from readu_hook.rules.unknown.naming import Naming, Peers, is_about_this_repository
from readu_hook.text.spelling import is_distinctive

# Nothing is built from one of these into another, in the same folder.
_TWIN_ENDINGS = (r"\.ya?ml$", r"\.(?:mdx?|rst)$", r"\.c(?:c|pp)?$", r"\.(?:[cm]?js|ts)$")


def namings(tree: Tree, doc: Doc, rows: list[Span]) -> Iterator[Naming]:
    changed = Spans(rows)
    for found in path_mentions(doc) if any("/" in doc.at(row) for row in rows) else ():
        written = doc.at(found.span)
        if found.span[0] in changed and "/" in written.rstrip("/") and found.path in written:
            yield Naming(
                found.in_doc(doc), partial(_exists, found), partial(_companies, found), is_word=False
            )


def _exists(found: PathMention, vocabulary: Vocabulary, mention: Mention) -> Verdict:
    tree, places = vocabulary.tree, [paths.join(base, found.path) for base in found.bases(mention.doc.path)]
    if place := next((it for it in places if it in tree or tree.find(it)), None):
        return holds("the tree has it", place)
    if any(paths.escapes(it) or tree.ignores(it) for it in places):
        return unknown("it lies outside what git keeps")
    if is_made_by_reader(mention.doc, found):
        return unknown("the doc has the reader make it")
    if any(
        path.endswith(f"/{found.path}")
        for path in (*tree.by_name.get(paths.name(found.path), ()), *tree.folders)
    ):
        return holds("a longer path ends in it")
    return fails("the repository has no such path")


def _companies(found: PathMention, vocabulary: Vocabulary, mention: Mention) -> Iterator[Peers]:
    tree, wanted, bases = vocabulary.tree, found.path, found.bases(mention.doc.path)
    segments, ending = wanted.split("/"), paths.ending(wanted)
    ends: dict[str, str] = {}  # of the paths that differ in one segment
    for path in (*tree.entries, *tree.folders):
        if len(segments) == 1 or f"{segments[0]}/" in path or path.endswith(segments[-1]):
            end = path.split("/")[-len(segments) :]
            if len(end) == len(segments) and sum(map(str.__ne__, end, segments)) == 1:
                ends.setdefault("/".join(end), path)
    rooted = {end: path for end in ends for base in bases if (path := paths.join(base, end)) in tree}
    # Elsewhere a path may well be one in the reader's own project.
    is_ours = is_for_contributors(mention.doc.path) or paths.is_readme(mention.doc.path)
    is_telling = bool(ending) and is_distinctive(paths.stem(wanted))
    alike = {end: path for end, path in rooted.items() if paths.ending(end) == ending}
    namesakes = {**_twins(wanted, rooted), **_in_other_folder(tree, wanted, bases)} if is_ours else {}
    yield Peers(alike, Lapse.NUMBER if is_ours or is_telling else Lapse.TYPO, namesakes)
    if len(segments) > 1:  # a layout that the project shares with its readers
        yield Peers({end: path for end, path in ends.items() if paths.ending(end) == ending}, Lapse.TYPO)
    yield from _folder(vocabulary, found, mention)


def _folder(vocabulary: Vocabulary, found: PathMention, mention: Mention) -> Iterator[Peers]:
    """A file is this repository's if its folders are, in text that speaks of this repository."""
    tree, doc, name = vocabulary.tree, mention.doc, paths.name(found.path)
    is_run, is_ours = _is_run(mention), is_about_this_repository(doc.path)
    if not (paths.ending(name) and (is_run or is_ours)) or vocabulary.has(name):
        return
    for base in found.bases(doc.path):
        wanted = paths.join(base, found.path)
        folder = next(it for it in paths.ancestors(wanted) if it in tree.folders or not it)
        depth = folder.removeprefix(base).strip("/").count("/") + 1 if len(folder) > len(base) else 0
        alike = [it for it in tree.entries if it.endswith(paths.ending(name)) and paths.is_within(it, folder)]
        if depth == 0 or not alike:
            continue
        namesakes = tree.by_name.get(name, [])
        moved = {paths.relative(it, base): it for it in namesakes if len(namesakes) == 1}
        is_plain = paths.parent(wanted) in map(paths.parent, alike) and not _is_example(mention)
        is_sure = (is_ours and (is_plain or is_run)) or (is_run and depth > 1 and bool(moved))
        whole, sign = f"the files in {folder}/", f"{folder}/ has others of its kind"
        yield Peers({}, Lapse.TYPO, moved if is_sure else {}, whole, is_sure, sign)


def _is_run(mention: Mention) -> bool:
    command = command_at(mention.doc, mention.span[0])
    target = invocation_of(command, frozenset()).target if command and len(command.words) > 1 else None
    is_started = mention.written.startswith("./") and command and command.words[0].end == mention.span[1]
    return bool(is_started or (target and target.end == mention.span[1]))


def _is_example(mention: Mention) -> bool:
    """An argument in a block is often only a sample of what to give, and so is what follows "such as"."""
    code = mention.doc.code_at(mention.span[0])
    is_alone = code is None or (code.inline and " " not in mention.doc.at(code))
    return not is_alone or is_offered_as_sample(mention)


def _twins(wanted: str, rooted: dict[str, str]) -> dict[str, str]:
    stem, twins = (
        paths.without_ending(wanted),
        next((it for it in _TWIN_ENDINGS if re.search(it, wanted)), None),
    )
    return {
        end: it
        for end, it in rooted.items()
        if twins and "/" in end and re.sub(twins, "", end) == stem != end
    }


def _in_other_folder(tree: Tree, wanted: str, bases: list[str]) -> dict[str, str]:
    """The one file of that name, if its path has one folder more, less or other."""
    namesakes, ours = tree.by_name.get(paths.name(wanted), []), wanted.split("/")
    if len(namesakes) != 1 or len(ours) == 1 or not paths.ending(wanted):
        return {}
    [path] = namesakes
    for base in bases:
        theirs = paths.relative(path, base).split("/")
        is_sample = (is_test_material(path) or example_folder(path)) and ours[0] != theirs[0]
        is_close = len(set(ours) - set(theirs)) <= 1 and len(set(theirs) - set(ours)) <= 1
        is_telling = is_distinctive(paths.stem(path)) or len(set(ours) & set(theirs)) > 2
        if is_close and is_telling and not is_sample and paths.join(base, ours[0]) in tree.folders:
            return {"/".join(theirs): path}
    return {}
