"""Picks the stated values that a change concerns, so that only those cost a search of the tree."""

from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.code.defaults.lookup import Presets
from readu_hook.code.defaults.preset import Standing, key_of
from readu_hook.code.defaults.touched import Touched
from readu_hook.data.kind import Kind
from readu_hook.docs.defaults.described import Descriptions
from readu_hook.docs.defaults.reading import values_in
from readu_hook.docs.defaults.stated import Manner, StatedValue
from readu_hook.docs.model import Doc
from readu_hook.project.ownership import project_names
from readu_hook.rules.defaults.nearness import names_of
from readu_hook.text.spelling import word_parts
from readu_hook.text.values import Value, same

_MOST_COMPARED = 50  # values; in a change that moves more, a default of another name is not looked for


class Losses:
    """The values that presets of the changed files had, and have no more."""

    def __init__(self, change: Change, presets: Presets, touched: list[Touched]) -> None:
        self._by_key: dict[str, set[Value]] = {}
        named: list[tuple[str, Value]] = []
        for old_path, new_path, name in sorted({(*it[:2], name) for it in touched for name in it.names}):
            before = presets.in_file(change.before, old_path, name)
            kept = (
                {(it.preset.place, it.value) for it in presets.in_file(change.after, new_path, name)}
                if before
                else ()
            )
            for it in before:
                if (
                    it.value
                    and it.preset.standing > Standing.ASSIGNED
                    and (it.preset.place, it.value) not in kept
                ):
                    own = it.preset.definition
                    for key in {key_of(own.name), key_of(own.dotted)}:
                        self._by_key.setdefault(key, set()).add(it.value)
                    named.append((own.name, it.value))
        rare = [(name, value) for name, value in dict.fromkeys(named) if not value.is_common]
        # A constant may be the default of a setting of another name.
        self._rare = [value for _, value in rare] if len(rare) <= _MOST_COMPARED else []
        numbers = [it for it in rare if it[1].kind == "number" and len(word_parts(it[0])) > 1]
        self._descriptions = Descriptions(numbers, project_names(change.after)) if numbers else None

    def __bool__(self) -> bool:
        return bool(self._by_key)

    def stated_in(self, doc: Doc) -> Iterator[StatedValue]:
        settled = set()  # the lines on which the layout says whose a value is
        for stated in values_in(doc):
            keys = map(key_of, names_of(stated.mention.name))
            lost = next(filter(None, map(self._by_key.get, keys)), set())
            alike = [] if stated.manner.needs_company else self._rare
            if stated.value in lost or any(same(stated.value, value) for value in (*lost, *alike)):
                yield stated
            if lost or stated.manner is Manner.PLAIN or stated.mention.kind is Kind.FLAG:
                settled.add(doc.lines.number(stated.mention.span[0]))
        described = self._descriptions.stated_in(doc) if self._descriptions else ()
        yield from (it for it in described if doc.lines.number(it.mention.span[0]) not in settled)


def newly_stated(doc: Doc, old_lines: set[str]) -> Iterator[StatedValue]:
    """Only for a name that is no everyday word can a namesake be ruled out."""
    for stated in values_in(doc):
        name, line = stated.mention.name, doc.lines.number(stated.mention.span[0])
        is_telling = len(word_parts(name)) > 1 or name[0] == "-" or name.isupper()
        if (
            stated.manner is Manner.PLAIN
            and is_telling
            and not stated.value.is_blank
            and doc.lines.line(line) not in old_lines
        ):
            yield stated
