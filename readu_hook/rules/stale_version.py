"""`stale-version`: a doc states a version that the change moved in a manifest."""

from collections.abc import Iterator

from readu_hook.data.result import RuleInfo
from readu_hook.proof.context import Context
from readu_hook.proof.finding import Finding, Rule

_INFO = RuleInfo(
    "stale-version",
    "A doc states a minimum or pinned version that the change moved in a manifest.",
    "Covers runtimes and dependencies in the manifests of Python, Node.js, Go, Rust, Ruby, Gradle, Maven and "
    "CMake, and in tool-version files. Reported when a doc says that the project needs, supports or ships "
    "the version that the manifest had, at the precision that the doc states. The fix keeps that precision. "
    "Silent on patch bumps of dependencies, lock files, sentences such as 'since 2.1', the needs of one "
    "feature, and versions that another manifest as near to the doc still has.",
)


def check(context: Context) -> Iterator[Finding]:
    from readu_hook.code.versions_forms import is_manifest

    if any(map(is_manifest, context.change.by_old_path)):
        from readu_hook.rules.versions.proof import findings

        yield from findings(context)


RULE = Rule(_INFO, check)
