"""Stages the working tree or a patch in a throwaway index, so that every change is read the same way."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from readu_hook.change.git import Git, GitError, to_bytes, to_text
from readu_hook.change.objects import MAX_FILE_BYTES
from readu_hook.data.result import Notice
from readu_hook.errors import ReaduError
from readu_hook.system.drafts import DRAFT_FOLDERS
from readu_hook.text.decoding import decode

# Keep git from writing beside the real index, and from refusing mixed line ends.
SETTINGS = ("-c", "core.splitIndex=false", "-c", "core.safecrlf=false", "-c", "core.looseCompression=0")


@contextmanager
def scratch_git(git: Git) -> Iterator[Git]:
    """A git that sees the repository's objects but writes only to a temporary folder."""
    with ExitStack() as cleanup:
        with _writing():
            temporary = tempfile.TemporaryDirectory(prefix="readu-", ignore_cleanup_errors=True)
            folder = cleanup.enter_context(temporary)
            objects = os.path.join(folder, "objects")
            os.makedirs(os.path.join(objects, "info"))
            with open(os.path.join(objects, "info", "alternates"), "wb") as alternates:
                alternates.write(os.fsencode(git.own_path("objects")) + b"\n")
        env = {"GIT_OBJECT_DIRECTORY": objects, "GIT_INDEX_FILE": os.path.join(folder, "index")}
        yield Git(git.folder, git.env | env, git.has_worktree)


@contextmanager
def _writing() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ReaduError(
            f"cannot write a temporary file ({error.strerror}); make room, or set TMPDIR to another folder."
        ) from None


def copy_index(git: Git, scratch: Git) -> None:
    if os.path.exists(index := git.own_path("index")):
        with _writing():
            shutil.copy2(index, scratch.env["GIT_INDEX_FILE"])  # git compares its time with the files'


def store(scratch: Git, contents: Sequence[bytes]) -> list[str]:
    """Makes a blob of each, unconverted, and gives their ids."""
    folder = os.path.dirname(scratch.env["GIT_INDEX_FILE"])
    drafts = [os.path.join(folder, str(number)) for number in range(len(contents))]
    for draft, content in zip(drafts, contents, strict=True):
        with _writing(), open(draft, "wb") as file:
            file.write(content)
    listed = b"".join(os.fsencode(draft) + b"\n" for draft in drafts)
    hashed = scratch.run(*SETTINGS, "hash-object", "-w", "--no-filters", "--stdin-paths", stdin=listed)
    return hashed.decode().split()


def stage_contents(scratch: Git, files: Sequence[tuple[str, str, bytes]]) -> None:
    """Each file is a mode, a path and the content."""
    oids = store(scratch, [content for _, _, content in files])
    records = (f"{mode} {oid}\t{path}\0" for (mode, path, _), oid in zip(files, oids, strict=True))
    any_name = ("-c", "core.protectNTFS=false")  # this index is never checked out
    scratch.run(*SETTINGS, *any_name, "update-index", "-z", "--index-info", stdin=to_bytes("".join(records)))


def stage_worktree(git: Git, scratch: Git) -> list[Notice]:
    """Returns a notice for each file that could not be read."""
    copy_index(git, scratch)
    edited = _listed(scratch, "--modified", "--deleted")
    untracked = _listed(scratch, "--others", "--exclude-standard", f"--exclude={DRAFT_FOLDERS}")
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
        stage_contents(scratch, [("100644", path, b"\0") for path in unread])
    return notices


def stage_patch(scratch: Git, base: str, patch: bytes) -> None:
    scratch.run(*SETTINGS, "read-tree", base)
    patch = _as_git_wrote(patch)
    if not patch.strip():
        return
    apply = (*SETTINGS, "apply", "--cached", "--whitespace=nowarn", "--unidiff-zero")
    # `diff -u` and `git diff --no-prefix` write paths without the a/ and b/.
    prefixed = b"\n+++ b/" in patch or b"--- a/" in patch
    reasons = []
    # A patch's line ends may be a checkout's or an editor's, and not those of the stored files.
    for leniency in ((), ("--ignore-whitespace",)):
        for strip in ("-p1",) if prefixed else ("-p0", "-p1"):
            try:
                scratch.run(*apply, *leniency, strip, stdin=patch)
                return
            except GitError as error:
                reasons.append(error.reason)
    raise ReaduError(f"the patch does not apply to HEAD ({reasons[0]}); make it again with `git diff HEAD`.")


def _as_git_wrote(patch: bytes) -> bytes:
    """PowerShell saves a command's output as UTF-16 with CRLF, and an editor may drop the last line end."""
    if (decoded := decode(patch)) and decoded.mark:
        patch = to_bytes(decoded.raw)
    if patch.count(b"\r\n") == patch.count(b"\n"):
        patch = patch.replace(b"\r\n", b"\n")
    return patch if patch.endswith(b"\n") else patch + b"\n"


def _listed(git: Git, *options: str) -> dict[str, None]:
    return dict.fromkeys(to_text(git.run("ls-files", "-z", *options)).split("\0")[:-1])
