from harness import PAGE, block, brief, cases

MKDOCS = {"mkdocs.yml": "site_name: Kiln\nmarkdown_extensions:\n  - pymdownx.snippets\n"}
MDBOOK = {"book.toml": '[book]\ntitle = "Kiln"\n'}
VITEPRESS = {"site/.vitepress/config.ts": "export default {}\n"}
SPHINX = {"docs/conf.py": "project = 'Kiln'\n"}
SCRIPT = """\
import kiln
# --8<-- [start:warm-up]
# ANCHOR: warm-up
# region warm-up
kiln.heat(100)
def cool():
    kiln.off()
"""
SAMPLE = {"samples/firing.py": SCRIPT}


@cases(
    "site, doc, text, level",
    snippet=(MKDOCS, "docs/a.md", block('--8<-- "samples/%s"', "py"), "error"),
    listed_snippet=(MKDOCS, "docs/a.md", "--8<--\nsamples/%s\n; samples/off.py\n--8<--\n", "error"),
    mdbook=(MDBOOK, "src/a.md", block("{{#include ../samples/%s:2:5}}", "py"), "error"),
    vitepress=(VITEPRESS, "site/guide/a.md", "<<< @/../samples/%s{2} [Firing]\n", "error"),
    comment=(VITEPRESS, "site/a.md", "<!--@include: ../samples/%s-->\n", "error"),
    macro=(MKDOCS, "docs/guide/a.md", "{* ../samples/%s hl[2] *}\n", "warning"),
    template=(MKDOCS, "docs/a.md", '{%% include "../samples/%s" %%}\n', "warning"),
    agent=({}, "CLAUDE.md", "@samples/%s\n", "error"),
    agents_sentence=({}, "AGENTS.md", "Copy the style of @samples/%s.\n", "warning"),
)
def test_a_new_embed_names_no_file(repo, site, doc, text, level):
    [alert] = repo.change(site | SAMPLE, {doc: text % "fireing.py"})
    assert (alert["rule"], alert["severity"]) == ("broken-link", level)
    assert "samples/fireing.py`" in alert["evidence"][0]["note"]
    assert repo.fixed(doc, "--unsafe") == text % "firing.py"


@cases(
    "site, doc, text",
    escaped_snippet=(MKDOCS, "docs/a.md", ';--8<-- "none.py"\n'),
    remote_snippet=(MKDOCS, "docs/a.md", '--8<-- "https://example.com/none.py"\n'),
    built=(MKDOCS | {".gitignore": "out/\n"}, "docs/a.md", '--8<-- "out/help.txt"\n'),
    base_path=(
        {"mkdocs.yml": "markdown_extensions:\n  - pymdownx.snippets:\n      base_path:\n        - samples\n"},
        "docs/a.md",
        '--8<-- "firing.py"\n',
    ),
    escaped_mdbook=(MDBOOK, "src/a.md", block("\\{{#include none.rs}}", "rust")),
    lesson=(MDBOOK, "src/a.md", block("{{#include none.rs}}", "markdown")),
    no_such_site=({}, "README.md", block("{{#include none.rs}}", "rust")),
    here_string=(VITEPRESS, "site/a.md", block("cat \\\n<<< none.txt")),
    theme=({"_config.yml": "title: Kiln\n"}, "a.md", "{% include note.html %}\n"),
    no_files=({}, "CLAUDE.md", "Ask @north/potters about @types/node, @pytest.fixture and a@b.md.\n"),
    personal=({}, "CLAUDE.md", "@CLAUDE.local.md\n@~/notes.md\n"),
    skill=({}, "skills/glaze/SKILL.md", "Read @docs/plan.md first.\n"),
)
def test_a_line_that_embeds_no_missing_file(repo, site, doc, text):
    assert repo.change(site | SAMPLE, {doc: text}) == []


def test_a_snippet_does_not_start_from_its_page(repo):
    repo.change(MKDOCS | {"docs/part.txt": PAGE}, {"docs/a.md": '--8<-- "part.txt"\n'})
    assert repo.fixed("docs/a.md", "--unsafe") == '--8<-- "docs/part.txt"\n'


def test_a_page_moves_away_from_what_it_embeds(repo):
    text = PAGE + "\n{{#include %ssamples/firing.py}}\n"
    repo.change(
        MDBOOK | SAMPLE | {"src/a.md": text % "../"}, {"src/a.md": None, "src/use/a.md": text % "../"}
    )
    assert repo.fixed("src/use/a.md") == text % "../../"


def test_an_embed_that_was_dead_is_for_an_audit(repo):
    text = '--8<-- "samples/none.py"\n'
    assert repo.change(MKDOCS | {"docs/a.md": text}, {"docs/a.md": f"Intro.\n\n{text}"}) == []
    assert brief(repo.alerts("--all")) == ["error broken-link samples/none.py"]


PARTS = cases(
    "site, doc, text, name",
    snippet=(MKDOCS, "docs/a.md", '--8<-- "samples/firing.py:%s"\n', "warm-up"),
    mdbook=(MDBOOK, "src/a.md", block("{{#include ../samples/firing.py:%s}}", "py"), "warm-up"),
    vitepress=(VITEPRESS, "site/a.md", "<<< ../samples/firing.py#%s{1}\n", "warm-up"),
    sphinx=(SPHINX, "docs/a.rst", ".. literalinclude:: ../samples/firing.py\n   :pyobject: %s\n", "cool"),
)


@PARTS
def test_an_embedded_section_is_renamed(repo, site, doc, text, name):
    alerts = repo.change(
        site | SAMPLE | {doc: text % name}, {"samples/firing.py": SCRIPT.replace(name, "go")}
    )
    assert brief(alerts) == [f"error broken-anchor {name}"]
    assert repo.fixed(doc, "--unsafe") == text % "go"


@PARTS
def test_a_new_embed_names_no_section(repo, site, doc, text, name):
    assert brief(repo.change(site | SAMPLE, {doc: text % f"{name}s"})) == [f"error broken-anchor {name}s"]
    assert repo.fixed(doc, "--unsafe") == text % name


def test_a_listing_starts_after_text_that_goes(repo):
    text = ".. literalinclude:: ../samples/firing.py\n   :language: python\n   :start-after: import kiln\n"
    after = {"samples/firing.py": SCRIPT.replace("import kiln", "from oven import *")}
    assert brief(repo.change(SPHINX | SAMPLE | {"docs/a.rst": text}, after)) == [
        "error broken-anchor import kiln"
    ]


@cases("lines, expected", starts_beyond=("20:30", 1), ends_beyond=("5:30", 0), from_the_top=(":30", 0))
def test_a_range_must_start_within_its_file(repo, lines, expected):
    text = "{{#include ../samples/firing.py:%s}}\n"
    assert len(repo.change(MDBOOK | SAMPLE, {"src/a.md": text % lines})) == expected


def test_a_range_follows_its_lines(repo):
    text = "{{#include ../samples/firing.py:%s}}\n"
    alerts = repo.change(
        MDBOOK | SAMPLE | {"src/a.md": text % "6:7"}, {"samples/firing.py": f"# Hot.\n{SCRIPT}"}
    )
    assert brief(alerts) == ["warning broken-anchor 6:7"]
    assert repo.fixed("src/a.md", "--unsafe") == text % "7:8"
