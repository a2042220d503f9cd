"""Roles and directives of reStructuredText that are nearly right."""

import re
from collections.abc import Iterator
from functools import cache

from readu_hook.docs.model import Doc, Span
from readu_hook.proof.context import Context
from readu_hook.rules.examples.fault import Fault, mendable
from readu_hook.rules.neighbours import nearest_name
from readu_hook.text.regex import regex

_SPHINX_ROLES = (
    "abbr any attr class code command const data deco dfn doc download emphasis enum enumerator envvar eq "
    "exc expr file func guilabel index kbd keyword literal macro mailheader makevar manpage math member "
    "menuselection meth mimetype mod newsgroup numref obj option pep program ref regexp rfc samp strong "
    "struct sub subscript sup superscript term title token type union var"
)
# Directives' names, and other spellings that writers take for a role's.
_MISTAKEN_ROLES = {
    "method": "meth",
    "classmethod": "meth",
    "function": "func",
    "attribute": "attr",
    "module": "mod",
    "exception": "exc",
    "object": "obj",
    "constant": "const",
    "cls": "class",
}
_DIRECTIVES = (
    "code-block code sourcecode literalinclude include image figure toctree note warning tip important "
    "caution seealso versionadded versionchanged deprecated autoclass autofunction automodule automethod "
    "autoattribute"
)

_ROLE = regex(r":(?<![\w`:]:)(?:py:)?([a-z]+):`(?!`)")
_UNOPENED_ROLE = regex(r"(?<=[\s(])(?:ref|doc|class|meth|func|attr|mod|exc):(?=`[^`\s])")
_DIRECTIVE = regex(r"^[ \t]*(\.\.( ?)([a-z-]+)( *::?))(?= |$)", re.MULTILINE)
_LIKENESS = 0.85  # strict, since an extension's role may resemble one of Sphinx's


def sphinx_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    yield from (fault for fault in _role_faults(doc, passage) if fault.span[0] not in doc.hidden)
    yield from _directive_faults(doc, passage)


def is_own_role(context: Context, doc: Doc, name: str) -> bool:
    """The project defines it, or uses it so widely that an extension must."""
    if not name:
        return False
    docs, tree = context.after, context.change.after
    if docs.containing({f"role:: {name}"}) or len(docs.containing({f":{name}:`"}) - {doc.path}) > 1:
        return True
    root = context.links_after.sites.of(doc).root
    scripts = [path for path in tree.entries if path.endswith(".py") and path.startswith(root)]
    word = f"""["']{name}["']"""
    defined = re.compile(rf"role:: *{name}\b|(?:role\w{{0,40}}\(|name *=|extlinks\[)\s*{word}|{word}: *\(")
    return any(defined.search(text) for _, text in tree.stream(scripts))


def _role_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    for role in _ROLE.finditer(doc.text, *passage):
        if (meant := _meant(role[1])) and not doc.code_at(role.start()):
            problem = f"there is no role `:{role[1]}:`; did you mean `:{meant}:`?"
            yield Fault(role.span(), problem, repair=(role.span(1), meant), unbound=role[1])
    for role in _UNOPENED_ROLE.finditer(doc.text, *passage):
        if not doc.code_at(role.start()):
            yield Fault(
                (role.start() - 1, role.end()),
                "the role lacks its first colon",
                repair=(role.span(), f":{role[0]}"),
            )


def _directive_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    """With one colon a directive is a comment, and its content is not shown."""
    for found in _DIRECTIVE.finditer(doc.text, *passage):
        is_sound = found[2] and found[4] in ("::", " ::")
        if not is_sound and found[3] in _DIRECTIVES.split() and not doc.code_at(found.start(1)):
            is_remark = found[3] in ("note", "warning", "code") and doc.text.startswith(" ", found.end())
            if found[4].endswith("::") or not is_remark:
                right = f".. {found[3]}::"
                yield mendable(found.span(1), right, f"the directive is written `{right}`")


@cache
def _meant(name: str) -> str | None:
    """Extensions name their roles by adding to a known one, as in `:pyclass:` and `:docs:`."""
    known = _SPHINX_ROLES.split()
    if name in known or name in _MISTAKEN_ROLES:
        return _MISTAKEN_ROLES.get(name)
    swapped = (role for role in known if sorted(role) == sorted(name))
    meant = next(swapped, None) or nearest_name(name, known, _LIKENESS)
    return meant if meant and (meant not in name or set(meant) == set(name)) else None
