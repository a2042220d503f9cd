"""`stale-version`: a doc states a version that the change moved."""

from collections.abc import Iterator

from readu_hook.change.change import Change
from readu_hook.code.changed_code import changed_code
from readu_hook.code.numbers import replaced_numbers
from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule
from readu_hook.text.regex import regex

_INFO = RuleInfo(
    "stale-version",
    "A doc states a version that the change moved in a manifest or a constant.",
    "Covers the minimums of runtimes and platforms, dependencies, tool-version files, version constants in "
    "code and the project's own version. Reported when a doc says that the project needs, supports or ships "
    "the old version, or has the reader copy it. Versions are compared and fixed at the doc's precision. "
    "Silent on patch bumps of dependencies, lock files, sentences such as 'since 2.1', the needs of one "
    "feature, and versions that another manifest as near to the doc still has.",
)
# A change to such files alone need not load the readers of manifests.
_COMMON_ENDINGS = (
    ".py",
    ".go",
    ".rs",
    ".js",
    ".ts",
    ".tsx",
    ".java",
    ".c",
    ".cpp",
    ".h",
    ".md",
    ".mdx",
    ".rst",
)
_NAMES_A_VERSION = regex(r"(?:ersion|ERSION|MIN).{0,80}\d|\d(?:\+| or )")


def check(context: Context) -> Iterator[Finding]:
    yield from _of_pins(context)
    replaced = [it for it in replaced_numbers(context.change) if it.is_version]
    if replaced and context.after.containing(it.old for it in replaced):
        from readu_hook.rules.copies.findings import copied_numbers

        yield from copied_numbers(context, replaced)


def _of_pins(context: Context) -> Iterator[Finding]:
    change, code = context.change, set(changed_code(context.change))
    files = [
        (file.old_path, file.new_path)
        for file in change.files
        if file.old_path and file.new_path and file.old != file.new
        if _is_manifest(file.new_path)
        or (file in code and _loses_a_version(change, file.old_path, file.new_path))
    ]
    if not files:
        return
    from readu_hook.code.versions import bumps

    if moved := list(bumps(change, files)):
        from readu_hook.rules.versions.findings import findings

        yield from findings(context, moved)


def _is_manifest(path: str) -> bool:
    if path.endswith(_COMMON_ENDINGS) and not path.endswith("setup.py"):
        return False
    from readu_hook.project.pins import has_pins

    return has_pins(path)


def _loses_a_version(change: Change, old_path: str, new_path: str) -> bool:
    if new_path.startswith(".github/"):
        return False  # what one job runs says nothing of what works
    old, new = (change.before.text(old_path) or ""), (change.after.text(new_path) or "")
    return any(map(_NAMES_A_VERSION.search, set(old.split("\n")).difference(new.split("\n"))))


RULE = Rule(_INFO, check)
