"""Looks up the packages that a change tells readers to install."""

from collections.abc import Iterator

from readu_hook.data.alert import Severity
from readu_hook.data.result import Notice
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.placeholders import is_example_host, is_stand_in_version
from readu_hook.docs.shell.installs import installs_in
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding
from readu_hook.proof.verdict import Verdict, fails, unknown
from readu_hook.rules.online.coordinates import coordinates_in
from readu_hook.rules.online.own import Own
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


def findings(context: Context) -> Iterator[Finding]:
    wanted = {it: (it.owner, it.name, it.value) for it in _new_requirements(context)}
    if not wanted or not context.network:
        return
    from readu_hook.rules.online.probing import not_checked, probe_packages

    packages, unanswered = probe_packages(context.network, wanted.values())
    if unanswered:
        path = next(mention.doc.path for mention, key in wanted.items() if key in unanswered)
        context.notices.append(Notice(path, not_checked("package", unanswered, lambda key: key[0])))
    for mention, package in ((it, packages[key]) for it, key in wanted.items() if key in packages):
        if package is None:
            if context.prover.prove(mention._replace(value=""), _verdict, _earlier_mentions):
                yield _unknown_name(context, mention)
        elif not package.version:
            message = (
                f"`{mention.name}` has no version `{mention.value}`; the newest is `{package.versions[-1]}`"
            )
            yield _finding(context, mention, "error", message, f"{package.purl}@{mention.value}")


def _unknown_name(context: Context, mention: Mention) -> Finding:
    from readu_hook.outside.packages import purl_of

    ecosystem, name = mention.owner, mention.name
    message, purl = f"the {ecosystem} index has no package `{name}`", purl_of(ecosystem, name)
    if ecosystem in ("go", "maven") or name.startswith("@"):
        return _finding(context, mention, "warning", f"{message}; it may be private", purl)
    return _finding(context, mention, "error", message, purl)


def _finding(context: Context, wanted: Mention, severity: Severity, message: str, purl: str) -> Finding:
    evidence = text_added(context, wanted.doc, wanted.span[0])._replace(url=purl, note="is not in the index")
    return Finding(wanted.doc, wanted.span, severity, message, evidence)


def _new_requirements(context: Context) -> Iterator[Mention]:
    """The proof comes first, so that no index hears of a name that could not be reported."""
    for doc in context.changed_current_docs:
        found = list(_requirements(doc))
        elsewhere = {name for name, pattern in _SETS_UP_INDEX.items() if found and pattern.search(doc.text)}
        for mention in (it for it in found if it.owner not in elsewhere):
            # A bare name goes by its words, so that a command which was only marked up is not new.
            proof = context.prover.prove(mention, _verdict, _earlier_mentions if mention.value else None)
            if proof and not context.shared(Own).has_package(mention.owner, mention.name, mention.value):
                yield mention


def _requirements(doc: Doc) -> Iterator[Mention]:
    """Each one's owner is its ecosystem, and its value the version that it pins exactly."""
    for mention in (*installs_in(doc), *coordinates_in(doc)):
        yield mention._replace(value="") if is_stand_in_version(mention.value) else mention


def _earlier_mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    """A pin claims the name too."""
    for mention in _requirements(doc):
        yield from {mention, mention._replace(value="")}


def _verdict(_: Library, mention: Mention) -> Verdict:
    if mention.owner == "go" and is_example_host(mention.name.partition("/")[0]):
        return unknown("its host stands for one of the reader's")
    return fails("only the index can vouch for it")
