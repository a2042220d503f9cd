"""A repair as a patch. Git writes it, so that `git apply` takes any file name and any encoding."""

import os
import tempfile
from collections.abc import Iterable

from readu_hook.change.git import Git, GitError
from readu_hook.repair.plan import FileRepair

_DIFF = ("diff", "--no-index", "--no-prefix", "--binary", "--no-color", "--no-ext-diff", "--no-renames")


def as_patch(git: Git, repairs: Iterable[FileRepair]) -> bytes:
    with tempfile.TemporaryDirectory(prefix="readu-") as folder:
        # Away from the repository and the user's settings, which could convert line ends or reshape the diff.
        env = {key: value for key, value in git.env.items() if not key.startswith("GIT_")}
        env |= {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1", "GIT_DIR": os.devnull}
        apart = Git(folder, env)
        for side in "ab":
            os.mkdir(apart.disk_path(side))
        for repair in repairs:
            for side, content in (("a", repair.old), ("b", repair.new)):
                on_disk = apart.disk_path(f"{side}/{repair.path}")
                os.makedirs(os.path.dirname(on_disk), exist_ok=True)
                with open(on_disk, "wb") as file:
                    file.write(content)
        process = apart.start(*_DIFF, "a", "b")
        patch, errors = process.communicate()
        if process.returncode > 1:  # 1 only says that there is a difference
            raise GitError("diff", errors)
        return patch
