"""The presets of one version of one file: a program, a data file, or a script that no grammar reads."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from readu_hook import paths
from readu_hook.code.defaults.expressions import call_arguments, expression_at, stated_default
from readu_hook.code.defaults.preset import Preset, Standing, key_of
from readu_hook.code.defaults.surroundings import surroundings_of
from readu_hook.code.defaults.syntax import Binding, names_in, pairings_of
from readu_hook.code.definition import Definition
from readu_hook.code.source import source_of
from readu_hook.data.kind import Kind
from readu_hook.grouping import grouped
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from ast_grep_py import SgNode

# C names the fields of an initialiser in comments: `/*.size =*/ 4`.
_FIELD_COMMENT = regex(r"/\*( ?\.?\w+ *= ?)\*/")
# Within a string: the shell's, Compose's and Spring's.
_PLACEHOLDER = regex(r"\$\{([A-Za-z_][\w.-]*+)(?::[-=]|:(?![?+]))([^}\n]{0,500}+)\}")
_SCRIPT_LINE = regex(
    r"""(?mx) ^[ \t]*+ (?:
        (?P<make>\w++) [ \t]*+ \?= (?P<make_value>.*)
      | option\( (?P<option>\w++) \s++ "[^"]{0,500}+" \s++ (?P<option_value>\w++) \)
      | set\( (?P<cache>\w++) \s++ (?P<cache_value>"[^"\n]*+"|\S++) \s++ CACHE
      | (?:ENV|ARG) \  (?P<docker>\w++) [=\ ] (?P<docker_value>"[^"\n]*+"|\S++)
      | (?: [a-z]++\  ){0,4} [$@]? (?P<plain>[\w.-]++) (?: :\ [\w.]++\ ++(?==) )?
        \ *+ (?::=|[:=]) \ ?(?P<plain_value>.+)
    )"""
)
_HOLDS_DEFAULTS = regex(
    r"(?i)(?:^|/)(?:values\.ya?ml|reference\.conf)$|default[^/]{0,255}+(?:/main\.ya?ml)?$"
)
_HOLDS_SETTINGS = regex(r"^(?!\.).*?(?:conf|settings|application\.|\.\w*sh$)")
# Steps of a path in Terraform, in an action and in a schema, which docs leave out.
_FRAME = regex(r"(?:^|(?<=\.))(?:variable|inputs|properties)\.")
_LONGEST_LINE = 20_000  # characters; such a file is minified


class PresetFile:
    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self._source = source_of(path, _FIELD_COMMENT.sub(r"  \1  ", text))
        self._found: dict[str, list[Preset]] = {}

    def named(self, key: str) -> list[Preset]:
        """A data file's are found by their whole path too."""
        if key not in self._found:
            in_tree = (it for name, node in self._nodes.get(key, ()) for it in self._around(name, node))
            self._found[key] = list(dict.fromkeys([*self._listed.get(key, ()), *in_tree]))
        return self._found[key]

    @cached_property
    def _is_parsed(self) -> bool:
        language = self._source.language
        return language.is_program and bool(language.nodes)

    @cached_property
    def _nodes(self) -> dict[str, list[tuple[str, "SgNode"]]]:
        is_fit = self._is_parsed and max(map(len, self._source.rows)) < _LONGEST_LINE
        root = self._source.root if is_fit else None
        return grouped(names_in(root), lambda found: key_of(found[0])) if root else {}

    def _around(self, name: str, node: "SgNode") -> Iterator[Preset]:
        text = self._source.rough
        pairings = pairings_of(node, text)
        if not pairings:
            return
        owner, local = surroundings_of(node, text)
        is_flag = name[0] == "-" or (pairings[0].position and "flag" in owner.lower())
        kind, line = Kind.FLAG if is_flag else Kind.VALUE, node.range().start.line + 1
        if pairings[0].standing is None:
            expression = pairings[0].expression
            if stated_default(expression) is not None:
                pairings = [Binding(expression, Standing.DECLARED)]
            elif local > Standing.ASSIGNED and (arguments := call_arguments(expression)):
                pairings = [Binding(it, Standing.BESIDE, index) for index, it in enumerate(arguments, 1)]
        for expression, standing, position in pairings:
            definition = Definition(kind, name, self.path, line, owner, value=expression)
            yield Preset(definition, local if standing is None else standing, position)

    @cached_property
    def _listed(self) -> dict[str, list[Preset]]:
        source = self._source
        presets = list(self._placeholders())
        if not self._is_parsed:
            presets += self._keys() if source.keys else self._lines()
        found = grouped(presets, lambda preset: key_of(preset.definition.name))
        for preset in presets:
            if preset.definition.owner:
                found.setdefault(key_of(preset.definition.dotted), []).append(preset)
        return found

    @cached_property
    def _standing(self) -> Standing:
        """Of any key in a file that is not a program."""
        if _HOLDS_DEFAULTS.search(self.path):
            return Standing.DECLARED
        is_start = self._source.language.is_program or _HOLDS_SETTINGS.match(self.path)
        return Standing.INITIAL if is_start else Standing.ASSIGNED

    def _keys(self) -> Iterator[Preset]:
        titles: dict[str, str] = {}  # of the list item that is being read, by the list's path
        for key in self._source.keys:
            value = key.value if paths.ending(self.path) not in (".yml", ".yaml") else _quoted(key.value)
            if key.name in ("name", "key"):
                titles[key.owner] = key.value.strip("\"'")
            if key.name == "default" and key.value:
                owner, _, name = _FRAME.sub("", key.owner).rpartition(".")
                for it in filter(None, dict.fromkeys([name, titles.get(key.owner)])):
                    yield Preset(key._replace(name=it, owner=owner, value=value), Standing.DECLARED)
            elif key.value:
                yield Preset(key._replace(value=value), self._standing)

    def _lines(self) -> Iterator[Preset]:
        text, is_program = self._source.rough, self._source.language.is_program
        lines = Lines(text)
        for found in _SCRIPT_LINE.finditer(text):
            group = str(found.lastgroup)
            form = group.removesuffix("_value")
            value = expression_at(text, found.start(group)) if is_program else _quoted(found[group])
            is_nested = form == "plain" and found[0][0].isspace() and self._source.language.name != "data"
            standing = (
                Standing.DECLARED if form != "plain" else Standing.ASSIGNED if is_nested else self._standing
            )
            yield Preset(
                Definition(Kind.VALUE, found[form], self.path, lines.number(found.start()), value=value),
                standing,
            )

    def _placeholders(self) -> Iterator[Preset]:
        lines = Lines(self._source.rough)
        for found in _PLACEHOLDER.finditer(lines.text):
            line = lines.number(found.start())
            yield Preset(
                Definition(Kind.VARIABLE, found[1], self.path, line, value=_quoted(found[2])),
                Standing.DECLARED,
            )


def _quoted(written: str) -> str:
    """As an expression, from a format whose strings need no quotes."""
    value = written.strip()
    if value.startswith("- "):
        return f"[{', '.join(_quoted(item.strip().removeprefix('- ')) for item in value.splitlines())}]"
    return value if value[:1] in ("'", '"', "[", "{") else f'"{value}"'
