"""Tests a documented default against the code of both trees."""

import re
from math import isclose

from readu_hook.change.change import Change
from readu_hook.code.defaults.lookup import Resolved, Settings
from readu_hook.code.defaults.reading import Setting, SettingsFile, Standing, key_of
from readu_hook.code.defaults.values import Value, same
from readu_hook.code.languages import language_of
from readu_hook.data.alert import Severity
from readu_hook.docs.stance import sentence_around
from readu_hook.project.ownership import project_names
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding
from readu_hook.rules.defaults.belonging import closeness, is_at_home, may_be_about, names_of
from readu_hook.rules.defaults.claims import Claim
from readu_hook.rules.defaults.spelling import rewrite
from readu_hook.text.lines import Lines
from readu_hook.text.spelling import word_parts

# A doc may count in another unit than the code, and name it elsewhere.
_RATES = (60, 100, 1000, 1024, 3600, 60_000, 1e6, 1 << 20, 1e9, 1 << 30)


class Proof:
    def __init__(self, change: Change) -> None:
        self._change = change
        files: dict[tuple[str, str], SettingsFile] = {}
        self._before = Settings(change, change.before, files)
        self._after = Settings(change, change.after, files)

    def had_in_changed_files(self, claim: Claim) -> bool:
        found = (it for name in names_of(claim) for it in self._before.in_changed_files(name))
        return any(_holds(claim, it) and it.setting.standing > Standing.ASSIGNED for it in found)

    def declared_in_changed_files(self, claim: Claim) -> bool:
        found = (it for name in names_of(claim) for it in self._after.in_changed_files(name))
        return any(it.setting.standing is Standing.DECLARED and not _holds(claim, it) for it in found)

    def moved(self, claim: Claim) -> Finding | None:
        """The setting had the documented value, and has another now."""
        before, after = _about(claim, self._before), _about(claim, self._after)
        for old in before:
            if not _holds(claim, old) or old.setting.standing is Standing.ASSIGNED:
                continue
            new = self._successor(old, before, after)
            if new is None or old.value is None or new.value is None or not _has_moved(old.value, new.value):
                continue
            if _holds(claim, new) or self._is_upheld(claim, new, before, after):
                continue
            if severity := _severity(claim, new, after):
                message = (
                    f"the default of `{claim.name}` changed from {_shown(old.value)} to {_shown(new.value)}"
                )
                return self._finding(claim, severity, message, new, old.value)
        return None

    def contradicted(self, claim: Claim, is_new: bool) -> Finding | None:
        """The code declares another default, and the claim or that declaration is new."""
        if claim.value.is_blank or not (
            len(word_parts(claim.name)) > 1 or claim.name[0] == "-" or claim.name.isupper()
        ):
            return None
        everywhere = [it for name in names_of(claim) for it in self._after.named(name)]
        if any(_holds(claim, it) for it in everywhere):
            return None
        ours = [it for it in _about(claim, self._after) if is_at_home(claim, it.setting)]
        declared = [it for it in ours if it.setting.standing is Standing.DECLARED]
        starts = declared or [it for it in ours if it.setting.standing is Standing.INITIAL]
        values = [it.value for it in starts if it.value]
        if not values or len(values) < len(starts) or not all(same(values[0], it) for it in values):
            return None
        found = starts[0]
        if not _contradicts(claim, values[0]) or not _is_surely_about(claim, found):
            return None
        if not (declared or found.setting.name == claim.name or closeness(claim, found.setting)):
            return None
        # A key that is called like a flag may be sent to some other program.
        if claim.name[0] == "-" and not declared and self._is_key_of_a_map(found.setting):
            return None
        if not is_new and not (declared and self._is_first_default(claim)):
            return None
        said = re.compile(rf"(?<![\w.]){re.escape(claim.value.text.lower())}(?!\w)")
        if any(
            "default" in line and said.search(line) for line in self._after.lines_with(names_of(claim)[-1])
        ):
            return None
        message = f"the default of `{claim.name}` is {_shown(values[0])}, not {_shown(claim.value)}"
        return self._finding(claim, "warning", message, found, None)

    def _is_key_of_a_map(self, setting: Setting) -> bool:
        row = Lines(self._change.after.text(setting.path) or "").line(setting.line)
        return language_of(setting.path).is_program and any(f"{setting.name}{mark}" in row for mark in "\"'")

    def _is_first_default(self, claim: Claim) -> bool:
        return all(it.setting.standing is Standing.ASSIGNED for it in _about(claim, self._before))

    def _successor(self, old: Resolved, before: list[Resolved], after: list[Resolved]) -> Resolved | None:
        """The same setting after the change: in the same block, else the only one in the file that is new."""
        file = self._change.by_old_path.get(old.setting.path)
        path = file.new_path if file else old.setting.path
        had = [_identity(it) for it in before if it.setting.path == old.setting.path]
        here = [it for it in after if it.setting.path == path and it.setting.standing > Standing.ASSIGNED]
        fresh = [it for it in here if _identity(it) not in had and it.setting.name == old.setting.name]
        if _identity(old) in map(_identity, here):
            return None
        fresh = [it for it in fresh if it.setting.surroundings == old.setting.surroundings] or fresh
        return fresh[0] if len({it.value for it in fresh}) == 1 else None

    def _is_upheld(self, claim: Claim, new: Resolved, before: list[Resolved], after: list[Resolved]) -> bool:
        """Whether another setting that the doc may mean has the value, or the change now assigns it."""
        had = {(it.setting.path, _identity(it)) for it in before}
        rank = _rank(claim, new)
        for rival in after:
            is_new = (rival.setting.path, _identity(rival)) not in had
            is_start = rival.setting.standing > Standing.ASSIGNED
            if _holds(claim, rival) and (is_new or (is_start and _rank(claim, rival) >= rank)):
                return True
            # The doc speaks of a setting nearer to it.
            if is_start and rival.value and _rank(claim, rival)[0] > rank[0]:
                return True
        return False

    def _finding(
        self, claim: Claim, severity: Severity, message: str, found: Resolved, old: Value | None
    ) -> Finding:
        assert found.value
        changed = self._change.by_new_path
        place = found.setting if found.origin.path not in changed and old else found.origin
        note = "now reads" if place.path in changed else "reads"
        evidence = line_now(self._change.after, place.path, place.line, note)
        fix = rewrite(claim, old, found.value, severity == "error")
        return Finding(claim.doc, claim.span, severity, message, evidence, fix)


def _about(claim: Claim, settings: Settings) -> list[Resolved]:
    found = (it for name in names_of(claim) for it in settings.named(name))
    return [it for it in found if may_be_about(claim, it.setting, project_names(settings.tree))]


def _holds(claim: Claim, found: Resolved) -> bool:
    return found.value is not None and same(claim.value, found.value)


def _identity(found: Resolved) -> tuple[str, str, Value | None]:
    return found.setting.name, found.setting.surroundings, found.value


def _rank(claim: Claim, found: Resolved) -> tuple[bool, int]:
    return is_at_home(claim, found.setting), closeness(claim, found.setting)


def _has_moved(old: Value, new: Value) -> bool:
    if "member" in (old.kind, new.kind):
        return old.kind == new.kind and old.unit == new.unit and "default" not in new.text.lower()
    # An empty value mostly means that the default is now applied elsewhere.
    return not same(old, new) and (new.kind == "list" or not new.is_blank)


def _is_surely_about(claim: Claim, found: Resolved) -> bool:
    """Many things have a `port` or a `timeout`."""
    if len(word_parts(found.setting.name)) > 1 and len(key_of(found.setting.name)) > 5:
        return True
    return found.setting.name == claim.name.upper() == claim.name or found.setting.name.startswith("--")


def _severity(claim: Claim, new: Resolved, after: list[Resolved]) -> Severity | None:
    assert new.value
    is_home, shared = _rank(claim, new)
    is_alone = not any(it.setting.standing > Standing.ASSIGNED and it.setting != new.setting for it in after)
    is_declared = new.setting.standing is Standing.DECLARED
    is_named = _is_surely_about(claim, new)
    if not is_named and not (is_home and (shared or (is_declared and is_alone) or not claim.value.is_common)):
        return None
    if not is_home and claim.value.is_common:
        return None
    is_sure = is_home and claim.is_plain and (is_named or (is_declared and is_alone))
    is_rescaled = (
        new.value.kind == "number" and not new.value.unit and _differ_by_unit(claim.value, new.value)
    )
    is_real = not new.value.may_mean_unset and not is_rescaled
    return "error" if is_sure and is_real and (is_declared or not claim.value.is_common) else "warning"


def _contradicts(claim: Claim, value: Value) -> bool:
    said = claim.value
    if said.is_blank or value.is_blank or value.kind == "member":
        return False
    if value.may_mean_unset:
        # Unless the doc gives that value a meaning of its own: "-1 = no limit".
        return f" {value.text} = " in sentence_around(claim.doc, *claim.span)
    if said.kind == "text":
        is_literal = claim.doc.text[claim.span[0]] in "\"'" or bool(re.fullmatch(r"[a-z\d-]+", said.text))
        is_part = said.text in value.text or value.text in said.text
        return is_literal and not is_part and said.text != "auto" and value.kind in ("text", "truth")
    return said.kind == value.kind and not _differ_by_unit(said, value)


def _differ_by_unit(one: Value, other: Value) -> bool:
    small, large = sorted((abs(one.amount), abs(other.amount)))
    return one.kind == "number" and any(isclose(small * rate, large) for rate in _RATES)


def _shown(value: Value) -> str:
    text = value.text or '""'
    return f"`{text if len(text) <= 60 else text[:59] + '…'}`"
