"""From the versions that a change moved to the statements that still have the old ones."""

import re
from collections.abc import Iterator

from readu_hook.code.versions import Bump
from readu_hook.docs.classify import is_for_contributors
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.versions import (
    Phrasing,
    VersionStatement,
    is_about_setup,
    versions_after,
    versions_beside,
)
from readu_hook.grouping import grouped
from readu_hook.project.parsing import line_of
from readu_hook.project.pins import has_pins
from readu_hook.project.pins.model import Force, Pin
from readu_hook.project.project import project_of
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.verdict import State, Verdict
from readu_hook.rules.versions.fixes import is_asked_for, rewrite_of, with_repeats
from readu_hook.rules.versions.scope import governs, nearness, spellings
from readu_hook.rules.versions.verdicts import agrees, verdict_of
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word
from readu_hook.text.versions import cut, read_version, spelled

_RELEASED = regex(r"[\^~=v ]*+\d+(?:\.\d+){1,3}")
_OWN_LABELS = {"badge", "current", "latest"}
_NAME_TO_NUMBER = 250  # characters, with a link's address between them


def findings(context: Context, moved: list[Bump]) -> Iterator[Finding]:
    order = list(Force)
    # Where several files move together, the strongest speaks, and then the one nearest the root.
    for bump in sorted(moved, key=lambda it: (order.index(it.new.force), it.new.path.count("/"))):
        stale = [it for it in _statements(context, bump) if _is_stale(context, bump, it)]
        by_line = grouped(
            stale, lambda it: (it.mention.doc, it.mention.doc.lines.number(it.mention.span[0]), it.version)
        )
        found = [_finding(context, bump, it, together) for together in by_line.values() for it in together]
        yield from _once_in_each_doc(found) if bump.new.force is Force.OWN else found


def _once_in_each_doc(found: list[Finding]) -> Iterator[Finding]:
    """A release is one chore, however many commands of a doc pin the last one."""
    for first, *others in grouped(found, lambda it: (it.doc, it.severity)).values():
        splices = {splice for it in (first, *others) if it.rewrite for splice in it.rewrite.replacements}
        if others:
            places = f"{len(others) + 1} places"
            rewrite = Rewrite(tuple(sorted(splices)), safe=False) if splices else None
            first = first._replace(
                message=f"{first.message}, and this doc has it in {places}", rewrite=rewrite
            )
        yield first


def _statements(context: Context, bump: Bump) -> Iterator[VersionStatement]:
    copied, is_routine, is_own = _copied(bump), _is_routine(bump), bump.new.force is Force.OWN
    holding = context.after.containing(copied)
    names = spellings(context.change.after, bump.new) if holding or not is_routine else set()
    naming = set() if is_routine else context.after.containing(names, ignore_case=True)
    for path in sorted(holding | naming):
        text = context.after.current_texts.get(path)
        if not (text and governs(bump.new, path)):
            continue
        found: list[VersionStatement] = []
        may_copy = path in holding and _may_state(text, names | _OWN_LABELS if is_own else names, copied)
        if may_copy and (doc := context.after.doc(path)):
            found += (it for old in copied for it in versions_beside(doc, sorted(names), old, is_own))
        if path in naming and _may_state(text, names, _majors(bump)) and (doc := context.after.doc(path)):
            found += versions_after(doc, names, bump.new.is_runtime)
        # Of two readings of one number, the later one that makes it a statement counts.
        ranked = sorted(found, key=lambda it: it.phrasing is not Phrasing.ASIDE)
        yield from {it.mention.span: it for it in ranked}.values()


def _is_routine(bump: Bump) -> bool:
    """Such a move makes no doc wrong, unless the doc has copied the whole number."""
    old, new = bump
    if new.force is Force.EXACT or (new.force is Force.FLOOR and (new.is_runtime or not has_pins(new.path))):
        return False
    return new.force is Force.OWN or [cut(it, 2) for it in old.versions] == [
        cut(it, 2) for it in new.versions
    ]


def _copied(bump: Bump) -> list[str]:
    """The spellings of the old version that are too particular to stand beside its name by chance."""
    old, new = bump
    if new.is_runtime or not (_RELEASED.fullmatch(old.spec) and _RELEASED.fullmatch(new.spec)):
        return []
    was, now = old.versions[0], new.versions[0]
    # Cargo and Bundler are given two parts, which allow all but a breaking release.
    is_breaking = new.force is Force.OWN and (was[0] != now[0] or (was[0] == 0 and was[1] != now[1]))
    is_telling = len(was) > 2 or new.force in (Force.OWN, Force.EXACT)
    return list({spelled(it) for it, counts in ((was, is_telling), (was[:2], is_breaking)) if counts})


def _majors(bump: Bump) -> list[str]:
    return [""] if bump.new.is_runtime else [str(it[0]) for it in (*bump.old.versions, *bump.new.versions)]


def _may_state(text: str, names: set[str], numbers: list[str]) -> bool:
    """Spares most docs a parse."""
    words = "|".join(re.escape(name.split()[0].lower()) for name in names)
    number = re.compile(rf"(?<![\d.])(?=\d)(?:{'|'.join(map(re.escape, numbers))})")
    near = (found.start() for found in re.finditer(words or "(?!)", text.lower()))
    return any(number.search(text, max(0, at - _NAME_TO_NUMBER), at + _NAME_TO_NUMBER) for at in near)


def _is_stale(context: Context, bump: Bump, statement: VersionStatement) -> bool:
    if reason := _why_not_meant(context, bump.new, statement):
        context.prover.dismiss(statement.mention, reason)
        return False
    is_lowered = bump.new.versions[0] < bump.old.versions[0]

    def test(library: Library, _: Mention) -> Verdict:
        pin = bump.new if library is context.after else bump.old
        return verdict_of(library.tree, pin, statement, wants_least=is_lowered)

    proof = context.prover.prove(statement.mention, test)
    if proof is None or not proof.is_new:
        return proof is not None
    # Who writes a package's last version as they start on the next, or the old beside the new, means it.
    doc = statement.mention.doc
    section = doc.text[max((it.start for it in doc.headings_over(statement.mention.span[0])), default=0) :]
    new = spelled(cut(bump.new.versions[0], len(statement.version)))
    if bump.new.force is Force.OWN or has_word(section.partition("\n#")[0], new):
        context.prover.dismiss(statement.mention, "the change wrote it knowing of the new version")
        return False
    return test(context.before, statement.mention).state is State.HOLDS


def _why_not_meant(context: Context, pin: Pin, statement: VersionStatement) -> str:
    if statement.phrasing is Phrasing.ASIDE:
        return Phrasing.ASIDE.value
    if pin.key in ("python", "ruby") and len(statement.version) == 1:
        return "it names a generation of the language"
    if statement.release and not _is_forthcoming(context, statement):
        return "the sentence speaks of another release"
    return ""


def _is_forthcoming(context: Context, statement: VersionStatement) -> bool:
    """What a published release supports stays true."""
    own = (it.version for it in project_of(context.change.after).manifests() if not it.folder and it.version)
    return any(
        statement.release > (now := cut(read_version(it), len(statement.release)))
        or (statement.release == now and not _RELEASED.fullmatch(it))
        for it in own
    )


def _level(bump: Bump, statement: VersionStatement) -> Level:
    (old, new), stated = bump, statement.version
    if statement.phrasing is Phrasing.COPY:
        # An example works with the older version too, but instructions for installing get the wrong one.
        is_installed = new.force in (Force.OWN, Force.EXACT) and is_about_setup(statement.mention)
        is_for_users = new.force is Force.EXACT or not is_for_contributors(statement.mention.doc.path)
        # The release before still installs, and a project often moves the pin once the new one is out.
        code = statement.mention.doc.code_at(statement.mention.span[0])
        is_same_line = new.force is Force.OWN and len(stated) > 2 and stated[0] == new.versions[0][0]
        is_near_enough = is_same_line and code and not code.inline
        return "warning" if is_installed and is_for_users and not is_near_enough else "doubt"
    if new.is_runtime and not (statement.is_minimum or is_about_setup(statement.mention)):
        return "doubt"  # it may be a remark on that one version
    is_proved = (
        new.force is Force.FLOOR
        and new.is_runtime
        and statement.is_minimum
        and statement.phrasing is Phrasing.REQUIRED
        and agrees(stated, old)
        and cut(stated, 2) < cut(new.versions[0], 2)
        and nearness(new, statement.mention.doc.path) >= 0
        and has_pins(new.path)
        and is_about_setup(statement.mention)
    )
    return "error" if is_proved else "warning"


def _finding(
    context: Context, bump: Bump, statement: VersionStatement, together: list[VersionStatement]
) -> Finding:
    """`together` are the statements of this version on its line."""
    tree, mention, new = context.change.after, statement.mention, bump.new
    what = {Force.FLOOR: "minimum version", Force.LISTED: "supported versions"}.get(new.force, "version")
    message = f"the {what} of {mention.name} changed from {_shown(bump.old)} to {_shown(new)}"
    proved = [it.mention for it in together if _level(bump, it) == "error"]
    rewrite = rewrite_of(
        statement, new, any(it == mention or is_asked_for(it, mention.span) for it in proved)
    )
    if rewrite and not any(it.further for it in together):
        rewrite = with_repeats(rewrite, mention, spellings(tree, new), {it.mention.span for it in together})
    evidence = line_now(tree, new.path, new.line or _line_of(tree.text(new.path) or "", new))
    return Finding(mention.doc, mention.span, _level(bump, statement), message, evidence, rewrite)


def _shown(pin: Pin) -> str:
    if pin.force is Force.LISTED:
        return "-".join(map(spelled, sorted({pin.versions[0], pin.versions[-1]})))
    return " or ".join(map(spelled, pin.versions))


def _line_of(text: str, pin: Pin) -> int:
    """The line that has both the name and the version, else the version after the name, else anywhere."""
    spec = pin.spec.rpartition("|")[2].strip()
    if pin.key == ".net framework":
        spec = spec.replace(".", "")
    rows = [(number, row.lower()) for number, row in enumerate(text.split("\n"), 1) if spec in row]
    word, start = pin.name.lower().strip(".").partition(" ")[0], line_of(text, pin.name)
    return min(rows, key=lambda it: (word not in it[1], it[0] < start), default=(1, ""))[0]
