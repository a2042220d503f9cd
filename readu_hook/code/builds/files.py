"""How each build tool's files define targets. A `%` in a name stands for any text."""

import re
from collections.abc import Callable, Iterator
from itertools import product

from readu_hook.code.source import Source
from readu_hook.project.parsing import parsed
from readu_hook.text.lines import Lines, indent_of
from readu_hook.text.regex import regex

ANY_TARGET = "%"  # the file answers to names that we cannot list
_MAX_BRACES = 4  # in one of tox's names; each multiplies the names that it stands for

_Found = Iterator[tuple[str, int]]  # names, and their offsets
_MAKE_RULE = regex(
    r"""(?mx)
    ^(?! [\t.] | \w+[ ]*[:?+]?= | \$\(\w+[ ] )   # a recipe or a special target, an assignment, a function
    ( [^\s:=#] [^:=#\n]*? ) (?<![ ]) [ ]*+
    ::? (?![:=])
    """
)
_MAKE_VARIABLE = regex(r"^(\w+) *[:?+]?=((?:.*\\\n)*.*)", re.MULTILINE)
_TOX_SECTION = regex(r'^\[(?:testenv:|(?:tool\.tox\.)?env\.)"?([^\]"\n]++)"?\]', re.MULTILINE)
_TOX_LIST = regex(
    r"""(?mx)
    ^env_?list [ ]*= ( .* (?:\n[ \t].*)* )
    | ^[ \t]+ ([\w{},!-]+) :[ ]   # a setting for some environments only
    """
)
_CMAKE = regex(
    r"""(?x)
    (?i: (?P<set>set) | add_(?:executable|library|custom_target) ) [ ]*
      \( \s* (?P<name>[\w${}.+-]+) (?: [ ]+ (?P<value>[\w.-]+) \) )?
    | OUTPUT_NAME \s+ "? (?P<output>[\w.-]+)
    """
)
_JSON_KEY = regex(r'"(?<!\\")((?:[^"\\\n]|\\.)*+)"(\s*+:)?')
_NOX_SESSION = regex(r"(?ms)^@(?:nox\w*\.)?session\b(.{0,1000}?)^def (\w+)")
_JUST = regex(
    r"""(?mx)
    ^(?: alias[ ]++ (?P<alias>[\w-]++)
      | mod\??[ ]++ (?P<module>[\w-]++)
      | @? (?P<recipe>[A-Za-z_][\w-]*+)
        (?: [ ] (?:"[^"\n]*+"|'[^'\n]*+'|[^:\n"'])*+ )?   # its parameters
        :(?!=) )
    """
)
_RAKE = regex(
    r"""(?mx) ^[ \t]*+ (?: (?P<end>end\b)
    | (?:(?P<namespace>namespace) | (?:multi)?task | [\w:]{1,80}Task\.new)
      [ (]++ (?: ["'](?P<quoted>[^"'\n]++) | :?(?P<symbol>\w++) ) )"""
)
_GRADLE = regex(
    r"""(?x)
    \btasks\.(?:register|create) (?:<[\w.]++>)? [ (]++ ["'](\w++)["']
    | \btask [ (]++ ["']?+ (\w++)
    | \bval[ ](\w++)[ ]by[ ]tasks\.(?:registering|creating)
    """
)


def _make(source: Source) -> _Found:
    code = source.rough
    variables: dict[str, str] = {}
    for name, value in _MAKE_VARIABLE.findall(code):
        variables[name] = f"{variables.get(name, '')} {value}"
    for rule in _MAKE_RULE.finditer(code):
        names = re.sub(r"\$[({](\w+)[)}]", lambda use: variables.get(use[1], ""), rule[1])
        yield from ((name, rule.start()) for name in names.split() if re.fullmatch(r"[\w%./-]+", name))
    if re.search(r"^\.DEFAULT *:|^\$.*\(eval ", code, re.MULTILINE):
        yield ANY_TARGET, 0


def _scripts(source: Source) -> _Found:
    data = parsed(source.path, source.text)
    if data is None:
        yield ANY_TARGET, 0
        return
    keys = _JSON_KEY.finditer(source.text, max(0, source.text.find('"scripts"')))
    first = {key[1]: key.start() for key in reversed(list(keys)) if key[2]}
    yield from ((name, first.get(name, 0)) for name, _ in data["scripts"].items())


def _tox(source: Source) -> _Found:
    code = source.rough
    for section in _TOX_SECTION.finditer(code):
        yield from ((name, section.start()) for name in _unbraced(section[1]))
    for listed in _TOX_LIST.finditer(code):
        for entry in re.finditer(r"(?:[\w.-]|\{[^{}]*\})+", listed[listed.lastindex or 0]):
            at = listed.start(listed.lastindex or 0) + entry.start()
            yield from ((name, at) for name in _unbraced(entry[0]))


def _unbraced(name: str) -> Iterator[str]:
    """tox reads `a-{b,c}` as `a-b` and `a-c`."""
    pieces = re.split(r"\{([^{}]*)\}", name)[: 2 * _MAX_BRACES + 1]
    choices = [
        re.split(r"(?<! ) *+, *|, *", piece) if index % 2 else [piece] for index, piece in enumerate(pieces)
    ]
    return map("".join, product(*choices))


def _cmake(source: Source) -> _Found:
    code = source.rough
    variables: dict[str, tuple[str, int]] = {}
    for call in _CMAKE.finditer(code):
        if call["output"]:
            yield call["output"], call.start()
        elif call["set"]:
            variables[f"${{{call['name']}}}"] = (call["value"] or "", call.start())
        else:
            yield variables.get(call["name"], (call["name"], call.start("name")))


def _nox(source: Source) -> _Found:
    for session in _NOX_SESSION.finditer(source.rough):
        named = re.search(r"""\bname *= *(?:["']([^"']+))?""", session[1].partition("\n@")[0])
        yield (named[1] or ANY_TARGET, session.start()) if named else (session[2], session.start(2))
    if re.search(r"(?m)^[ \t]++@?nox\.session\b", source.rough):
        yield ANY_TARGET, 0


def _just(source: Source) -> _Found:
    for found in _JUST.finditer(source.rough):
        yield found[found.lastgroup or 0], found.start()
        if found["module"]:
            yield f"{found['module']}::%", found.start()


def _rake(source: Source) -> _Found:
    """A namespace lasts while the lines are indented deeper than its own."""
    around: list[tuple[int, str]] = []
    for found in _RAKE.finditer(source.rough):
        while around and around[-1][0] >= indent_of(found[0]):
            around.pop()
        if name := re.sub(r"#\{.*", ANY_TARGET, found["quoted"] or found["symbol"] or ""):
            name = (around[-1][1] if around else "") + name
            if found["namespace"]:
                around.append((indent_of(found[0]), f"{name}:"))
            else:
                yield name, found.start()


def _gradle(source: Source) -> _Found:
    return ((found[found.lastindex or 0], found.start()) for found in _GRADLE.finditer(source.rough))


def _task(source: Source) -> _Found:
    lines = Lines(source.text)
    for key in source.keys:
        at = lines.bounds(key.line)[0]
        if key.owner in ("tasks", "includes"):
            yield key.name.replace("*", ANY_TARGET), at
        elif key.name == "aliases":
            yield from ((alias, at) for alias in re.findall(r"\w[\w:-]*", key.value))
        if key.owner == "includes":
            yield f"{key.name}:%", at
        elif key.owner.startswith("includes.") and key.name in ("flatten", "aliases"):
            yield ANY_TARGET, at


def _compose(source: Source) -> _Found:
    lines = Lines(source.text)
    for key in source.keys:
        if key.owner == "services" or key.dotted == "include":
            yield key.name if key.owner and key.name != "<<" else ANY_TARGET, lines.bounds(key.line)[0]


def _cargo(source: Source) -> _Found:
    """Its features. An optional dependency is one too."""
    lines = Lines(source.text)
    for key in source.keys:
        if key.owner == "features":
            yield key.name, lines.bounds(key.line)[0]
        elif key.name == "optional":
            yield key.owner.rpartition(".")[2], lines.bounds(key.line)[0]


READERS: dict[str, Callable[[Source], _Found]] = {
    "make": _make,
    "npm": _scripts,
    "composer": _scripts,
    "cargo": _cargo,
    "tox": _tox,
    "nox": _nox,
    "cmake": _cmake,
    "just": _just,
    "rake": _rake,
    "task": _task,
    "gradle": _gradle,
    "compose": _compose,
}
