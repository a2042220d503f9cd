"""A change with some files replaced on top of it, for trying a patch without touching the repository."""

from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager

from readu_hook.change.change import Change
from readu_hook.change.objects import Objects
from readu_hook.change.scratch import SETTINGS, copy_index, scratch_git, stage_contents


@contextmanager
def overlaid(change: Change, contents: Mapping[str, bytes]) -> Iterator[Change]:
    with scratch_git(change.git) as scratch, closing(Objects(scratch)) as objects:
        if change.subject.head:
            scratch.run(*SETTINGS, "read-tree", change.subject.head)
        else:
            copy_index(change.git, scratch)
        stage_contents(scratch, [(change.after.entries[it].mode, it, data) for it, data in contents.items()])
        overlay = Change(scratch, objects, change.subject._replace(head=None))
        overlay.merged = [Change(scratch, objects, other.subject) for other in change.merged]
        yield overlay
