"""How languages and frameworks define flags, variables, keys and routes. To teach one more, add a line."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from readu_hook import paths
from readu_hook.facts.languages import Language
from readu_hook.facts.model import Definition, Kind
from readu_hook.text import Lines


class Pattern(NamedTuple):
    kind: Kind
    languages: str  # `*` is every programming language
    hint: str  # a cheap expression that the text must match for `regex` to be worth compiling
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
_BARE = r"([a-zA-Z][\w-]*\w)"
_UPPER = r"([A-Z][A-Z\d]*(?:_[A-Z\d]+)+|[A-Z][A-Z\d]{4,})"
_KEY = r"([a-zA-Z][\w.-]*\w)"
_ROUTE = r"(/[\w{}<>:*./-]*[\w}>])"
_VERBS = "(?i:get|post|put|patch|delete|head|options|all|any)"
_FLAG_STRINGS = r"""((?:\s*["']-[^"'\n]*["']\s*,?)+)"""
_GO_TYPES = "(?:String|Bool|Int|Uint|Float|Duration|Count|Text|Func|Var)"
_SETTINGS = r"(?i:\b\w*(?:config|conf|cfg|settings|viper|prefs)\w*)"

PATTERNS = (
    # argparse, optparse, click, typer, commander, picocli
    Pattern(Kind.FLAG, "*", "--", rf"(?:rgument|[oO]ption)\([\w.]*,?(?:\s*names *= *\{{?)?{_FLAG_STRINGS}", each=_FLAG),
    # Hand-written checks of the arguments
    Pattern(Kind.FLAG, "* shell", "--", rf"(?:==?=|\bcase|\bwhen|\] =|\" =) *{_Q}({_FLAG})=?{_Q}"),
    Pattern(Kind.FLAG, "*", "--", rf"(?i:cmp|equals|includes|indexOf|starts_?with)\([^()\n]*?{_Q}({_FLAG})=?{_Q}"),
    Pattern(Kind.FLAG, "*", "--", rf"{_Q}({_FLAG}){_Q}(?: *(?:=>|==|\| *\"-|\.equals)| in )"),
    Pattern(Kind.FLAG, "python", "--", rf" in [(\[{{]{_FLAG_STRINGS}", each=_FLAG),
    Pattern(Kind.FLAG, "shell", "--", r"(?m)^[ \t]*\(?(-[\w|=* \"'-]+)\)", each=_FLAG),
    Pattern(Kind.FLAG, "python", "Option", r"(\w+) *:[^\n]*?typer\.Option\((?![^()]*[\"']--)", _kebab),
    # Go's flag, cobra, urfave/cli
    Pattern(Kind.FLAG, "go", "lag|fs", rf'(?i:flag\w*|\bfs)(?:\(\))?\.{_GO_TYPES}\w*\(\s*(?:&?[\w.]+,\s*)?"{_BARE}",', _long),
    Pattern(Kind.FLAG, "go", "Flag|long", rf'Flag\{{\s*Name: *"{_BARE}"|\blong:"{_BARE}"', _long),
    # clap
    Pattern(Kind.FLAG, "rust", "long", rf'\blong(?:\(| *= *)"{_BARE}"', _long),
    Pattern(Kind.FLAG, "rust", "long", r"\blong *[,)][^\]]*\]\s*(?:#\[.*\]\s*)*(?:pub\S* )?(\w+) *:", _kebab),
    # yargs, getopt_long, Abseil
    Pattern(Kind.FLAG, "javascript", "option", rf"\.option\(\s*{_Q}{_BARE}{_Q},\s*\{{", _long),
    Pattern(Kind.FLAG, "c", "_argument", rf'\{{\s*"{_BARE}",\s*(?:no|required|optional)_argument', _long),
    Pattern(Kind.FLAG, "c python", "DEFINE_", rf"\bDEFINE_[a-z]\w+\(\s*{_Q}?{_BARE}", _long),
    Pattern(Kind.VARIABLE, "*", "(?i)env", rf"(?i:env(?:iron\w*|var|_var|::var\w*)?!?)(?:\.get)? *[(\[=:]\s*{_Q}{_UPPER}{_Q}"),
    Pattern(Kind.VARIABLE, "javascript", r"env\.", rf"\benv\.{_UPPER}\b"),
    Pattern(Kind.VARIABLE, "shell", r"\$", rf"\$\{{{_UPPER}:?[-=?]"),
    Pattern(Kind.VARIABLE, "shell powershell", r"\$", rf"\$(?:\{{|env:)?{_UPPER}\b", sure=False),
    Pattern(Kind.VARIABLE, "cmake", "option", rf"\boption *\(\s*{_UPPER}\b"),
    Pattern(Kind.VARIABLE, "make", r"def|\?=", rf"(?m)^[ \t]*(?:ifn?def +{_UPPER}|{_UPPER} *\?=)", sure=False),
    Pattern(Kind.VARIABLE, "*", "[A-Z]_[A-Z]", rf"{_Q}([A-Z][A-Z\d]*(?:_[A-Z\d]+)+){_Q}", sure=False),
    # Struct tags, serde, Jackson, Spring, and look-ups in whatever is called a configuration
    Pattern(Kind.KEY, "go", ':"', rf'\b(?:json|yaml|toml|mapstructure|koanf):"{_KEY}'),
    Pattern(Kind.KEY, "rust", "rename", rf'\brename *= *"{_KEY}"'),
    Pattern(Kind.KEY, "java other", "Property|@Value", rf'(?:Property\("|@Value\("\$\{{){_KEY}'),
    Pattern(Kind.KEY, "*", "(?i)conf|cfg|settings|viper|prefs", rf"{_SETTINGS}(?:\[|\.(?i:get)\w*\(\s*){_Q}{_KEY}{_Q}"),
    Pattern(Kind.KEY, "javascript", r"(?:config|options|opts)\.", r"\b(?:config|options|opts)\.(\w+)\b(?!\()", sure=False),
    Pattern(Kind.KEY, "settings", "", rf"""(?m)^[ \t]*["']?{_KEY}["']? *[:=]""", sure=False),
    # Flask, FastAPI, Express, gin, net/http, axum, actix, Spring. A call with no handler is a client's.
    Pattern(Kind.ROUTE, "*", "/", rf"(?:@\w+\.|#\[)(?:{_VERBS}|route|websocket)\(\s*{_Q}{_ROUTE}/?{_Q}"),
    Pattern(Kind.ROUTE, "*", "/", rf"(?<!client)(?<!axios)\.(?:{_VERBS}|route|Handle|HandleFunc)\(\s*{_Q}(?:[A-Z]+ )?{_ROUTE}/?{_Q} *,"),
    Pattern(Kind.ROUTE, "java other", "Mapping|@Path", rf'(?:Mapping|@Path)\((?:\w+ *= *)?"{_ROUTE}"'),
)  # fmt: skip

_SETTINGS_FILE = re.compile(r"(?:config|settings|defaults?|values|[\w.-]*schema)(?:[._-][\w.-]+)?")
_KEYWORD = re.compile(
    r"\b(?:(class|struct|interface|enum|trait|message)|defp?|fun|func|function|fn|sub) +(?:self\.)?(\w+)"
)


def find_patterns(path: str, language: Language, code: str) -> Iterator[Definition]:
    """`code` has no comments."""
    labels = {language.name, "*"} if language.is_program else {language.name}
    if language.name == "data" and _SETTINGS_FILE.fullmatch(paths.stem(path)) and "/." not in f"/{path}":
        labels.add("settings")
    lines = Lines(code)
    for pattern in PATTERNS:
        if labels.isdisjoint(pattern.languages.split()) or not re.search(pattern.hint, code):
            continue
        for found in re.finditer(pattern.regex, code):
            start, written = found.start(found.lastindex or 0), found[found.lastindex or 0]
            for name in re.finditer(pattern.each or ".+", written):
                line = lines.number(start + name.start())
                yield Definition(pattern.kind, pattern.spell(name[0]), path, line, sure=pattern.sure)


def guess_symbols(path: str, code: str) -> Iterator[Definition]:
    """For a language that we have no grammar for."""
    lines = Lines(code)
    for found in _KEYWORD.finditer(code):
        kind = Kind.TYPE if found[1] else Kind.FUNCTION
        yield Definition(kind, found[2], path, lines.number(found.start(2)), sure=False)
