"""Tells a name that slipped in for a parameter from one that an example simply takes for granted."""

import re
from collections.abc import Sequence

from readu_hook.code.examples import CALLBACKS, SYNONYMS
from readu_hook.docs.model import Span
from readu_hook.rules.examples.fault import Fault, line_span
from readu_hook.rules.neighbours import nearest_name


def misnomer(text: str, span: Span, parameters: Sequence[str], idle: Sequence[str]) -> Fault | None:
    """The name at `span` is bound nowhere; `idle` are the parameters that nothing uses."""
    name, line = text[slice(*span)], line_span(text, span[0])
    if text.startswith("(", span[1]) and name not in CALLBACKS.split():
        return None  # a library's function, such as `request`
    synonyms = {word for group in SYNONYMS if name in group.split() for word in group.split()}
    # Beside a parameter in use, the name is rather one of an outer function that is not shown.
    neighbours = re.findall(r"(?<![.\w])\w+", text[slice(*line)])
    apart = [parameter for parameter in parameters if parameter not in neighbours and len(parameters) > 1]
    meant = next((parameter for parameter in (*idle, *apart) if parameter in synonyms), None)
    if meant is None and len(name) > 4 and name[0].islower():
        # `user` and `users`, or `user` and `userId`, are two things.
        meant = nearest_name(name, (it for it in idle if it not in name and name not in it), 0.88)
    if meant is None:
        return None
    return Fault(span, f"`{name}` is not defined; the parameter is `{meant}`", "warning", (span, meant), name)
