"""What docutils and our own reader each find in a page of reStructuredText, in the same terms."""

import re
from collections import Counter
from unittest import mock

from docutils import nodes
from docutils.frontend import get_default_settings
from docutils.parsers.rst import Directive, Parser, directives, roles
from docutils.utils import new_document

from readu_hook.docs.markup.rst import CODE_DIRECTIVES, VERBATIM, read
from readu_hook.docs.model import Doc

KINDS = ("titles", "targets", "links", "blocks")
LINK_ROLES = ("ref", "doc", "download", "numref")


class AnyOption(dict):
    def __bool__(self):
        return True

    def __missing__(self, name):
        return directives.unchanged


class AnyDirective(Directive):
    """Stands in for every directive, as Sphinx's and a project's are not at hand."""

    has_content = final_argument_whitespace = True
    optional_arguments = 1
    option_spec = AnyOption()

    def run(self):
        name, box = self.name.lower(), nodes.container()
        if "name" in self.options:
            box += nodes.target(names=[nodes.fully_normalize_name(self.options["name"])])
        if name == "contents" and self.arguments:
            box += nodes.target(names=[self.arguments[0]])
        if name in CODE_DIRECTIVES:
            box += nodes.literal_block("", "\n".join(self.content))
        elif name not in VERBATIM:
            box += self.state.inline_text("\n".join(self.arguments), self.lineno)[0]
            self.state.nested_parse(self.content, self.content_offset, box, match_titles=name == "only")
        return [box]


def any_role(name, raw, text, *_):
    text = nodes.unescape(text)
    if name.removeprefix("std:") not in LINK_ROLES:
        return [nodes.inline(raw, text)], []
    caption, _, target = text.removesuffix(">").rpartition("<")
    return [nodes.reference(raw, caption or target, refuri=target)], []


def by_docutils(text):
    settings = get_default_settings(Parser)
    settings.report_level = settings.halt_level = 5
    tree = new_document("page", settings)
    with (
        mock.patch.object(directives, "directive", lambda *_: (AnyDirective, [])),
        mock.patch.object(roles, "role", lambda *_: (any_role, [])),
    ):
        Parser().parse(text, tree)
    for message in list(tree.findall(nodes.system_message)):
        message.parent.remove(message)
    found = {kind: [] for kind in KINDS}
    for node in tree.findall(nodes.Element):
        if isinstance(node, nodes.title):
            found["titles"].append(f"{_depth(node)} {node.astext()}")
        elif isinstance(node, nodes.literal_block):
            found["blocks"].append(node.astext())
        elif isinstance(node, nodes.citation | nodes.footnote):
            found["targets"] += [name for name in node["names"] if not name.isdigit()]
        elif isinstance(node, nodes.target):
            found["targets"] += node["names"] + node["dupnames"]
            is_explicit = node.rawsource.startswith(("..", "__"))
            found["links"] += [node["refuri"]] if is_explicit and "refuri" in node else []
        elif isinstance(node, nodes.reference) and (node.get("name") or node.rawsource.endswith("`")):
            found["links"].append(node.get("refuri") or node.get("refname", ""))
    return _counted(found)


def by_readu(text):
    doc = Doc("page.rst", text, "rst")
    read(doc)
    # The arguments and entries of directives mean nothing to the stand-in.
    inline = [it for it in doc.links if it.kind in ("url", "name") or it.role == "ref"]
    return _counted(
        {
            "titles": [f"{it.level} {it.text}" for it in doc.headings],
            "targets": [it.name for it in doc.anchors],
            "links": [it.target for it in inline if not _is_argument(doc, it)],
            "blocks": [doc.at(it) for it in doc.blocks if not _is_bare_session(doc, it)],
        }
    )


def _is_argument(doc, link):
    return re.search(r"(?:image|figure) ?:: +$", doc.text[max(0, link.start - 20) : link.start])


def _is_bare_session(doc, code):
    return code.language == "pycon" and "\n" not in doc.at(code) and doc.text[code.start - 1] == "\n"


def _depth(node):
    return isinstance(node, nodes.section) + _depth(node.parent) if node else 0


def _counted(found):
    return {
        kind: Counter(filter(None, ("".join(it.lower().split()) for it in found[kind]))) for kind in KINDS
    }
