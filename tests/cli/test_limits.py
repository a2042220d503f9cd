"""What is beyond a limit, or meets a bug, is named and hides nothing else."""

import pytest
from harness import FLAG, block, brief, cases

from readu_hook.code import changed_code
from readu_hook.docs import stored
from readu_hook.docs.limits import MAX_LINE, MAX_NESTING, exceeded
from readu_hook.rules import RULES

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
    quotes=">" * MAX_NESTING + " a",
    lists="- " * MAX_NESTING + "a",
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


def notices(report):
    return [f"{notice['path']}: {notice['message']}" for notice in report["notices"]]


@cases(
    "text, problem",
    long_line=(f"{FULL}a", LONG),
    deep=(">" * 300 + " a", DEEP),
    large=("a\n" * (5 << 20), "it is larger than 8 MiB; split or exclude it"),
)
def test_a_doc_past_a_limit_is_skipped_by_name(repo, text, problem):
    repo.commit({"a.py": ""})
    repo.stage(
        {"README.md": "[gone](b.md) [there](big.md#top-part)\n", "big.md": f"[gone](c.md)\n\n{text}\n"}
    )
    report = repo.report()
    assert brief(report["alerts"]) == ["error broken-link b.md"]
    assert notices(report) == [f"big.md: not checked: {problem}"]
    assert repo.readu("--strict").status == 2


def test_the_labels_of_a_skipped_doc_are_not_taken_for_lost(repo):
    page = ".. _setup:\n\nSetup\n=====\n\n"
    before = {
        "docs/conf.py": "extensions = []\n",
        "docs/index.rst": "See :ref:`setup`.\n",
        "docs/a.rst": page,
    }
    assert repo.change(before, {"docs/a.rst": f"{page}{FULL}a\n"}) == []


@pytest.fixture
def renamed(repo):
    """Two programs lose a documented flag, and a link breaks."""
    tools = {"a.py": FLAG + "# more\n" * 100, "b.py": FLAG.replace("workers", "threads")}
    readme = block("python a.py --workers 4\npython b.py --threads 4") + "[guide](guide.md)\n"
    repo.commit({**tools, "README.md": readme, "guide.md": "Guide\n", "other.md": "[guide](guide.md)\n"})
    repo.stage({"guide.md": None, **{name: text.replace('"--', '"--max-') for name, text in tools.items()}})
    return repo


def test_a_source_past_the_limit_is_skipped_by_name(renamed, monkeypatch):
    monkeypatch.setattr(changed_code, "MAX_SOURCE", 500)
    report = renamed.report("--select", "stale-name")
    assert brief(report["alerts"]) == ["error stale-name --threads"]
    assert notices(report) == ["a.py: not checked: it has more than 500 characters"]


def test_the_rest_of_a_diff_past_the_limit_is_skipped_by_name(renamed, monkeypatch):
    monkeypatch.setattr(changed_code, "MAX_DIFF", 500)
    renamed.stage({f"new{number:02}.py": "pass\n" for number in range(12)})
    report = renamed.report("--select", "stale-name")
    assert brief(report["alerts"]) == ["error stale-name --workers"]
    assert [notice.partition(": the change has more than 500")[0] for notice in notices(report)] == [
        "b.py: not checked",
        *(f"new{number:02}.py: not checked" for number in range(8)),
        "new08.py: not checked, nor the 3 files after it",
    ]


@cases("error", ordinary=KeyError("oops"), panic=type("PanicException", (BaseException,), {})("oops"))
def test_a_bug_in_one_rule_is_reported_and_hides_no_other_alert(renamed, monkeypatch, error):
    def check(context):
        raise error

    monkeypatch.setitem(RULES, "broken-link", RULES["broken-link"]._replace(check=check))
    run = renamed.readu()
    assert run.status == 1 and run.out.count("error[stale-name]") == 2
    assert f"broken-link stopped on an internal error ({error!r})" in run.out
    assert renamed.readu("--strict").status == 2


def test_a_bug_in_a_parser_costs_only_that_doc(renamed, monkeypatch):
    parse = stored.parse
    monkeypatch.setattr(
        stored, "parse", lambda path, text: {}[0] if path == "other.md" else parse(path, text)
    )
    report = renamed.report()
    assert [alert["path"] for alert in report["alerts"]] == ["README.md"] * 3
    assert notices(report) == ["other.md: not checked: its parser stopped on an internal error (KeyError(0))"]
