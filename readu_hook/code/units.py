"""Terraform modules, Helm charts and Actions: folders that each have keys of their own."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.code.probes import Probe
from readu_hook.code.source import Source, source_of
from readu_hook.data.kind import Kind
from readu_hook.grouping import grouped
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

_TEMPLATE_ENDINGS = (".yaml", ".yml", ".tpl", ".txt")
# To test a section is not to hand it on.
_READ = regex(r"(?P<tested>\b(?:if|and|not) \$?)?\.Values\.(?P<key>\w++(?:\.\w++)*+)")
_OUTLINE = regex(
    r"""(?mx)
    ^(?: [ -]*+ ["']? [\w./-]++ ["']? :   # a YAML key
      | \w++ [ ] "[^{\n]*+ )              # the head of an HCL block
    | \.Values\.[\w.]++
    """
)


class Unit(NamedTuple):
    kind: Literal["module", "chart", "action"]
    folder: str


def unit_of(path: str) -> Unit | None:
    """The unit whose keys the file would declare or read."""
    name = paths.name(path)
    if name.endswith(".tf"):
        return Unit("module", paths.parent(path))
    if name in ("action.yml", "action.yaml"):
        return Unit("action", paths.parent(path))
    if name == "values.yaml":
        return Unit("chart", paths.parent(path))
    return Unit("chart", f"/{path}".partition("/templates/")[0][1:]) if _is_template(path) else None


def _is_template(path: str) -> bool:
    return "/templates/" in f"/{path}" and path.endswith(_TEMPLATE_ENDINGS)


@lru_cache(maxsize=2)
def units_in(tree: Tree) -> dict[Unit | None, list[str]]:
    """With their files."""
    return grouped(filter(unit_of, tree.entries), unit_of)


def outline_of(source: Source) -> list[str]:
    """If this stays the same, so do the keys, and no parse is needed."""
    return _OUTLINE.findall(source.text)


def unit_keys(source: Source) -> Iterator[Definition]:
    """As docs write them: an input, an output, a value's dotted path, a resource's address."""
    unit = unit_of(source.path)
    if unit is None:
        return
    if _is_template(source.path) and unit.kind == "chart":
        lines = Lines(source.text)
        for read in _READ.finditer(source.text):
            yield Definition(Kind.KEY, read["key"], source.path, lines.number(read.start()))
        return
    for key in source.keys:
        block, _, label = key.owner.partition(".")
        if unit.kind == "chart":
            yield key._replace(name=key.dotted, owner="")
        elif key.owner in ("variable", "output", "inputs", "outputs"):
            yield key._replace(owner="")
        elif block in ("resource", "data") and label and "." not in label:
            yield key._replace(name=f"{label}.{key.name}", owner="")


def unit_probe(change: Change, lost: Definition) -> Probe | None:
    """None if a chart hands the key on unread, to a subchart or within a whole section."""
    moved = change.by_old_path[lost.path].new_path
    units = {unit for path in (lost.path, moved) if path and (unit := unit_of(path))}
    steps = lost.name.split(".")
    sections = {".".join(steps[:length]) for length in range(1, len(steps))}
    for chart in (unit for unit in units if unit.kind == "chart"):
        if sections & open_sections(change.after, chart) and lost.name not in _once_read(change, chart):
            return None
    return Probe(steps[-1], lambda source: unit_of(source.path) in units and lost.name in paths_in(source))


@lru_cache(maxsize=64)
def paths_in(source: Source) -> set[str]:
    """Its keys, with the sections that a template's keys lie in."""
    keys = {found.name for found in unit_keys(source)}
    if source.language.name == "hcl":
        return keys
    return keys | {key[: dot.start()] for key in keys for dot in re.finditer(r"\.", key)}


@lru_cache(maxsize=8)
def open_sections(tree: Tree, chart: Unit) -> set[str]:
    files = units_in(tree).get(chart, [])
    tree.preload(files)
    reads = (read for path in files for read in _READ.finditer(tree.text(path) or ""))
    manifest = paths.join(chart.folder, "Chart.yaml")
    named = (key for key in source_of(manifest, tree.text(manifest) or "").keys)
    subcharts = {key.value.strip("\"'") for key in named if key.owner == "dependencies"}
    return subcharts | {read["key"] for read in reads if not read["tested"]}


@lru_cache(maxsize=8)
def _once_read(change: Change, chart: Unit) -> set[str]:
    """A key that an edited template had to read by name was not handed on with its section."""
    templates = (path for path in change.by_old_path if unit_of(path) == chart and _is_template(path))
    return {key for path in templates for key in paths_in(source_of(path, change.before.text(path) or ""))}
