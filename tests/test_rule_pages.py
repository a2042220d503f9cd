"""Each rule's section of the manual has the same parts, and its example is what readu prints."""

import re
from pathlib import Path

import pytest
from harness import FLAG, PAGE, block
from outside_servers import PackageIndex, use_only

from readu_hook.outside import fetch
from readu_hook.rules import RULES

MANUAL = (Path(__file__).parents[1] / "docs/rules.md").read_text("utf-8")
SECTION = re.compile(
    r"\n(?:.+\n)+\n"  # what it proves
    r"```text\n(?P<example>(?:.+\n)+)```\n\n"
    r"\| Case \| Severity \| Fix \|\n(?:\|.+\n)+\n"
    r".+ an audit\b.+ Silent on (?:.+\n)+"
)
SITE = "docs.gears.dev"
COMMANDS = """import argparse
parser = argparse.ArgumentParser()
commands = parser.add_subparsers()
get = commands.add_parser("get")
get.add_argument("--out")
put = commands.add_parser("put")
"""


def edit(old, new):
    return lambda text: text.replace(old, new)


# The files before the change, and what it does to them: a new text, an edit, or None to delete the file.
CHANGES = {
    "broken-link": (
        {"README.md": "Read the [guide](docs/guide.md).\n", "docs/guide.md": PAGE},
        {"docs/guide.md": None, "docs/manual.md": PAGE},
    ),
    "broken-anchor": (
        {"README.md": "See [how to start](guide.md#setup).\n", "guide.md": f"# Guide\n\n## Setup\n\n{PAGE}"},
        {"guide.md": edit("Setup", "Installing")},
    ),
    "stale-path": (
        {"README.md": "Run `scripts/release.sh` to publish.\n", "scripts/release.sh": PAGE},
        {"scripts/release.sh": None, "tools/release.sh": PAGE},
    ),
    "stale-name": (
        {"README.md": "Call `load_rows()` first.\n", "kit.py": "def load_rows(path):\n    return []\n"},
        {"kit.py": edit("load_rows", "read_rows")},
    ),
    "stale-default": (
        {"README.md": "`--workers` defaults to 4.\n", "tool.py": FLAG.replace("type=int", "default=4")},
        {"tool.py": edit("4", "8")},
    ),
    "stale-version": (
        {"README.md": "Requires Python 3.9+.\n", "pyproject.toml": '[project]\nrequires-python = ">=3.9"\n'},
        {"pyproject.toml": edit("3.9", "3.10")},
    ),
    "list-gap": (
        {
            "README.md": "Effort is `low`, `medium` or `high`.\n",
            "kit.py": 'EFFORTS = ["low", "medium", "high"]\n',
        },
        {"kit.py": edit('"high"', '"high", "max"')},
    ),
    "unknown-name": (
        {"oven.py": "class Oven:\n    def needs_cooldown(self):\n        return True\n"},
        {"README.md": "# Oven\n\nWait while `Oven.needs_cooloff()` is true.\n"},
    ),
    "invalid-example": ({}, {"README.md": block("form kit import run", "python")}),
    "invalid-usage": (
        {"README.md": block("python tool.py get --out a.txt"), "tool.py": COMMANDS},
        {"tool.py": COMMANDS.replace('get.add_argument("--out")\n', "") + 'put.add_argument("--out")\n'},
    ),
    "doc-drift": (
        {"README.md": "Building it needs Zig 0.11.\n", "README.fr.md": "Il faut Zig 0.11 pour compiler.\n"},
        {"README.md": edit("0.11", "0.13")},
    ),
    "deprecated-name": (
        {"README.md": "Call `LoadRows` first.\n"}
        | {"kit.go": "package kit\n\nfunc LoadRows() {}\n\nfunc ReadRows() {}\n"},
        {"kit.go": edit("func Load", "// Deprecated: use ReadRows.\nfunc Load")},
    ),
    "dead-url": ({}, {"README.md": f"Read the [guide](http://{SITE}:PORT/guide).\n"}),
    "unknown-package": ({}, {"README.md": block("pip install gear==3.0.0")}),
}


@pytest.fixture
def port(monkeypatch, clean_environment):
    """Of a server on the loopback, which stands for both the site and the package index."""

    async def loopback(host):
        return ["127.0.0.1"]

    with PackageIndex() as index:
        index.publish("pypi", "gear", "2.0.0")
        use_only(index, monkeypatch)
        monkeypatch.setattr(fetch, "system_resolve", loopback)
        monkeypatch.setenv("READU_ALLOW_HOSTS", SITE)
        yield str(index.port)


def printed(repo, rule, port):
    """The report on the rule's example, without the place, the carets and the summary."""
    before, after = CHANGES[rule]
    repo.commit(before)
    after = {path: new(before[path]) if callable(new) else new for path, new in after.items()}
    repo.stage({path: text and text.replace("PORT", port) for path, text in after.items()})
    lines = repo.readu("check", "--staged", "--online").out.replace(f":{port}", "").splitlines(keepends=True)
    return "".join(line for line in lines[:-2] if not line.lstrip().startswith(("-->", "|")))


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_has_a_claim_a_true_example_its_cases_and_its_silences(repo, port, rule):
    section = SECTION.fullmatch(MANUAL.partition(f"\n## {rule}\n")[2].partition("\n## ")[0])
    assert section, "give it the parts that the other rules have, in their order"
    assert f"[{rule}]: " in section["example"]
    assert section["example"] == printed(repo, rule, port)
