"""Writes reports to files."""

import errno
import os
from argparse import Namespace

from readu_hook.cli.checking import Checked
from readu_hook.cli.console import as_bytes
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

    return as_patch(run.change, plan_repairs(run.result.alerts, run.change.after, run.change.content).repairs)


def write_file(path: str, content: str | bytes, mode: str = "wb") -> None:
    """A plain file is replaced whole. A link, a device such as /dev/stdout, or a pipe is written to."""
    from readu_hook.system.files import WriteError, replace_file

    is_plain = not os.path.islink(path) and (os.path.isfile(path) or not os.path.exists(path))
    if mode == "wb" and is_plain and os.path.isdir(os.path.dirname(path) or "."):
        try:
            return replace_file(path, as_bytes(content))
        except WriteError as error:
            # The file may still be writable: one that is mounted into a container, say.
            if error.errno not in (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EROFS):
                raise
    try:
        with open(path, mode) as file:
            file.write(as_bytes(content))
    except OSError as error:
        raise WriteError(path, error) from None
