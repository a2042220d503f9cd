"""Which docs a manifest speaks for, and what they call the thing that it pins."""

import re

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import DOC_FOLDER, is_for_contributors, is_test_material
from readu_hook.docs.runtimes import RUNTIMES
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.project.pins.model import Force, Pin
from readu_hook.project.project import project_of

_TOOL_FOLDERS = ("gradle/wrapper", ".mvn/wrapper", "gradle")


def spellings(tree: Tree, pin: Pin) -> set[str]:
    if pin.is_runtime:
        return set(RUNTIMES[pin.key])
    if pin.force is Force.OWN:
        return _own_names(tree, pin)
    name = re.sub(r"/v\d+$", "", pin.name)
    # The last part of `@scope/core` says nothing, where that of a module's address is its name.
    short = name if name.startswith("@") else name.rpartition("/")[2]
    parts = re.split(r"[-_ .]|(?<=[a-z])(?=[A-Z])", short)
    return {name, short, *(joint.join(parts) for joint in " -")} if len("".join(parts)) > 2 else set()


def _own_names(tree: Tree, pin: Pin) -> set[str]:
    """A version may stand apart from the manifest that names its package."""
    project = project_of(tree)
    for folder in paths.ancestors(pin.path):
        beside = [it for it in project.manifests() if it.folder == folder]
        if names := {name for it in beside for name in (it.group, it.short_name) if name}:
            return {pin.name, *(it.group for it in beside)} - {""} if pin.name else names
    return set()


def governs(pin: Pin, doc_path: str) -> bool:
    """A manifest speaks for the docs beside and below it; that of a package also for the project's manual."""
    if paths.is_within(doc_path, _home(pin)):
        folder = example_folder(doc_path)
        return not folder or bool(DOC_FOLDER.search(doc_path)) or paths.is_within(pin.path, folder)
    is_side_project = example_folder(pin.path) or is_helper(pin.path) or is_test_material(pin.path)
    return not is_side_project and ("/" not in doc_path or bool(DOC_FOLDER.search(doc_path)))


def rivals(tree: Tree, pin: Pin, doc_path: str) -> tuple[list[Pin], list[Pin]]:
    """Other manifests' pins of the same thing: those that overrule this one for the doc, and its equals."""
    nearer, equal = [], []
    for rival in project_of(tree).pins.get(pin.key, ()):
        is_weaker = rival.force in (Force.TOOL, Force.LISTED, Force.OWN) and rival.force is not pin.force
        if rival.path != pin.path and not is_weaker and governs(rival, doc_path):
            theirs, ours = nearness(rival, doc_path), nearness(pin, doc_path)
            if theirs > ours and rival.force is Force.FLOOR and not DOC_FOLDER.search(rival.path):
                nearer.append(rival)
            # A workspace's root may ask more of contributors than its packages ask of users.
            elif theirs >= ours or (theirs < 0 and pin.is_runtime and not is_for_contributors(doc_path)):
                equal.append(rival)
    return nearer, equal


def nearness(pin: Pin, doc_path: str) -> int:
    return len(_home(pin)) if paths.is_within(doc_path, _home(pin)) else -1


def _home(pin: Pin) -> str:
    folder = paths.parent(pin.path)
    for tool_folder in _TOOL_FOLDERS:
        folder = folder.removesuffix(tool_folder).rstrip("/")
    return folder
