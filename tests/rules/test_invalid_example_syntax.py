from harness import block, cases

CURL = "curl localhost/api -d '%s'"


def added(repo, text, language):
    return repo.change({"README.md": "# Tool\n"}, {"README.md": "# Tool\n\n" + block(text, language)})


@cases(
    "language, text, old, new, severity",
    keyword=("py", "form kit import run\nrun()", "form", "from", "error"),
    python_colon=("python", "for x in xs\n    go(x)", "xs", "xs:", "warning"),
    python_comma=("python", "go(\n    a=1\n    b=2,\n)", "a=1", "a=1,", "error"),
    python_quote=("python", "urls = ['a/b]\ngo(urls)", "b]", "b']", "error"),
    python_parenthesis=("python", "print(go(1)\nstop()", "(1)", "(1))", "warning"),
    python_session=("pycon", ">>> go(1,, 2)\n(not python", ",,", ",", "error"),
    dot=("js", "a.b. = 1", "b.", "b", "error"),
    script_keyword=("js", "cosnt a = 1", "cosnt", "const", "error"),
    script_comma=("ts", "go({\n  a: 'x'\n  // Why\n  b: 2\n})", "'x'", "'x',", "error"),
    comma_in_fragment=("js", "server: {\n  a: go(1)\n  b: 2,\n},", "(1)", "(1),", "error"),
    with_title=('js title="a.js"', "go('a\")", '"', "'", "error"),
    quote_before_another=("js", "go('a, 'b')", "'a", "'a'", "error"),
    typographic=("js", "go(“a b”)", "“a b”", '"a b"', "error"),
    semicolon=("js", "go({\n  a: 1;\n  b: 2\n})", ";", ",", "warning"),
    function_arrow=("js", "go(function (a) => {\n  use(a)\n})", " =>", "", "error"),
    extra_closer=("js", "go(() => {}))", "))", ")", "warning"),
    missing_closer=("js", "go({\n  a: 1\n};", "};", "});", "warning"),
    go_comma=("go", 'c := Config{\n\tName: "a"\n\tSize: 2,\n}', '"a"', '"a",', "error"),
    rust=("rust", "fn f<'a>(s: &'a str) {\n    go(s));\n}", "s))", "s)", "warning"),
    java=("java", "int a = go(1)\nuse(a);", "(1)", "(1);", "warning"),
    json_trailing=("json", '{\n  "a": [1, 2],\n}', "],", "]", "warning"),
    json_comma=("json", '{\n  "a": 1\n  "b": 2,\n  ...\n}', "1", "1,", "error"),
    json_colon=("json", '{"a" 1}', '"a"', '"a":', "error"),
    json_literal=("json", '{"a": True, "b": "c"}', "True", "true", "warning"),
    json_key=("json", '{"a": "b", c: "d"}', "c:", '"c":', "warning"),
    json_quote=("json", '{\n  "a": "b,\n  "c": "d",\n  "e": "f"\n}', '"b', '"b"', "error"),
    sent=("sh", CURL % '{\n  // Why\n  "a": 1,\n}', "1,", "1", "error"),
    sent_with_variable=("sh", CURL % """{"a": "'"$A"'", "b": 1,}""", "1,", "1", "error"),
    sent_unlabelled=("", CURL % '{"a": 1 "b": 2}', "1", "1,", "error"),
    apostrophe=("sh", CURL % '{"a": "it\'s"}', "t's", "t'\\''s", "error"),
    escaped_apostrophe=("sh", "say 'it\\'s'", "\\'", "'\\''", "error"),
    stray_quote=("sh", 'tool run\n"', '"', "", "error"),
    open_quote=("console", '$ tool get "a/b\nIt\'s done\n$ tool "c"', "a/b", 'a/b"', "warning"),
    open_quote_before_others=("sh", 'tool get "a/b\ntool put "c"', "a/b", 'a/b"', "warning"),
    backslash=("sh", "tool \\\n  -a 1\n  -b 2", "1", "1 \\", "warning"),
    space_after_backslash=("sh", "tool \\ \n  -a", "\\ ", "\\", "warning"),
    dash=("sh", "tool —fast", "—", "--", "warning"),
    yaml_colon=("yaml", "a:\n  b: 1\n  c\n  d: 2", "  c", "  c:", "warning"),
    yaml_quote=("yaml", 'a:\n  b: "x\n  c: 1', '"x', '"x"', "warning"),
    yaml_value=("yaml", "a:\n  b: note: this", "note: this", "'note: this'", "warning"),
    toml_literal=("toml", "[a]\nb = True", "True", "true", "warning"),
    toml_comma=("toml", 'a = [\n  "b"\n  "c",\n]', '"b"', '"b",', "error"),
)
def test_a_slip_is_reported_and_mended(repo, language, text, old, new, severity):
    [alert] = added(repo, text, language)
    assert (alert["rule"], alert["severity"]) == ("invalid-example", severity)
    assert repo.fixed("README.md", "--unsafe") == "# Tool\n\n" + block(text.replace(old, new, 1), language)


@cases(
    "language, text, line",
    indentation=("python", "def go():\n        a()\n    b()", 3),
    argument_order=("python", "x = 1\ngo(a=1, x)", 2),
    brace=("groovy", "deps {\n  use('a') {\n  use('b') {\n    skip 'c'\n  }\n}", 2),
    kotlin=("kotlin", 'val a = 1\nval b = listOf("x"]', 2),
    c=("c", "int main() {\n    go(a[1);\n}", 2),
    ruby=("ruby", "a = 1\ngo([a, 2)", 2),
    json_brace=("json", '{\n  "a": {\n    "b": 1\n}', 2),
    yaml_indentation=("yaml", "a: '1'\n  b:\n    c: 2", 2),
    yaml_tab=("yaml", "a:\n\tb: 1", 2),
    toml_version=("toml", "[deps]\nkit = 1.2.3", 2),
)
def test_the_alert_sits_on_the_faulty_line(repo, language, text, line):
    [alert] = added(repo, text, language)
    assert (alert["severity"], alert["line"]) == ("warning", line + 3)


@cases(
    "language, text, line, complaint",
    inner_quotes=("toml", '[rules]\nwet = "over(rain("may"), 3)"', 2, "Expected newline or end of document"),
    after_a_gap=("toml", "[a]\n...\n[.b]", 3, "Invalid initial character"),
    front_matter=("toml", "+++\nsize = 3 4\n+++\nSome words.", 2, "Expected newline"),
    escape=("toml", 'home = "C:\\Tools"', 1, "Unescaped"),
    member_in_list=("json", '{\n  "a": ["b": 1]\n}', 2, "Expecting ',' delimiter"),
    json_escape=("json", '{"a": 1}\n{"home": "C:\\Tools"}', 2, "Invalid \\escape"),
    json_quotes=("json", '{\n  "a": "x",\n  "b": "say "hi" twice"\n}', 3, "Expecting ',' delimiter"),
    yaml=("yaml", "a:\n  b: [1, 2}\n  c: 3", 2, "expected ',' or ']'"),
    python=("python", "import kit\nkit.send(from=me)", 2, "invalid syntax"),
)
def test_the_parser_decides_where_no_repair_is_known(repo, language, text, line, complaint):
    [alert] = added(repo, text, language)
    assert (alert["severity"], alert["line"], alert["fix"]) == ("warning", line + 3, None)
    assert complaint in alert["evidence"][0]["note"]


@cases(
    "language, text",
    bare_word=("toml", "[a]\nmode = fast"),
    type_name=("json", '{\n  "a": "b",\n  "c": number\n}'),
    prose=("yaml", "a: 1\n\nThe result is this"),
)
def test_what_may_be_notation_is_a_doubt(repo, language, text):
    assert added(repo, text, language) == []
    assert len(repo.doubts()) == 1


def test_each_slip_in_json_is_reported(repo):
    alerts = added(repo, '{\n  "a": <size>,\n  "b": [1, 2,],\n  "c": 3\n  "d": None\n}', "json")
    assert [alert["quote"] for alert in alerts] == [",", "3", "None"]


SOUND = {
    "python": [
        "go(a=1, ...)",
        "def go(a, b=2) -> int",
        "def go():\n    # your code\n\nstop()",
        "@route('/')",
        "'a': 1,\n'b': 2,",
        "except Error:\n    stop()",
        "    go()\nstop()",
        "go(<your key>)",
        "go(a[, b])",
        "go(a)\n    Does the thing.",
        "get(url, params=None, callback, **kwargs)",
        "print 'old'",
        "type Pair[T] = tuple[T, T]",
        'print(f"{row["a"]}")',
        "try:\n    go()\nexcept A, B:\n    stop()",
        "!pip install kit\ngo()",
        ">>> go(1,\n...    2)\n... done",
        "SETTINGS = {\n    'a': 1,",
        "A = [\n    ...\n    'b',\n]",
        "{!../src/a.py!}",
        "go(a=1,\n   # or\n   a=2\n   # or\n   a=3)",
    ],
    "js": [
        "{ a: 1, b: 2 }\n{ a: 2, b: 3 }",
        "go({\n  a: 1\n  ...\n})",
        "go({\n  a: 1\n  // or\n  a: 2\n})",
        "go(a, [b], [c])\ngo(a[, b])",
        "go(function () {\n  a()",
        "  a()\n})",
        "go({\n  a: 1,\n  etc.\n})",
        ".then(a => a)\n.catch(stop)",
        "const a = /[(]/.test(b) ? `${c(`)`)}` : '('",
        "const a = <p>It's (nearly done</p>\n<b/>",
        "go({\n-  a: 1\n+  a: 2\n})",
        "const a = /* yours */\ngo(a)",
        "> go(1)\n{ a: 1, b: [Object] }",
        "go({\n  a: 1 // [!code --]\n  a: 2 // [!code ++]\n})",
        "go({\n  name: string\n  size: number\n})",
        "go(): void\nstop(a?: string): void",
    ],
    "json": [
        '{"a": 1}\n{"a": 2}',
        '"a": {\n  "b": 1\n},',
        '{\n  "a": 1, // why\n}',
        '{\n  "a": 1,\n  ...\n}',
        '{\n  "a": [...],\n  "b": <size>,\n  "c": ${C},\n  "d": {{ d }}\n}',
        '{\n  "a": string,\n  "b": "x" | "y"\n}',
        "{\n  a: 1,\n  b: 2,\n}",
        'POST /a\n{"a": 1}',
        '{\n  "compilerOptions": {},\n}',
        '{\n  "a": 1\n  // ...\n  "b": 2\n}',
        '{\n  "a": {\n    "b": 1,',
        '[\n  {"a": 1}\n  ...\n  {"a": 2}\n]',
        '{\n  <name>: "a",\n  "b": <size> <unit>\n}',
        '{"a": 1},\n{"a": 2}\nThat is "all"',
        '"one", "two"',
        '"a": {"b": 1}\n\n"a": {"b": 2}',
        '{\n  "a": "one\n  two"\n}',
    ],
    "jsonc": ['{\n  "a": 1,\n}'],
    "yaml": [
        "a: 1\na: 2",
        "a: *elsewhere\nb: !Own c",
        "a:\n  ...\n  b: 1",
        "a: {{ b }} c\nd: 1",
        "{{- if .a }}\nb: 1\n{{- end }}",
        "a: @project.version@",
        "a: 1\n- b",
        "  a: 1\nb: 2",
        "a: [ <name> ] | b",
        "a: 1\n\nThe result is this",
    ],
    "toml": [
        "a = 1\na = 2",
        "a = <name>",
        "a = {\n  b = 1,\n}",
        "[a]\n...",
        "a = 1.x",
        "a =",
        "a = true / false",
        'a = "x" | "y"',
        'a = "x" (the default)',
        "a = 07:30",
        'a = "\\e[0m"',
        'a = [\n  "b",',
        "[a]\nurl = https://a.org/b",
        "$ tool show\na = 1",
    ],
    "sh": [
        "tool run # it's quick",
        "tool run\nError: can't open \"a\nit's over",
        "$ tool run\nunknown 'a",
        "cat <<EOF\nit's \"open\nEOF",
        'echo "$(tool "a\'b")" $\'c\\\'d\' \\"',
        "tool 'one\ntwo'",
        'cd "C:\\My Files\\"',
        CURL % '{"a": <size>, ...}',
        CURL % "a=1,",
        'curl localhost -d "{\\"a\\": $A}"',
        "$ tool \\\n  --help\n  -a  the first",
        "tool run\n  --fast  go fast\n  --slow  go slowly",
    ],
    "rust": ["# fn main() {\nlet a = '(';\n# }", 'let a = r#"("#;\nmatch a { ... }'],
    "rust,compile_fail": ["go(a));"],
    "go": ["{{ range .A }}({{ end }}", "a := `(`\nfunc (a A) Go() error"],
    "c": [
        "#if A\nvoid f(int a) {\n#else\nvoid f() {\n#endif\n}",
        "void f() {\n  BEGIN\n  go()\n  stop();\n}",
    ],
    "java": ["a.go()\nb.go()", "class A {\n\n  void go() {}\n"],
    "ruby": ["a = %w( b ] )\nputs <<~X\n  :)\nX\n=> {", "go(a)\n=> #<A b=(1>"],
    "text": ["go(a]"],
}


@cases("language", **{language: language for language in SOUND})
def test_what_docs_normally_show_is_silent(repo, language):
    page = "\n".join(block(text, language) for text in SOUND[language])
    alerts = repo.change({"README.md": "# Tool\n"}, {"README.md": page})
    assert [(page.split("\n")[alert["line"] - 1], alert["message"]) for alert in alerts] == []


@cases(
    "text",
    introduced="This is invalid:\n\n" + block("a.b. = 1", "js"),
    titled="## Common mistakes\n\n" + block("a.b. = 1", "js"),
    commented=block("a.b. = 1 // SyntaxError", "js"),
    marked=block("// ❌\na.b. = 1", "js"),
    explained=block("a.b. = 1", "js") + "\nThis will fail.\n",
    past="## Release notes\n\n" + block("a.b. = 1", "js"),
    hidden="<!--\n" + block("a.b. = 1", "js") + "-->\n",
)
def test_an_example_may_be_wrong_on_purpose(repo, text):
    assert repo.change({"README.md": "# Tool\n"}, {"README.md": text}) == []


@cases(
    "doc, text",
    quoted=("README.md", "> ```python\n> if a:\n>     go(1,, 2)\n> ```\n"),
    listed=("README.md", "1. Go:\n\n   ```python\n   if a:\n       go(1,, 2)\n   ```\n"),
    mdx=("docs/a.mdx", "<Tab>\n    ```python\n    if a:\n        go(1,, 2)\n    ```\n</Tab>\n"),
    myst=("docs/a.md", "```{code-block} python\n:linenos:\n\ngo(1,, 2)\n```\n"),
    rst=("README.rst", ".. code-block:: python\n   :linenos:\n\n   if a:\n       go(1,, 2)\n"),
    rst_literal=("README.rst", "Go::\n\n    import kit\n    kit.go(1,, 2)\n"),
    rst_session=("README.rst", '>>> a = """\n... b\n... """\n>>> go(1,, 2)\n'),
    asciidoc=("README.adoc", "[source,python]\n----\nif a: <1>\n    go(1,, 2)\n----\n"),
    wide_letters=("README.md", block("größe = '日本'; go(1,, 2)", "python")),
)
def test_every_markup_is_read(repo, doc, text):
    [_] = repo.change({doc: "Tool\n"}, {doc: text})
    assert repo.fixed(doc, "--unsafe") == text.replace(",,", ",")


def test_asciidoctor_expands_tabs(repo):
    text = "[source,yaml]\n----\n\ta:\n\t\tb: 1\n        c: 2\n----\n"
    assert repo.change({"a.adoc": "A\n"}, {"a.adoc": text}) == []


@cases("language", **{name: name for name in ("py", "js", "json", "yaml", "toml", "sh", "rust", "kotlin")})
def test_odd_input_does_no_harm(repo, language):
    odd = ["(" * 900, "[" * 900 + "]" * 900, "a: \x01", '"', "\\", "a" + ".b" * 900, "{\n}}", " ", "{\n\n"]
    repo.change({"README.md": "# Tool\n"}, {"README.md": "\n".join(block(it, language) for it in odd)})


def test_a_stack_trace_fenced_as_code_is_silent(repo):
    shown = "  run(new Error('no');\n      ^\n\nOops: no\n    at Object.run (/app/main.js:3:10)"
    assert added(repo, shown, "js") == []
    assert len(added(repo, "run(new Thing('no');\nstop();", "js")) == 1


def test_what_only_a_grammar_refuses_is_not_even_a_doubt(repo):
    assert added(repo, "class Kiln {\n  int heat;\n  MOCK(int, Fire, (int n), (override));\n};", "cpp") == []
    assert repo.doubts() == []


def test_a_blank_in_a_toml_header(repo):
    assert repo.change({"a.c": ""}, {"README.md": block("[tool.kiln.<OVEN_NAME>]\nheat = 1", "toml")}) == []
