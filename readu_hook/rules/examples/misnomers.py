"""Tells a name that slipped in for a parameter from one that an example simply takes for granted."""

from collections.abc import Sequence

from readu_hook.docs.model import Span
from readu_hook.facts.examples import SYNONYMS
from readu_hook.rules.examples.fault import Fault, mendable
from readu_hook.rules.neighbours import nearest_name


def misnomer(name: str, span: Span, parameters: Sequence[str], idle: Sequence[str]) -> Fault | None:
    """`name` is bound nowhere; `idle` are the parameters that nothing uses."""
    synonyms = {word for group in SYNONYMS if name in group.split() for word in group.split()}
    meant = next((parameter for parameter in parameters if parameter in synonyms), None)
    if meant is None and len(name) > 4 and name[0].islower():
        # `user` and `users`, or `user` and `userId`, are two things.
        unrelated = (it for it in idle if not it.startswith(name) and not name.startswith(it))
        meant = nearest_name(name, unrelated, 0.88)
    if meant is None:
        return None
    return mendable(span, meant, f"`{name}` is not defined; the parameter is `{meant}`")._replace(
        unbound=name
    )
