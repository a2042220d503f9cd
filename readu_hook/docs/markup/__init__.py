"""One parser a markup. None of them raises, and none looks beyond the text."""

import re

from readu_hook import paths
from readu_hook.docs.classify import ASCIIDOC, MARKDOWN, RST
from readu_hook.docs.model import Doc, Link, Markup, Spans
from readu_hook.text.regex import regex

# Chinese and Japanese put no space after a URL.
_URL = regex(r"""https?://[^\s<>"'`\[\]()|\\\u3000-\u9fff\uff00-\uffef]+(?<![.,;:!?*_])""")
_RST_SIGNS = regex(r"^\.\. (?:[\w-]+::|_[^\n:]+:)|:(?:ref|doc):`", re.MULTILINE)


def parse(path: str, text: str) -> Doc:
    doc = Doc(path, text, markup_of(path, text))
    # Imported on demand: most repositories use one markup, and the hook's start-up time counts.
    match doc.markup:
        case "markdown":
            from readu_hook.docs.markup.markdown import read
        case "rst":
            from readu_hook.docs.markup.rst import read
        case "asciidoc":
            from readu_hook.docs.markup.asciidoc import read
        case "text":
            from readu_hook.docs.markup.plain import read
    read(doc)
    _add_bare_urls(doc)
    doc.links = sorted({link.start: link for link in doc.links}.values())
    doc.code.sort()
    doc.anchors.sort()
    doc.headings.sort()
    return doc


def markup_of(path: str, text: str) -> Markup:
    ending = paths.ending(path)
    if ending in MARKDOWN or paths.name(path).endswith("rules"):
        return "markdown"
    if ending in ASCIIDOC:
        return "asciidoc"
    # Many Sphinx projects keep reStructuredText in .txt files.
    return "rst" if ending in RST or _RST_SIGNS.search(text) else "text"


def _add_bare_urls(doc: Doc) -> None:
    """In code too: an install command may fetch a script from the repository itself."""
    taken = Spans([*doc.comments, *(span for link in doc.links for span in (link[:2], link.caption))])
    for url in _URL.finditer(doc.text):
        is_cut_short = url[0].endswith(("/", "-", "#")) and doc.text[url.end() : url.end() + 1].isalpha()
        if url.start() not in taken and not is_cut_short:
            doc.links.append(Link(*url.span(), url[0]))
