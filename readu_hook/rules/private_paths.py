"""Paths that lead into the repository only on their author's machine."""

import re

from readu_hook.change.tree import Tree
from readu_hook.text.regex import regex

PRIVATE_PATH = regex(
    r"""(?x) (?: file://(?:localhost)? | vscode://file )?
    (?: /Users | /home | /?[A-Za-z](?::|%3A)[/\\]++Users | /mnt/[a-z]/Users ) [/\\]++ [\w.-]++ [/\\]
    | file:// | /?[A-Za-z]:[/\\]"""
)


def repository_path(tree: Tree, private: str, least: int) -> str:
    """The longest end of it that is a file of the tree, and has that many segments. Else nothing."""
    segments = re.split(r"[/\\]+", PRIVATE_PATH.sub("", private, count=1))
    # The first is at least the folder of the clone.
    ends = ("/".join(segments[start:]) for start in range(1, len(segments) - least + 1))
    return next((end for end in ends if end in tree.entries), "")
