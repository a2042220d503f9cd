"""The baseline of `readu check --all`: which file, and whether to write it."""

import os
from argparse import Namespace

from readu_hook.change.git import Git
from readu_hook.cli.console import complain
from readu_hook.data import baseline
from readu_hook.data.result import Result
from readu_hook.errors import ReaduError
from readu_hook.system.files import read_file, replace_file, saved_like


def with_baseline(result: Result, git: Git, arguments: Namespace, docs: frozenset[str] | None) -> Result:
    name = arguments.baseline or baseline.DEFAULT_FILE
    path = os.path.join(arguments.folder, name) if arguments.baseline else git.disk_path(name)
    stored = read_file(path)
    if stored is None and arguments.baseline and not arguments.write_baseline:
        raise ReaduError(f"there is no baseline {name}; check its path, or add --write-baseline.")
    entries = baseline.parse_baseline(stored.text, name) if stored else []
    if arguments.write_baseline:
        entries = baseline.renewed(result, entries)
        replace_file(path, saved_like(stored, baseline.as_text(entries), name))
        complain(f"wrote {name}; commit it")
    entries = [entry for entry in entries if docs is None or entry.path in docs]
    return result if arguments.no_baseline else baseline.without_accepted(result, entries)
