"""Names the files that a run could not read well, so that their silence is not taken for a pass."""

from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.change.tree import MISSING
from readu_hook.data.result import Notice, not_checked
from readu_hook.proof.context import Context


def unread_files(context: Context, has_alerts: bool) -> Iterator[Notice]:
    change = context.change
    missing = _missing(change)
    yield from not_checked(list(missing), MISSING)
    for path in context.after.roles if change.files else ():
        # An untouched doc is named only when the change may matter to it, and not on every commit.
        if path in missing or not (path in change.by_new_path or has_alerts or change.removed_paths):
            continue
        if problem := context.after.problem(path):
            yield Notice(path, f"not checked: {problem}")
        elif encoding := change.after.doubtful_encoding(path):
            yield Notice(path, f"its encoding is in doubt, and it was read as {encoding}; save it as UTF-8")


def lacks_earlier_version(change: Change, path: str) -> bool:
    file = change.by_new_path.get(path)
    return bool(file and file.old_path and change.before.problem(file.old_path) == MISSING)


def _missing(change: Change) -> dict[str, None]:
    """Of what a partial clone lacks, the changed files come first, in either version."""
    if not (lacking := change.missing_blobs()):
        return {}
    changed = [(file.path, entry) for file in change.files for entry in (file.old, file.new) if entry]
    entries = (*changed, *change.after.entries.items())
    return dict.fromkeys(path for path, entry in entries if entry.oid in lacking)
