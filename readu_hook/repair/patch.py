"""A repair as a patch. Git writes it, so that `git apply` takes any file name and any encoding."""

from collections.abc import Sequence

from readu_hook.change.change import Change
from readu_hook.change.scratch import SETTINGS, scratch_git, stage_contents
from readu_hook.repair.plan import FileRepair

_SHAPE = ("-c", "diff.suppressBlankEmpty=false", "-c", "core.abbrev=7", "-c", "core.quotePath=true")
_DIFF = (*_SHAPE, "diff-index", "--cached", "--patch", "--binary")


def as_patch(change: Change, repairs: Sequence[FileRepair]) -> bytes:
    """Made in an index, since a doc's path may be one that this system's disk cannot have."""
    if not repairs:
        return b""
    entries = change.after.entries
    with scratch_git(change.git) as scratch:
        stage_contents(scratch, [(entries[it.path].mode, it.path, it.old) for it in repairs])
        old = scratch.run(*SETTINGS, "write-tree").decode().strip()
        stage_contents(scratch, [(entries[it.path].mode, it.path, it.new) for it in repairs])
        return scratch.run(*_DIFF, old, "--")
