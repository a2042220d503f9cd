"""A project in every markup, and a change to it that sets off every offline rule."""

from harness import PAGE

_CLI = """\
import argparse

SHADES = ["amber", "teal", "indigo", "olive"]


def load_rows(path):
    return path


def read_rows(path):
    return [path]


def needs_cooldown():
    return True


def main():
    parser = argparse.ArgumentParser(prog="paint")
    parser.add_argument("--workers", type=int)
    parser.add_argument("--max-size", type=int, default=30)
    commands = parser.add_subparsers()
    get = commands.add_parser("get")
    get.add_argument("--out")
    put = commands.add_parser("put")
    put.add_argument("--force")
    return parser.parse_args()
"""
_MANIFEST = """\
[project]
name = "paint"
requires-python = ">=3.9"

[project.scripts]
paint = "paint.cli:main"
"""
_README = """\
# Paint

Größe “ohne” Maß: read the [guide](docs/guide.md) and the [setup](docs/café.md#prérequis).

It requires Python 3.9+. It builds with Zig 0.11 or later.

```sh
paint --workers 4 get
paint get --out a.txt
```

Run `scripts/build-all.sh` first, then call `load_rows()`.

| Flag | Default |
|---|---|
| `--max-size` | `30` |

The shades:

- `amber`
- `teal`
- `indigo`
- `olive`

<!-- readu: ignore -->
Pass `--workers` on purpose.

A [dead link](absent.md), and the [summary](docs/café.md#résumé).

```json
{"old": "fault" "stays": 1}
```

For speed, set `--workers`
"""
_RST = """\
Größe
=====

See `the guide <guide.md>`_. The option ``--max-size`` defaults to 30.

.. code-block:: sh

        paint --workers 4 get

Pick ``amber``, ``teal``, ``indigo`` or ``olive``.
"""
_ASCIIDOC = """\
= Größe

See link:guide.md[the guide].

[source,shell]
----
$ paint --workers 4 get
----

Call `load_rows()` and run `scripts/build-all.sh`.
"""
_NEW_TEXT = """
Ask `needs_cooldwon()`.

```python
form paint import cli
```
"""

BEFORE = {
    "README.md": _README,
    "README.fr.md": "# Outil\n\nIl faut déjà Zig 0.11.\n",
    "docs/guide.md": PAGE,
    "docs/café.md": "# Café\n\n## Prérequis\n\nA kettle and some beans.\n\n## Résumé\n\nDrink it.\n",
    "docs/use.rst": _RST,
    "docs/use.adoc": _ASCIIDOC,
    "pyproject.toml": _MANIFEST,
    "scripts/build-all.sh": "#!/bin/sh\necho building everything\n",
    "paint/__init__.py": "",
    "paint/cli.py": _CLI,
}
AFTER = {
    "README.md": _README.replace("0.11", "0.13"),
    "docs/guide.md": None,
    "docs/manual.md": PAGE,
    "docs/café.md": BEFORE["docs/café.md"].replace("Prérequis", "Matériel") + _NEW_TEXT,
    "pyproject.toml": _MANIFEST.replace("3.9", "3.10"),
    "scripts/build-all.sh": None,
    "scripts/make-all.sh": BEFORE["scripts/build-all.sh"],
    "paint/cli.py": _CLI.replace("--workers", "--jobs")
    .replace("=30", "=45")
    .replace('"teal"', '"teal", "coral"')
    .replace('    get.add_argument("--out")\n', "")
    .replace('"--force")\n', '"--force")\n    put.add_argument("--out")\n')
    .replace("def load_rows", '@deprecated("Use read_rows")\ndef load_rows'),
}
