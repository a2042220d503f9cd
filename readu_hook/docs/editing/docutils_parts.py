"""What docutils makes of a doc. It is slow to import and to run, so only a fix or a suspect asks."""

import io
from collections.abc import Callable, Iterable, Iterator

from docutils import nodes
from docutils.core import publish_doctree
from docutils.parsers.rst import Directive, directives, roles

from readu_hook.docs.markup.rst import VERBATIM
from readu_hook.errors import is_bug
from readu_hook.text.regex import regex

_DIRECTIVE = regex(r"(?<![\w:+.-])([\w:+.-]++)(?:(?<=::)| ::)")
_ROLE = regex(r"(?<![\w:+.-]):([\w:+.-]++)(?<=:)`")
_COMPLAINT = regex(r"(?m)^<string>:\d*: \((?:WARNING|ERROR|SEVERE)/\d\) (.*)")
# Docutils' own that have a syntax of their own, and that read no file.
_BUILT_IN = frozenset({"csv-table", "list-table", "table", "image", "replace", "unicode", "date"})
_SETTINGS = {
    "_disable_config": True,  # a repository's docutils.conf could have files written
    "file_insertion_enabled": False,
    "raw_enabled": False,
    "halt_level": 5,
    "line_length_limit": 10**9,  # or a doc with a long line would not be parsed at all
}


class _AnyDirective(Directive):
    """Stands in for Sphinx's and the project's, so that a table within one is checked too."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        if self.name.lower() in VERBATIM:
            return [nodes.literal_block("", "\n".join(self.content))]
        container = nodes.container()
        self.state.nested_parse(self.content, self.content_offset, container)
        return [container]


def parts_and_faults(text: str, words_of: Callable[[str], Iterable[str]]) -> tuple[list[str], int] | None:
    """None if docutils fails on it."""
    found = _parsed(text, lambda tree: list(_parts(tree, words_of)))
    return found and (found[0], len(found[1]))


def complaints_about(text: str) -> list[str]:
    found = _parsed(text, lambda _: [])
    return found[1] if found else []


def _parsed(text: str, read: Callable[[nodes.Node], list[str]]) -> tuple[list[str], list[str]] | None:
    for name in {name.removesuffix("::").lower() for name in _DIRECTIVE.findall(text)} - _BUILT_IN:
        directives.register_directive(name, _AnyDirective)
    for name in set(_ROLE.findall(text)):
        roles.register_generic_role(name[:-1], nodes.inline)
    complaints = io.StringIO()
    try:
        tree = publish_doctree(text, settings_overrides=_SETTINGS | {"warning_stream": complaints})
        return read(tree), _COMPLAINT.findall(complaints.getvalue())
    except BaseException as error:
        if not is_bug(error):
            raise
        return None


def _parts(node: nodes.Node, words_of: Callable[[str], Iterable[str]]) -> Iterator[str]:
    if isinstance(node, nodes.Text):
        yield from words_of(node.astext())
    elif isinstance(node, nodes.Element) and not isinstance(node, nodes.system_message):
        yield f"<{node.tagname} {node.get('morecols')} {node.get('morerows')}>"
        for child in node.children:
            yield from _parts(child, words_of)
        yield "</>"
