"""`stale-name` on names that a doc spells otherwise than the code, and on forms that no pattern reads."""

from harness import block, brief, cases


@cases(
    "path, code",
    groovy_field=("Brew.groovy", "class Brew {\n    String cupSize = 'tall'\n}\n"),
    java_field=("Brew.java", "class Brew {\n    String cupSize;\n}\n"),
    java_getter=("Brew.java", "interface Brew {\n    Property<String> getCupSize();\n}\n"),
    kotlin_property=("Brew.kt", "abstract class Brew {\n    abstract val cupSize: Property<String>\n}\n"),
)
@cases(
    "text",
    gradle=block("brew {\n    cupSize = 'short'\n}", "gradle"),
    groovy=block("brew {\n    cupSize 'short'\n}", "groovy"),
    kotlin=block('brew {\n    cupSize.set("short")\n}', "kts"),
    maven=block("<cupSize>short</cupSize>", "xml"),
)
def test_a_property_is_renamed_in_a_build_script(repo, path, code, text):
    alerts = repo.change({path: code, "README.md": text}, {path: code.replace("Size", "Volume")})
    assert [alert["quote"] for alert in alerts] == ["cupSize"]
    assert repo.fixed("README.md", "--unsafe") == text.replace("Size", "Volume")


@cases(
    "path, code, name",
    field_as_key=("a.rs", "pub struct Brew {\n    pub cup_size: u8,\n}\n", "cup-size"),
    variant_as_value=("a.rs", "pub enum Brew {\n    CupSize,\n}\n", "cup_size"),
    field_as_flag=("a.go", "package a\ntype Brew struct {\n\tCupSize int\n}\n", "--cup-size"),
    string_as_flag=("a.rb", 'switch "cup-size"\n', "--cup-size"),
    flag_in_a_macro=("a.rs", 'app!(\n    (@arg CUP: -c --cup_size "How big")\n);\n', "--cup_size"),
)
def test_an_entry_follows_what_it_is_made_from(repo, path, code, name):
    before = {path: code, "README.md": f"- `{name}`: how big\n"}
    alerts = repo.change(before, {path: code.replace("size", "volume").replace("Size", "Volume")})
    assert brief(alerts) == [f"warning stale-name {name}"]


@cases(
    "rest",
    another_spelling="class Cup:\n    cupSize = 1\n",
    an_accessor="def getCupSize(): pass\n",
)
def test_any_spelling_keeps_such_an_entry_alive(repo, rest):
    before = {"a.py": "class Brew:\n    cup_size = 1\n", "b.py": rest, "README.md": "- `cup-size`: how big\n"}
    assert repo.change(before, {"a.py": "class Brew: pass\n"}) == []


@cases(
    "code, text",
    passed_on=('run(["kettle", "--slow-boil"])\n', "It passes `--slow-boil`.\n"),
    in_a_sentence=('hint = "try kettle --slow-boil first"\n', "Try `--slow-boil`.\n"),
    another_programs=('extra = "--slow-boil"\n', block("kettle --slow-boil", "sh")),
)
def test_a_flag_that_the_code_only_mentions(repo, code, text):
    before = {"a.py": code, "pyproject.toml": '[project]\nname = "cafe"\n', "README.md": text}
    assert repo.change(before, {"a.py": "\n"}) == []


@cases(
    "path, code, expected",
    constant=("a.kt", 'const val TASK = "brewSlowly"\n', 1),
    record=("a.py", "MODES = {\n    'brewSlowly': {},\n}\n", 1),
    compiler_switch=("a.h", "#ifdef brewSlowly\nint wait;\n#endif\n", 1),
    argument=("a.js", "kettle.on('brewSlowly', stop)\n", 0),
    of_a_helper=("scripts/a.py", "mode = 'brewSlowly'\n", 0),
)
def test_a_string_that_the_product_declares_is_meant_by_a_span(repo, path, code, expected):
    alerts = repo.change({path: code, "README.md": "Use `brewSlowly` for tea.\n"}, {path: "\n"})
    assert (len(alerts), len(repo.doubts())) == (expected, 1 - expected)


@cases(
    "code, dependency, expected",
    imported=("import barista from 'barista'\n", "barista", 0),
    named_for_it=("\n", "cafe-foam", 0),
    unrelated=("\n", "linter", 1),
)
def test_only_a_related_dependency_may_take_an_option_over(repo, code, dependency, expected):
    manifest = '{"dependencies": {"cups": "1"}}\n'
    before = {"a.js": "read('extra_foam')\n", "package.json": manifest, "README.md": "- `extra_foam`: a\n"}
    alerts = repo.change(before, {"a.js": code, "package.json": manifest.replace("cups", dependency)})
    assert (len(alerts), len(repo.doubts())) == (expected, 1 - expected)


def test_a_label_is_no_use_of_a_private_name(repo):
    code = "class Brew:\n    def __init__(self):\n        self._cup_size = 1\n"
    assert repo.change({"a.py": code, "docs/a.rst": ".. _cup_size:\n\nCups\n====\n"}, {"a.py": "\n"}) == []
