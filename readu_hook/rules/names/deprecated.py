"""Where docs still recommend the names that a change deprecated."""

import re
from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.code.definition import Definition
from readu_hook.code.deprecations import Deprecation, deprecations_in
from readu_hook.code.modules import dotted_name
from readu_hook.code.source import Source
from readu_hook.code.survival import Probe, alive
from readu_hook.data.kind import SYMBOLS, Kind
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.stance import sentence_around, speaks_of_past
from readu_hook.project.ownership import is_own_code
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.members import in_manner_of, member_uses
from readu_hook.rules.names.nested_keys import key_uses, respelled_key
from readu_hook.rules.names.search import concerns, docs_with
from readu_hook.rules.names.sighting import Sighting, occurrences, row_around, section_around
from readu_hook.rules.names.symbols import names_owner
from readu_hook.rules.names.uses import uses_of
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

_SAYS_SO = regex(r"(?i)deprecat|obsol[eè]t|d[ée]pr[ée]ci|veraltet|устарел|[弃棄]用|[废廢][弃棄]|非推奨")
_REACH = 400  # characters, within which a doc's word of a deprecation is taken to be about the name

_Use = tuple[Doc, Span, Rewrite | None]


def still_recommended(context: Context, files: list[FileChange]) -> Iterator[Finding]:
    change = context.change
    fresh = _fresh(change, [file for file in files if is_own_code(change.after, file.new_path or "")])
    docs = docs_with(context, {found.definition.name for found in fresh})
    for found in fresh:
        name = found.definition
        candidates = context.after.docs(path for path in docs.get(name.name, ()) if concerns(path, name))
        uses = list(_uses(context, found, candidates))
        aware = {doc for doc, span, _ in uses if _says_so(doc, span)}
        shown = f"{name.owner}.{name.name}" if name.owner else name.name
        advice = f"; its successor is `{found.successor}`" if found.successor else ""
        evidence = line_now(change.after, name.path, found.line)
        for doc, span, rewrite in uses:
            if not (doc in aware or speaks_of_past(doc, *span) or _offers_both(doc, span, found)):
                yield Finding(doc, span, "note", f"`{shown}` is now deprecated{advice}", evidence, rewrite)


def _fresh(change: Change, files: list[FileChange]) -> list[Deprecation]:
    """A deprecation may have moved here from any changed file, or be one more mark on a name that had one."""
    now: dict[tuple[str, str], Deprecation] = {}
    for path in (file.new_path or "" for file in files):
        for found in deprecations_in(Source(path, change.after.text(path) or "")):
            if _identity(found) not in now or (found.successor and not now[_identity(found)].successor):
                now[_identity(found)] = found
    olds = [path for path in change.by_old_path if now and is_own_code(change.before, path)]
    change.before.preload(olds)
    for path in olds:
        text = change.before.text(path) or ""
        if re.search("(?i)deprecat|obsolete|inactive", text) and any(name in text for _, name in now):
            for found in deprecations_in(Source(path, text)):
                now.pop(_identity(found), None)
    return [named for found in now.values() for named in _with_full_names(change, found)]


def _identity(found: Deprecation) -> tuple[str, str]:
    name = found.definition
    if name.kind is Kind.PACKAGE or not name.name:
        return name.name or name.path, ""
    return name.owner.lower(), name.name.rpartition(".")[2].lstrip(
        "-"
    ) if name.kind is not Kind.KEY else name.name


def _with_full_names(change: Change, found: Deprecation) -> Iterator[Deprecation]:
    """A class that moved leaves a namesake behind, which only the dotted name tells from the new one."""
    name = found.definition
    dotted = dotted_name(change.after, name.path) if not name.name or name.kind is Kind.TYPE else ""
    if "." in dotted and (not name.name or dotted.endswith(f".{name.name}")):
        yield found._replace(definition=name._replace(kind=Kind.MODULE, name=dotted))
    if name.name:
        yield found


def _uses(context: Context, found: Deprecation, docs: list[Doc]) -> Iterator[_Use]:
    name, change = found.definition, context.change
    if name.kind is Kind.KEY and "." in name.name:
        for doc, span, path in key_uses(context, [name.name]):
            yield doc, span, respelled_key(doc, span, path, name.name, found.successor)
        return
    if name.kind is Kind.PACKAGE:
        pattern = rf"(?<![\w@/.-]){re.escape(name.name)}(?![\w-]|\.\w)"
        for doc in () if name.name.isalpha() else docs:
            spans = (use.span() for use in occurrences(doc, pattern) if doc.code_at(use.start()))
            yield from ((doc, span, _rewrite(span, found.successor)) for span in spans)
        return
    new = _short_successor(found)
    for doc in docs if name.owner else ():
        for span, as_key in member_uses(doc, name):
            yield doc, span, _key_rewrite(doc, span, found) if as_key else _rewrite(span, new)
    seen = [use for doc in docs for use in uses_of(change, doc, name)]
    seen = [
        use
        for use in seen
        if use.severity == "error" or (is_distinctive(name.name) and not _is_anothers(use))
    ]
    is_shared = any(not names_owner(use.qualifier, name) for use in seen) and _has_namesake(change, name)
    for use in seen:
        if not is_shared or names_owner(use.qualifier, name):
            has_one_dash = name.kind is Kind.FLAG and not use.doc.text.startswith("--", use.span[0])
            yield use.doc, use.span, _rewrite(use.span, new[has_one_dash:])


def _is_anothers(use: Sighting) -> bool:
    """An example may call our object anything, but prose would name it after its type."""
    code = use.doc.code_at(use.span[0])
    return bool(use.qualifier) and not names_owner(use.qualifier, use.lost) and (code is None or code.inline)


def _short_successor(found: Deprecation) -> str:
    """Empty unless it can stand where the old name stood."""
    name, new = found.definition, found.successor
    if name.kind is Kind.FLAG:
        return new if new.startswith("--") else ""
    if name.kind is Kind.MODULE:
        return new if "." in new else ""
    *outer, last = re.split(r"\.|::|#", new)
    is_beside = not outer or word_parts(outer[-1]) in (word_parts(name.owner), ["self"], ["this"])
    if name.kind is Kind.KEY and name.name.islower():
        last = "_".join(word_parts(last)) if last[:1].isupper() else last  # a field stands for its key
    is_like = name.kind is Kind.TYPE or name.name[0].isupper() == last[:1].isupper()
    return last if is_beside and is_like and last != name.name and last[:1] != "-" else ""


def _key_rewrite(doc: Doc, span: Span, found: Deprecation) -> Rewrite | None:
    """A successor in another section replaces the whole of a dotted key."""
    outer = "".join(re.findall(r"(?<![\w.-])[\w.-]*\.$", row_around(doc, span)[0]))
    if outer and found.successor.startswith(outer.partition(".")[0] + "."):
        return _rewrite((span[0] - len(outer), span[1]), found.successor)
    return _rewrite(span, in_manner_of(doc.at(span), _short_successor(found)))


def _rewrite(span: Span, new: str) -> Rewrite | None:
    return Rewrite(((span, new),), safe=False) if new else None


def _has_namesake(change: Change, name: Definition) -> bool:
    """Whether the code has another definition of the name, which is not deprecated."""
    if name.kind in (Kind.MODULE, Kind.VARIABLE):
        return False

    def is_in(source: Source) -> bool:
        if not source.language.is_program:
            return False
        defined = source.symbols if name.kind in SYMBOLS else source.interface
        same = [it for it in defined if it.name == name.name and it.sure]
        if source.path == name.path:
            return len({it.owner for it in same} if name.kind in SYMBOLS else {it.line for it in same}) > 1
        # C declares in one file what it defines in another.
        if not same or (source.language.name == "c" and not name.owner):
            return False
        return not any(it.definition.name == name.name for it in deprecations_in(source))

    return bool(alive(change, [Probe(name.name.lstrip("-"), is_in)], name.path))


def _offers_both(doc: Doc, span: Span, found: Deprecation) -> bool:
    """A sentence that sets the name beside its successor does not recommend it."""
    new = re.split(r"\.|::|#", found.successor)[-1]
    is_distinct = new and new not in re.split(r"\.|::|#", found.definition.name)
    return bool(
        is_distinct and re.search(rf"(?<![\w-]){re.escape(new)}(?![\w-])", sentence_around(doc, *span))
    )


def _says_so(doc: Doc, span: Span) -> bool:
    start, end = section_around(doc, span[0])
    line = doc.lines.number(span[0])
    if doc.lines.line(line).lstrip().startswith("|") and doc.markup == "markdown":
        start, end = doc.lines.bounds(line)
    return bool(_SAYS_SO.search(doc.text, max(start, span[0] - _REACH), min(end, span[1] + _REACH)))
