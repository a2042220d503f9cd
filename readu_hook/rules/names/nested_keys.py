"""Uses of declared keys: nested ones, which code never spells in full, and those of a unit."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.keys import prefixes_of
from readu_hook.code.lookup import Scope
from readu_hook.code.source import source_of
from readu_hook.code.units import Unit, paths_in, unit_of, units_in
from readu_hook.docs.keys import callee_of, end_of, keys_with, path_of, settings_in
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.places import fills_a_span, heads_entry, is_given_a_value, is_in_block, row_around
from readu_hook.rules.names.use import Use
from readu_hook.text.spelling import is_distinctive

_OTHERS_BLOCKS = ("resource.", "data.", "provider.", "variable.", "output.")  # of the reader's own Terraform


def nested_key_uses(change: Change, doc: Doc, keys: Mapping[str, Definition]) -> Iterator[Use]:
    """Of these keys, which one unit or none declares, and of the keys under them."""
    unit = next((unit_of(key.path) for key in keys.values()), None)
    nearest = _nearest_unit(change, doc, unit) if unit else None
    if unit and nearest and not paths.is_within(unit.folder, nearest.folder):
        return
    for mention in _candidates(doc, keys):
        if unit and unit.kind != "chart":
            yield from _argument_uses(change, mention, keys, unit, is_own=nearest == unit)
        elif use := _path_use(mention, keys):
            is_sure = unit and nearest == unit
            yield use._replace(level="error", scope=Scope.UNIT) if is_sure else use


def _candidates(doc: Doc, keys: Collection[str]) -> Iterator[Mention]:
    words = sorted({key.rpartition(".")[2] for key in keys})
    return iter(dict.fromkeys(mention for word in words for mention in keys_with(doc, word)))


def _path_use(mention: Mention, keys: Mapping[str, Definition]) -> Use | None:
    doc, span, path = mention.doc, mention.span, path_of(mention).removeprefix("Values.")
    name = next((prefix for prefix in prefixes_of(path) if prefix in keys), None)
    # In a nested example, the row that holds the key's last step speaks for the rows under it.
    if name is None or len(path) - len(name) >= len(mention.name):
        return None
    if is_in_block(doc, span) and not mention.group:
        is_shown = row_around(doc, span)[0].endswith(("-D", "--", "--set ", '--set "', "--set '"))
    else:
        is_named = is_distinctive(path) and (fills_a_span(doc, span) or is_given_a_value(doc, span))
        is_shown = "." in path or is_named or heads_entry(doc, span)
    return Use(mention, keys[name], "warning", Scope.KEYS, path) if is_shown else None


def _argument_uses(
    change: Change, mention: Mention, keys: Mapping[str, Definition], unit: Unit, is_own: bool
) -> Iterator[Use]:
    """Of a Terraform module or an Action. Their docs call others too, whose arguments have like names."""
    doc, last = mention.doc, mention.name.rpartition(".")[2]
    key, callee = keys.get(mention.name), callee_of(mention)
    if key and is_own and (heads_entry(doc, mention.span) or callee in _callees(change, doc, unit)):
        yield Use(mention, key, "error" if callee or is_distinctive(key.name) else "warning", Scope.UNIT)
    elif last in keys and is_distinctive(last) and not mention.owner.startswith(_OTHERS_BLOCKS):
        is_anothers = callee and callee not in _callees(change, doc, unit)
        if not (is_anothers or (is_in_block(doc, mention.span) and mention.name.startswith("var."))):
            yield Use(end_of(mention, last), keys[last], "warning")
            if is_own and fills_a_span(doc, mention.span):
                yield Use(end_of(mention, last), keys[last], "doubt", Scope.UNIT)


@lru_cache(maxsize=4)
def _callees(change: Change, doc: Doc, unit: Unit) -> set[str]:
    """What the doc's examples call the unit: the callee that is given most of its keys, and few others."""
    files = [(tree, path) for tree in (change.before, change.after) for path in units_in(tree).get(unit, ())]
    ours = {name for tree, path in files for name in paths_in(source_of(path, tree.text(path) or ""))}
    given = {(callee_of(it), it.name) for it in settings_in(doc) if it.name not in ("source", "version")}
    scores: Counter[str] = Counter()
    for callee, name in given:
        if callee:
            scores[callee] += 1 + is_distinctive(name) if name in ours else -1
    best = max(scores.values(), default=0)
    # One everyday word, such as `path`, is shared by chance.
    return {callee for callee, score in scores.items() if score == best > 1}


def _nearest_unit(change: Change, doc: Doc, like: Unit) -> Unit | None:
    """The one of the same kind whose folder holds the doc."""
    folders = paths.ancestors(change.origin(doc.path) or doc.path)
    units = (like._replace(folder=folder) for folder in folders)
    return next((unit for unit in units if unit in units_in(change.before)), None)
