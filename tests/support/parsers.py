"""Runs the parsers that we wrote on any text, and checks that each position quotes its source."""

import re
from itertools import pairwise

from readu_hook.code.api.signatures import signatures_in
from readu_hook.code.builds.targets import working_targets
from readu_hook.code.defaults.files import PresetFile
from readu_hook.code.deprecated.reading import deprecations_in
from readu_hook.code.keys import keys_in
from readu_hook.code.messages import messages_on
from readu_hook.code.programs import built, by_hand, decorated, derived
from readu_hook.code.programs.frameworks import FRAMEWORKS
from readu_hook.code.source import Source
from readu_hook.docs.ignores import Ignores
from readu_hook.docs.keys import settings_in
from readu_hook.docs.linking.anchors import anchors_of
from readu_hook.docs.linking.slugs import ASCIIDOCTOR, DOCUTILS, GITHUB, MKDOCS, VITEPRESS
from readu_hook.docs.listings.reading import listings_in
from readu_hook.docs.markup import parse
from readu_hook.docs.path_mentions import path_mentions
from readu_hook.docs.shell.commands import commands_in
from readu_hook.docs.stance import is_shown_as_wrong, speaks_of_past
from readu_hook.rules.examples.addresses import address_faults
from readu_hook.rules.examples.dialects import faults_in
from readu_hook.rules.examples.fences import fence_fault
from readu_hook.rules.examples.inline import span_faults
from readu_hook.rules.examples.references import reference_faults
from readu_hook.rules.examples.roles import sphinx_faults
from readu_hook.rules.examples.rst_syntax import bodiless_faults, syntax_faults
from readu_hook.rules.snippets import snippets_of
from readu_hook.rules.usage.arguments import arguments_at
from readu_hook.rules.usage.python_blocks import python_block
from readu_hook.text.credentials import redact

DOCS = ("a.md", "a.mdx", "a.rst", "a.adoc", "a.txt")
LABELS = ("sh", "json", "yaml", "toml", "python", "pycon", "js", "go", "rust", "java", "c", "ruby", "kotlin")
SOURCES = (
    *("a.py", "a.js", "a.ts", "a.go", "a.rs", "A.java", "a.c", "a.sh", "a.rb", "config.yml", "config.json"),
    *("Makefile", "CMakeLists.txt", "package.json", "tox.ini", "pyproject.toml"),
)


def check_doc(path, text):
    doc = parse(path, text)
    _check_markup(doc)
    _check_words(doc)
    for listing in listings_in(doc):
        for entry in listing.entries:
            _check_spans(text, entry.span, *entry.names)
    faults = [fence_fault(doc), *address_faults(doc, (0, len(text))), *reference_faults(doc, set())]
    faults += sphinx_faults(doc, (0, len(text))) if doc.markup == "rst" else ()
    faults += [*syntax_faults(doc, (0, len(text))), *bodiless_faults(doc)] if doc.markup == "rst" else ()
    for fault in (*filter(None, faults), *_example_faults(doc)):
        _check_spans(text, fault.span, *(fault.repair or ())[:1])
        speaks_of_past(doc, *fault.span)
    Ignores(doc, ["broken-link"]).covers("broken-link", 1)
    anchors_of(doc, (GITHUB, MKDOCS, VITEPRESS, DOCUTILS, ASCIIDOCTOR))
    return doc


def check_example(label, text):
    check_doc("a.md", f"`````{label}\n{text}\n`````\n")


def check_source(path, text):
    source, rows = Source(path, text), text.split("\n")
    assert len(source.rough) == len(source.code) == len(text)
    for symbol in source.symbols:
        assert symbol.name in rows[symbol.line - 1]
    found = (*source.interface, *keys_in(source), *working_targets(source), *signatures_in(path, text))
    assert all(1 <= it.line <= len(rows) for it in found)
    deprecations_in(source)
    presets = PresetFile(path, text)
    for word in set(re.findall(r"[a-z]+", text)):
        presets.named(word)
    list(messages_on(source, range(1, len(rows) + 1)))
    by_hand.read_by_hand(source)
    for framework in FRAMEWORKS:
        if framework.language == source.language.name:
            built.built_roots(framework, {path: text})
    if roots := {"python": decorated.decorated_roots, "rust": derived.derived_roots}.get(
        source.language.name
    ):
        roots({path: text})
    if "(" in text:
        arguments_at(text, text.index("("), len(text), has_keywords=True)
    assert redact(text).count("\n") == text.count("\n")


def _check_spans(text, *spans):
    assert all(0 <= start <= end <= len(text) for start, end in spans), spans


def _check_markup(doc):
    text = doc.text
    _check_spans(text, *doc.comments, *doc.past, *(it[:2] for it in (*doc.code, *doc.links)))
    _check_spans(text, *(link.caption for link in doc.links))
    assert all(one.end <= other.start for one, other in pairwise(doc.blocks))
    for link in doc.links:
        written = text[link.start : link.end]
        # Escapes, entities and wrapping are undone in a target, and a NUL is replaced.
        if not re.search(r"[\\&\s\0]", written):
            assert written == link.target
    for anchor in doc.anchors:
        assert text[anchor.start :].lstrip("` \n").startswith(re.match(r"[\w-]*", anchor.name)[0])
    for heading in doc.headings:
        assert 0 <= heading.start < len(text)
    for code in doc.code:
        if code.inline and doc.markup == "markdown":
            assert text[code.start - 1] + text[code.end] in ("``", "><")


def _check_words(doc):
    for code in doc.code:
        for command in commands_in(doc, code):
            assert all(doc.text[word.start : word.end] == word.text for word in command.words)
        python_block(doc, code)
    for setting in settings_in(doc):
        assert setting.name == setting.written
    _check_spans(doc.text, *(mention.span for mention in path_mentions(doc)))


def _example_faults(doc):
    for snippet in snippets_of(doc):
        is_shown_as_wrong(doc, snippet.code)
        yield from (fault.moved(snippet.place) for fault in faults_in(snippet.text, snippet))
    for code in doc.code:
        found = span_faults(doc.text[code.start : code.end]) if code.inline else ()
        yield from (fault.moved(code.start.__add__) for fault in found)
