"""After any safe fix, in any markup, the doc parses as one that was written with the new words would."""

import random
import re
import unicodedata

import pyromark
import pytest
from docutils import nodes
from docutils.core import publish_doctree
from harness import PAGE

FILLERS = ("a", "the most", "in degrees", "上限の温度", "größer", "x + y", "see the rest of it", "no")
ODD_VALUES = ("a|b", "a`b", "**", "__main__", "<auto>", "x_", "[a](b)", "a  b", "{a}", "+-+")
CODE = 'import os\nheat = os.environ["{name}"]\nparser.add_argument("--line-mark", default="{value}")\n'


def padded(text, width):
    return text + " " * (width - width_of(text))


def width_of(text):
    return sum(1 + (unicodedata.east_asian_width(char) == "W") for char in text)


class Writer:
    """One seed gives one doc, laid out to fit whichever words it is given."""

    def __init__(self, seed, ending, words):
        self.random, self.ending, self.words = random.Random(seed), ending, words

    def doc(self):
        kinds = {
            ".rst": (self.grid, self.simple, self.title),
            ".md": (self.pipes, self.title),
            ".mdx": (self.pipes, self.title),
            ".adoc": (self.asciidoc_table,),
            ".txt": (self.grid,),
        }[self.ending]
        parts = self.random.choices((*kinds, *kinds, self.paragraph, self.bullets), k=6)
        return "\n".join([*(part() for part in parts), self.default()])

    def code(self, text):
        return f"``{text}``" if self.ending == ".rst" else f"`{text}`"

    def phrase(self):
        path = self.words["path"]
        link = {".rst": f"`it <{path}>`__", ".adoc": f"link:{path}[it]"}.get(self.ending, f"[it]({path})")
        name = self.code(self.words["name"])
        choices = (name, name, link, f"{name} and {name}", *FILLERS)
        return " ".join(self.random.choices(choices, k=self.random.randint(1, 2)))

    def default(self):
        value = self.words["value"]
        shown = self.random.choice((self.code(value), f'"{value}"'))
        return f"{self.code('--line-mark')} defaults to {shown}.\n"

    def paragraph(self):
        return f"Then {self.phrase()} and\nso {self.phrase()} too.\n"

    def bullets(self):
        return f"Also:\n\n* {self.phrase()}\n* {self.phrase()}\n"

    def title(self):
        text = f"On {self.phrase()} {self.random.randrange(10**6)}"
        return f"{text}\n{'=' * (width_of(text) + self.random.choice((0, 0, 1, 5)))}\n\nText.\n"

    def cells(self):
        count = self.random.randint(2, 4)
        rows = [[self.phrase() for _ in range(count)] for _ in range(self.random.randint(2, 4))]
        return rows, [
            max(map(width_of, column)) + self.random.choice((0, 0, 3)) for column in zip(*rows, strict=True)
        ]

    def grid(self):
        rows, widths = self.cells()
        rule = "+" + "+".join("-" * (width + 2) for width in widths) + "+\n"
        text = rule
        for number, row in enumerate(rows):
            cells = list(map(padded, row, widths))
            if number and self.random.random() < 0.3:
                cells[:2] = [padded(row[0], widths[0] + widths[1] + 3)]
            text += f"| {' | '.join(cells)} |\n" + (rule if number else rule.replace("-", "="))
        return text

    def simple(self):
        rows, widths = self.cells()
        gap = " " * self.random.randint(1, 3)
        rule = gap.join("=" * max(2, width) for width in widths) + "\n"
        lines = [gap.join(map(padded, row, (max(2, it) for it in widths))).rstrip() + "\n" for row in rows]
        return rule + lines[0] + rule * self.random.randint(0, 1) + "".join(lines[1:]) + rule

    def pipes(self):
        rows, widths = self.cells()
        rows.insert(1, ["-" * width for width in widths])
        return "".join(f"| {' | '.join(map(padded, row, widths))} |\n" for row in rows)

    def asciidoc_table(self):
        rows, widths = self.cells()
        return (
            "|===\n"
            + "".join(f"| {' | '.join(map(padded, row, widths))}".rstrip() + "\n" for row in rows)
            + "|===\n"
        )


def parsed(text, ending):
    if ending == ".rst":
        tree = publish_doctree(text, settings_overrides={"warning_stream": False})
        assert not list(tree.findall(nodes.system_message)), text
        return re.sub(r' colwidth="\d+"', "", tree.pformat())
    if ending in (".md", ".mdx"):
        return pyromark.html(text, options=pyromark.Options.ENABLE_TABLES)
    return re.sub(r"([ =-])\1+", r"\1", text)


def elements(text, ending):
    if ending == ".rst":
        return [node.tagname for node in publish_doctree(text).findall(nodes.Element)]
    return re.findall(r"<(\w+)", parsed(text, ending)) if ending in (".md", ".mdx") else text.count("`")


def is_aligned(text):
    for table in re.findall(r"(?m)(?:^[|+](?!===\n).*\n)+", text):
        edges = {
            width_of(row[: max(row.rfind("|"), row.rfind("+") * (row[0] == "+"))])
            for row in table.splitlines()
        }
        if len(edges) > 1:
            return False
    return True


def some_words(chance, value):
    name, stem = ("".join(chance.choices("BCDFG", k=chance.randint(2, 16))) for _ in "12")
    return {"name": f"OVEN_{name}", "path": f"{stem.lower()}.png", "value": value}


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("ending", [".rst", ".md", ".mdx", ".adoc", ".txt"])
def test_a_fixed_doc_is_as_if_written_anew(repo, ending, seed):
    chance, path = random.Random(seed), f"docs/a{ending}"
    old, new = some_words(chance, "plain"), some_words(chance, chance.choice(("bold", *ODD_VALUES)))
    doc = Writer(seed, ending, old).doc()
    before = {path: doc, "a.py": CODE.format(**old), f"docs/{old['path']}": PAGE}
    after = {"a.py": CODE.format(**new), f"docs/{old['path']}": None, f"docs/{new['path']}": PAGE}
    alerts = repo.change(before, after)
    repo.readu("fix")
    fixed = repo.read(path)
    if "plain" in fixed:  # a guess
        new["value"] = "plain"
    assert any(alert["fix"] for alert in alerts)
    assert parsed(fixed, ending) == parsed(Writer(seed, ending, new).doc(), ending)
    assert is_aligned(fixed)
    assert elements(fixed, ending) == elements(doc, ending)
