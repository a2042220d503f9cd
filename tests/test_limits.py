"""Docs beyond the limits are named, and deep nesting within them breaks nothing."""

from harness import block, cases

from readu_hook.docs.limits import MAX_LINE, MAX_NESTING, exceeded

LONG = "it has a line of more than 100,000 characters; wrap it or exclude it"
DEEP = "it nests quotes or lists more than 200 deep; flatten it or exclude it"
FULL = "a" * MAX_LINE
IMAGE = f"![a](data:image/png;base64,{'A' * 10 * MAX_LINE})"


@cases(
    ("text", "problem"),
    empty=("", None),
    many_short_lines=("a\n" * MAX_LINE, None),
    lines_at_the_limit=(f"{FULL}\nb\n{FULL}\n{FULL}", None),
    first_line=(f"{FULL}a\nb\n", LONG),
    middle_line=(f"b\n{FULL}a\nb\n", LONG),
    last_line=(f"{FULL}\n{FULL}a", LONG),
    embedded_image=(IMAGE, None),
    long_beside_an_image=(f"{IMAGE} {FULL}", LONG),
    quotes_at_the_limit=(">" * MAX_NESTING + " a", None),
    quotes=(">" * MAX_NESTING + "> a", DEEP),
    lists_in_quotes=("a\n\n" + "> - 1. " * MAX_NESTING + "`a`", DEEP),
    ruler=("- " * 2 * MAX_NESTING + "\na", None),
)
def test_limits(text, problem):
    assert exceeded(text) == problem


def nested(opener, core, closer="", depth=2000):
    return "\n".join([*[opener] * depth, core, *[closer] * depth])


@cases(
    "text",
    quotes=">" * 2000 + " a",
    lists="- " * 2000 + "a",
    indented_lists="".join(f"{'  ' * depth}- a\n" for depth in range(300)),
    brackets=nested("[", "a", "]"),
    json=block(nested("[", "1,,", "]"), "json"),
    yaml=block("a: " + nested(" [", " 1,,", " ]", 400), "yaml"),
    toml=block("a = " + nested("[", "1,,", "]"), "toml"),
    python=block(nested("(", "a b", ")"), "python"),
    lambdas=block("import os\n(" + nested("lambda a:", "b", depth=600) + ")", "python"),
    calls=block("function f(a) {" + nested("g(", "b", ")") + "}", "js"),
)
def test_deep_nesting_in_a_doc_hides_no_other_alert(repo, text):
    alerts = repo.change({"a.py": ""}, {"README.md": f"[gone](b.md)\n\n{text}\n"})
    assert alerts[0]["quote"] == "b.md"


PROJECT = '[project]\nname = "kit"\n[project.scripts]\nkit = "kit:main"\n'


@cases(
    "source",
    sum_of_strings="import click\n@click.command(help='a'" + " + 'a'" * 900 + ")\n"
    "@click.option('--workers')\ndef main(workers): pass\n",
    union_of_types="import typer\nmain = typer.Typer()\n@main.command()\n"
    "def run(name: int" + " | int" * 900 + ", workers: int = 1): pass\n",
    chain_of_calls="import argparse\ndef main():\n    parser = argparse.ArgumentParser()\n"
    "    parser" + ".add_argument_group()" * 2000 + ".add_argument('--workers')\n    parser.parse_args()\n",
)
def test_a_deeply_nested_program_is_still_read(repo, source):
    alerts = repo.change(
        {"pyproject.toml": PROJECT, "kit.py": source}, {"README.md": block("kit --wrokers 1")}
    )
    assert [alert["quote"] for alert in alerts] == ["--wrokers"]
