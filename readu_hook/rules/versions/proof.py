"""Tests a stated version against the manifests of both trees."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.code.versions import Bump, Pin, Version, bumps, pins_in
from readu_hook.code.versions_forms import Force, is_manifest
from readu_hook.data.alert import Severity
from readu_hook.docs.classify import DOC_FOLDER, is_for_contributors, is_test_material
from readu_hook.docs.model import Span
from readu_hook.docs.stance import sentence_around
from readu_hook.grouping import grouped
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.versions.statements import (
    Statement,
    is_about_setup,
    is_asked_for,
    restatements,
    spellings,
    statements,
)


def findings(context: Context) -> Iterator[Finding]:
    moved = [bump for bump in bumps(context.change) if not _is_routine(bump)]
    # Where several manifests move together, the one nearest the root speaks.
    for bump in sorted(moved, key=lambda bump: (bump.new.force is not Force.FLOOR, bump.new.path.count("/"))):
        for path in sorted(context.after.containing(spellings(bump.new), ignore_case=True)):
            if _governs(bump.new, path) and _may_state(context.after.texts[path], bump):
                doc = context.after.doc(path)
                stated = statements(doc, bump.new) if doc and not context.is_history(doc) else ()
                outdated = (it for it in stated if _is_outdated(it, bump))
                wrong = (it for it in outdated if not _is_upheld(context, it, bump.new))
                by_line = grouped(wrong, lambda it: (it.doc.lines.number(it.span[0]), it.version))
                for together in by_line.values():
                    yield from (_finding(context, it, bump, together) for it in together)


def _is_routine(bump: Bump) -> bool:
    if bump.new.is_runtime and bump.new.force is Force.FLOOR:
        return False
    return [_cut(it, 2) for it in bump.old.versions] == [_cut(it, 2) for it in bump.new.versions]


def _may_state(text: str, bump: Bump) -> bool:
    """Spares most docs a parse."""
    names = "|".join(re.escape(name.lower()) for name in spellings(bump.new))
    majors = "|".join(str(it[0]) for it in (*bump.old.versions, *bump.new.versions))
    number = r"\d" if bump.new.is_runtime else rf"(?<![\d.])(?:{majors})(?!\d)"
    text = text.lower()
    return any(
        re.search(number, text[max(0, found.start() - 40) : found.end() + 250])
        for found in re.finditer(names, text)
    )


def _governs(pin: Pin, doc_path: str) -> bool:
    """A manifest speaks for the docs beside and below it; that of a package also for the project's manual."""
    if paths.is_within(doc_path, _home(pin)):
        folder = example_folder(doc_path)
        return not folder or bool(DOC_FOLDER.search(doc_path)) or paths.is_within(pin.path, folder)
    is_side_project = example_folder(pin.path) or is_helper(pin.path) or is_test_material(pin.path)
    return not is_side_project and ("/" not in doc_path or bool(DOC_FOLDER.search(doc_path)))


def _home(pin: Pin) -> str:
    folder = paths.parent(pin.path)
    for tool_folder in ("gradle/wrapper", ".mvn/wrapper", "gradle"):
        folder = folder.removesuffix(tool_folder).rstrip("/")
    return folder


def _cut(version: Version, length: int) -> Version:
    return (*version, 0, 0, 0)[:length]


def _agrees(stated: Version, pin: Pin) -> bool:
    """At the precision that the doc states. A pin of `20` allows any `20.x`."""
    return any(
        stated == _cut(version, len(stated))
        or (pin.force is not Force.FLOOR and stated[: len(version)] == version)
        for version in pin.versions
    )


def _is_outdated(statement: Statement, bump: Bump) -> bool:
    (old, new), stated = bump, statement.version
    if _agrees(stated, new):
        return False
    least = _cut(new.versions[0], len(stated))
    if new.is_runtime and stated in ((1,), (2,), (3,)):
        return False  # "Python 2" names a language
    if not _agrees(stated, old):
        # It asked for more than was needed, and now asks for too little.
        was_enough = _cut(old.versions[0], len(stated)) < stated < least
        return was_enough and new.force is Force.FLOOR and statement.is_minimum and statement.is_explicit
    if new.force is Force.FLOOR:
        is_alternative = len(old.versions) > 1 and stated[:1] in [it[:1] for it in new.versions]
        return stated < least or (statement.is_minimum and (statement.is_explicit or is_alternative))
    if any(_agrees(other, new) for other in statement.others):
        return False
    if new.force is Force.CHOICE:
        return not statement.is_minimum or stated[0] != least[0]
    if statement.is_minimum:
        return False
    # What the developers run says nothing of what users need.
    doc = statement.doc
    is_named = paths.name(new.path) in sentence_around(doc, *statement.span)
    return is_for_contributors(doc.path) or is_named or (len(stated) == 3 and not new.is_runtime)


def _is_upheld(context: Context, statement: Statement, pin: Pin) -> bool:
    """Whether another manifest that the doc may mean allows the version, or is nearer to the doc."""
    tree, doc_path = context.change.after, statement.doc.path
    others = [path for path in context.shared(_manifests) if path != pin.path]
    needles = [name.lower() for name in spellings(pin)]
    for path in others:
        if pin.is_runtime or any(name in (tree.text(path) or "").lower() for name in needles):
            for rival in pins_in(tree, path):
                if rival.key != pin.key or not _governs(rival, doc_path):
                    continue
                if rival.force is Force.TOOL and pin.force is not Force.TOOL:
                    continue
                theirs, ours = _nearness(rival, doc_path), _nearness(pin, doc_path)
                # A workspace's root may ask more of contributors than its packages ask of users.
                is_package = theirs < 0 and pin.is_runtime and not is_for_contributors(doc_path)
                if (theirs > ours and rival.force is Force.FLOOR and not _is_site(rival)) or (
                    (theirs >= ours or is_package) and _agrees(statement.version, rival)
                ):
                    return True
    return False


def _manifests(context: Context) -> list[str]:
    found = [path for path in context.change.after.entries if is_manifest(path)]
    context.change.after.preload(found)
    return found


def _is_site(pin: Pin) -> bool:
    return bool(DOC_FOLDER.search(pin.path))


def _nearness(pin: Pin, doc_path: str) -> int:
    return len(_home(pin)) if paths.is_within(doc_path, _home(pin)) else -1


def _is_proved(statement: Statement, bump: Bump) -> bool:
    (old, new), stated = bump, statement.version
    return (
        new.force is Force.FLOOR
        and new.is_runtime
        and statement.is_minimum
        and statement.is_explicit
        and _agrees(stated, old)
        and _cut(stated, 2) < _cut(new.versions[0], 2)
        and _nearness(new, statement.doc.path) >= 0
        and is_about_setup(statement)
    )


def _finding(context: Context, statement: Statement, bump: Bump, together: list[Statement]) -> Finding:
    """`together` are the statements of this version on its line."""
    old, new = bump
    severity: Severity = "error" if _is_proved(statement, bump) else "warning"
    what = "minimum version" if new.force is Force.FLOOR else "version"
    was, now = (" or ".join(map(_spelled, pin.versions)) for pin in (old, new))
    message = f"the {what} of {statement.name} changed from {was} to {now}"
    proved = [it for it in together if _is_proved(it, bump)]
    is_sure = any(it == statement or is_asked_for(it, statement.span) for it in proved)
    rewrite = _rewrite(statement, new, is_sure)
    if rewrite and not any(it.further for it in together):
        rewrite = _with_repeats(statement, new, rewrite, {it.span for it in together})
    evidence = line_now(context.change.after, new.path, new.line)
    return Finding(statement.doc, statement.span, severity, message, evidence, rewrite)


def _rewrite(statement: Statement, pin: Pin, is_proved: bool) -> Rewrite | None:
    spans, stated = (statement.span, *statement.further), (statement.version, *statement.others)
    if len(stated) > 1 and len(stated) == len(pin.versions):
        return Rewrite(tuple(zip(spans, map(_in_manner_of, stated, pin.versions), strict=True)), False)
    target = next((it for it in pin.versions if it[0] == stated[0][0]), pin.versions[0])
    if len(stated) > 2 and stated[1] == _cut(target, len(stated[1])):
        return Rewrite((((spans[0][0], spans[1][0]), ""),), False)
    if any(other <= _cut(target, len(other)) for other in stated[1:]):
        return None
    is_safe = is_proved and len(stated) == len(pin.versions) == 1
    # "20 or later" would be wrong again if the least is 20.9.
    needs_minor = (
        pin.force is Force.FLOOR and statement.is_minimum and len(stated[0]) == 1 and any(target[1:2])
    )
    spelled = _spelled(target[:2]) if needs_minor else _in_manner_of(stated[0], target)
    if not statement.is_minimum:
        spelled = _spelled(_cut(target, len(stated[0])))
    return Rewrite(((spans[0], spelled),), is_safe)


def _with_repeats(statement: Statement, pin: Pin, rewrite: Rewrite, stated: set[Span]) -> Rewrite:
    [(_, spelled)] = rewrite.replacements
    repeats = {span: is_sure for span, is_sure in restatements(statement, pin) if span not in stated}
    replacements = (*rewrite.replacements, *((span, spelled) for span in repeats))
    return Rewrite(replacements, rewrite.safe and all(repeats.values()))


def _in_manner_of(stated: Version, version: Version) -> str:
    """As precise as the doc was. A patch number of 0 is written if the doc or the manifest has one."""
    return _spelled(version if len(version) == 2 and any(stated[2:]) else _cut(version, len(stated)))


def _spelled(version: Version) -> str:
    return ".".join(map(str, version))
