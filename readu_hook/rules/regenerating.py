"""Alerts in a generated passage have one cure, so they are told once and get no fix."""

from readu_hook.data.alert import SEVERITIES, Alert
from readu_hook.docs.generated import Passage, generated_passage
from readu_hook.proof.context import Context

# Running the generator cures what these find. A dead link or a broken example is a fault of its source.
_BEHIND_THE_CODE = ("list-gap", "stale-name", "stale-default", "stale-version")
_MOST_TOLD = 3  # messages; more would not fit a line of a report


def told_once(context: Context, alerts: list[Alert]) -> list[Alert]:
    kept, behind = [], dict[tuple[str, Passage], list[Alert]]()
    for alert in alerts:
        doc = context.after.doc(alert.path)
        passage = (
            generated_passage(context.change.after, doc, doc.lines.bounds(alert.line)[0]) if doc else None
        )
        if passage is None:
            kept.append(alert)
        elif alert.rule in _BEHIND_THE_CODE:
            behind.setdefault((alert.path, passage), []).append(alert)
        else:
            message = f"{alert.message}; {_origin(passage)}, so correct its source"
            kept.append(alert._replace(message=message, fix=None))
    return kept + [_as_one(passage, found) for (_, passage), found in behind.items()]


def _as_one(passage: Passage, alerts: list[Alert]) -> Alert:
    """It stands on words that are wrong, if there are any, rather than beside a gap."""
    first, *rest = sorted(
        alerts, key=lambda it: (SEVERITIES.index(it.severity), it.evidence[0].side == "after", it.line)
    )
    gains_first = sorted(rest, key=lambda it: it.rule != "list-gap" or it.evidence[0].side == "before")
    said = list(dict.fromkeys(alert.message for alert in (first, *gains_first)))
    more = [f"and {len(said) - _MOST_TOLD} more"] if len(said) > _MOST_TOLD else []
    message = "; ".join([*said[:_MOST_TOLD], *more, f"{_origin(passage)}, so regenerate it"])
    return first._replace(message=message, fix=None)


def _origin(passage: Passage) -> str:
    return f"{passage.generator} writes this passage" if passage.generator else "this passage is generated"
