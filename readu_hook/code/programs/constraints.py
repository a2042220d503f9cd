"""The build tags without which a Go package has no program."""

import re
from itertools import product
from typing import NamedTuple

from readu_hook.change.tree import Tree
from readu_hook.code.programs.entries import GO_MAIN, go_files

# Set by the toolchain or the machine, not by `-tags`.
_GIVEN = r"""(?x)
    aix | android | darwin | dragonfly | (?:free|net|open)bsd | hurd | illumos | ios | js | linux | plan9
    | solaris | wasip\d | windows | zos | unix
    | 386 | (?:amd64|arm|loong|mips|ppc|riscv|s390|sparc)[\w.]* | wasm
    | cgo | gc | gccgo | go1\.\d+ | race | [am]san | goexperiment\.\w+ | ignore
    """
_MAX_EXPRESSION = 500  # characters; each step of reducing one reads it anew
_MAX_TAGS = 8  # each doubles the machines to try


class Constraint(NamedTuple):
    path: str
    line: int
    expression: str

    def allows(self, tags: set[str]) -> bool:
        """On some machine."""
        free = sorted({tag for tag in re.findall(r"[\w.]+", self.expression) if re.fullmatch(_GIVEN, tag)})
        if len(free) > _MAX_TAGS or not self.expression:
            return True
        machines = product(*([tag, ""] for tag in free))
        return any(_holds(self.expression, tags | set(machine)) for machine in machines)

    @property
    def tags(self) -> list[str]:
        return [
            tag for tag in re.findall(r"(?<![!\w.])[\w.]+", self.expression) if not re.fullmatch(_GIVEN, tag)
        ]


def main_constraints(tree: Tree, folder: str) -> list[Constraint]:
    """One for each file that has `main`."""
    found = []
    for path, text in tree.stream(go_files(tree, folder)):
        if re.search(GO_MAIN, text):
            head = re.split(r"(?m)^package ", text)[0]
            line = re.search(r"(?m)^//go:build (.*)", head)
            number = head.count("\n", 0, line.start()) + 1 if line else 1
            found.append(Constraint(path, number, line[1] if line else ""))
    return [it for it in found if it.expression.strip() != "ignore"]


def _holds(expression: str, tags: set[str]) -> bool:
    """Reduces the expression to a digit. One that is malformed holds."""
    text = re.sub(r"[\w.]+", lambda tag: str(int(tag[0] in tags)), expression[:_MAX_EXPRESSION]).replace(
        " ", ""
    )
    steps = (
        (r"!0|\(1\)", "1"),
        (r"!1|\(0\)", "0"),
        (r"1&&1", "1"),
        (r"[01]&&[01]", "0"),
        (r"(?<![&!])0\|\|0(?!&)", "0"),
        (r"(?<![&!])(?:1\|\|[01]|0\|\|1)(?!&)", "1"),
    )
    while step := next((step for step in steps if re.search(step[0], text)), None):
        text = re.sub(*step, text, count=1)
    return text != "0"
