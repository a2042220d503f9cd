"""Tests the values that docs state against the presets of a tree, and weighs what the prover proves."""

from collections.abc import Iterator

from readu_hook.code.defaults.lookup import Presets, Traced
from readu_hook.code.defaults.preset import Standing
from readu_hook.docs.defaults.reading import values_in
from readu_hook.docs.defaults.stated import Manner, StatedValue
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Level
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.defaults.company import Company
from readu_hook.rules.defaults.nearness import is_at_home, names_of
from readu_hook.rules.defaults.scope import Territory
from readu_hook.rules.defaults.spelling import rewrite
from readu_hook.rules.defaults.weighing import excuse_for_new, has_moved, level_of_moved
from readu_hook.text.values import Value, read_value, same

_LONGEST_SHOWN = 60  # characters of a value in a message


class DefaultJudge:
    def __init__(self, context: Context, presets: Presets) -> None:
        self._context, self._presets = context, presets
        self._scope = Territory(presets, context.change)
        self._company = Company(presets, context.change.after)
        self._suspected: set[object] = set()

    def findings(self, suspects: list[StatedValue]) -> Iterator[Finding]:
        """One for each value, under the first of its names that proves it wrong."""
        self._presets.search(name for it in suspects for name in names_of(it.mention.name))
        self._suspected = {it.mention.span for it in suspects}
        for readings in grouped(dict.fromkeys(suspects), lambda it: it.mention[:2]).values():
            found = [finding for it in readings if (finding := self._judged(it))]
            yield from sorted(found, key=lambda it: ("error", "warning", "doubt").index(it.severity))[:1]

    def _judged(self, stated: StatedValue) -> Finding | None:
        is_described = stated.manner is Manner.DESCRIBED
        proof = self._context.prover.prove(stated.mention, self._test, None if is_described else _mentions_in)
        if proof is None:
            return None
        found = self._moved(stated, proof.earlier) if proof.earlier else self._contradicted(stated)
        if isinstance(found, str):
            self._context.prover.dismiss(stated.mention, found)
            return None
        return found

    def _test(self, library: Library, mention: Mention) -> Verdict:
        said = read_value(mention.value)
        meant = self._scope.meant(library.tree, mention)
        if not meant:
            return unknown(f"no code gives `{mention.name}` a value that can be read")
        found = next((it for it in meant if it.value and same(said, it.value)), meant[0])
        assert found.value
        verdict = holds if same(said, found.value) else fails
        return verdict(
            f"`{found.preset.definition.name}` starts as {_shown(found.value)}",
            found.origin.path,
            found.origin.line,
        )

    def _moved(self, stated: StatedValue, earlier: Mention) -> Finding | str:
        change, mention = self._context.change, stated.mention
        after = self._scope.about(change.after, mention)
        held = [
            it
            for it in self._scope.meant(change.before, earlier)
            if it.value and same(stated.value, it.value)
        ]
        for old in held:
            new = self._successor(old, after, self._scope.about(change.before, earlier))
            if old.value and new and new.value and has_moved(old.value, new.value):
                break
        else:
            return "the setting that had the value is gone, computed or empty now"
        assert old.value and new and new.value
        if new.value.may_mean_unset and any(it.value and same(stated.value, it.value) for it in after):
            return "other code now fills the value in"
        level = level_of_moved(stated, new, after)
        if stated.manner.needs_company:
            taught = self._company.level_of(stated, new.preset.definition.path, self._suspected)
            if taught is None:
                return "the values beside it are not the defaults"
            level = taught
        subject = (
            f"`{mention.name}`" if stated.manner is Manner.DESCRIBED else f"the default of `{mention.name}`"
        )
        message = f"{subject} changed from {_shown(old.value)} to {_shown(new.value)}"
        return self._finding(stated, level, message, new, old.value)

    def _successor(self, old: Traced, after: list[Traced], before: list[Traced]) -> Traced | None:
        """In the same place, else the only one of its name in the file with a value that is new."""
        was = old.preset.definition
        file = self._context.change.by_old_path.get(was.path)
        had = {(it.preset.place, it.value) for it in before if it.preset.definition.path == was.path}
        fresh = [
            it
            for it in after
            if it.preset.definition.path == (file.new_path if file else was.path)
            and it.preset.definition.name == was.name
            and it.preset.standing > Standing.ASSIGNED
            and (it.preset.place, it.value) not in had
        ]
        kept = [it for it in fresh if it.preset.place == old.preset.place]
        fresh = kept or [it for it in fresh if not it.preset.position and not old.preset.position]
        return fresh[0] if len({it.value for it in fresh}) == 1 else None

    def _contradicted(self, stated: StatedValue) -> Finding | str:
        tree, mention = self._context.change.after, stated.mention
        everywhere = self._scope.namesakes(tree, mention)
        if any(it.value and same(stated.value, it.value) for it in everywhere):
            return "a namesake has that value"
        ours = [it for it in self._scope.about(tree, mention) if is_at_home(mention, it.preset.definition)]
        declared = [it for it in ours if it.preset.standing is Standing.DECLARED]
        starts = declared or [it for it in ours if it.preset.standing is Standing.INITIAL]
        if any(it.preset.position for it in starts):  # beside help, aliases and the like
            starts = [
                it
                for it in starts
                if not it.preset.position or not it.value or it.value.kind == stated.value.kind
            ]
        if excuse := excuse_for_new(stated, starts, tree):
            return excuse
        assert starts[0].value
        message = f"the default of `{mention.name}` is {_shown(starts[0].value)}, not {_shown(stated.value)}"
        return self._finding(stated, "warning", message, starts[0], None)

    def _finding(
        self, stated: StatedValue, level: Level, message: str, found: Traced, old: Value | None
    ) -> Finding:
        assert found.value
        change = self._context.change
        changed = change.by_new_path
        place = found.preset.definition if found.origin.path not in changed and old else found.origin
        evidence = line_now(
            change.after, place.path, place.line, "now reads" if place.path in changed else "reads"
        )
        fix = rewrite(stated, old, found.value, level == "error")
        return Finding(stated.mention.doc, stated.mention.span, level, message, evidence, fix)


def _mentions_in(_: Library, doc: Doc) -> Iterator[Mention]:
    return (stated.mention for stated in values_in(doc))


def _shown(value: Value) -> str:
    text = value.text or '""'
    return f"`{text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 1] + '…'}`"
