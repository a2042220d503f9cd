"""`stale-name` on names that left their owner or their module, nested keys, stubs and messages."""

import json

from harness import block, brief, cases

OPTIONS = (
    "export interface PoolOptions {\n  size?: number\n  idle?: number\n}\nexport const size = (a) => a.size\n"
)
BOUND = """@ConfigurationProperties("{}")
public class Settings {{
  private int port;
  private final Retry retry = new Retry();
  public static class Retry {{
    private int pause;
    {}
  }}
}}
"""
LIMIT = "private int maxTries;"


def without(code, text):
    return "".join(row for row in code.splitlines(keepends=True) if text not in row)


@cases(
    "path, code",
    python=(
        "a.py",
        "class Pool:\n    size = 1\n    def stop(self): pass # x\nclass Job:\n    def stop(job): pass\n",
    ),
    go=("a.go", "package a\ntype Pool struct{}\nfunc (p *Pool) stop() {} // x\nfunc (j *Job) stop() {}\n"),
    rust=(
        "a.rs",
        "struct Pool;\nimpl Pool {\n    fn stop() {} // x\n}\nimpl Job {\n    fn stop(&self) {}\n}\n",
    ),
    java=("A.java", "class Pool {\n  void stop() {} // x\n  void go() { job.stop(); }\n}\n"),
    known_base=(
        "a.py",
        "class Base:\n  a = 1\nclass Pool(Base):\n    a = 2\n    def stop(self): pass # x\nstop = 1\n",
    ),
)
def test_a_member_leaves_its_type_while_the_file_keeps_the_word(repo, path, code):
    before = {path: code, "README.md": "`Pool.stop()`, `Job.stop()`, `stop()`\n"}
    [alert] = repo.change(before, {path: without(code, " x\n")})
    assert (alert["severity"], alert["column"]) == ("warning", 7)


@cases(
    "path, code, also",
    inherited=(
        "a.py",
        "class Pool(Base):\n    a = 1\n    def stop(self): pass # x\nstop = 1\n",
        {"b.py": "class Base:\n    def stop(self): pass\n"},
    ),
    unknown_base=("a.py", "class Pool(Thread):\n    a = 1\n    def stop(self): pass # x\nstop = 1\n", {}),
    dynamic=("a.py", "class Pool:\n    def stop(self): pass # x\n    def __getattr__(a, b): stop\n", {}),
    overload=("A.java", "class Pool {\n  void stop() {} // x\n  void stop(int a) {}\n}\n", {}),
    embedded=(
        "a.go",
        "package a\ntype Pool struct {\n\tJob\n}\nfunc (p Pool) stop() {} // x\nvar stop = 1\n",
        {},
    ),
    other_file=(
        "a.go",
        "package a\ntype Pool struct{}\nfunc (p Pool) stop() {} // x\nvar stop = 1\n",
        {"b.go": "package a\nfunc (p Pool) stop() {}\n"},
    ),
    constructor_property=(
        "a.php",
        "<?php\nclass Pool {\n  public $stop = 1; // x\n  function __construct(public int $stop) {}\n}\n",
        {},
    ),
    delegated=("a.rb", "class Pool\n  def stop(now); end # x\n  def_delegator :job, :stop\nend\n", {}),
    trait=("a.rs", "struct Pool;\nimpl Job for Pool {\n    fn stop() {} // x\n}\nfn stop(a: u8) {}\n", {}),
)
def test_the_type_may_still_have_the_member(repo, path, code, also):
    assert (
        repo.change({path: code, "README.md": "`Pool.stop()`\n"}, {path: without(code, " x\n")} | also) == []
    )


@cases(
    "text",
    dotted="Set `pool.size`.\n",
    yaml=block("pool:\n  idle: 1\n  size: 4\ncache:\n  size: 2", "yaml"),
    toml=block("[pool]\nsize = 4\n\n[cache]\nfull = true", "toml"),
    object=block("export default {\n  pool: {\n    size: 4,\n  },\n}", "js"),
)
def test_a_key_of_a_section_is_renamed(repo, text):
    repo.change({"a.ts": OPTIONS, "README.md": text}, {"a.ts": OPTIONS.replace("size?", "limit?")})
    assert repo.fixed("README.md", "--unsafe") == text.replace("size", "limit", 1)


def test_another_type_of_the_section_may_have_the_key(repo):
    before = {"a.ts": OPTIONS, "b.ts": "class Pool {\n  size = 1\n}\n", "README.md": "`pool.size`\n"}
    assert repo.change(before, {"a.ts": without(OPTIONS, "size?")}) == []


@cases("use, expected", never_read=("", 0), read=("run(options.idleTime)\n", 1))
def test_a_type_that_only_mirrors_another_librarys_options(repo, use, expected):
    before = {"a.ts": f"interface Options {{\n  idleTime?: number\n}}\n{use}", "README.md": "`idleTime`\n"}
    assert len(repo.change(before, {"a.ts": "interface Options {\n}\n"})) == expected


@cases(
    "old, new, code, text",
    python=(
        "kit/io.py",
        "kit/rows.py",
        "def load_rows(): pass\n",
        block("from kit.io import load_rows", "py"),
    ),
    rust=("src/io.rs", "src/rows.rs", "pub fn load_rows() {}\n", block("use kit::io::load_rows;", "rust")),
    go=("io/a.go", "rows/a.go", "func LoadRows() {}\n", "`io.LoadRows`\n"),
)
def test_a_function_moves_to_another_module(repo, old, new, code, text):
    head = {path: f"package {path[:-5]}\n" if path.endswith(".go") else "\n" for path in (old, new)}
    before = head | {"kit/__init__.py": "", old: head[old] + code, "README.md": text}
    repo.change(before, {old: head[old], new: head[new] + code})
    assert repo.fixed("README.md", "--unsafe") == text.replace("io", "rows")


@cases(
    "path, code, text, expected",
    exported=("a.js", "export const idleTime = 1\n", "`idleTime`\n", ["error"]),
    private_variable=("a.js", "const idleTime = 1\nexport default 1\n", "`idleTime`\n", ["warning"]),
    private_in_an_example=("a.rs", "fn idle_time() {}\n", block("idle_time();", "rust"), []),
    library=("a.js", "const idleTime = require('idle-time')\n", "`idleTime`\n", []),
)
def test_a_name_that_users_could_not_reach(repo, path, code, text, expected):
    assert [
        alert["severity"] for alert in repo.change({path: code, "README.md": text}, {path: ""})
    ] == expected


def test_a_prefix_changes(repo):
    text = "The `mail.smtp` keys, such as `mail.smtp.retry.pause`; not `mail.imap`.\n"
    before = {"A.java": BOUND.format("mail.smtp", ""), "README.md": text}
    repo.change(before, {"A.java": BOUND.format("post.out", "")})
    assert repo.fixed("README.md", "--unsafe") == text.replace("mail.smtp", "post.out")


@cases(
    "text, also, expected",
    dotted=("`mail.retry.max-tries`\n", {}, ["mail.retry.max-tries"]),
    nested=(block("mail:\n  retry:\n    max-tries: 3\n    pause: 1", "yaml"), {}, ["max-tries"]),
    other_section=(block("web:\n  retry:\n    max-tries: 3", "yaml"), {}, []),
    other_class=("`mail.retry.max-tries`\n", {"B.java": BOUND.format("mail", LIMIT)}, []),
    read_by_name=(
        "`mail.retry.max-tries`\n",
        {"B.java": 'class B { int a = get("mail.retry.max-tries"); }'},
        [],
    ),
)
def test_a_bound_field_is_removed(repo, text, also, expected):
    before = {"A.java": BOUND.format("mail", LIMIT), "README.md": text} | also
    assert [alert["quote"] for alert in repo.change(before, {"A.java": BOUND.format("mail", "")})] == expected


def test_a_nested_class_may_move_to_a_file_of_its_own(repo):
    before = {"A.java": BOUND.format("mail", ""), "README.md": "`mail.retry.pause`\n"}
    outer = before["A.java"].partition("  public static")[0] + "}\n"
    assert repo.change(before, {"A.java": outer, "Retry.java": "class Retry { int pause; }\n"}) == []


def test_metadata_retires_a_key(repo):
    def metadata(**more):
        return {"spring-configuration-metadata.json": json.dumps({"properties": [{"name": "a.size"} | more]})}

    after = metadata(deprecation={"level": "error", "replacement": "b.size"})
    assert brief(repo.change(metadata() | {"README.md": "`a.size`\n"}, after)) == [
        "warning stale-name a.size"
    ]
    assert repo.fixed("README.md", "--unsafe") == "`b.size`\n"


def test_a_schema_loses_a_key(repo):
    def schema(*keys):
        pool = {"properties": dict.fromkeys(keys, True), "items": {"$ref": "#/$defs/pool"}}
        return {
            "schema.json": json.dumps(
                {"properties": {"pool": {"$ref": "#/$defs/pool"}}, "$defs": {"pool": pool}}
            )
        }

    before = schema("size", "idle") | {"README.md": block("pool:\n  size: 1\n  idle: 2", "yaml")}
    assert brief(repo.change(before, schema("idle"))) == ["warning stale-name size"]


def test_an_example_nests_a_dotted_key(repo):
    path, code = "a.go", 'package a\nvar n = viper.GetInt("pool.size")\n'
    text = block("pool:\n  size: 4", "yaml")
    repo.change({path: code, "README.md": text}, {path: code.replace("size", "limit")})
    assert repo.fixed("README.md", "--unsafe") == text.replace("size", "limit")


@cases(
    "path, code, stub, command",
    make=("Makefile", "serve:\n\trun it\n", 'serve:\n\t@echo "It is now start"\n\t@exit 1\n', "make serve"),
    make_error=("Makefile", "serve:\n\trun it\n", "serve:\n\t$(error It is now start)\n", "make serve"),
    cmake=(
        "CMakeLists.txt",
        "add_executable(serve a.c)\n",
        "add_executable(serve deprecated.c)\n",
        "./bin/serve -f a",
    ),
)
def test_a_stub_does_not_keep_a_target_alive(repo, path, code, stub, command):
    before = {path: code, "README.md": block(command)}
    assert brief(repo.change(before, {path: code.replace("serve", "start") + stub})) == [
        "error stale-name serve"
    ]


@cases("now, expected", stub=("echo 'Run start' && exit 1", 1), alias=("echo 'Run start' && npm start", 0))
def test_what_is_left_of_an_npm_script(repo, now, expected):
    before = {"package.json": '{"scripts": {"serve": "a"}}', "README.md": "`npm run serve`\n"}
    assert len(repo.change(before, {"package.json": json.dumps({"scripts": {"serve": now}})})) == expected


def test_tox_knows_a_version_of_python_without_being_told(repo):
    before = {"tox.ini": "[tox]\nenv_list = 3.9, 3.10\n", "README.md": block("tox -e 3.9")}
    assert repo.change(before, {"tox.ini": "[tox]\nenv_list = 3.10\n"}) == []


SAYS = 'package a\nfunc f() {\n\tlog.Printf("cannot reach the mirror: %s", host)\n}\n'
QUOTED = block("12:00 cannot reach the mirror: example.org", "text")


@cases(
    "text", output=QUOTED, span="On `cannot reach the mirror`, wait.\n", quote='"cannot reach the mirror"\n'
)
def test_a_quoted_message_is_reworded(repo, text):
    alerts = repo.change({"a.go": SAYS, "README.md": text}, {"a.go": SAYS.replace("reach", "contact")})
    assert brief(alerts) == ["warning stale-name cannot reach the mirror"]
    assert repo.fixed("README.md", "--unsafe") == text.replace("reach", "contact")


@cases(
    "code, text, now",
    prose=(SAYS, "If you cannot reach the mirror, wait.\n", ""),
    examples_own=(SAYS, block('print("cannot reach the mirror")', ""), ""),
    anothers=(SAYS.replace("log.Printf(", "strings.Contains(err, "), QUOTED, ""),
    wrapped=(SAYS, QUOTED, 'package a\nvar a = "cannot reach " +\n\t"the mirror"\n'),
    composed=(SAYS, QUOTED, 'package a\nvar a = fmt.Errorf("cannot reach the %s", what)\n'),
)
def test_silent_on_a_message(repo, code, text, now):
    assert repo.change({"a.go": code, "README.md": text}, {"a.go": "package a\n", "b.go": now}) == []


@cases("call, expected", to_users=("log.Info", 1), for_debugging=("debug.Log", 0))
def test_a_message_counts_only_if_users_see_it(repo, call, expected):
    code = f'package main\n\nfunc run() {{\n\t{call}("the batch was saved to disk")\n}}\n'
    files = {"a.go": code, "README.md": "```\nthe batch was saved to disk\n```\n"}
    assert len(repo.change(files, {"a.go": "package main\n"})) == expected


@cases(
    "reference",
    members_option=".. autoclass:: kit.Pool\n   :members: start, stop\n",
    nested_directive=".. class:: Pool\n\n   Runs jobs.\n\n   .. method:: stop()\n",
)
def test_sphinx_says_whose_member_it_is(repo, reference):
    code = "class Pool:\n    def start(self): pass\n    def stop(self): pass\n"
    before = {"kit.py": code, "job.py": "def stop(): pass\n", "docs/api.rst": reference}
    repo.change(before, {"kit.py": code.replace("stop", "halt")})
    assert repo.fixed("docs/api.rst", "--unsafe") == reference.replace("stop", "halt")


@cases("head, expected", variable=("", 0), package=('import "example.org/kit/model"\n', 1))
def test_an_examples_qualifier_is_a_go_package_only_if_it_is_imported(repo, head, expected):
    before = {
        "model/a.go": "package model\nfunc Load() {}\n",
        "net/a.go": "package net\nfunc (n Net) Load() {}\n",
        "README.md": block(f"{head}model.Load()", "go"),
    }
    assert len(repo.change(before, {"model/a.go": "package model\n"})) == expected
