"""`stale-name` on names that code only spells, and on what does not keep a name alive."""

from harness import block, brief, cases


@cases(
    "path, code",
    symbol=("a.rb", "def brew(options)\n  foam if options[:extra_foam]\nend\n"),
    subscript=("a.php", "<?php\nfoam($given['extra_foam']);\n"),
    call=("a.go", 'package a\nvar foam = request.Arg("extra_foam")\n'),
    member=("a.lua", "foam(opts.extra_foam)\n"),
    parameter=("a.py", "def brew(\n    cup,\n    extra_foam=False,\n): pass\n"),
    data=("drinks.toml", "[latte]\nextra_foam = true\n"),
)
def test_an_option_is_renamed_however_it_is_read(repo, path, code):
    text = "The `extra_foam` option is for lattes. Tea ignores `extra_foam`.\n"
    alerts = repo.change({path: code, "README.md": text}, {path: code.replace("extra", "more")})
    assert brief(alerts) == ["warning stale-name extra_foam"] * 2
    assert repo.fixed("README.md", "--unsafe") == text.replace("extra", "more")


@cases(
    "text, now, expected",
    entry=("- `extra_foam`: for lattes\n", "", 1),
    set_and_renamed=(block("brew(extra_foam: true)", "ruby"), "foam if given[:more_foam]\n", 1),
    set_and_removed=(block("brew(extra_foam: true)", "ruby"), "", 0),
    in_passing=("The grinder reports `extra_foam`.\n", "", 0),
)
def test_it_is_a_doubt_unless_the_doc_shows_that_the_word_is_ours(repo, text, now, expected):
    alerts = repo.change({"a.rb": "foam if given[:extra_foam]\n", "README.md": text}, {"a.rb": now})
    assert (len(alerts), len(repo.doubts())) == (expected, 1 - expected)


@cases(
    "path, code",
    imported=("a.js", "import foam from 'extra-foam'\n"),
    dependency=("package.json", '{\n"dependencies": {\n"extra-foam": "1"\n}\n}\n'),
    tools_settings=(".ci/a.yml", "extra-foam: 1\n"),
)
def test_another_projects_name_is_no_option(repo, path, code):
    before = {path: code, "README.md": "- `extra-foam`: a library\n"}
    assert repo.change(before, {path: code.replace("extra-foam", "milk")}) == []


@cases(
    "code, rest",
    derived=('fn name() { say("extra-foam"); }\n', "enum Setting { ExtraFoam }\n"),
    in_a_sentence=("fn name() { say(\"set 'extra-foam' first\"); }\n", "\n"),
)
def test_a_string_need_not_be_what_defines_the_option(repo, code, rest):
    before = {"a.rs": code, "b.rs": rest, "README.md": "- `extra-foam`: for lattes\n"}
    assert repo.change(before, {"a.rs": "\n"}) == []


def test_a_flag_that_an_unknown_framework_takes_bare(repo):
    code = 'OPTIONS = [\n    option(\n        "no-foam",\n        "Leave it out",\n    ),\n]\n'
    before = {"a.py": code, "README.md": "Pass `--no-foam`.\n"}
    alerts = repo.change(before, {"a.py": code.replace("no-foam", "flat")})
    assert brief(alerts) == ["warning stale-name --no-foam"]


@cases("row, expected", passed_on=("run(['pour', '--cup', size])", 1), compared=("has(argv, '--cup')", 0))
def test_a_flag_that_the_code_only_passes_on_is_not_ours(repo, row, expected):
    code = "cli.option('--cup <size>', 'The cup')\n"
    before = {"cli.js": code, "run.js": f"{row}\n", "README.md": "Give `--cup <size>`.\n"}
    assert len(repo.change(before, {"cli.js": code.replace("--cup", "--mug")})) == expected


@cases(
    "path, copy",
    swagger=("api/swagger.json", '{"paths": {"/cups": {}}, "operationId": "ListCups"}'),
    api_surface=("PublicAPI.Shipped.txt", "ListCups /cups\n"),
    sample=("deploy/site.yml", "probe: /cups\nhandler: ListCups\n"),
    example=("examples/a/main.go", 'package main\nvar a = kit.ListCups("/cups")\n'),
)
def test_what_only_follows_the_code_keeps_no_name_alive(repo, path, copy):
    code = 'package kit\n\nfunc ListCups() {}\n\nfunc routes() {\n\tr.HandleFunc("/cups", nil)\n}\n'
    before = {"a.go": code, path: copy, "README.md": "`ListCups` serves `GET /cups`.\n"}
    alerts = repo.change(before, {"a.go": "package kit\n"})
    assert brief(alerts) == ["error stale-name ListCups", "error stale-name /cups"]


def test_a_definition_may_move_to_a_data_file(repo):
    before = {"a.py": "MAX_CUPS = 3\n", "limits.yml": "a: 1\n", "README.md": "`MAX_CUPS`\n"}
    assert repo.change(before, {"a.py": "", "limits.yml": "a: 1\nMAX_CUPS: 3\n"}) == []


def test_explain_tells_where_a_name_lives_on(repo):
    code = "def brew_tea(): pass\n"
    repo.change({"a.py": code, "b.py": code, "README.md": "`brew_tea`\n"}, {"a.py": ""})
    assert "it is in the code (b.py" in repo.readu("explain", "README.md:1").out
