"""Runs the git program."""

import os
import subprocess
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from readu_hook.errors import ReaduError

# These would change the shape of a diff or the meaning of a pathspec.
_DISTURBING = (
    "GIT_DIFF_OPTS",
    "GIT_EXTERNAL_DIFF",
    "GIT_GLOB_PATHSPECS",
    "GIT_ICASE_PATHSPECS",
    "GIT_LITERAL_PATHSPECS",
    "GIT_NOGLOB_PATHSPECS",
)
# A partial clone fetches missing objects unasked. Older gits know only the second switch.
_OFFLINE = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": "none"}


class GitError(ReaduError):
    def __init__(self, command: str, stderr: bytes) -> None:
        lines = stderr.decode(errors="replace").strip().splitlines() or ["no message"]
        said = next((line for line in lines if line.startswith(("fatal:", "error:"))), lines[0])
        self.reason = said.removeprefix("fatal: ").removeprefix("error: ").rstrip(".")
        super().__init__(f"git {command} failed ({self.reason}); check the repository with `git status`.")


class NoRepositoryError(ReaduError):
    pass


def to_text(data: bytes) -> str:
    """Git's names are bytes; this keeps any that are not UTF-8."""
    return data.decode("utf-8", "surrogateescape")


def _program(search_path: str | None) -> str:
    """Windows looks in the current folder first, where a stranger's commit could have put a `git.exe`."""
    if os.name != "nt":
        return "git"
    places = (
        os.path.join(it, "git.exe") for it in (search_path or "").split(os.pathsep) if os.path.isabs(it)
    )
    if found := next(filter(os.path.isfile, places), None):
        return found
    raise FileNotFoundError


def to_bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


class Git:
    """Git in one repository. `folder` is the top of the work tree, if there is one."""

    def __init__(self, folder: str, env: Mapping[str, str], has_worktree: bool = False) -> None:
        self.folder = folder
        self.env = dict(env)
        self.has_worktree = has_worktree

    @property
    def is_offline(self) -> bool:
        return _OFFLINE.items() <= self.env.items()

    def start(self, *args: str, stderr: int = subprocess.PIPE) -> subprocess.Popen[bytes]:
        try:
            return subprocess.Popen(
                [_program(self.env.get("PATH")), *(os.fsdecode(to_bytes(arg)) for arg in args)],
                cwd=self.folder,
                env=self.env,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=stderr,
            )
        except FileNotFoundError:
            raise ReaduError("git is not on the PATH; install it and run readu again.") from None

    def run(self, *args: str, stdin: bytes = b"") -> bytes:
        return _output(self.start(*args), args, stdin)

    @contextmanager
    def meanwhile(self, *args: str) -> Iterator[Callable[[], bytes]]:
        """Starts a command, and gives a function that waits for its output."""
        with self.start(*args) as process:
            yield lambda: _output(process, args, b"")

    def ask(self, *args: str) -> str:
        """The answer to a question that may have none, such as a setting that is not set."""
        try:
            return to_text(self.run(*args)).removesuffix("\n")
        except GitError:
            return ""

    def own_path(self, name: str) -> str:
        """Where git keeps one of its own files; linked worktrees and hooks move them."""
        return os.path.join(self.folder, os.fsdecode(self.run("rev-parse", "--git-path", name)[:-1]))

    def disk_path(self, path: str) -> str:
        return os.path.join(self.folder, *os.fsdecode(to_bytes(path)).split("/"))


def _output(process: subprocess.Popen[bytes], args: Sequence[str], stdin: bytes) -> bytes:
    output, errors = process.communicate(stdin)
    if process.returncode:
        raise GitError(next(arg for arg in args if arg[0] != "-" and "=" not in arg), errors)
    return output


def open_repository(folder: str, environ: Mapping[str, str], offline: bool) -> Git:
    start = os.path.realpath(folder)
    if not os.path.isdir(start):
        raise ReaduError(f"there is no folder {folder}; give -C a folder in a git repository.")
    # GIT_INDEX_FILE stays: `git commit -a` shows hooks a temporary index through it.
    env = {key: value for key, value in environ.items() if key not in _DISTURBING}
    env |= {"GIT_OPTIONAL_LOCKS": "0", "GIT_TERMINAL_PROMPT": "0", "LC_ALL": "C"}
    env |= _OFFLINE if offline else {}
    env |= {key: os.path.join(start, env[key]) for key in ("GIT_DIR", "GIT_WORK_TREE") if key in env}
    try:
        answer = Git(start, env).run("rev-parse", "--is-inside-work-tree", "--show-cdup").split()
    except GitError as error:
        if "not a git repository" in error.reason:
            raise NoRepositoryError(
                f"{start} is not in a git repository; run readu in one, or use -C DIR."
            ) from None
        raise
    if answer[0] != b"true":
        return Git(start, env)
    return Git(os.path.normpath(os.path.join(start, *map(os.fsdecode, answer[1:]))), env, has_worktree=True)
