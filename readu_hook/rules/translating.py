"""Translations copy a page's examples with their faults, so each fault is told once, and mended in all."""

from collections import Counter

from readu_hook.data.alert import Alert, Fix
from readu_hook.docs.editions import is_translation, work_of
from readu_hook.grouping import grouped


def once_for_translations(alerts: list[Alert]) -> list[Alert]:
    seen: Counter[tuple[str, ...]] = Counter()

    def fault_of(alert: Alert) -> tuple[object, ...]:
        """A page may have the same fault twice, so those are numbered."""
        words = alert.message, alert.line_text.strip()
        seen[alert.path, *words] += 1
        return work_of(alert.path), *words, seen[alert.path, *words]

    kept = [alert for alert in alerts if alert.rule != "invalid-example"]
    for same in grouped((it for it in alerts if it.rule == "invalid-example"), fault_of).values():
        first, *rest = sorted(same, key=lambda it: (is_translation(it.path), it.path))
        kept.append(_with_copies(first, [it for it in rest if is_translation(it.path)]))
        kept += [it for it in rest if not is_translation(it.path)]
    return kept


def _with_copies(alert: Alert, copies: list[Alert]) -> Alert:
    if not copies:
        return alert
    others = f"`{copies[0].path}` has" if len(copies) == 1 else f"{len(copies)} translations have"
    fix = alert.fix
    for more in (it.fix for it in copies):
        if fix and more:
            padding = None if fix.padding is None or more.padding is None else fix.padding + more.padding
            fix = Fix(fix.safe and more.safe, fix.edits + more.edits, padding=padding)
    return alert._replace(message=f"{alert.message}; {others} the same fault", fix=fix)
