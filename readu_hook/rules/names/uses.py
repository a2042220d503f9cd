"""The reader for each kind of name."""

from collections.abc import Callable, Iterator

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.data.kind import Kind
from readu_hook.docs.model import Doc
from readu_hook.rules.names.addresses import module_sightings, route_sightings
from readu_hook.rules.names.flags import flag_sightings
from readu_hook.rules.names.settings import key_sightings, variable_sightings
from readu_hook.rules.names.sighting import Sighting
from readu_hook.rules.names.symbols import symbol_sightings

_FINDERS: dict[Kind, Callable[[Change, Doc, Definition], Iterator[Sighting]]] = {
    Kind.MODULE: module_sightings,
    Kind.FLAG: flag_sightings,
    Kind.VARIABLE: variable_sightings,
    Kind.KEY: key_sightings,
    Kind.ROUTE: route_sightings,
}


def uses_of(change: Change, doc: Doc, name: Definition) -> Iterator[Sighting]:
    return _FINDERS.get(name.kind, symbol_sightings)(change, doc, name)
