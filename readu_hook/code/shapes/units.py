"""The shapes of an Action's inputs, a Terraform module's variables and a Helm chart's values."""

import re
from functools import lru_cache, partial

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.code.shapes.model import ANYTHING, Shape, anything
from readu_hook.code.source import Source
from readu_hook.code.units import Unit, open_sections, unit_keys, units_in
from readu_hook.grouping import grouped
from readu_hook.text.regex import regex

_OF_EVERY_MODULE = ("source", "version", "count", "for_each", "providers", "depends_on")
_OF_EVERY_CONTAINER = ("args", "entrypoint")
_ALLOWED = regex(
    r"""(?m)condition *+= *+contains\(\[(?P<words>[\s\w",.-]{1,2000}+)\], *+var\.(?P<name>\w++)\)$"""
)


@lru_cache(maxsize=64)
def unit_shape(tree: Tree, unit: Unit) -> Shape:
    files = units_in(tree).get(unit, [])
    tree.preload(files)
    sources = [Source(path, tree.text(path) or "") for path in files]
    if unit.kind == "chart":
        return _chart(tree, unit, sources)
    return (
        _module([it for it in sources if 'variable "' in it.text])
        if unit.kind == "module"
        else _action(sources[0])
    )


def _action(source: Source) -> Shape:
    inputs = [key for key in source.keys if key.owner == "inputs"]
    line = next((key.line for key in source.keys if key.dotted == "inputs"), 1)
    shape = Shape("inputs", source.path, line, is_binding=True, is_exact=True)
    for name in (*(key.name for key in inputs), *(_OF_EVERY_CONTAINER if "image:" in source.text else ())):
        shape.add(name, anything)
    return shape if inputs and "<<" not in shape.fields else ANYTHING


def _module(sources: list[Source]) -> Shape:
    if not sources:
        return ANYTHING
    home = max(sources, key=lambda it: it.text.count('variable "'))
    shape = Shape("", home.path, is_binding=True, is_exact=True)
    for source in sources:
        keys = grouped(source.keys, lambda it: it.owner)
        allowed = {
            it["name"]: frozenset(re.findall(r'"(.*?)"', it["words"]))
            for it in _ALLOWED.finditer(source.rough)
        }
        for variable in keys.get("variable", ()):
            typed = next((it for it in keys.get(variable.dotted, ()) if it.name == "type"), variable)
            shape.add(
                variable.name, partial(_typed, source, keys, variable.name, typed, allowed.get(variable.name))
            )
    for name in _OF_EVERY_MODULE:
        shape.add(name, anything)
    return shape


def _typed(
    source: Source,
    keys: dict[str, list[Definition]],
    name: str,
    key: Definition,
    choices: frozenset[str] | None = None,
) -> Shape:
    """Of a type such as `map(object({...}))`, whose attributes are keys under it."""
    shape = Shape(name, source.path, key.line, choices=choices, is_binding=True, is_exact=True)
    wrappers, is_object, _ = source.rows[key.line - 1].partition("object(")
    if choices or not is_object or wrappers.count("=") > 1:
        return shape if choices else ANYTHING
    for inner in keys.get(key.dotted, ()):
        shape.add(inner.name, partial(_typed, source, keys, inner.name, inner))
    for _ in range(wrappers.count("map(")):
        shape = Shape(rest=partial(_same, shape))
    return shape


def _same(shape: Shape) -> Shape:
    return shape


def _chart(tree: Tree, chart: Unit, sources: list[Source]) -> Shape:
    """A section is closed if templates only ever read its keys by name."""
    values = paths.join(chart.folder, "values.yaml")
    if values not in tree.entries or paths.join(chart.folder, "Chart.yaml") not in tree.entries:
        return ANYTHING
    keys = [key for source in sources for key in unit_keys(source)]
    handed_on = {"global", *open_sections(tree, chart)}
    read = {key.name for key in keys if key.path != values}
    sections = {"": Shape("", values)}
    for key in sorted(keys, key=lambda it: it.path != values):
        outer = ""
        for step in key.name.split("."):
            name = f"{outer}.{step}".lstrip(".")
            if name not in sections:
                is_open = name in handed_on or sections[outer].rest
                line = key.line if key.path == values else sections[outer].line
                sections[name] = Shape(name, values, line, rest=anything if is_open else None, is_exact=True)
                sections[outer].add(step, partial(_same, sections[name]))
            sections[outer].is_binding |= bool(outer) and key.name in read
            outer = name
    # A dependency with no section of its own may be a library, whose templates read these same values.
    manifest = paths.join(chart.folder, "Chart.yaml")
    needed = {
        it.value
        for it in Source(manifest, tree.text(manifest) or "").keys
        if it.dotted == "dependencies.name"
    }
    sections[""].is_configuration = all(name.strip("\"'") in sections for name in needed)
    return sections[""]
