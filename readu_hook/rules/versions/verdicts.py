"""What one tree's pin says of a stated version."""

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import is_for_contributors
from readu_hook.docs.sentences import sentence_around
from readu_hook.docs.versions import Phrasing, VersionStatement
from readu_hook.project.pins.model import Force, Pin
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.versions.scope import rivals
from readu_hook.text.versions import Version, cut


def verdict_of(tree: Tree, pin: Pin, statement: VersionStatement, wants_least: bool) -> Verdict:
    """With `wants_least`, to ask for more than the minimum is wrong too."""
    said = f"{pin.path} has `{pin.spec}`"
    is_right = _is_right(pin, statement, wants_least)
    if is_right is None:
        return unknown(f"{said}, but {pin.force.value}", pin.path, pin.line)
    if is_right:
        return holds(said, pin.path, pin.line)
    nearer, equal = rivals(tree, pin, statement.mention.doc.path)
    for rival in (*nearer, *(it for it in equal if _is_right(it, statement, wants_least=True))):
        return unknown(f"the doc may mean {rival.path}, which has `{rival.spec}`", rival.path, rival.line)
    return fails(said, pin.path, pin.line)


def agrees(stated: Version, pin: Pin) -> bool:
    """At the precision that the doc states. A pin of `20` allows any `20.x`."""
    return any(
        stated == cut(version, len(stated))
        or (pin.force is not Force.FLOOR and stated[: len(version)] == version)
        for version in pin.versions
    )


def least_for(stated: Version, pin: Pin) -> Version:
    """Of several alternatives, the one in the stated major version."""
    return next((it for it in pin.versions if it[0] == stated[0]), pin.versions[0])


def _is_right(pin: Pin, statement: VersionStatement, wants_least: bool) -> bool | None:
    stated, mention = statement.version, statement.mention
    least = cut(least_for(stated, pin), len(stated))
    if pin.force is Force.LISTED:
        # Only a run of versions claims to be all of them.
        if statement.is_minimum or not statement.others:
            return agrees(stated, pin) or (None if stated > least else False)
        return (stated, statement.others[-1]) == (pin.versions[0], pin.versions[-1])
    if agrees(stated, pin):
        return True
    if pin.force is Force.FLOOR:
        is_demand = statement.is_minimum and statement.phrasing is Phrasing.REQUIRED
        if stated < least or (statement.is_minimum and wants_least):
            return False
        return is_demand or statement.phrasing is Phrasing.ROW or None
    if any(agrees(other, pin) for other in statement.others):
        return None
    if pin.force is Force.TOOL:
        # What the developers run says nothing of what users need.
        is_named = paths.name(pin.path) in sentence_around(mention.doc, *mention.span)
        is_meant = (
            is_for_contributors(mention.doc.path) or is_named or (len(stated) == 3 and not pin.is_runtime)
        )
        return False if is_meant and not statement.is_minimum else None
    # A minimum outlives a newer choice, unless the build now needs another major version.
    is_past_it = pin.force is Force.CHOICE and stated[0] != least[0] and not pin.key.startswith(".net")
    return None if statement.is_minimum and not is_past_it else False
