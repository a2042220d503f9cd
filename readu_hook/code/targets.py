"""The targets that Make, npm, tox and CMake can be asked for."""

import re
from collections.abc import Callable, Iterator
from itertools import product

from readu_hook import paths
from readu_hook.code.definition import Definition
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex

ANY_TARGET = "%"  # the file answers to names that we cannot list

_Found = Iterator[tuple[str, int]]
_MAKE_RULE = regex(r"^(?![\t.]|\w+ *[:?+]?=|\$\(\w+ )([^\s:=#][^:=#\n]*?)(?<! ) *+::?(?![:=])", re.MULTILINE)
_MAKE_VARIABLE = regex(r"^(\w+) *[:?+]?=((?:.*\\\n)*.*)", re.MULTILINE)
_NPM_SCRIPTS = regex(r'"scripts"\s*:\s*\{((?:\s*"(?:[^"\\]|\\.)*"\s*[:,]?)*)')
_NPM_SCRIPT = regex(r'"(?<!\\")((?:[^"\\]|\\.)*)"\s*:\s*"(?:[^"\\]|\\.)*"')
_TOX_SECTION = regex(r'^\[(?:testenv:|(?:tool\.tox\.)?env\.)"?([^\]"\n]++)"?\]', re.MULTILINE)
_TOX_LIST = regex(r"^env_?list *=(.*(?:\n[ \t].*)*)|^[ \t]+([\w{},!-]+): ", re.MULTILINE)
_CMAKE = regex(
    r"(?i:(?P<set>set)|add_(?:executable|library|custom_target)) *\(\s*(?P<name>[\w${}.+-]+)"
    r"(?: +(?P<value>[\w.-]+)\))?"
    r'|OUTPUT_NAME\s+"?(?P<output>[\w.-]+)'
)
# What is left under an old name only to say that it has changed.
_SAYING = r"""@?(?:echo|printf)\b(?:"[^"\n]*"|'[^'\n]*'|>&2|[^\n"';&|])*+"""
_FAILS = rf"(?:{_SAYING}[\s;&\\]++)*+@?(?:exit [1-9]|false\b|\$\(error )"
_STUBS = {
    "make": rf"[^\n;]*+[;\n]\s*{_FAILS}",
    "npm": r'"[^"]*"\s*:\s*"(?:echo (?:[^"\\&;]|\\.)*+[&; ]++)++exit [1-9]',
    "cmake": r"[^\s()]++\s[^()]*?(?:deprecat|-E false)",
}


def tool_of(path: str) -> str | None:
    name = paths.name(path)
    if name.lower().removeprefix("gnu") == "makefile" or name.endswith(".mk"):
        return "make"
    if name == "CMakeLists.txt" or name.endswith(".cmake"):
        return "cmake"
    return {"package.json": "npm", "tox.ini": "tox", "tox.toml": "tox", "pyproject.toml": "tox"}.get(name)


def targets_in(source: Source) -> list[Definition]:
    tool = tool_of(source.path)
    if tool is None:
        return []
    lines = Lines(source.rough)
    found = _READERS[tool](source.rough)
    return [Definition(Kind.TARGET, name, source.path, lines.number(at), tool) for name, at in found]


def working_targets(source: Source) -> list[Definition]:
    stub = _STUBS.get(tool_of(source.path) or "", "(?!)")
    lines = Lines(source.rough)

    def is_stub(target: Definition) -> bool:
        start, end = lines.bounds(target.line)
        written = re.search(rf'"?{re.escape(target.name)}(?![\w-])', source.rough[start:end])
        return bool(written and re.compile(stub).match(source.rough, start + written.start()))

    return [target for target in targets_in(source) if not is_stub(target)]


def _make(code: str) -> _Found:
    variables: dict[str, str] = {}
    for name, value in _MAKE_VARIABLE.findall(code):
        variables[name] = f"{variables.get(name, '')} {value}"
    for rule in _MAKE_RULE.finditer(code):
        names = re.sub(r"\$[({](\w+)[)}]", lambda use: variables.get(use[1], ""), rule[1])
        yield from ((name, rule.start()) for name in names.split() if re.fullmatch(r"[\w%./-]+", name))
    if re.search(r"^\.DEFAULT *:|^\$.*\(eval ", code, re.MULTILINE):
        yield ANY_TARGET, 0


def _npm(code: str) -> _Found:
    if scripts := _NPM_SCRIPTS.search(code):
        yield from ((script[1], script.start()) for script in _NPM_SCRIPT.finditer(code, *scripts.span(1)))


def _tox(code: str) -> _Found:
    for section in _TOX_SECTION.finditer(code):
        yield from ((name, section.start()) for name in _unbraced(section[1]))
    for listed in _TOX_LIST.finditer(code):
        for entry in re.finditer(r"(?:[\w.-]|\{[^{}]*\})+", listed[listed.lastindex or 0]):
            at = listed.start(listed.lastindex or 0) + entry.start()
            yield from ((name, at) for name in _unbraced(entry[0]))


def _unbraced(name: str) -> Iterator[str]:
    """tox reads `a-{b,c}` as `a-b` and `a-c`."""
    pieces = re.split(r"\{([^{}]*)\}", name)[:9]
    choices = [
        re.split(r"(?<! ) *+, *|, *", piece) if index % 2 else [piece] for index, piece in enumerate(pieces)
    ]
    return map("".join, product(*choices))


def _cmake(code: str) -> _Found:
    variables: dict[str, tuple[str, int]] = {}
    for call in _CMAKE.finditer(code):
        if call["output"]:
            yield call["output"], call.start()
        elif call["set"]:
            variables[f"${{{call['name']}}}"] = (call["value"] or "", call.start())
        else:
            yield variables.get(call["name"], (call["name"], call.start("name")))


_READERS: dict[str, Callable[[str], _Found]] = {"make": _make, "npm": _npm, "tox": _tox, "cmake": _cmake}
