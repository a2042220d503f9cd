"""Imports point one way: down the table in docs/architecture.md, and never in a circle."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PACKAGE = "readu_hook"
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / PACKAGE).rglob("*.py")
    if path.name != "__main__.py"  # it only starts the command line
}


@pytest.fixture(scope="module")
def imports():
    """For each module, the package's modules that it imports, inside functions too."""
    return {module: set(imported_by(path)) & FILES.keys() for module, path in FILES.items()}


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path}:{node.lineno} has a relative import"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in names)


def layers():
    """The row of each folder and file that the table names."""
    layout = (ROOT / "docs/architecture.md").read_text("utf-8").split("\n## Layout\n")[1].split("\n## ")[0]
    cells = re.findall(r"^\| (`[^|]+)\|", layout, re.MULTILINE)
    return {name: row for row, cell in enumerate(cells) for name in re.findall(r"`(\w+)(?:/|\.py)`", cell)}


def part_of(module):
    return module.removeprefix(f"{PACKAGE}.").partition(".")[0]


def test_the_table_names_every_folder_and_nothing_that_is_gone():
    folders = {part_of(module) for module in FILES if module.count(".") > 1}
    assert folders <= layers().keys() <= set(map(part_of, FILES))


def test_imports_point_down_the_table(imports):
    rows = layers()

    def depth(module):
        return rows.get(part_of(module), len(rows))  # the other top-level files come last

    upward = [(module, it) for module in imports for it in imports[module] if depth(it) < depth(module)]
    assert upward == []


def test_no_folder_of_rules_imports_from_another(imports):
    """What two of them need belongs in a lower layer, or in a file of `rules/` itself."""
    folders = {
        module: path.relative_to(ROOT / PACKAGE).parts[1]
        for module, path in FILES.items()
        if ROOT / PACKAGE / "rules" in path.parent.parents
    }
    assert folders
    pairs = ((module, it) for module in folders for it in imports[module] & folders.keys())
    assert [(module, it) for module, it in pairs if folders[module] != folders[it]] == []


def test_no_imports_run_in_a_circle(imports):
    """A circle raises an error that names its modules."""
    assert set(TopologicalSorter(imports).static_order()) == FILES.keys()
