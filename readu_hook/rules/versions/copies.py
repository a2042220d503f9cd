"""A version that the change replaced in the code, and that a doc's prose still gives for that thing.

No manifest or constant need be understood: the number is too long to agree by chance, no code has it any
more, and its sentence shares a word with its line of code.
"""

import re
from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.numbers import Replacement
from readu_hook.code.source import source_of
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.sentences import sentence_around
from readu_hook.docs.versions import is_stated_as_least
from readu_hook.project.ownership import example_folder, is_helper, is_own_code, project_names
from readu_hook.project.project import project_of
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_FLOOR = regex(r"(?i)min|requir|least|less than|support|>=|~>")
_EMPTY_WORDS = regex(
    r"""(?x) version|default|value|name|string|const|static|final|public|private|return|the|and|for|with
    |http|https|www|com|org|github|set|new|def|val|var|let|not|are|use|\w\w?|\d+"""
)


def copied_numbers(context: Context, replaced: list[Replacement]) -> Iterator[Finding]:
    for it in {it.old: it for it in reversed(replaced)}.values():
        if not (
            example_folder(it.path)
            or is_helper(it.path)
            or project_of(context.change.after).is_generated(it.path)
        ):
            yield from _findings(context, it)


def _findings(context: Context, replaced: Replacement) -> Iterator[Finding]:
    number = re.compile(rf"(?<![\w.-])v?({re.escape(replaced.old)})(?![\w-]|\.\w)")
    ours = {part for name in project_names(context.change.after) for part in (name, *word_parts(name))}
    words = {it for it in word_parts(replaced.row) if not _EMPTY_WORDS.fullmatch(it)} - ours

    def test(side: Library, _: Mention) -> Verdict:
        if side is context.before:
            return holds("the code has that number", replaced.path)
        if holder := _holder_of(side.tree, replaced.old, number):
            return holds("other code has that number", holder)
        return fails(f"the code has {replaced.new}", replaced.path, replaced.line)

    for doc in context.current_docs_with({replaced.old}) if words else ():
        for found in number.finditer(doc.text):
            span, code = found.span(1), doc.code_at(found.start())
            shared = words.intersection(word_parts(sentence_around(doc, *span)))
            if not shared or (code and not code.inline) or span[0] in doc.destinations:
                continue
            mention = Mention(doc, span, min(shared), Kind.VERSION, value=replaced.old)
            if is_stated_as_least(doc, span) and not _FLOOR.search(replaced.row):
                context.prover.dismiss(mention, "a minimum outlives a newer choice")
            elif (proof := context.prover.prove(mention, test)) and not proof.is_new:
                message = f"the code has {replaced.new} where it had {replaced.old}"
                evidence = line_now(context.change.after, replaced.path, replaced.line)
                yield Finding(
                    doc, span, "warning", message, evidence, Rewrite(((span, replaced.new),), safe=False)
                )


def _holder_of(tree: Tree, written: str, number: re.Pattern[str]) -> str | None:
    files = (path for path, entry in tree.entries.items() if entry.is_file and is_own_code(tree, path))
    for path, text in tree.stream(path for path in files if not example_folder(path) and not is_helper(path)):
        if written in text and number.search(source_of(path, text).rough):
            return path
    return None
