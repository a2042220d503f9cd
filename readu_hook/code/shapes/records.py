"""The shapes of the types that code declares: their keys, what they inherit, and what leaves them open."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.shapes.declared import Attribute, Declared, declared_in, records_in
from readu_hook.code.shapes.model import ANYTHING, TEXT, Shape, anything, either, is_about_settings
from readu_hook.code.source import Source
from readu_hook.code.vocabulary import Vocabulary
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed, word_parts

_LABEL = regex(
    r"""(?x)
    (?: \b(?:json|yaml|toml|mapstructure|koanf|hcl|ini|config):
      | \b(?:rename|deserialize|\w{0,20}[aA]lias|data_key|name) [ ]*+=[ ]*+
      | (?:Property|Name|Alias|Choices)\( (?:value[ ]*+=[ ]*+)? \{?
    ) (?P<names> ["'][\w.$-]++ (?: ["'],[ ]*+["'][\w.$-]++ )*+ )"""
)
_DECODED = regex(
    r"""(?x) \b(?:json|yaml|toml|mapstructure|koanf|hcl):" | \bDeserialize\b | @Serializable | @JsonProperty
    | \b(?:BaseModel|BaseSettings)\b"""
)
_OF_FILES = regex(r'\b(?:yaml|toml|mapstructure|koanf|hcl):"')
_SPREAD = regex(r"\bflatten\b|,(?:inline|squash|remain)\b|@JsonUnwrapped|JsonExtensionData")
_OWN_DECODER = regex(
    r"""\b(?:(?:deserialize_)?with|try_from|from|using) *+=|\btransparent\b|BeforeValidator"""
)
# Anywhere in a file, these let its records take more than they declare.
_LENIENT = regex(
    r"""(?x) \bextra [ ]*+=[ ]*+ (?:["']|Extra\.)allow | mode=["'](?:before|wrap) | \bpre=True
    | @JsonAnySetter | @JsonCreator | alias_generator"""
)
_TAKES_EXTRA = regex(r"""\bextra["']? *+[=:] *+(?:["']|Extra\.)allow""")
_BY_HAND = regex(r"\*(\w++)\) Unmarshal|(?:Deserialize<'\w++>|Serialize) for (\w++)")
_TWIN = regex(r"(?m)^\t++type (\w++) (\w++)$")
_EMBEDDED = regex(r"(?m)^\t++\*?(\w++) *+(?:`.*)?$")
_CATCH_ALL = regex(r"\bother\)|\buntagged\b|\btag *+=")
_MAP = regex(
    r"""(?x) \bmap\[ [^\]]{0,80}+ \]
    | \b(?: (?:[A-Z]\w{0,20}?)?Map | Record | [dD]ict | I?Dictionary | (?:Mutable)?Mapping )
      [<\[] [^,]{0,80}+ ,"""
)
_TOKEN = regex(r""""[^"]*+"|'[^']*+'|&?'\w++|[A-Za-z_](?:[\w.]|::)*+|[?`{(]""")
_WRAPPERS = """Option Optional Spanned Vec Box Arc Rc List list Set set HashSet Sequence Array ReadonlyArray
    Partial Readonly Required NotRequired Union Literal readonly struct None null undefined"""
_SEE_THROUGH = frozenset(_WRAPPERS.split())
_PLAIN = regex(r"(?i)str(?:ing)?|bool(?:ean)?|number|true|false|u?int\d*|float\d*|[uif](?:\d+|size)")
_NO_KEYS = frozenset({"BaseModel", "BaseSettings", "TypedDict", "NamedTuple", "Struct", "object"})
_DECLARES = regex(r"(?:type|struct|enum|interface|class|record) (?=(\w++))|\t(\w++) ++struct\b")
_LISTED = regex(r"""\b(?:oneof=(?P<spaced>[\w -]++)[",]|enum:"(?P<commas>[\w,-]++)")""")


class _Decoding(NamedTuple):
    """What a file says of how its records are filled."""

    by_hand: set[str]  # the types with a decoder of their own
    is_lenient: bool
    takes_extra: bool


class Records:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._declared: dict[str, list[Declared]] = {}
        self._shapes: dict[tuple[str, int, str], Shape] = {}
        self._types: dict[str, set[str]] = {}
        self._homes: dict[str, list[Source]] = {}

    def shapes_in(self, source: Source) -> Iterator[Shape]:
        return (self._shape(source, it) for it in records_in(self._declared_in(source)))

    def _declared_in(self, source: Source) -> list[Declared]:
        if source.path not in self._declared:
            self._declared[source.path] = declared_in(source)
        return self._declared[source.path]

    def _types_in(self, source: Source) -> set[str]:
        """Without a parse."""
        if source.path not in self._types:
            self._types[source.path] = set(map("".join, _DECLARES.findall(source.text)))
        return self._types[source.path]

    def _shape(self, source: Source, declared: Declared) -> Shape:
        identity = source.path, declared.line, declared.name
        if identity not in self._shapes:
            self._shapes[identity] = ANYTHING  # for a type that includes itself
            self._shapes[identity] = self._built(source, declared)
        return self._shapes[identity]

    def _built(self, source: Source, declared: Declared) -> Shape:
        decoding = _decoding(source)
        has_decoder = bool(_OWN_DECODER.search(declared.notes)) or declared.name in decoding.by_hand
        is_strict = not (has_decoder or decoding.is_lenient)
        if declared.alias:
            return ANYTHING if has_decoder else self._typed(source, declared.alias)
        shape = Shape(declared.name, source.path, declared.line)
        said = " ".join([declared.notes, *(slot.notes for slot in declared.slots)])
        shape.is_binding = bool(_DECODED.search(said)) and is_strict
        shape.is_configuration = is_about_settings(f"{source.path} {declared.name}") or bool(
            _OF_FILES.search(said)
        )
        shape.is_exact = source.language.name == "go" and all(
            _LABEL.search(it.notes) for it in declared.slots
        )
        if declared.is_enumeration:
            if (
                not shape.is_binding
                or any(it.type or it.inline for it in declared.slots)
                or _CATCH_ALL.search(said)
            ):
                return ANYTHING
            shape.choices = frozenset(name for it in declared.slots for name in _names(it, declared))
            return shape
        for base in declared.bases:
            if base.rpartition(".")[2] not in _NO_KEYS:
                inherited = self._named(source, base)
                shape.include(inherited)
                shape.is_binding |= inherited.is_binding and is_strict
        for slot in declared.slots:
            self._add(shape, source, declared, slot)
        if has_decoder or not shape.fields or decoding.takes_extra:
            shape.rest = anything
        return shape

    def _add(self, shape: Shape, source: Source, declared: Declared, slot: Attribute) -> None:
        inner = partial(self._of_slot, source, slot, shape)
        names = _names(slot, declared)
        if _SPREAD.search(slot.notes) or not slot.name:
            shape.include(inner() if slot.name or source.language.name == "go" else ANYTHING)
            names = [*names, *re.findall(r"\w+", slot.type)[-1:]] if not slot.name else []
        elif source.language.name == "go" and not slot.name[0].isupper():
            return
        for name in filter(None, names):
            shape.add(name, anything if shape.name in _decoding(source).by_hand else inner)

    def _of_slot(self, source: Source, slot: Attribute, owner: Shape) -> Shape:
        if _OWN_DECODER.search(slot.notes):
            return ANYTHING
        if listed := _LISTED.search(slot.notes):
            choices = frozenset(re.findall(r"[\w-]+", listed["spaced"] or listed["commas"]))
            return Shape(slot.name, source.path, owner.line, choices=choices, is_binding=True)
        shape = self._typed(source, slot.type, slot.inline)
        if shape.choices and not shape.path:
            return Shape(slot.name, source.path, owner.line, choices=shape.choices, is_binding=True)
        return shape

    def _typed(self, source: Source, written: str, inline: Declared | None = None) -> Shape:
        if found := _MAP.search(written):
            is_union = "|" in re.sub(r"\| *+(?:None|null|undefined)\b", "", written) or "Union" in written
            values = partial(self._typed, source, written[found.end() :], inline)
            return ANYTHING if is_union else Shape(rest=values)
        shapes = [self._shape(source, inline)] if inline else []
        has_literals = source.language.name == "javascript" or "Literal[" in written
        for token in _TOKEN.findall(written.removesuffix("?") or written):
            if token[0] in "\"'" and token[-1] == token[0] and has_literals:
                shapes.append(Shape(choices=frozenset({token[1:-1]})))
            elif _PLAIN.fullmatch(token):
                shapes.append(TEXT)
            elif token.rpartition(".")[2] not in _SEE_THROUGH and not re.fullmatch(r"&?'\w+", token):
                shapes.append(self._named(source, token.strip("\"'")))
        return either(shapes)

    def _named(self, source: Source, written: str) -> Shape:
        """The nearest type of that name. One that may be a library's can be anything."""
        *qualifiers, name = re.split(r"\.|::", written)
        if not name.isidentifier():
            return ANYTHING
        if name not in self._homes:
            holders = self._vocabulary.sources_with(name)
            self._homes[name] = [it for it in holders if name in self._types_in(it)]
        homes = [it for it in self._homes[name] if it.language.name == source.language.name]
        if qualifiers:
            renamed = re.search(
                rf'\t{re.escape(qualifiers[-1])} "[^"\n]*/([\w-]+)"', source.text
            )  # Go's import
            package = renamed[1] if renamed else qualifiers[-1]
            homes = [it for it in homes if package in paths.without_ending(it.path).split("/")[-2:]]
            homes = [it for it in homes if source.language.name != "go" or not _are_neighbours(it, source)]
        else:
            near = [it for it in homes if _are_neighbours(it, source)]
            homes = [it for it in near if it.path == source.path] or near or homes
        found = [(home, it) for home in homes[:2] for it in self._declared_in(home) if it.name == name]
        return self._shape(*found[0]) if len(found) == 1 else ANYTHING


def _are_neighbours(one: Source, other: Source) -> bool:
    return paths.parent(one.path) == paths.parent(other.path)


def _names(slot: Attribute, declared: Declared) -> list[str]:
    """Its labels first. Its own name counts too, as it does for a decoder that reads none of them."""
    labels = [name for it in _LABEL.finditer(slot.notes) for name in re.findall(r"[\w.$-]+", it["names"])]
    style = re.search(r'rename_all *= *"(kebab|snake|lower)', declared.notes)
    joint = {"kebab": "-", "snake": "_", "lower": ""}[style[1]] if style else None
    own = slot.name if joint is None else joint.join(word_parts(slot.name))
    is_respelled = squashed(own) in map(squashed, labels)
    return [name for name in (*labels, *(() if is_respelled else (own,))) if name.strip("-")]


@lru_cache(maxsize=16)
def _decoding(source: Source) -> _Decoding:
    """A Go method that decodes into a twin of its type goes by the fields, unless it adds some."""
    text = source.text
    embedded = set(_EMBEDDED.findall(text))
    by_fields = {name for twin, name in _TWIN.findall(text) if twin not in embedded}
    by_hand = {it[1] or it[2] for it in _BY_HAND.finditer(text)} - by_fields
    return _Decoding(by_hand, bool(_LENIENT.search(text)), bool(_TAKES_EXTRA.search(text)))
