"""The docs that a command line names."""

import os

from readu_hook import paths
from readu_hook.change.git import Git
from readu_hook.change.tree import Tree
from readu_hook.data.config import Config
from readu_hook.docs.classify import Classifier
from readu_hook.errors import ReaduError


def docs_named(tree: Tree, config: Config, git: Git, folder: str, written: str) -> list[str]:
    """A doc, or those in a folder. The path is from the current folder, or from the root, as in reports."""
    root = os.path.realpath(git.folder)
    from_here = os.path.relpath(os.path.realpath(os.path.join(folder, written)), root).replace(os.sep, "/")
    for path in (paths.join("", from_here), paths.join("", written)):
        files = [path] if path in tree.entries else [it for it in tree.entries if paths.is_within(it, path)]
        if docs := list(Classifier(config).roles(files)):
            return docs
        if files:
            lack = "is not a doc" if path in tree.entries else "holds no doc"
            raise ReaduError(
                f"{path or '.'} {lack} that readu checks; see `include` and `exclude` in the manual."
            )
    raise ReaduError(f"there is no file {written} after the change; check its path.")
