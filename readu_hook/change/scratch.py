"""Stages the working tree or a patch in a throwaway index, so that every change is read the same way."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from readu_hook.change.git import Git, GitError, to_bytes, to_text
from readu_hook.change.objects import MAX_FILE_BYTES
from readu_hook.errors import ReaduError
from readu_hook.result import Notice

# Keep git from writing beside the real index, and from refusing mixed line ends.
SETTINGS = ("-c", "core.splitIndex=false", "-c", "core.safecrlf=false", "-c", "core.looseCompression=0")


@contextmanager
def scratch_git(git: Git) -> Iterator[Git]:
    """A git that sees the repository's objects but writes only to a temporary folder."""
    with tempfile.TemporaryDirectory(prefix="readu-") as folder:
        objects = os.path.join(folder, "objects")
        os.makedirs(os.path.join(objects, "info"))
        with open(os.path.join(objects, "info", "alternates"), "wb") as alternates:
            alternates.write(os.fsencode(git.own_path("objects")) + b"\n")
        env = {"GIT_OBJECT_DIRECTORY": objects, "GIT_INDEX_FILE": os.path.join(folder, "index")}
        yield Git(git.folder, git.env | env, git.has_worktree)


def stage_worktree(git: Git, scratch: Git) -> list[Notice]:
    """Returns a notice for each file that could not be read."""
    if os.path.exists(index := git.own_path("index")):
        shutil.copy2(index, scratch.env["GIT_INDEX_FILE"])  # git compares the index's time with the files'
    edited = _listed(scratch, "--modified", "--deleted")
    untracked = _listed(scratch, "--others", "--exclude-standard")
    readable, unread, notices = [], [], []
    for path in [*edited, *untracked]:
        on_disk = git.disk_path(path)
        is_file = os.path.isfile(on_disk) and not os.path.islink(on_disk)
        if is_file and not os.access(on_disk, os.R_OK):
            notices.append(Notice(path, "not checked: it cannot be read; correct its permissions"))
            unread += [path] if path in untracked else []
        elif is_file and path in untracked and os.path.getsize(on_disk) > MAX_FILE_BYTES:
            unread.append(path)
        elif not path.endswith("/"):  # an untracked repository within this one
            readable.append(path)
    update = (*SETTINGS, "update-index", "--add", "--remove", "--replace", "-z")
    scratch.run(*update, "--stdin", stdin=to_bytes("".join(f"{path}\0" for path in readable)))
    if unread:
        # Links to these hold, and a stray gigabyte is not worth hashing: stand in a byte that is no text.
        oid = scratch.run("hash-object", "-w", "--stdin", stdin=b"\0").decode().strip()
        records = "".join(f"100644 {oid}\t{path}\0" for path in unread)
        scratch.run(*update, "--index-info", stdin=to_bytes(records))
    return notices


def stage_patch(scratch: Git, base: str, patch: bytes) -> None:
    scratch.run(*SETTINGS, "read-tree", base)
    if not patch.strip():
        return
    apply = (*SETTINGS, "apply", "--cached", "--whitespace=nowarn", "--unidiff-zero")
    # `diff -u` and `git diff --no-prefix` write paths without the a/ and b/.
    prefixed = b"\n+++ b/" in patch or b"--- a/" in patch
    reasons = []
    for strip in ("-p1",) if prefixed else ("-p0", "-p1"):
        try:
            scratch.run(*apply, strip, stdin=patch)
            return
        except GitError as error:
            reasons.append(error.reason)
    raise ReaduError(f"the patch does not apply to HEAD ({reasons[0]}); make it again with `git diff HEAD`.")


def _listed(git: Git, *options: str) -> dict[str, None]:
    return dict.fromkeys(to_text(git.run("ls-files", "-z", *options)).split("\0")[:-1])
