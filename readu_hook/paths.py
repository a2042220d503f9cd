"""Repository paths: relative to the root, with forward slashes on every system; the root is ""."""

import posixpath
from collections.abc import Callable, Iterable, Iterator


def parent(path: str) -> str:
    return path.rpartition("/")[0]


def name(path: str) -> str:
    return path.rpartition("/")[2]


def ending(path: str) -> str:
    """The file ending in lower case, with its dot."""
    head, _, tail = path[path.rfind("/") + 1 :].rpartition(".")
    return f".{tail.lower()}" if head else ""


def without_ending(path: str) -> str:
    return path[: len(path) - len(ending(path))]


def stem(path: str) -> str:
    return without_ending(name(path))


def is_readme(path: str) -> bool:
    return stem(path).lower() == "readme"


def join(folder: str, path: str) -> str:
    """`path` as seen from `folder`. The result may lie outside the repository: see `escapes`."""
    joined = posixpath.normpath(f"{folder or '.'}/{path}")
    return "" if joined == "." else joined


def escapes(path: str) -> bool:
    return path == ".." or path.startswith("../")


def is_within(path: str, folder: str) -> bool:
    return not folder or path == folder or path.startswith(folder + "/")


def ancestors(path: str) -> Iterator[str]:
    """The folders that hold the path, nearest first, down to the root."""
    while path:
        path = parent(path)
        yield path


def relative(path: str, folder: str) -> str:
    return posixpath.relpath(f"/{path}", f"/{folder}")


def matcher(patterns: Iterable[str]) -> Callable[[str], bool]:
    """Match paths as a .gitignore with these lines would. Raises ValueError for a malformed pattern."""
    lines = list(patterns)
    if not lines:
        return lambda path: False
    from unicodedata import normalize

    from pathspec import GitIgnoreSpec

    # An accented name is the same name whether composed or, as macOS writes it, decomposed.
    spec = GitIgnoreSpec.from_lines(normalize("NFC", line) for line in lines)
    return lambda path: spec.match_file(normalize("NFC", path))
