"""The languages that examples are written in, and how a block tells its own."""

from typing import NamedTuple


class ExampleLanguage(NamedTuple):
    name: str
    labels: str  # of code blocks
    grammars: tuple[str, ...] = ()  # tree-sitter's; without one, only brackets are matched
    frames: tuple[str, ...] = ()  # what a fragment may have been cut from; it stands at the `…`
    literals: str = ""  # forms of string beyond "…" and '…'


_SCRIPT_FRAMES = ("({…\n})", "(…\n)", "class A {…\n}", "interface A {…\n}", "f(…\n)", "a…", "type A = …")
_TEMPLATE = r"`(?<!\\`)(?:[^`\\$]|\\(?s:.)|\$\{(?:[^{}`]|`[^`]*+`|\{[^{}]*+\})*+\}|\$)*+`"
_CLASS = r"\[(?:[^\]\\\n]|\\.){0,200}+\]"
_REGEX = rf"(?:(?<=[(,=:\[!|&])|(?<=[(,=:>|&n] ))/(?![*/])(?:[^/\\\n\[]|\\.|{_CLASS}){{1,500}}+/"
_TRIPLE = r'"{3}(?s:.*?)(?:"{3}|\Z)' + r"|'{3}(?s:.*?)(?:'{3}|\Z)"
_RUBY = rf"{_REGEX}|(?<!\S)#.*|(?m:^) *=>.*|%[wiqQr]?(?:\([^()]*\)|\[[^\[\]]*\])|<<[~-](?s:.*)"

PYTHON = ExampleLanguage("Python", "py py3 python python3 pycon", literals=_TRIPLE)
SCRIPT = ExampleLanguage(
    "JavaScript",
    "js javascript mjs cjs jsx ts typescript mts cts tsx",
    ("typescript", "tsx"),
    _SCRIPT_FRAMES,
    f"{_TEMPLATE}|{_REGEX}",
)
JAVA = ExampleLanguage(
    "Java", "java", ("java",), ("class A {…\n}", "…\nclass A {}", "…\n;", "a…\n;"), _TRIPLE
)
JSON = ExampleLanguage("JSON", "json jsonc jsonl ndjson geojson")
YAML = ExampleLanguage("YAML", "yaml yml")
TOML = ExampleLanguage("TOML", "toml", literals=_TRIPLE)
SHELL = ExampleLanguage("shell", "sh bash zsh shell console shell-session shellsession sh-session terminal")
DIALECTS = (
    *(PYTHON, SCRIPT, JAVA, JSON, YAML, TOML, SHELL),
    ExampleLanguage(
        "Go", "go golang", ("go",), ("func f() {…\n}", "var a = A{…\n}", "type A struct {…\n}"), "`[^`]*+`"
    ),
    ExampleLanguage(
        "Rust",
        "rs rust",
        ("rust",),
        ("fn f() {…\n}", "struct A {…\n}", "enum A {…\n}", "fn f() { match a {…\n} }", "fn f() { a…\n}"),
        r"""\br(?P<hashes>#*)"(?s:.*?)(?:"(?P=hashes)|\Z)|"(?<!\\")(?:[^"\\]|\\(?s:.))*+"|'\w+\b(?!')""",
    ),
    ExampleLanguage(
        "C", "c cpp c++ cc cxx", ("cpp",), ("void f() {…\n}", "A a = {…\n};"), r'R"\w*\((?s:.*?)(?:\)\w*"|\Z)'
    ),
    ExampleLanguage("C#", "cs csharp c#", literals=rf'{_TRIPLE}|@"[^"]*+"'),
    ExampleLanguage("Kotlin", "kt kts kotlin", literals=_TRIPLE),
    ExampleLanguage("Groovy", "groovy gradle", literals=rf"{_TRIPLE}|{_REGEX}|~/.*/|\$/(?s:.*?)(?:/\$|\Z)"),
    ExampleLanguage("Swift", "swift", literals=_TRIPLE),
    ExampleLanguage("Dart", "dart", literals=_TRIPLE),
    ExampleLanguage("Ruby", "rb ruby", ("ruby",), ("{…\n}", "f(…\n)"), _RUBY),
)
BY_LABEL = {label: dialect for dialect in DIALECTS for label in dialect.labels.split()}

# Signs, in or before a block, of a file that is called JSON and takes trailing commas.
LENIENT_JSON = (
    r"json[c5]|[tj]sconfig|compilerOptions|vs ?code|devcontainer|(?:settings|launch|tasks|deno|turbo)\.json"
    r"|\bzed\b|sublime"
)

# How a block with no label gives its language away, at its start.
OPENINGS = (
    (
        r"""(?x)
        >>>[ ]
        | from[ ][\w.]+[ ]import[ ]\w
        | import[ ][a-z_.]+\n
        | (?: class[ ]\w+(?:\(.*\))? | (?:async[ ])?def[ ]\w+\(.*\) ) :\n
        """,
        PYTHON,
    ),
    (r"\$ \w|curl ", SHELL),
)
