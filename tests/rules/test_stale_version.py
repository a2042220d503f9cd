"""`stale-version`: stated versions against the manifests that a change moves."""

from harness import block, brief, cases

PYPROJECT = '[project]\nrequires-python = ">=@@"\n'
PEER = '{\n  "peerDependencies": {\n    "left-pad": "^@@"\n  }\n}\n'
POM = "<project><properties>\n<NAME>@@</NAME>\n</properties></project>\n"
DEV = PEER.replace("peer", "dev")
ENGINES = '{\n  "engines": {\n    "node": "@@"\n  }\n}\n'


def bumped(
    repo, doc, manifest="pyproject.toml", text=PYPROJECT, old="3.9", new="3.10", path="README.md", **more
):
    before = {path: doc, manifest: text.replace("@@", old), **more}
    return repo.change(before, {manifest: text.replace("@@", new)})


@cases(
    "manifest, text, name, old, new",
    pyproject=("pyproject.toml", PYPROJECT, "Python", "3.9", "3.10"),
    poetry=("pyproject.toml", '[tool.poetry.dependencies]\npython = "^@@"\n', "Python", "3.9", "3.10"),
    setup_cfg=("setup.cfg", "[options]\npython_requires = >=@@\n", "Python", "3.9", "3.10"),
    setup_py=("setup.py", 'setup(python_requires=">=@@, <4")\n', "Python", "3.9", "3.10"),
    node=("package.json", ENGINES.replace("@@", ">=@@.0.0"), "Node.js", "18", "20"),
    go=("go.mod", "module a\n\ngo @@.0\n", "Go", "1.22", "1.23"),
    rust=("Cargo.toml", '[package]\nrust-version = "@@"\n', "Rust", "1.70", "1.74"),
    gradle=("build.gradle", "sourceCompatibility = JavaVersion.VERSION_@@\n", "JDK", "17", "21"),
    maven=("pom.xml", POM.replace("NAME", "maven.compiler.release"), "Java", "11", "17"),
    cmake=("CMakeLists.txt", "cmake_minimum_required(VERSION @@...3.30)\n", "CMake", "3.14", "3.21"),
    ruby=("a.gemspec", 's.required_ruby_version = ">= @@.0"\n', "Ruby", "2.7", "3.1"),
    php=("composer.json", '{\n    "require": {\n        "php": "^@@"\n    }\n}\n', "PHP", "8.1", "8.2"),
)
def test_a_raised_minimum_of_a_runtime(repo, manifest, text, name, old, new):
    doc = f"It requires {name} {old} or later.\n"
    assert brief(bumped(repo, doc, manifest, text, old, new)) == [f"error stale-version {old}"]
    assert repo.fixed("README.md") == doc.replace(old, new)


@cases(
    "path, doc",
    plus=("README.md", "You need **Python 3.9+**.\n"),
    operator=("README.md", "Requires `python >= 3.9`.\n"),
    at_least=("README.md", "You must have at least Python\n3.9 installed.\n"),
    minimum=("README.md", "The minimum supported Python version is 3.9.\n"),
    link=("README.md", "It needs [Python](https://python.example/) version 3.9 or newer.\n"),
    listed=("README.md", "## Requirements\n\n- Python 3.9+\n"),
    led_in=("README.md", "You will need:\n\n1. Git\n2. Python (>= 3.9)\n"),
    table=("README.md", "## Prerequisites\n\n| Tool | Version |\n|---|---|\n| Python | 3.9+ |\n"),
    rst=("docs/install.rst", "It requires `Python <https://python.example/>`_ 3.9 or above.\n"),
    asciidoc=("docs/install.adoc", "It requires at least https://python.example[Python 3.9].\n"),
    translated=("README.zh.md", "需要 Python 3.9 或更高版本。\n"),
)
def test_the_wordings_of_a_requirement(repo, path, doc):
    assert brief(bumped(repo, doc, path=path)) == ["error stale-version 3.9"]
    assert repo.fixed(path) == doc.replace("3.9", "3.10")


@cases(
    "doc, fixed",
    supports=("It supports Python 3.9 and above.", "It supports Python 3.10 and above."),
    a_list=("It runs on Python 3.9, 3.10 and 3.11.", "It runs on Python 3.10 and 3.11."),
    a_range=("It works with Python 3.9-3.13.", "It works with Python 3.10-3.13."),
    a_badge=(
        "![](https://img.shields.io/badge/python-3.9%2B-blue)",
        "![](https://img.shields.io/badge/python-3.10%2B-blue)",
    ),
)
def test_a_looser_wording_is_a_warning(repo, doc, fixed):
    assert brief(bumped(repo, doc)) == ["warning stale-version 3.9"]
    assert repo.fixed("README.md", "--unsafe") == fixed


@cases(
    "doc",
    since="Since Python 3.9, you need no import for this.\n",
    condition="If you use Python 3.9+, you need no import.\n",
    opening="On Python 3.9 or later, nothing more is required.\n",
    trailing_condition="The backport is required on Python 3.9.\n",
    feature="This option requires Python 3.9+.\n",
    subject="`tool.zones` requires Python 3.9 or later.\n",
    upper_bound="You need the backport with Python 3.9 or earlier.\n",
    example="Install an interpreter, for example Python 3.9.\n",
    last_release="Version 1.4 is the last release that supports Python 3.9.\n",
    other_release="Tool 1.x supports Python 3.9+.\n",
    matrix="## Compatibility\n\n| Tool | Needs |\n|---|---|\n| 2.x | Python 3.10+ |\n| 1.x | Python 3.9+ |\n",
    a_program="Run `tool install --python=python3.9` once python3.9 is installed.\n",
    output=block("installed with Python 3.9", "text"),
    tab='=== "Python 3.9+"\n\n    Text\n',
    the_past="It previously required Python 3.9.\n",
    wrong_before="It requires Python 3.8+.\n",
    right_now="It requires Python 3.10+.\n",
    less_precise="It requires Python 3.\n",
    another_name="It requires MicroPython 3.9+.\n",
    a_comment="<!-- It requires Python 3.9+. -->\n",
    a_feature_of_the_runtime="Python 3.9 introduces unions, which require Python 3.9+.\n",
    hypothetical="Suppose that a library is compatible with Python 3.9+.\n",
)
def test_what_states_no_requirement_of_the_project(repo, doc):
    assert bumped(repo, doc) == []


def test_a_minimum_that_the_manifest_overtakes(repo):
    assert brief(bumped(repo, "It needs Python 3.9+.\n", old="3.8")) == ["warning stale-version 3.9"]


def test_a_lowered_minimum(repo):
    assert brief(bumped(repo, "It needs Python 3.9+.\n", new="3.8")) == ["warning stale-version 3.9"]


def test_alternatives_are_fixed_one_by_one(repo):
    doc = "It requires Node.js {}+ or {}+.\n"
    bumped(repo, doc.format("18.2", "20.1"), "package.json", ENGINES, "^18.2 || >=20.1", "^20.9 || >=22.4")
    assert repo.fixed("README.md", "--unsafe") == doc.format("20.9", "22.4")


@cases(
    "manifest, text, doc",
    python=("pyproject.toml", '[project]\ndependencies = ["left-pad[x]>=@@"]', "It needs left-pad 2.1+."),
    peer=("package.json", PEER, "It requires `left-pad` v2.1 or later."),
    cargo=("Cargo.toml", '[dependencies]\nleft-pad = { version = "@@" }\n', "It is built on left-pad 2.1."),
    go=("go.mod", "require (\n\texample.com/a/left-pad v@@\n)\n", "It uses left-pad v2.1."),
    properties=("gradle.properties", "leftPadVersion=@@\n", "It ships by default with Left Pad 2.1.x."),
    coordinates=("build.gradle.kts", 'api("org.a:left-pad:@@")\n', "## Supported\n\n- left-pad 2.1"),
    catalog=("gradle/libs.versions.toml", '[versions]\nleft-pad = "@@"\n', "It bundles left-pad 2.1."),
    maven=("pom.xml", POM.replace("NAME", "left-pad.version"), "Install version 2.1 of `left-pad`."),
    cmake=("CMakeLists.txt", "find_package(LeftPad @@ REQUIRED)\n", "You need LeftPad >= 2.1."),
    command=("package.json", PEER, block("npm install left-pad@2.1")),
)
def test_a_moved_dependency(repo, manifest, text, doc):
    assert brief(bumped(repo, doc, manifest, text, "2.1.4", "3.0.2")) == ["warning stale-version 2.1"]
    assert repo.fixed("README.md", "--unsafe") == doc.replace("2.1", "3.0")


@cases(
    "manifest, text, doc, new",
    patch=("package.json", PEER, "It needs left-pad 2.1.4+.", "2.1.5"),
    less_precise=("package.json", PEER, "It needs left-pad 2.", "2.2.0"),
    lock_file=("package-lock.json", PEER, "It needs left-pad 2.1+.", "3.0.0"),
    development=("package.json", DEV, "It needs left-pad 2.1+.", "3.0.0"),
    built_with_a_newer=("gradle.properties", "leftPadVersion=@@\n", "It needs left-pad 2.1+.", "2.2.0"),
    indirect=("go.mod", "require a.example/left-pad v@@ // indirect\n", "It uses left-pad 2.1.", "3.0.0"),
    both_supported=("package.json", PEER, "It supports left-pad 2.1.", "2.1.4 || ^3.0.0"),
    an_example=("examples/a/package.json", PEER, "It needs left-pad 2.1+.", "3.0.0"),
    a_fixture=("tests/a/package.json", PEER, "It needs left-pad 2.1+.", "3.0.0"),
    malformed=("package.json", '{"left-pad": "@@', "It needs left-pad 2.1+.", "|||"),
)
def test_a_bump_that_leaves_the_doc_right(repo, manifest, text, doc, new):
    assert bumped(repo, doc, manifest, text, "2.1.4", new) == []


@cases(
    "path, doc, count",
    for_contributors=("CONTRIBUTING.md", "Install Node 18.", 1),
    for_users=("README.md", "Install Node 18.", 0),
    a_minimum=("CONTRIBUTING.md", "You need Node 18 or later.", 0),
)
def test_a_tool_version_file_speaks_only_to_contributors(repo, path, doc, count):
    assert len(bumped(repo, doc, ".nvmrc", "v@@\n", "18.1.0", "20.3.0", path)) == count


def test_a_package_that_keeps_its_minimum_keeps_its_doc(repo):
    files = {"b/README.md": "It needs Python 3.9+.\n", "b/pyproject.toml": PYPROJECT.replace("@@", "3.9")}
    assert bumped(repo, "", **files) == []


def test_one_package_of_several_does_not_speak_for_all(repo):
    files = {"b/pyproject.toml": PYPROJECT.replace("@@", "3.9")}
    assert bumped(repo, "It needs Python 3.9+.\n", "a/pyproject.toml", **files) == []


def test_the_only_package_speaks_for_the_manual(repo):
    alerts = bumped(repo, "It needs Python 3.9+.\n", "a/pyproject.toml", path="docs/start.md")
    assert brief(alerts) == ["warning stale-version 3.9"]


def test_a_workspace_may_ask_more_of_contributors_than_of_users(repo):
    doc = "It needs Node 18+.\n"
    files = {"CONTRIBUTING.md": doc, "packages/a/package.json": ENGINES.replace("@@", ">=18")}
    alerts = bumped(repo, doc, "package.json", ENGINES, ">=18", ">=20", **files)
    assert [alert["path"] for alert in alerts] == ["CONTRIBUTING.md"]


def test_the_generation_of_a_language_is_no_minimum(repo):
    assert bumped(repo, "It needs `six` with Python 2.\n", old="2.7") == []


def test_deep_in_a_manual_a_requirement_may_be_that_of_a_feature(repo):
    alerts = bumped(repo, "Time zones need Python 3.9+.\n", path="docs/dates.md")
    assert brief(alerts) == ["warning stale-version 3.9"]


def test_a_fix_gains_the_precision_that_the_new_minimum_needs(repo):
    bumped(repo, "It needs Node 18+.\n", "package.json", ENGINES, ">=18", ">=20.9.0")
    assert repo.fixed("README.md") == "It needs Node 20.9+.\n"


def test_an_exact_version_is_fixed_in_full(repo):
    bumped(repo, "Install version 2.1.4 of `left-pad`.", "package.json", DEV, "2.1.4", "3.0.0")
    assert repo.fixed("README.md", "--unsafe") == "Install version 3.0.0 of `left-pad`."


GO = ("go.mod", "module example.invalid/kit\n\ngo @@\n", "1.22", "1.23")


@cases(
    "doc",
    stated_twice="It requires Go 1.22 or later. Install Go 1.22 first.\n",
    bare="It requires Go 1.22 or later (get 1.22 from your package manager).\n",
    opening_a_sentence="It requires Go 1.22 or later. Get 1.22 first.\n",
    a_program="It requires Go 1.22 or later, so run `go1.22` or `golang:1.22`.\n",
    before_it="Download 1.22 first: it requires Go 1.22 or later.\n",
)
def test_a_version_that_its_line_repeats_is_fixed_throughout(repo, doc):
    bumped(repo, doc, *GO)
    run = repo.readu("fix", "--fail-on", "warning")
    assert (run.status, repo.read("README.md")) == (0, doc.replace("1.22", "1.23"))


@cases(
    "doc",
    in_a_url="It requires [Go 1.22](https://go.example/doc/go1.22) or later.\n",
    unexplained="It requires Go 1.22 or later, and 1.22 is fine.\n",
    perhaps_another_tool="It requires Go 1.22 or later and kubectl 1.22.\n",
)
def test_a_repeat_that_may_mean_something_else_makes_the_fix_a_guess(repo, doc):
    bumped(repo, doc, *GO)
    assert (repo.readu("fix").status, repo.read("README.md")) == (1, doc)
    assert repo.fixed("README.md", "--unsafe") == doc.replace("1.22", "1.23")


@cases(
    "rest",
    another_tool="and Kubernetes 1.22",
    other_numbers="and 11.22 or 1.225 litres",
    a_fact="to build. Debian ships Go 1.22",
    history="to build, because loops were added in Go 1.22",
    a_feature="to build. Go 1.22 introduced loops",
    what_is_tested="(1.22, 1.23 and 1.24 are tested)",
)
def test_what_is_no_repeat_stays(repo, rest):
    bumped(repo, f"It requires Go 1.22 or later {rest}.\n", *GO)
    assert (repo.readu("fix").status, repo.read("README.md")) == (
        0,
        f"It requires Go 1.23 or later {rest}.\n",
    )


@cases(
    "rest, fixed", a_command=("; run `nvm install 18`", "; run `nvm install 20`"), a_size=(" and 18 GB",) * 2
)
def test_a_whole_number_is_a_repeat_only_beside_the_name_or_in_code(repo, rest, fixed):
    bumped(repo, f"It requires Node.js 18 or later{rest}.\n", "package.json", ENGINES, ">=18", ">=20")
    assert repo.fixed("README.md") == f"It requires Node.js 20 or later{fixed}.\n"


@cases(
    "new, written", with_a_zero=("1.9.0", "1.9.0"), with_none=("1.9", "1.9"), with_a_patch=("1.9.2", "1.9.2")
)
def test_a_fix_keeps_the_patch_number_that_the_manifest_has(repo, new, written):
    bumped(repo, "It requires Node.js >= 1.5.7.\n", "package.json", ENGINES, ">=1.5.7", f">={new}")
    assert repo.fixed("README.md") == f"It requires Node.js >= {written}.\n"


CSPROJ = "<Project><PropertyGroup>\n<TargetFrameworks>@@</TargetFrameworks>\n</PropertyGroup></Project>\n"
PROVIDER = 'required_providers {\n  sky = {\n    source = "acme/sky"\n    version = ">= @@"\n  }\n}\n'
OWN = '[package]\nname = "kiln"\nversion = "@@"\n'


@cases(
    "manifest, text, doc, old, new",
    dotnet=(
        "src/A/A.csproj",
        CSPROJ.replace("@@", "net@@"),
        "It needs the .NET @@ SDK or later.",
        "6.0",
        "8.0",
    ),
    android=("app/build.gradle", "minSdk @@\n", "It requires Android API level @@+.", "21", "24"),
    helm=("Chart.yaml", 'kubeVersion: ">=@@.0-0"\n', "## Prerequisites\n\n- Kubernetes @@+", "1.25", "1.29"),
    terraform=("main.tf", 'required_version = ">= @@"\n', "It needs Terraform >= @@.", "1.3", "1.5"),
    provider=("versions.tf", PROVIDER, "## Providers\n\n| [sky](#sky) | >= @@ |", "5.61", "5.70"),
    swift=("Package.swift", "platforms: [.iOS(.v@@)]\n", "## Requirements\n\n- iOS @@+", "13", "15"),
    constant=(
        "Plugin.php",
        "const PLUGIN_API_VERSION = '@@';\n",
        "The current plugin API version is `@@`.",
        "3.1.0",
        "3.4.0",
    ),
    words_apart=("a.go", 'const wireVersion = "@@"\n', "On the wire, it currently speaks @@.", "3.1", "3.2"),
    least=("a.rs", 'const MIN_GIT_VERSION: &str = "@@";\n', "You need Git @@ or later.", "2.25", "2.30"),
    a_refusal=("a.py", 'exit("Fish @@ or higher is required")\n', "It requires Fish @@+.", "3.1", "3.4"),
    own_coordinates=("Cargo.toml", OWN, block("cargo install kiln@@@"), "1.4.0", "2.0.0"),
    own_breaking=("Cargo.toml", OWN.replace("@@", "@@.2"), block('kiln = "@@"', "toml"), "0.4", "0.5"),
    own_below_its_name=(
        "pom.xml",
        "<project><artifactId>kiln</artifactId><version>@@</version></project>",
        block("<artifactId>kiln</artifactId>\n<version>@@</version>", "xml"),
        "1.4.0",
        "2.0.0",
    ),
)
def test_a_named_version_moves(repo, manifest, text, doc, old, new):
    def filled(version):
        return version.join(doc.rsplit("@@", 1))

    [alert] = bumped(repo, filled(old), manifest, text, old, new)
    assert (alert["quote"], new in alert["evidence"][0]["quote"]) == (old, True)
    assert repo.fixed("README.md", "--unsafe") == filled(new)


@cases(
    "manifest, text, doc, new",
    next_snapshot=("Cargo.toml", OWN, block("cargo install kiln@1.4.0"), "1.5.0-dev"),
    a_compatible_release=("Cargo.toml", OWN, block('kiln = "1.4"', "toml"), "1.5.0"),
    a_date=("Cargo.toml", OWN, "Kiln has had colours since 1.4.0.", "1.5.0"),
    a_mark_of_age=("Cargo.toml", OWN, "- `kiln_pid()`<sup>1.4.0</sup>", "1.5.0"),
    the_stable_release=("Cargo.toml", OWN, "The current stable release of kiln is 1.4.0.", "1.5.0"),
    output=("Cargo.toml", OWN, block("User-Agent: kiln/1.4.0", "text"), "1.5.0"),
    with_a_checksum=("Cargo.toml", OWN, block('url: "kiln-1.4.0.zip"\nchecksum: "0a"', "text"), "1.5.0"),
    a_least_release=("Cargo.toml", OWN, "The plugin needs kiln 1.4.0 or later.", "1.5.0"),
    anothers=("Cargo.toml", OWN, block("cargo install oven@1.4.0"), "1.5.0"),
    a_matrix=("Cargo.toml", OWN, "| a | b | c |\n|-|-|-|\n| kiln | 1.4.0 | 2.x |\n", "1.5.0"),
    another_constant=("a.go", 'const wireVersion = "@@"\n', "The current disk format is 1.4.0.", "1.5.0"),
    an_image=("Dockerfile", "ARG GO_VERSION=@@\n", "It supports Go 1.4.", "1.5.0"),
    a_least_protocol=("a.go", 'const wireVersion = "@@"\n', "Peers need wire version 1.4.0+.", "2.0.0"),
    generated=(
        "a.go",
        '// Code generated. DO NOT EDIT.\nconst wireVersion = "@@"\n',
        "The current wire version is 1.4.0.",
        "1.5.0",
    ),
    a_test=("a_test.go", 'const wireVersion = "@@"\n', "The current wire version is 1.4.0.", "1.5.0"),
)
def test_a_named_version_moves_and_the_doc_stays_right(repo, manifest, text, doc, new):
    assert bumped(repo, doc, manifest, text, "1.4.0", new) == []


def test_a_dependency_in_an_example_is_only_a_doubt(repo):
    assert bumped(repo, block('"left-pad": "2.1.4"', "text"), "package.json", PEER, "2.1.4", "2.1.5") == []
    assert brief(repo.doubts()) == ["note stale-version 2.1.4"]


def test_a_target_for_the_standard_still_runs_on_an_older_runtime(repo):
    old, new = "netstandard2.0;net6.0", "netstandard2.0;net8.0"
    for doc in ("It needs .NET 6 or later.\n", "It supports these platforms:\n\n- .NET 6\n"):
        assert bumped(repo, doc, "A.csproj", CSPROJ, old, new) == []


@cases("release, count", forthcoming=("1.5.0", 1), published=("1.4.0", 0), older=("1.3", 0))
def test_a_minimum_beside_the_projects_own_version(repo, release, count):
    text = PYPROJECT + 'version = "1.4.0"\n'
    assert len(bumped(repo, f"Oven {release} supports Python 3.9+.\n", text=text)) == count


def test_a_quoted_range_loses_its_older_alternatives(repo):
    doc = "It requires [Node.js](https://node.example) `{}`.\n"
    old = "^20.11 || ^22 || >=24"
    assert brief(bumped(repo, doc.format(old), "package.json", ENGINES, old, ">=24")) == [
        "error stale-version 20.11"
    ]


@cases(
    "doc, count",
    bullets=("These Python versions are supported:\n\n- 3.9\n- 3.10\n", 1),
    named_bullets=("## Supported versions\n\n- Python 3.9\n- Python 3.10\n", 1),
    a_table=("## Support\n\n| Python | Works |\n|---|---|\n| 3.9 | yes |\n| 3.10 | yes |\n", 1),
    refused=("## Support\n\n| Python | Works |\n|---|---|\n| 3.9 | no |\n| 3.10 | yes |\n", 0),
    by_release=("## Support\n\n| Python | Kiln |\n|---|---|\n| 3.9 | 1.x |\n| 3.10 | 2.x |\n", 0),
    anothers=("These Ruby versions are supported:\n\n- 3.9\n", 0),
)
def test_a_list_keeps_a_version_that_was_dropped(repo, doc, count):
    assert brief(bumped(repo, doc)) == ["warning stale-version 3.9"] * count


def test_a_range_falls_behind_the_classifiers(repo):
    def manifest(*minors):
        return f"setup(classifiers={[f'Programming Language :: Python :: 3.{it}' for it in minors]})\n"

    doc = "It is compatible with Python 3.9 to 3.{}.\n"
    repo.change({"setup.py": manifest(9, 10), "README.md": doc.format(10)}, {"setup.py": manifest(9, 10, 11)})
    assert repo.fixed("README.md", "--unsafe") == doc.format(11)


def test_gradles_properties_give_the_version_of_the_projects_coordinates(repo):
    doc = block('implementation("org.acme:oven-core:{}")', "kotlin")
    bumped(
        repo, doc.format("1.4.0"), "gradle.properties", "GROUP=org.acme\nVERSION_NAME=@@\n", "1.4.0", "2.0.0"
    )
    assert repo.fixed("README.md", "--unsafe") == doc.format("2.0.0")


@cases(
    "manifest, text, name",
    xml=("A.csproj", '<?xml version="1.0" encoding="utf-8"?>\n' + CSPROJ.replace("@@", "net@@"), ".NET"),
    json=("package.json", ENGINES.replace("@@", ">=@@"), "Node"),
    script=("go.mod", "module a\n\ngo @@\n", "Go"),
)
def test_a_manifest_as_windows_saves_it(repo, manifest, text, name):
    saved = "\ufeff" + text.replace("\n", "\r\n")
    alerts = bumped(repo, f"It needs {name} 6.0+.\n", manifest, saved, "6.0", "8.0")
    assert brief(alerts) == ["error stale-version 6.0"]


GUARD = 'fun check() {\n  if (old) fail("Brushlib older than 0.10.4 is not supported")\n}\n'


@cases(
    "doc, other, count",
    names_it=("The oldest Brushlib release: `0.10.4`.\n", "", 1),
    another_thing=("The oldest Easel release: `0.10.4`.\n", "", 0),
    still_in_the_code=("We bundle Brushlib 0.10.4.\n", 'val bundled = "0.10.4"\n', 0),
    the_past=("Since Brushlib 0.10.4, strokes are smooth.\n", "", 0),
    an_example=("```sh\nfetch brushlib 0.10.4\n```\n", "", 0),
)
def test_a_number_that_any_line_of_code_replaced(repo, doc, other, count):
    before = {"README.md": doc, "Guard.kt": GUARD, "Other.kt": other}
    alerts = repo.change(before, {"Guard.kt": GUARD.replace("0.10.4", "0.22.0")})
    assert [alert["fix"]["edits"][0]["new"] for alert in alerts] == ["0.22.0"] * count


def raised_python(repo, before, after):
    old, new = (PYPROJECT.replace("@@", version) for version in ("3.8", "3.10"))
    return repo.change({"pyproject.toml": old, **before}, {"pyproject.toml": new, **after})


def test_an_old_minimum_that_the_change_writes_beside_the_new_one_is_meant(repo):
    doc = "# Kiln\n\nWheels require Python 3.10+.\nThe sources need at least Python 3.8.\n"
    assert raised_python(repo, {}, {"README.md": doc}) == []


def test_a_remark_on_one_version_deep_in_a_manual_is_a_doubt(repo):
    doc = "# Errors\n\nYou are using Python 3.8, so you need the backport.\n"
    assert raised_python(repo, {"docs/faq.md": doc}, {}) == []
    assert len(repo.doubts()) == 1


def test_contributors_install_no_release_of_the_project(repo):
    before = {"Cargo.toml": OWN.replace("@@", "3.0.0"), "CONTRIBUTING.md": "Ask them to try `kiln@3.0.0`.\n"}
    assert repo.change(before, {"Cargo.toml": OWN.replace("@@", "3.1.0")}) == []
    assert len(repo.doubts()) == 1


def test_a_release_is_one_warning_however_often_a_doc_installs_the_last(repo):
    doc = block("cargo install kiln@{0}") + "\nOr:\n\n" + block("cargo binstall kiln@{0}")
    [alert] = bumped(repo, doc.format("1.4.0"), "Cargo.toml", OWN, "1.4.0", "2.0.0")
    assert alert["message"].endswith("in 2 places")
    assert repo.fixed("README.md", "--unsafe") == doc.format("2.0.0")
