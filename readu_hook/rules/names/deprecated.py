"""Where docs still recommend the names that a change deprecated."""

import re
from collections.abc import Iterator
from functools import partial

from readu_hook.change.change import Change
from readu_hook.code.deprecated.changes import deprecated_by, has_namesake
from readu_hook.code.deprecated.reading import Deprecation
from readu_hook.code.lookup import Scope
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.docs import hedges
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.places import is_in_block, row_around, section_around
from readu_hook.docs.sentences import sentence_around
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.names.fates import respelled
from readu_hook.rules.names.nested_keys import nested_key_uses
from readu_hook.rules.names.search import concerns, docs_with
from readu_hook.rules.names.use import Use
from readu_hook.rules.names.uses import uses_of
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

_JOINT = regex(r"\.|::|#")
_REACH = 400  # characters, within which a doc's word of a deprecation is taken to be about the name
_BOUND = (Scope.TYPE, Scope.SECTION, Scope.KEYS, Scope.UNIT)  # the doc says whose name it is


def still_recommended(context: Context, files: list[str]) -> Iterator[Finding]:
    change, prover = context.change, context.prover
    deprecations = deprecated_by(change, files)
    docs = docs_with(context, {found.definition.name for found in deprecations})
    for found in deprecations:
        name = found.definition
        candidates = context.after.docs(path for path in docs.get(name.name, ()) if concerns(path, name))
        uses = _uses(change, found, candidates)
        aware = {use.mention.doc for use in uses if _says_so(use.mention)}
        advice = f"; its successor is `{found.successor}`" if found.successor else ""
        for use in uses:
            if use.mention.doc in aware:
                prover.dismiss(use.mention, "the doc says that it is deprecated")
            elif _offers_both(use.mention, found):
                prover.dismiss(use.mention, "the sentence sets it beside its successor")
            elif prover.prove(use.mention, partial(_test, context, found)):
                message, evidence = (
                    f"`{name.dotted}` is now deprecated{advice}",
                    line_now(change.after, name.path, found.line),
                )
                yield Finding(*use.mention[:2], "note", message, evidence, _rewrite(use, found))


def _test(context: Context, found: Deprecation, library: Library, _: Mention) -> Verdict:
    if library is context.before:
        return holds("nothing marks it as deprecated")
    return fails("it is deprecated", found.definition.path, found.line)


def _uses(change: Change, found: Deprecation, docs: list[Doc]) -> list[Use]:
    name = found.definition
    if name.kind is Kind.KEY and "." in name.name:
        return [use for doc in docs for use in nested_key_uses(change, doc, {name.name: name})]
    uses = [use for doc in docs for use in uses_of(change, doc, name)]
    bare = [use for use in uses if use.scope is Scope.PROJECT and _is_surely_ours(use)]
    return [use for use in uses if use.scope in _BOUND] + (
        [] if bare and has_namesake(change, name) else bare
    )


def _is_surely_ours(use: Use) -> bool:
    """An example may call our object anything, but prose would name it after its type."""
    mention = use.mention
    is_anothers = mention.kind in (*SYMBOLS, Kind.FLAG) and mention.owner and not is_in_block(*mention[:2])
    return use.level == "error" or (is_distinctive(use.definition.name) and not is_anothers)


def _rewrite(use: Use, found: Deprecation) -> Rewrite | None:
    span, whole = use.mention.span, use.scope is Scope.KEYS or found.definition.kind is Kind.PACKAGE
    # A successor in another section replaces the whole of a dotted key.
    outer = "".join(re.findall(r"(?<![\w.-])[\w.-]*\.$", row_around(use.mention.doc, span)[0]))
    if use.scope is Scope.SECTION and outer and found.successor.startswith(outer.partition(".")[0] + "."):
        return Rewrite((((span[0] - len(outer), span[1]), found.successor),), safe=False)
    successor = found.successor if whole else _short_successor(found)
    new = successor and respelled(use, found.definition._replace(name=successor))
    return Rewrite(((span, new),), safe=False) if new else None


def _short_successor(found: Deprecation) -> str:
    """Empty unless it can stand where the old name stood."""
    name, new = found.definition, found.successor
    if name.kind is Kind.FLAG:
        return new if new.startswith("--") else ""
    if name.kind is Kind.MODULE:
        return new if "." in new else ""
    *outer, last = _JOINT.split(new)
    is_beside = not outer or word_parts(outer[-1]) in (word_parts(name.owner), ["self"], ["this"])
    if name.kind is Kind.KEY and name.name.islower():
        last = "_".join(word_parts(last)) if last[:1].isupper() else last  # a field stands for its key
    is_like = name.kind is Kind.TYPE or name.name[0].isupper() == last[:1].isupper()
    return last if is_beside and is_like and last != name.name and last[:1] != "-" else ""


def _offers_both(mention: Mention, found: Deprecation) -> bool:
    new = _JOINT.split(found.successor)[-1]
    is_distinct = new and new not in _JOINT.split(found.definition.name)
    sentence = sentence_around(mention.doc, *mention.span)
    return bool(is_distinct and re.search(rf"(?<![\w-]){re.escape(new)}(?![\w-])", sentence))


def _says_so(mention: Mention) -> bool:
    doc, span = mention[:2]
    start, end = section_around(doc, span[0])
    line = doc.lines.number(span[0])
    if doc.lines.line(line).lstrip().startswith("|") and doc.markup == "markdown":
        start, end = doc.lines.bounds(line)
    return bool(hedges.DEPRECATION.search(doc.text, max(start, span[0] - _REACH), min(end, span[1] + _REACH)))
