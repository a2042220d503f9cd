"""Whatever the text, no parser raises, and each position quotes its source."""

import pytest
from harness import cases
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from parsers import DOCS, LABELS, SOURCES, check_doc, check_example, check_source

MARKUP = (
    *(
        "\n",
        "\n",
        "\n\n",
        " ",
        "    ",
        "\t",
        "\r",
        "\f",
        "\u2028",
        "word",
        "é",
        "日本",
        "😀",
        "İ",
        "\\",
        "&amp;",
    ),
    *("# ", "## ", "== ", "===\n", "----\n", "---\n", "> ", "- ", "* ", "1. ", "| ", "|-|-|\n", "|===\n"),
    *(
        "`",
        "``",
        "`a`, ",
        "```\n",
        "```sh\n",
        "```json\n",
        "~~~\n",
        "$ ",
        ">>> ",
        "--flag",
        "key: ",
        "a/b.py",
    ),
    *(
        "[",
        "]",
        "(",
        ")",
        "![",
        "](",
        "[a](b.md#c)",
        "[a]: ",
        "[a][b]",
        "{#id}",
        "[[id]]",
        "<<",
        ">>",
        "<",
        ">",
    ),
    *(
        "<a href='",
        "'>",
        '"',
        "<h2>",
        "</h2>",
        "<code>",
        "</code>",
        "<!--",
        "-->",
        "readu: ignore",
        "!!! note\n",
    ),
    *("::\n", ".. ", ".. _", ":", ".. note::", ".. code-block:: python\n", ".. toctree::\n", ":ref:`", "`_"),
    *("[source,yaml]\n", "xref:", "include::", "//", "https://a.org/", "htp://a.org"),
)
CODE = (
    *("\n", "\n", " ", "    ", "\t", "\r", "\f", "a", "b_c", "é", "😀", "1", "\\", "\\\n", "...", "“", "”"),
    *"()[]{}<>\"'`,;:.=#$@*-|&/",
    *('"a"', '"--flag"', ": ", " = ", "- ", "//", "/*", "*/", '"""', "=>", ">>> ", "$ ", "curl -d '", "true"),
    *("def f(a):\n    ", "class A:\n    ", "import os\n", "self.a", "function f(req) {", "func f(", "fn f("),
    *(
        "p.add_argument(",
        "default=",
        ".option(",
        "flag.Bool(",
        "#[arg(long)]\n",
        "@click.option(",
        "@deprecated",
    ),
    *('"scripts": {', "[testenv:a]\n", "all:\n\t", "os.getenv(", "print("),
)
seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
# Characters of one to four bytes, none of which is markup.
words = st.text("azé日𐐷", min_size=1, max_size=6)


def texts(pieces):
    """A byte chooses each piece, which is much quicker to draw than a list of them."""
    return st.binary(min_size=8, max_size=80).map(
        lambda data: "".join(pieces[it % len(pieces)] for it in data)
    )


@pytest.mark.parametrize("path", DOCS)
@settings(seeded, max_examples=150)
@given(text=texts(MARKUP))
def test_any_doc(path, text):
    check_doc(path, text)


@pytest.mark.parametrize("label", LABELS)
@seeded
@given(text=texts(CODE))
def test_any_example(label, text):
    check_example(label, text)


@pytest.mark.parametrize("path", SOURCES)
@seeded
@given(text=texts(CODE))
def test_any_source_file(path, text):
    check_source(path, text)


_MARKDOWN = {
    "heading": "## {0}",
    "link": "{1} [{1}]({0}) {1}",
    "anchor": '{1} <a id="{0}"></a>',
    "span": "> - {1} `{0}`",
    "block": "!!! note\n\n    ```\n    {0}\n    ```",
}
WAYS = {
    "a.md": _MARKDOWN,
    "a.mdx": _MARKDOWN | {"link": "<Card>\n    {1} [{1}]({0})\n</Card>"},
    "a.rst": {
        "heading": "{0}\n========",
        "link": "{1} :doc:`{1} <{0}>`",
        "anchor": ".. _{0}:",
        "span": "{1} ``{0}``",
        "block": "{1}::\n\n    {0}",
    },
    "a.adoc": {
        "heading": "== {0}",
        "link": "{1} xref:{0}[{1}]",
        "anchor": "{1} [[{0}]]",
        "span": "{1} `{0}`",
        "block": "[source]\n----\n{0}\n----",
    },
}


@pytest.mark.parametrize("path", WAYS)
@seeded
@given(parts=st.lists(st.tuples(st.sampled_from(list(_MARKDOWN)), words, words), min_size=3))
def test_each_claim_is_found_where_it_was_written(path, parts):
    text = "".join(WAYS[path][kind].format(name, filler) + "\n\n" for kind, name, filler in parts)
    doc = check_doc(path, text)
    found = [
        *(
            (it.start, "heading", doc.lines.line(doc.lines.number(it.start)).lstrip("#= "))
            for it in doc.headings
        ),
        *((it.start, "link", text[it.start : it.end]) for it in doc.links),
        *((it.start, "anchor", text[it.start : it.start + len(it.name)]) for it in doc.anchors),
        *((it.start, "span" if it.inline else "block", text[it.start : it.end].strip()) for it in doc.code),
    ]
    assert [it[1:] for it in sorted(found)] == [it[:2] for it in parts]


@cases(
    ("check", "kind", "text"),
    stray_carriage_returns=(check_source, "a.py", "\r\r\rdef f(a): pass"),
    escape_beyond_unicode=(check_example, "yaml", 'a: "\\UFFFFFFFF"'),
    endless_character_number=(check_doc, "a.md", f'<a href="&#{"9" * 5000};">'),
)
def test_texts_that_once_broke_a_parser(check, kind, text):
    check(kind, text)
