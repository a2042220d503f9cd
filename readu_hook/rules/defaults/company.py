"""The doc teaches the form: a column, a place in entries or a block has defaults if the code agrees."""

from functools import lru_cache

from readu_hook.change.tree import Tree
from readu_hook.code.defaults.lookup import Presets
from readu_hook.code.defaults.preset import Standing
from readu_hook.docs.defaults.reading import values_in
from readu_hook.docs.defaults.stated import Manner, StatedValue
from readu_hook.docs.model import Doc
from readu_hook.grouping import grouped
from readu_hook.proof.finding import Level
from readu_hook.rules.defaults.nearness import names_of
from readu_hook.text.values import same

_FEWEST = 2  # others that agree with the code; one may do so by chance
_FEWEST_IN_BLOCK = 3  # an example too leaves some settings as they are
_ONE_IN = 5  # of those that agree, may be behind already
_ONE_IN_BLOCK = 10  # an example shows other values on purpose
_SAMPLE = 40  # neighbours settle it, however long the table


class Company:
    def __init__(self, presets: Presets, tree: Tree) -> None:
        self._presets, self._tree = presets, tree

    def level_of(self, stated: StatedValue, path: str, moved: set[object]) -> Level | None:
        """How sure it is to be a default, by the others in its place and the file that gives it its value."""
        agree, differ = [], 0
        for other in _by_place(stated.mention.doc)[stated.place][:_SAMPLE]:
            if other.mention.name == stated.mention.name:
                if not same(other.value, stated.value):
                    return None  # the doc shows it with several values
                continue
            named = (self._presets.in_file(self._tree, path, it) for it in names_of(other.mention.name))
            values = [
                it.value
                for it in next(filter(None, named), [])
                if it.value and it.preset.standing > Standing.ASSIGNED
            ]
            if other.mention.span in moved or any(same(other.value, value) for value in values):
                agree.append(other.value)
            else:
                differ += bool(values)
        fewest, one_in = (
            (_FEWEST_IN_BLOCK, _ONE_IN_BLOCK) if stated.manner is Manner.SHOWN else (_FEWEST, _ONE_IN)
        )
        if len(agree) < _FEWEST or len(agree) <= 2 * differ:
            return None
        is_telling = len(agree) >= 2 * fewest or not all(value.is_common for value in agree)
        return "warning" if len(agree) >= fewest and differ * one_in <= len(agree) and is_telling else "doubt"


@lru_cache(maxsize=8)
def _by_place(doc: Doc) -> dict[object, list[StatedValue]]:
    return grouped((it for it in values_in(doc) if it.manner.needs_company), lambda it: it.place)
