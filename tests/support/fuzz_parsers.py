"""Fuzzes our parsers. It needs `atheris`; docs/contributing.md has the command."""

import sys

import atheris

with atheris.instrument_imports(include=["readu_hook"]):
    import parsers

    # These are otherwise imported on demand, too late to be instrumented.
    from readu_hook.docs.markup import asciidoc, markdown, plain, rst  # noqa: F401
    from readu_hook.rules.examples import grammars, python, settings, shell  # noqa: F401

TARGETS = [
    *((parsers.check_doc, path) for path in parsers.DOCS * 3),
    *((parsers.check_example, label) for label in parsers.LABELS),
    *((parsers.check_source, path) for path in parsers.SOURCES),
]


def check(data):
    """The first byte chooses the parser."""
    if data:
        work, kind = TARGETS[data[0] % len(TARGETS)]
        work(kind, data[1:].decode(errors="ignore"))


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
