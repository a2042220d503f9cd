"""Checks a reviewer's word that a name is missing: from one file, or from all code and paths."""

import re
from collections.abc import Iterable, Iterator

from readu_hook.data.alert import Evidence
from readu_hook.project.ownership import is_code
from readu_hook.proof.evidence import line_gone, path_gone
from readu_hook.review.claims import UngroundedError
from readu_hook.review.view import Side, View


def absent_from_file(view: View, name: str, path: str, cited: Iterable[str]) -> Evidence:
    """`cited` are the files of the claim. Unless one of them has the name, its absence shows nothing."""
    if view.rows("after", path) is None:
        raise UngroundedError(
            f"`{name}` cannot be looked for in {path}; give a text file of the after tree as `path`, "
            "or no path to have all code searched"
        )
    if line := _line_with(view, "after", path, name):
        raise UngroundedError(
            f"`{name}` does stand in {path}:{line}; if it is missing from just one passage, leave this "
            "evidence out, and if from the code, give no `path`"
        )
    file = view.file("after", path)
    if file and file.old_path and (line := _line_with(view, "before", file.old_path, name)):
        return line_gone(view.change, file.old_path, line)
    if not any(_line_with(view, "after", other, name) for other in cited):
        raise UngroundedError(
            f"`{name}` is in none of the files cited, so its absence from {path} shows nothing; "
            "cite the line that has it too"
        )
    return Evidence(path, 1, "after", "", f"lacks `{name}`", 1)


def absent_from_code(view: View, name: str, place: Evidence) -> list[Evidence]:
    """With the line or the file that the change removed, if the name went with it."""
    loss = next(_losses(view, name), None)
    is_named = any(name in row for row in view.rows("after", place.path) or ())
    if not (loss or is_named):
        raise UngroundedError(
            f"the doc does not name `{name}`, nor did the change remove it; spell it as the doc does, "
            "or give the `path` of the one file that lacks it, or leave this evidence out"
        )
    if holder := next(_holders(view, name), None):
        raise UngroundedError(
            f"`{name}` does stand in {holder}; if the doc is wrong all the same, give the `path` of the "
            "one file that lacks it, or quote the line that shows the mistake"
        )
    note = f"{'relies on' if is_named else 'speaks of'} `{name}`, which no code or path has"
    return [*filter(None, [loss]), place._replace(note=note)]


def _holders(view: View, name: str) -> Iterator[str]:
    tree = view.change.after
    yield from (path for path in tree.entries if _is_part(name, path))
    code = (path for path, entry in tree.entries.items() if entry.is_file and is_code(path))
    yield from (path for path, text in tree.stream(code) if name in text)


def _losses(view: View, name: str) -> Iterator[Evidence]:
    change = view.change
    yield from (path_gone(change, path) for path in sorted(change.removed_paths) if _is_part(name, path))
    for path in filter(is_code, change.by_old_path):
        if line := _line_with(view, "before", path, name):
            yield line_gone(change, path, line)


def _is_part(name: str, path: str) -> bool:
    return f"/{name.removeprefix('./').strip('/')}/" in f"/{path}/"


def _line_with(view: View, side: Side, path: str, name: str) -> int:
    """As a whole name, or else 0. Only masked text is searched, or guesses could spell out a token."""
    whole = re.compile(rf"(?<!\w){re.escape(name)}(?![\w-])")
    rows = enumerate(view.rows(side, path) or (), 1)
    return next((number for number, row in rows if name in row and whole.search(row)), 0)
