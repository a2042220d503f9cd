"""The Maven artifacts that a doc's POM and Gradle snippets depend on."""

import re
from collections.abc import Iterator

from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.text.regex import regex

_DEPENDENCY = regex(r"<(?:dependency|parent)>((?:\s*+<(\w+)>[^<>]*+</\2>|\s*+<!--[^<>]*+>)++)")
_FIELD = regex(r"<(\w+)>\s*([^<>\s]+)\s*</")
_GRADLE = regex(
    r"""(?x)
    \b (?: api | \w* (?: [iI]mplementation | [cC]ompile(?:Only)? | [rR]untimeOnly
                       | [aA]nnotationProcessor | [pP]latform ) )
    [ (]+ ["']
    (?P<all> (?P<name> [\w.-]++:[\w.-]++ ) (?: :(?P<version>[^"':@\s]++) )? )
    [^"'\s]*+ ["']  # a classifier or a type
    """
)
_NAME = regex(r"\w[\w-]*(?:\.[\w-]+)*:\w[\w.-]*")
_EXACT = regex(r"\d(?:[\w.-]*\w)?(?<!-SNAPSHOT)")
# By custom these come from Google's repository, Gradle's or a build service's.
_HOSTED_ELSEWHERE = regex(
    r"androidx?\.|com\.android|com\.google\.(?:android|firebase|gms|mlkit|ar)\b|com\.github\.|org\.gradle"
)


def coordinates_in(doc: Doc) -> Iterator[Mention]:
    for found in _written(doc):
        if _NAME.fullmatch(found.name) and not _HOSTED_ELSEWHERE.match(found.name):
            if _EXACT.fullmatch(found.value):
                yield found
            elif not found.value.endswith("-SNAPSHOT"):  # snapshots have a repository of their own
                yield found._replace(value="")


def _written(doc: Doc) -> Iterator[Mention]:
    for code in doc.code:
        for block in _DEPENDENCY.finditer(doc.text, code.start, code.end):
            fields: dict[str, re.Match[str]] = {it[1]: it for it in _FIELD.finditer(doc.text, *block.span(1))}
            if "groupId" in fields and "artifactId" in fields and "systemPath" not in fields:
                name = f"{fields['groupId'][2]}:{fields['artifactId'][2]}"
                version = fields["version"][2] if "version" in fields else ""
                yield Mention(doc, fields["artifactId"].span(2), name, Kind.PACKAGE, "maven", version)
        for found in _GRADLE.finditer(doc.text, code.start, code.end):
            yield Mention(
                doc, found.span("all"), found["name"], Kind.PACKAGE, "maven", found["version"] or ""
            )
