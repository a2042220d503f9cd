"""Every markup's tables read as the same rows and cells."""

import pytest

from readu_hook.docs.markup import parse
from readu_hook.docs.tables import tables_in

# The doc, and the whole text of the table's last row.
TABLES = {
    "pipes": ("a.md", "| Key | Is |\n|---|:-:|\n| size | |\n{}\n\nText.\n", "| `wait` | 30 |"),
    "no outer pipes": ("a.md", "Key | Is\n--- | ---\nsize | |\n{}", "`wait` | 30"),
    "quoted": ("a.md", "> | Key | Is |\n> |---|---|\n> | size ||\n{}\n", "> | `wait` | 30 |"),
    "html": (
        "a.md",
        "<table>\n<tr><th>Key<th>Is\n<tr><td>size</td><td></td></tr>\n{}\n</table>\n",
        '  <tr>\n    <td align="left">`wait`</td>\n    <td> 30 </td>\n  </tr>',
    ),
    "grid": (
        "a.rst",
        "+--------+------+\n| Key    | Is   |\n+========+======+\n| size   |      |\n+--------+------+\n"
        "{}\n+--------+------+\n",
        "| `wait` | 30   |\n|        | or 0 |",
    ),
    "simple": ("a.rst", "====== ==\nKey    Is\n====== ==\nsize\n{}\n====== ==\n", "`wait` 30\n       or 0"),
    "list": (
        "a.rst",
        ".. list-table::\n   :header-rows: 1\n\n   * - Key\n     - Is\n   * - size\n     -\n{}\n\nText.\n",
        "   * - `wait`\n     - 30",
    ),
    "myst": (
        "a.md",
        "```{{list-table}}\n:header-rows: 1\n* - Key\n  - Is\n* - size\n  -\n{}\n```\n",
        "* - `wait`\n  - 30",
    ),
    "asciidoc": ("a.adoc", "|===\n|Key |Is\n\n|size |\n{}\n|===\n", "|`wait` |30"),
    "asciidoc, a cell a line": (
        "a.adoc",
        '[cols="1,2a",options="header"]\n|===\n|Key\n|Is\n\n|size\n|\n\n{}\n\n|===\n',
        "|`wait`\na|30",
    ),
}


@pytest.mark.parametrize(("path", "text", "last"), TABLES.values(), ids=TABLES)
def test_a_table_has_a_header_and_rows(path, text, last):
    doc = parse(path, text.format(last))
    (table,) = tables_in(doc)
    cells = [[doc.at(cell) for cell in row.cells] for row in (table.header, *table.rows)]
    assert cells == [["Key", "Is"], ["size", ""], ["`wait`", "30"]]
    assert doc.at(table.rows[-1].span) == last


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.md", "<table><tr><td>a</td><td>b</td></tr></table>\n"),
        ("a.rst", "= =\na b\n= =\n"),
        ("a.rst", ".. list-table::\n\n  * - a\n    - b\n"),
        ("a.adoc", "|===\n|a |b\n|===\n"),
    ],
)
def test_a_table_may_have_no_header(path, text):
    (table,) = tables_in(parse(path, text))
    assert (table.header, len(table.rows)) == (None, 1)


def test_an_escaped_pipe_parts_no_cells():
    doc = parse("a.md", "| a | b |\n|---|---|\n| x \\| y | z |\n")
    assert [doc.at(cell) for cell in tables_in(doc)[0].rows[0].cells] == ["x \\| y", "z"]


@pytest.mark.parametrize("around", ["```\n{}```\n", "<!--\n{}-->\n"])
def test_a_table_that_is_not_rendered_is_left_out(around):
    assert tables_in(parse("a.md", around.format("| a | b |\n|---|---|\n| x | y |\n"))) == []
