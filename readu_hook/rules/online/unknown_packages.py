"""Looks up the packages that a change tells readers to install."""

import re
from collections.abc import Iterator

from readu_hook.data.alert import Severity
from readu_hook.data.result import Notice
from readu_hook.docs.placeholders import is_example_host, is_stand_in_package, is_stand_in_version
from readu_hook.docs.stance import speaks_of_past
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding
from readu_hook.rules.online.coordinates import coordinates_in
from readu_hook.rules.online.installs import installs_in
from readu_hook.rules.online.own import Own
from readu_hook.rules.online.requirement import Requirement
from readu_hook.text.regex import regex

# A doc that sets up another index may rely on it in any command.
_SETS_UP_INDEX = {
    "pypi": regex(
        r"(?:PIP|UV)_\w{0,40}(?:INDEX|FIND_LINKS)|(?<!-)\b(?:extra-)?index-url|source add|tool\.uv\.index"
    ),
    "npm": regex(
        r"(?i)(?<!-)\bregistry ?=|:registry|set registry|npm_config_registry|npmRegistryServer|npm link"
    ),
    "cargo": regex(r"\[registries|replace-with|CARGO_REGISTR"),
    "go": regex(r"GOPRIVATE|GONOPROXY|GOPROXY|insteadOf"),
    "maven": regex(r"<repository>|\bmaven *[{(]|\bgoogle\(\)|[mM]avenLocal|mvnw? (?:clean )?install"),
}
_NEAR = 200  # characters from a name to its version


def findings(context: Context) -> Iterator[Finding]:
    wanted = list(_new_requirements(context))
    if not wanted or not context.network:
        return
    from readu_hook.rules.online.probing import not_checked, probe_packages

    packages, unknown = probe_packages(context.network, (requirement.key for requirement in wanted))
    if unknown:
        path = next(requirement.doc.path for requirement in wanted if requirement.key in unknown)
        context.notices.append(Notice(path, not_checked("package", unknown, lambda key: key[0])))
    for requirement in (it for it in wanted if it.key in packages):
        package = packages[requirement.key]
        if package is None:
            if not _was_written(context, requirement._replace(version="")):
                yield _unknown_name(context, requirement)
        elif not package.version:
            name, version, newest = requirement.name, requirement.version, package.versions[-1]
            message = f"`{name}` has no version `{version}`; the newest is `{newest}`"
            yield _finding(context, requirement, "error", message, f"{package.purl}@{version}")


def _unknown_name(context: Context, requirement: Requirement) -> Finding:
    from readu_hook.outside.packages import purl_of

    ecosystem, name = requirement.ecosystem, requirement.name
    message, purl = f"the {ecosystem} index has no package `{name}`", purl_of(ecosystem, name)
    if ecosystem in ("go", "maven") or name.startswith("@"):
        return _finding(context, requirement, "warning", f"{message}; it may be private", purl)
    return _finding(context, requirement, "error", message, purl)


def _finding(context: Context, wanted: Requirement, severity: Severity, message: str, purl: str) -> Finding:
    evidence = text_added(context, wanted.doc, wanted.span[0])._replace(url=purl, note="is not in the index")
    return Finding(wanted.doc, wanted.span, severity, message, evidence)


def _new_requirements(context: Context) -> Iterator[Requirement]:
    for doc in context.changed_docs:
        found = [] if context.is_history(doc) else [*installs_in(doc), *coordinates_in(doc)]
        elsewhere = {name for name, pattern in _SETS_UP_INDEX.items() if found and pattern.search(doc.text)}
        for requirement in found:
            if is_stand_in_version(requirement.version):
                requirement = requirement._replace(version="")
            if not (
                requirement.ecosystem in elsewhere
                or _is_example(requirement)
                or _was_written(context, requirement)
                or context.shared(Own).has_package(*requirement.key)
                or requirement.span[0] in doc.hidden
                or speaks_of_past(doc, *requirement.span)
            ):
                yield requirement


def _is_example(requirement: Requirement) -> bool:
    name = requirement.name
    return is_stand_in_package(name) or (
        requirement.ecosystem == "go" and is_example_host(name.partition("/")[0])
    )


def _was_written(context: Context, requirement: Requirement) -> bool:
    """In any form, so that a command that is only marked up or reworded is not new."""
    words = [*requirement.name.split(":"), *filter(None, [requirement.version])]
    whole = (rf"(?<![\w.-]){re.escape(word)}(?![\w-]|\.\w)" for word in words)
    pattern = re.compile(f".{{0,{_NEAR}}}?".join(whole), re.DOTALL)
    return any(words[0] in doc.text and pattern.search(doc.text) for doc in context.replaced_docs)
