"""Names that code only spells, in any framework: as a string, a symbol, a parameter or a data file's key.

Any of them may be another project's, so it takes a doc to show that one is an option of ours.
"""

from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.code.definition import Definition
from readu_hook.code.source import Source
from readu_hook.code.units import unit_keys
from readu_hook.data.kind import Kind
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

_SPELLED = regex(
    r"""(?x)
      ["'] ( [a-z]\w*+ (?:[.-][A-Za-z]\w*+)*+ ) ["']
    | " (?<!\\") (?:[^"\\\n]|\\.)*+ "   # what a sentence quotes is only talk
    | : (?<![\w:]:) ( [a-z]\w++ )
    | \b(?i: config | conf | cfg | options | opts | settings | params ) \??\. ( [a-z]\w++ ) (?!\()
    """
)
_FLAG = regex(r"""(?:[Ff]lag|[Oo]ption)\(\s*+["']([a-z][\w.-]*+)["']\s*+,""")
_ANOTHERS = regex(r"\s*+(?:import|from|#include|use|require\w*+)\b|.*?\b(?:require|import)\(")
_FILE = regex(r"\.\w{1,4}$")
_HEADER = regex(r"\((?:[^()]|\([^()]{0,300}+\)){0,3000}+")
_PARAMETER = regex(r"(?<![:=.] )(?<![\w:=.])([a-z]\w++)(?= *+[:=,}]| *+$|\n)")
_BY_NAME = ("python", "ruby", "kotlin", "swift", "scala", "csharp", "php", "dart")  # take arguments so


def spelled_in(code: str) -> set[str]:
    """For a few rows, without a parse."""
    names = {found[found.lastindex] for found in _SPELLED.finditer(code) if found.lastindex}
    return {*filter(is_distinctive, names), *(f"--{name}" for name in _FLAG.findall(code))}


def holds_own_keys(source: Source) -> bool:
    """The keys of a manifest, and of a tool's hidden settings, are those of other projects."""
    if source.language.name not in ("data", "hcl") or "/." in f"/{source.path}":
        return False
    from readu_hook.project.manifest import ecosystem_of

    return not ecosystem_of(paths.name(source.path))


@lru_cache(maxsize=16)
def literals_in(source: Source) -> list[Definition]:
    keys = source.keys if holds_own_keys(source) else []
    found = [key._replace(kind=Kind.ENTRY, owner="", sure=False) for key in keys]
    if source.language.is_program or source.language.name == "hcl":
        found += [*_strings(source), *_parameters(source)]
    declared = {key.name for key in unit_keys(source)}  # these are looked up in their own unit
    return [
        it for it in found if it.kind is Kind.FLAG or (is_distinctive(it.name) and it.name not in declared)
    ]


def _strings(source: Source) -> Iterator[Definition]:
    lines = Lines(source.rough)
    imports = {line for line, row in enumerate(source.rows, 1) if _ANOTHERS.match(row)}
    for found in _FLAG.finditer(source.rough):
        yield Definition(Kind.FLAG, f"--{found[1]}", source.path, lines.number(found.start(1)), sure=False)
    for found in _SPELLED.finditer(source.rough):
        name, line = found[found.lastindex or 0], lines.number(found.start())
        if found.lastindex and line not in imports and not _FILE.search(name):
            yield Definition(Kind.ENTRY, name, source.path, line, sure=False)


def _parameters(source: Source) -> Iterator[Definition]:
    """The owner of each is its function."""
    lines = Lines(source.rough)
    for function in source.symbols if source.language.name in _BY_NAME else ():
        start, end = lines.bounds(function.line)
        opening = source.rough.find("(", start, end) if function.kind is Kind.FUNCTION else -1
        if opening >= 0 and (header := _HEADER.match(source.rough, opening)):
            for found in _PARAMETER.finditer(source.rough, *header.span()):
                line = lines.number(found.start())
                yield Definition(Kind.ENTRY, found[1], source.path, line, function.name, sure=False)
