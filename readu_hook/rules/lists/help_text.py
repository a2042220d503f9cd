"""Pasted help that keeps a flag's description after the code reworded it."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.project.ownership import example_folder
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.text.regex import regex

# A flag, and the last words in a string on its row
_DESCRIBED = regex(
    r"""(?m)^[^\n]{0,80}?(?:(?<![\w-])--|Flags\(\)\.\w+\((?:&[\w.]+, )?")([a-zA-Z][\w-]++)[^\n]{0,120}?"""
    r"""(?:["'\]] ?|  )([A-Za-z][^"'\\\n%{}\[\]]{10,200}+)(?:\\n)?["']"""
)


def reworded_help(context: Context, revised: list[tuple[Source, Source]]) -> Iterator[Finding]:
    for was, source in revised:
        rows = set(was.rows), set(source.rows)
        removed, added = "\n".join(sorted(rows[0] - rows[1])), "\n".join(sorted(rows[1] - rows[0]))
        if "--" not in removed and "Flags()" not in removed:
            continue
        olds, news = (dict(_DESCRIBED.findall(it)) for it in (removed, added))
        for flag in sorted(olds.keys() & news.keys()):
            old, new = olds[flag].strip(), news[flag].strip()
            if (
                " " in old
                and _words(old) != _words(new)
                and not re.search(rf"{re.escape(old)}(?:\\n)?[\"']", source.rough)
            ):
                line = source.text.count("\n", 0, source.text.find(new)) + 1
                yield from _copies(context, source.path, line, flag, old, new)


def _copies(context: Context, path: str, line: int, flag: str, old: str, new: str) -> Iterator[Finding]:
    """Programs share such rows, so a doc that is not beside this one must be the only doc that has it."""

    def test(side: Library, _: Mention) -> Verdict:
        return (
            fails("the help has other words", path, line)
            if side is context.after
            else holds("the help has these words", path)
        )

    row = re.compile(
        rf"(?m)^[ \t]*(?:-\w[^\n]{{0,20}}?)?--{re.escape(flag)}\b.*?\s({re.escape(old)})(?: *\(default.*)? *$"
    )
    docs = [doc for doc in context.current_docs_with({old}) if row.search(doc.text)]
    home = example_folder(path)
    beside = [doc for doc in docs if paths.is_within(doc.path, home or paths.parent(path))]
    for doc in beside or ([] if home or len(docs) > 1 else docs):
        found = list(row.finditer(doc.text))
        span = found[0].span(1)
        mention = Mention(doc, span, old, Kind.MESSAGE, f"--{flag}")
        if len(found) == 1 and doc.code_at(span[0]) and context.prover.prove(mention, test):
            message = f'the help of `--{flag}` now reads "{new}"'
            evidence = line_now(context.change.after, path, line)
            yield Finding(doc, span, "warning", message, evidence, Rewrite(((span, new),), safe=True))


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())
