"""Clues from where the change is: the paths that it touched or took away, and the READMEs beside them."""

from collections.abc import Iterator, Mapping

from readu_hook import paths
from readu_hook.credentials import has_secret, is_secret_file
from readu_hook.leads.clues import Clues, Hint
from readu_hook.leads.code import is_source
from readu_hook.leads.sections import Page
from readu_hook.rules.context import Context

_REMOVED = 2.0
_EDITED = 1.0
_FOLDER = 0.6
_BESIDE = 0.3
_MAX_FILES = 300


def add_path_clues(clues: Clues, context: Context) -> None:
    for path in _sources(context):
        clues.add_name(paths.stem(path), _EDITED)
        clues.add_phrase(paths.name(path), _EDITED)
        for folder in path.split("/")[:-1]:
            clues.add_name(folder, _FOLDER)
    change = context.change
    for path in sorted(change.removed_paths):
        if is_secret_file(path):
            continue
        file = change.by_old_path.get(path)
        tail = _lost_tail(path, file.new_path or "") if file else "/".join(path.split("/")[-2:])
        if "/" in tail:
            clues.add_phrase(paths.without_ending(tail) if file else tail, _REMOVED)
        elif file:
            clues.add_exact(tail, tail, _REMOVED)
        else:
            for written in (f"./{tail}", f"{tail}/"):
                clues.add_exact(written, f"{tail}/", _REMOVED)


def _lost_tail(old: str, new: str) -> str:
    """The shortest end of a path that no longer fits the file."""
    steps = old.split("/")
    tails = ("/".join(steps[start:]) for start in reversed(range(len(steps))))
    return next((tail for tail in tails if not f"/{new}".endswith(f"/{tail}")), old)


def readme_hints(context: Context, pages: Mapping[str, Page]) -> Iterator[Hint]:
    """The root's README is beside everything, so that says nothing."""
    readmes = {
        paths.parent(path): page for path, page in pages.items() if paths.stem(path).lower() == "readme"
    }
    for path in _sources(context):
        folder = paths.parent(path)
        if folder and (readme := readmes.pop(folder, None)):
            for section in readme.sections:
                yield Hint(section, _BESIDE, f"beside {path}")


def _sources(context: Context) -> list[str]:
    files = (file for file in context.change.files if file.old != file.new and is_source(context, file))
    found = [file.new_path or file.old_path or "" for file in files][:_MAX_FILES]
    return [path for path in found if not is_secret_file(path) and not has_secret(path)]
