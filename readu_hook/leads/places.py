"""What follows from where the change is: the paths that it took away, and the READMEs beside it."""

from collections.abc import Iterator, Mapping

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.docs.classify import VENDORED, is_test_material
from readu_hook.leads.clues import Clues
from readu_hook.leads.edits import FileEdit
from readu_hook.leads.sections import DocSections, Hint
from readu_hook.text.credentials import is_secret_file

_REMOVED = 3.0
_REMOVED_ASIDE = 0.5  # tests and vendored code
_BESIDE = 0.5


def removed_path_clues(change: Change) -> Clues:
    clues = Clues()
    for path in sorted(change.removed_paths):
        if is_secret_file(path):
            continue
        weight = _REMOVED_ASIDE if is_test_material(f"{path}/") or VENDORED.search(f"{path}/") else _REMOVED
        file = change.by_old_path.get(path)
        tail = _lost_tail(path, file.new_path or "") if file else "/".join(path.split("/")[-2:])
        if "/" in tail:
            # Folded and without its ending, a path also meets the name of its module or class.
            clues.add_phrase(paths.without_ending(tail) if file else tail, weight)
        elif not file:
            for written in (f"./{tail}", f"{tail}/"):
                clues.add(written, f"{tail}/", weight)
        elif "." in tail or "/" not in path:
            clues.add(tail.strip(), tail, weight)
    return clues


def _lost_tail(old: str, new: str) -> str:
    """The shortest end of a path that no longer fits the file."""
    steps = old.split("/")
    tails = ("/".join(steps[start:]) for start in reversed(range(len(steps))))
    return next((tail for tail in tails if not f"/{new}".endswith(f"/{tail}")), old)


def readme_hints(code: list[FileEdit], pages: Mapping[str, DocSections]) -> Iterator[Hint]:
    """The root's README is beside everything, so that says nothing."""
    readmes = {paths.parent(path): page for path, page in pages.items() if paths.is_readme(path)}
    for edit in code:
        folder = paths.parent(edit.path)
        if folder and (readme := readmes.pop(folder, None)):
            yield from (Hint(section, _BESIDE, f"beside {edit.path}") for section in readme.sections)
