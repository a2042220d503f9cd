"""Writes reports to files."""

import os
from argparse import Namespace

from readu_hook.cli.checking import Checked
from readu_hook.errors import ReaduError
from readu_hook.report import renderer, text


def write_reports(run: Checked, arguments: Namespace) -> None:
    for name, path in arguments.report:
        write_report(run, name, os.path.join(arguments.folder, path))


def write_report(run: Checked, name: str, path: str) -> None:
    if name == "patch":
        write_file(path, patch_of(run))
    else:
        write_file(
            path,
            text.render(run.result, verbose=run.verbose) if name == "text" else renderer(name)(run.result),
        )


def patch_of(run: Checked) -> bytes:
    """Every fix, guesses included, against the tree that was checked."""
    from readu_hook.repair.patch import as_patch
    from readu_hook.repair.plan import plan_repairs

    return as_patch(run.git, plan_repairs(run.result.alerts, run.change.after, run.change.content).repairs)


def write_file(path: str, content: str | bytes, mode: str = "wb") -> None:
    try:
        with open(path, mode) as file:
            file.write(content.encode(errors="backslashreplace") if isinstance(content, str) else content)
    except OSError as error:
        raise ReaduError(f"cannot write {path} ({error.strerror}); choose another file.") from None
