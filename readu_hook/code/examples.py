"""What we know of the languages that examples are written in, and of the slips that writers make in them."""

from typing import NamedTuple

from readu_hook.data.alert import Severity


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


class Mistake(NamedTuple):
    """It counts only where the example does not parse, and does once the pattern's match is replaced."""

    pattern: str
    new: str
    problem: str
    only_in: str = ""  # dialects; all if empty
    in_spans: bool = False  # also in a code span, whose language is unknown
    severity: Severity = "error"  # a warning if notation may look like it


_LINE_END = r"(?=[ \t]*+(?://|[#]|$))"
MISSING_COMMA = Mistake(
    rf"""[\w"'`)\]}}]{_LINE_END}""",
    r"\g<0>,",
    "a comma is missing",
    "Python JavaScript Go Rust Java Ruby TOML",
)
# The string ends before the next one, at the end of the line, or else at the first punctuation.
OPEN_QUOTES = tuple(
    Mistake(
        rf"""(?<![\w"'])(["'])([^"'\n]{{0,200}}?[^"'\s(\[{{])(?={end})""", r"\1\2\1", "a quote is not closed"
    )
    for end in (
        r"""[)\]]{0,20}+[,:] ?(?:[\[{]|["']|\w+[:=] ?["'])""",
        r"(?: ?[)\]}]){0,20}+[,;:]?$",
        r"[,:] |[)\]]",
    )
)
SLIPS = (
    Mistake(
        r"""(?x)
        (?<=[\w)\]]) \. (?=[ ]*=)   # a. = 1
        | (?<=[)\]]) \. (?=[;,)])   # f().;
        | (?<=[\w)]\.) \. (?=\w)    # a..b
        """,
        "",
        "a dot is stray",
    ),
    Mistake(r"(?<=,),", "", "a comma is doubled"),
    Mistake(
        rf"""(?<=[\w"'`)\]}}]);{_LINE_END}""",
        ",",
        "a semicolon stands for a comma",
        "JavaScript Python",
        severity="warning",
    ),
    Mistake(
        r"""[“”]([^“”"\n]*)[“”"]|"([^“”"\n]*)”""", r'"\1\2"', "the quotes are typographic", in_spans=True
    ),
    Mistake(r"[\u2018’]([^\u2018’'\n]*)[\u2018’']", r"'\1'", "the quotes are typographic", in_spans=True),
    Mistake(r'\$\{"([^"\n]*)"\}', r'"${\1}"', "the quotes belong around the placeholder", "Java", True),
    Mistake(r"\{ (\{ ?[A-Za-z_][^{}\n]*\}) \}", r"\1", "the braces are doubled", "JavaScript", True),
    Mistake(r"""(?<=(["']))\1(?=[,;)\]} ]|$)|(?<=[)\]};])["'`]$""", "", "a quote is stray"),
    Mistake(
        r"""(?<!\w)(["'])([^"'\n]++)(?!\1)["'](?!\w)""", r"\1\2\1", "the quotes do not match", in_spans=True
    ),
    *OPEN_QUOTES,
    Mistake(
        rf"""(?x)
        ^[ ]*
        (?: (?:async[ ])? def[ ]\w+\(.*\) (?: [ ]->[ ] [^:#\n]{{0,200}} [^:#\s] )? (?=\n[ ]+\S)
          | class[ ]\w+ (?:\(.*\))? (?=\n+[ ]+\S)
          | (?:if|elif|for|while|with|except) [ ] [^#\n]* [^:#\s]
          | else | try | except | finally )
        {_LINE_END}
        """,
        r"\g<0>:",
        "a colon is missing",
        "Python",
        severity="warning",
    ),
    Mistake(
        r"(\bfunction\b[^()\n]{0,200}+\([^()\n]*\)) =>", r"\1", "a `function` takes no arrow", "JavaScript"
    ),
    Mistake(r"[\w)\"]$(?=\n+.*;$)", r"\g<0>;", "a semicolon is missing", "Java Rust", severity="warning"),
    Mistake(r"""(?<=[\w"]): (?=\S)""", " = ", "a colon stands for `=`", "TOML", severity="warning"),
    Mistake(r"(?<== )True\b", "true", "TOML writes `true`", "TOML", severity="warning"),
    Mistake(r"(?<== )False\b", "false", "TOML writes `false`", "TOML", severity="warning"),
    Mistake(
        r"""(?<=["'\]\de])[,;]$""", "", "the line must not end in a separator", "TOML", severity="warning"
    ),
    Mistake(r"(?<=[\w\"']) = ", ": ", "`=` stands for a colon", "JavaScript", severity="warning"),
    MISSING_COMMA,
)
KEYWORDS = {
    "Python": "from import class def return async await with while except finally yield raise assert elif",
    "JavaScript": "const function import export from return async await class default interface extends",
    "Go": "func package import return defer struct range",
    "Rust": "impl struct match return async",
    "Java": "import package return extends implements class throws",
}

CALLBACKS = "cb callback done next"
# Names that writers use for one and the same parameter.
SYNONYMS = (
    "req request",
    "res resp response reply",
    "err error ex exc exception",
    "ctx context",
    CALLBACKS,
    "opts options",
    "cfg conf config",
    "msg message",
    "ev evt event",
    "conn connection",
    "val value",
    "params parameters",
    "el elem element",
)
SCRIPT_GLOBALS = (
    "arguments console document event exports fetch global history location module name navigator origin "
    "performance process require screen self status window"
)

SPHINX_ROLES = (
    "abbr any attr class code command const data deco dfn doc download emphasis enum enumerator envvar eq "
    "exc expr file func guilabel index kbd keyword literal macro mailheader makevar manpage math member "
    "menuselection meth mimetype mod newsgroup numref obj option pep program ref regexp rfc samp strong "
    "struct sub subscript sup superscript term title token type union var"
)
# Directives' names, and other spellings that writers take for a role's.
MISTAKEN_ROLES = {
    "method": "meth",
    "classmethod": "meth",
    "function": "func",
    "attribute": "attr",
    "module": "mod",
    "exception": "exc",
    "object": "obj",
    "constant": "const",
    "cls": "class",
}
DIRECTIVES = (
    "code-block code sourcecode literalinclude include image figure toctree note warning tip important "
    "caution seealso versionadded versionchanged deprecated autoclass autofunction automodule automethod "
    "autoattribute"
)
