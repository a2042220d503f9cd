"""Roles and directives of reStructuredText that are nearly right."""

import re
from collections.abc import Iterator

from readu_hook.docs.model import Doc
from readu_hook.facts.examples import DIRECTIVES, MISTAKEN_ROLES, SPHINX_ROLES
from readu_hook.regex import regex
from readu_hook.rules.examples.fault import Fault, mendable
from readu_hook.rules.neighbours import nearest_name

_ROLE = regex(r":(?<![\w`:]:)(?:py:)?([a-z]+):`(?!`)")
_UNOPENED_ROLE = regex(r"(?<=[\s(])(?:ref|doc|class|meth|func|attr|mod|exc):(?=`[^`\s])")
_DIRECTIVE = regex(r"^[ \t]*(\.\.( ?)([a-z-]+)( ?::?))(?= |$)", re.MULTILINE)


def role_faults(doc: Doc) -> Iterator[Fault]:
    """A fault names the role in `unbound` if the project might define it."""
    known = SPHINX_ROLES.split()
    nearest: dict[str, str | None] = {}
    for role in _ROLE.finditer(doc.text):
        if (name := role[1]) not in known and not doc.code_at(role.start()):
            if name not in nearest:
                nearest[name] = MISTAKEN_ROLES.get(name) or _misspelt(name, known)
            if meant := nearest[name]:
                problem = f"there is no role `:{name}:`; did you mean `:{meant}:`?"
                yield mendable(role.span(1), meant, problem)._replace(unbound=name)
    for role in _UNOPENED_ROLE.finditer(doc.text) if ":`" in doc.text else ():
        if not doc.code_at(role.start()):
            yield mendable(role.span(), f":{role[0]}", "the role lacks its first colon")


def directive_faults(doc: Doc) -> Iterator[Fault]:
    """With one colon a directive is a comment, and its content is not shown."""
    for found in _DIRECTIVE.finditer(doc.text):
        is_sound = found[2] and found[4].endswith("::")
        if not is_sound and found[3] in DIRECTIVES.split() and not doc.code_at(found.start(1)):
            is_remark = found[3] in ("note", "warning") and doc.text[found.end() : found.end() + 1] == " "
            if found[4].endswith("::") or not is_remark:
                right = f".. {found[3]}::"
                yield mendable(found.span(1), right, f"the directive is written `{right}`")


def _misspelt(name: str, known: list[str]) -> str | None:
    """Extensions name their roles by adding to a known one, as in `:pyclass:` and `:docs:`."""
    swapped = (role for role in known if sorted(role) == sorted(name))
    meant = next(swapped, None) or nearest_name(name, known, 0.85)
    return meant if meant and (meant not in name or set(meant) == set(name)) else None
