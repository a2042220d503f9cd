"""How languages and frameworks define flags, variables, keys and routes. To teach one more, add a line."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.definition import Definition
from readu_hook.code.languages import Language
from readu_hook.data.kind import Kind
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex


class Pattern(NamedTuple):
    kind: Kind
    languages: str  # `*` is every programming language
    hints: str  # `regex` is tried only near one of these
    regex: str  # the group that matched is the name
    spell: Callable[[str], str] = str
    sure: bool = True
    each: str = ""  # if given, the group holds several names that match this


def _long(name: str) -> str:
    return f"--{name}"


def _kebab(field: str) -> str:
    return f"--{field.replace('_', '-')}"


_Q = "[\"'`]"
_FLAG = r"--[a-zA-Z][\w-]*\w"
_QUOTED_FLAG = "\"-- '-- `--"
_FLAG_STRINGS = r"""((?:\s*+["']-[^"'\n]*+["']\s*+,?)++)"""
_BARE = r"([a-zA-Z][\w.-]*\w)"
_UPPER = r"([A-Z][A-Z\d]*(?:_[A-Z\d]+)+|[A-Z][A-Z\d]{3,})"
_ROUTE = r"(/[\w{}<>:*./-]*[\w}>])"
_VERBS = "(?i:get|post|put|patch|delete|head|options|all|any|route|websocket|handle|handlefunc)"
_GO_FLAG = (
    r"(?i:flags?|flagset|\bfs)(?:\(\))?\.(?:String|Bool|Int|Uint|Float|Duration|Count|Text|Func|Var)\w*"
)
# A bare `long`, which names the flag after its field.
_CLAP_FIELD = r"""(?x)
    \blong \s* [,)]
    (?: "(?:[^"\\]|\\[\s\S])*+" | \[[^\]]{0,2000}+\] | [^\]"\[] ){0,300}+ \] \s*   # the rest of its attribute
    (?: \#\[ [^\]]{0,2000}+ \] \s* ){0,20}+                                        # further ones
    (?: pub\S{0,60}+ [ ] )? (?:r\#)? (\w+) [ ]*:
    """
_ENV = r"(?i:env(?:iron\w{0,40}+|var|_var|::var\w*)?!?)(?:\.get)?"
_SETTINGS = "(?<=config.)|(?<=configuration.)|(?<=conf.)|(?<=cfg.)|(?<=settings.)|(?<=viper.)|(?<=prefs.)"

_flag, _variable = partial(Pattern, Kind.FLAG), partial(Pattern, Kind.VARIABLE)
_key, _route = partial(Pattern, Kind.KEY), partial(Pattern, Kind.ROUTE)

PATTERNS = (
    # argparse, optparse, click, typer, commander, picocli
    _flag("*", "--", rf"(?:rgument|[oO]ption)\([\w.]*,?(?:\s*names *= *+\{{?)?{_FLAG_STRINGS}", each=_FLAG),
    # Ruby's OptionParser, System.CommandLine
    _flag("ruby", ".on", rf"\.on(?:_tail)?[( ]{_FLAG_STRINGS}", each=_FLAG),
    _flag("csharp", "Option<", rf"\bOption<[^()\n]{{0,80}}\({_FLAG_STRINGS}", each=_FLAG),
    # typer's options that are named after their parameters
    _flag("python", "typer", r"\b(\w+) *:.{0,200}?typer\.Option\((?![^()]*[\"']--)", _kebab),
    # Hand-written checks of the arguments
    _flag("* shell", _QUOTED_FLAG, rf"(?:==|\bcase|\bwhen|\" =) *{_Q}({_FLAG})=?{_Q}"),
    _flag("*", _QUOTED_FLAG, rf"(?i:cmp|equals|includes|indexOf|starts_?with)\([^()\n]*?{_Q}({_FLAG})=?{_Q}"),
    _flag("*", _QUOTED_FLAG, rf"{_Q}({_FLAG}){_Q}(?: *(?:=>|==|\| *\"-|\.equals)| in )"),
    _flag("python", "--", rf" in [(\[{{]{_FLAG_STRINGS}", each=_FLAG),
    _flag("shell", "--", r"(?m)^[ \t]*\(?(-[\w|=* \"'-]+)\)", each=_FLAG),
    # Go's flag, cobra, urfave/cli
    _flag("go", "lag. lags. lags( lagSet fs.", rf'{_GO_FLAG}\(\s*(?:&?[\w.]+,\s*)?"{_BARE}",', _long),
    _flag("go", "Flag{ long:", rf'Flag\{{\s*Name: *"{_BARE}"|\blong:"{_BARE}"', _long),
    # clap
    _flag("rust", "long", rf'\blong(?:\(| *= *)"{_BARE}"', _long),
    _flag("rust", "long", _CLAP_FIELD, _kebab),
    # yargs, getopt_long, Abseil
    _flag("javascript", ".option(", rf"\.option\(\s*{_Q}{_BARE}{_Q},\s*\{{", _long),
    _flag("c", "_argument", rf'\{{\s*"{_BARE}",\s*(?:no|required|optional)_argument', _long),
    _flag("c python", "DEFINE_", rf"\bDEFINE_[a-z]\w+\(\s*{_Q}?{_BARE}", _long),
    # Reads of the environment, a build's options, and any string that looks like a variable's name
    _variable("*", "env Env ENV", rf"{_ENV} *[(\[=:]\s*{_Q}{_UPPER}{_Q}"),
    _variable("javascript", "env.", rf"\benv\.{_UPPER}\b"),
    _variable("shell", "${", rf"\$\{{{_UPPER}:?[-=?]"),
    _variable("shell powershell", "$", rf"\$(?:\{{|env:)?{_UPPER}\b", sure=False),
    _variable("cmake", "option", rf"\boption *\(\s*{_UPPER}\b"),
    _variable("make", "def ?=", rf"(?m)^[ \t]*(?:ifn?def +{_UPPER}|{_UPPER} *\?=)", sure=False),
    _variable("*", "_", rf"{_Q}([A-Z][A-Z\d]*(?:_[A-Z\d]+)+){_Q}", sure=False),
    # The code of an error or a warning
    Pattern(Kind.VALUE, "*", "", rf"{_Q}([A-Z]{{4,}}\d{{3,}}){_Q}", sure=False),
    # Struct tags, serde, Jackson, Spring, look-ups in whatever is called a configuration, files of defaults
    _key("go", ':"', rf':"(?:(?<=\b(?:json|yaml|toml)..)|(?<=\bkoanf..)|(?<=\bmapstructure..)){_BARE}'),
    _key("rust", "rename", rf'\brename *= *"{_BARE}"'),
    _key("java kotlin scala csharp", "Property( @Value(", rf'(?:Property\("|@Value\("\$\{{){_BARE}'),
    _key(
        "*",
        "onf ONF cfg ettings ETTINGS viper prefs",
        rf"(?:\[(?={_Q})|\.(?=[gG]et))(?i:{_SETTINGS})(?:[gG]et\w*\(\s*)?{_Q}{_BARE}{_Q}",
    ),
    _key("javascript", "config. options. opts.", r"\b(?:config|options|opts)\.(\w+)\b(?!\()", sure=False),
    _key("settings", "", rf"""(?m)^[ \t]*["']?{_BARE}["']? *[:=]""", sure=False),
    # Flask, FastAPI, actix; Express, gin, net/http, axum; Spring. A call with no handler is a client's.
    _route("*", "\"/ '/", rf"(?:@\w+\.|#\[){_VERBS}\(\s*{_Q}{_ROUTE}/?{_Q}"),
    _route("*", "/", rf"\.(?<!client\.)(?<!axios\.){_VERBS}\(\s*{_Q}(?:[A-Z]+ )?{_ROUTE}/?{_Q} *,"),
    _route("java kotlin scala", "Mapping( @Path(", rf'(?:Mapping|@Path)\((?:\w+ *= *)?"{_ROUTE}"'),
)

_SETTINGS_FILE = regex(r"(?:config|settings|defaults?|values|[\w.-]*schema)(?:[._-][\w.-]{1,255}+)?")
_BEFORE, _AFTER = 200, 600  # characters around a hint: room for a definition that wraps over some lines


def find_patterns(path: str, language: Language, code: str) -> Iterator[Definition]:
    """`code` has no comments."""
    is_settings = (
        language.name == "data" and _SETTINGS_FILE.fullmatch(paths.stem(path)) and "/." not in f"/{path}"
    )
    lines = Lines(code)
    places: dict[str, list[tuple[int, int]]] = {}
    for pattern in PATTERNS:
        if not (is_settings if pattern.languages == "settings" else language.is_among(pattern.languages)):
            continue
        if pattern.hints not in places:
            places[pattern.hints] = _around(code, pattern.hints.split(" "))
        for found in (
            it for near in places[pattern.hints] for it in regex(pattern.regex).finditer(code, *near)
        ):
            start, written = found.start(found.lastindex or 0), found[found.lastindex or 0]
            for name in regex(pattern.each or ".+").finditer(written):
                line = lines.number(start + name.start())
                yield Definition(pattern.kind, pattern.spell(name[0]), path, line, sure=pattern.sure)


def _around(code: str, hints: list[str]) -> list[tuple[int, int]]:
    """Runs of whole lines. Finding a hint is a hundred times as fast as trying a pattern everywhere."""
    offsets = []
    for hint in hints:
        offset = code.find(hint)
        while offset >= 0:
            offsets.append(offset)
            offset = code.find(hint, offset + _BEFORE)
    places: list[tuple[int, int]] = []
    for offset in sorted(offsets):
        start, end = max(offset - _BEFORE, 0), offset + _BEFORE + _AFTER
        if places and start <= places[-1][1]:
            start, reached = places.pop()
        else:
            start, reached = code.rfind("\n", 0, start) + 1, 0
        places.append((start, reached if end <= reached else code.find("\n", end) + 1 or len(code)))
    return places
