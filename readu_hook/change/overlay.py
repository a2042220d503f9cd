"""A change with some files replaced on top of it, for trying a patch without touching the repository."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager

from readu_hook.change.change import Change
from readu_hook.change.git import to_bytes
from readu_hook.change.objects import Objects
from readu_hook.change.scratch import SETTINGS, scratch_git


@contextmanager
def overlaid(change: Change, contents: Mapping[str, bytes]) -> Iterator[Change]:
    with scratch_git(change.git) as scratch, closing(Objects(scratch)) as objects:
        if change.subject.head:
            scratch.run(*SETTINGS, "read-tree", change.subject.head)
        elif os.path.exists(index := change.git.own_path("index")):
            shutil.copy2(index, scratch.env["GIT_INDEX_FILE"])
        records = ""
        for path, content in contents.items():
            oid = scratch.run("hash-object", "-w", "--no-filters", "--stdin", stdin=content).decode().strip()
            records += f"{change.after.entries[path].mode} {oid}\t{path}\0"
        scratch.run(*SETTINGS, "update-index", "-z", "--index-info", stdin=to_bytes(records))
        overlay = Change(scratch, objects, change.subject._replace(head=None))
        overlay.merged = [Change(scratch, objects, other.subject) for other in change.merged]
        yield overlay
