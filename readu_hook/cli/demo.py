"""`readu demo`: the real commands, run on a repository made for the purpose."""

import os
import subprocess
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

from readu_hook.change.git import Git
from readu_hook.cli.console import FOUND_ALERTS, PASSED, say
from readu_hook.errors import ReaduError

_README = """\
# resize

Shrinks the images in a folder:

```sh
resize --workers 4 photos/
```

Read the [guide](docs/guide.md) first.
"""
_PROGRAM = """\
import argparse

parser = argparse.ArgumentParser(prog="resize")
parser.add_argument("--workers", type=int)
parser.add_argument("folder")
"""
_FILES = {"README.md": _README, "resize.py": _PROGRAM, "docs/guide.md": "# Guide\n\nKeep the originals.\n"}


def run(arguments: Namespace) -> int:
    with tempfile.TemporaryDirectory(prefix="readu-demo-", ignore_cleanup_errors=True) as folder:
        # The user's hooks, keys, model and any enclosing repository stay out of it.
        foreign = ("GIT_", "PRE_COMMIT", "READU_", "GITHUB_", "GITLAB_")
        env = {key: value for key, value in os.environ.items() if not key.startswith(foreign)}
        no_settings = {"GIT_CONFIG_GLOBAL": os.path.join(folder, "absent"), "GIT_CONFIG_NOSYSTEM": "1"}
        git = Git(folder, env | no_settings)
        _commit_project(git)
        say("In a temporary repository, a change renames a flag and moves a guide. It forgets the README.\n")
        Path(folder, "resize.py").write_text(_PROGRAM.replace("--workers", "--jobs"), encoding="utf-8")
        git.run("mv", "docs/guide.md", "docs/manual.md")
        git.run("add", "resize.py")
        _readu(git, "check", FOUND_ALERTS)
        _readu(git, "fix", PASSED)
        say("\n$ git add README.md\n")
        git.run("add", "README.md")
        _readu(git, "check", PASSED)
    return PASSED


def _commit_project(git: Git) -> None:
    Path(git.folder, "docs").mkdir()
    for path, text in _FILES.items():
        Path(git.folder, path).write_text(text, encoding="utf-8")
    git.run("init")
    git.run("add", "--force", ".")
    git.run("-c", "user.name=demo", "-c", "user.email=demo@example.invalid", "commit", "-m", "Start")


def _readu(git: Git, command: str, expected: int) -> None:
    say(f"\n$ readu {command}\n")
    status = subprocess.call([sys.executable, "-m", "readu_hook", "-C", git.folder, command], env=git.env)
    if status != expected:
        raise ReaduError(
            f"`readu {command}` exited with {status} in the demo, not {expected}; please report it."
        )
