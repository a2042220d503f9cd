"""What docutils refuses: inline markup that never ends, a malformed target, a directive with no content."""

import re
from collections.abc import Iterator
from functools import lru_cache
from textwrap import dedent

from readu_hook.docs.markup.rst import Blocks
from readu_hook.docs.model import Doc, Span, Spans
from readu_hook.rules.examples.fault import Fault, line_span
from readu_hook.text.lines import blank
from readu_hook.text.regex import regex

# Docutils is slow, so it is asked only about a paragraph that has backticks besides these.
_SOUND = regex(
    r"""(?x) (?<![\w`\\]) _?
    (?: `` \S (?s:.{0,500}?) (?<=\S) `` `*+ | ` [^`\s] [^`]{0,500}+ (?<=\S) ` _{0,2} )
    (?![^\s.,;:!?/\\)\]}>"'-])"""
)
_UNENDED = regex(
    r"Inline (?:literal|interpreted text.*|target) start-string without end-string|Mismatch: both"
)
_TARGET_START = regex(
    r"(?m)^[ \t]*(\.\. +_(?:`[^`\n]+`|[^:\n]*[^:\s]))(?:(:)(?=https?://)|[ \t]*$(?!\n[ \t]+\S))"
)
_CODE_NEXT = regex(r"\s*+\.\. (?:code|sourcecode|literalinclude)")
_MAX_LENGTH = 5000  # characters of a paragraph; docutils takes quadratic time over a longer one


def syntax_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    text = doc.at(passage)
    if ".. _" in text:
        yield from _target_faults(doc, passage)
    if len(text) <= _MAX_LENGTH and "`" in _SOUND.sub("", text):
        yield from _inline_faults(doc, passage)


def bodiless_faults(doc: Doc) -> Iterator[Fault]:
    """In the whole doc, as the edit may be in the next paragraph."""
    if "::" in doc.text:
        blocks = _blocks(doc)
        foreign = Spans(blocks.foreign)
        yield from (_bodiless(doc, span) for span in blocks.bodiless if span[0] not in foreign)


def _bodiless(doc: Doc, span: Span) -> Fault:
    if doc.at(span) == "::":
        is_needless = _CODE_NEXT.match(doc.text, span[1]) and doc.text[span[0] - 1].isalnum()
        problem = "`::` announces a literal block, but no indented text follows"
        return Fault(span, problem, repair=(span, ":") if is_needless else None)
    problem = f"`{doc.at(span).partition('::')[0]}::` has no content"
    margin = span[0] - doc.lines.bounds_at(span[0])[0]
    run_in = re.compile(rf"(?:\n[ \t]+:[\w-]+:.*)*+(?=\n {{{margin}}}[ \t]+\S)").match(doc.text, span[1])
    if not run_in:
        return Fault(span, f"{problem}: nothing is indented under it")
    last = run_in.end() - 1
    repair = (last, last + 1), f"{doc.text[last]}\n"
    return Fault(span, f"{problem}: a blank line must stand before it", repair=repair)


def _target_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    for found in _TARGET_START.finditer(doc.text, *passage):
        # Our reader takes it for a comment, as docutils does after its warning.
        if found.start() in doc.hidden and found.start() - 1 not in doc.hidden:
            lacks, new = ("a space after its colon", ": ") if found[2] else ("its colon", ":")
            span = found.start(1), found.end(2 if found[2] else 1)
            yield Fault(span, f"the target lacks {lacks}", repair=(span, found[1] + new))


def _inline_faults(doc: Doc, passage: Span) -> Iterator[Fault]:
    prose = _blocks(doc).prose[slice(*passage)]
    stray = _SOUND.sub(lambda found: blank(found[0]), prose).find("`")
    if stray < 0:
        return
    from readu_hook.docs.editing.docutils_parts import complaints_about

    if complaint := next(filter(_UNENDED.match, complaints_about(dedent(prose))), None):
        start = passage[0] + stray
        span = start, max(start + 1, min(line_span(doc.text, start)[1], _next_backticks(doc, start)))
        what = "literal" if "literal" in complaint else "link or role"
        yield Fault(span, f"the {what} is malformed, and shows as written", complaint=complaint.rstrip("."))


def _next_backticks(doc: Doc, start: int) -> int:
    closed = re.compile(r"`++[^`\n]*+`++_*").match(doc.text, start)
    return closed.end() if closed else len(doc.text)


@lru_cache(maxsize=2)
def _blocks(doc: Doc) -> Blocks:
    return Blocks(Doc(doc.path, doc.text, "rst"))
