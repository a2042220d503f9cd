"""Uses of names that are addresses: dotted module names and HTTP routes."""

import re
from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.routes import fixed_start, route_pattern
from readu_hook.docs.model import Doc
from readu_hook.rules.names.sighting import Sighting, fills_a_span, occurrences, row_around
from readu_hook.text.regex import regex

_REQUEST = regex(
    r"(?:\b(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)[`*| ]+"
    r"|(?:localhost|127\.0\.0\.1|0\.0\.0\.0)(?::[\w${}]+)?|\$\{?(?>\w*(?:URL|HOST))\w*\}?)$"
)


def module_sightings(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    for found in occurrences(doc, rf"(?<![\w.-]){re.escape(lost.name)}(?![\w-])", lost.name):
        before, after = row_around(doc, found.span())
        is_import = re.search(r"(?:import|from|-m) +$", before)
        code = doc.code_at(found.start())
        # In a program, `app.config` may as well be a variable and its attribute.
        if is_import or lost.name.count(".") > 1 or (code and code.inline) or re.match(r"\.[A-Z]", after):
            yield Sighting(doc, found.span(), lost, "error")


def route_sightings(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    if len(fixed_start(lost.name)) < 3 or _defines_route(doc, lost.name):
        return
    for found in re.finditer(rf"{route_pattern(lost.name)}(?![\w-]|[/.]\w|/[{{:<])", doc.text):
        is_request = _REQUEST.search(row_around(doc, found.span())[0])
        if found.start() not in doc.hidden and (is_request or fills_a_span(doc, found.span())):
            yield Sighting(doc, found.span(), lost, "error")


def _defines_route(doc: Doc, route: str) -> bool:
    return bool(
        re.search(rf"""(?:app|router|server|mux|\br)\.\w+\(\s*["'`]{re.escape(route)}["'`]""", doc.text)
    )
