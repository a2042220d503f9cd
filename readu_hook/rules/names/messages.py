"""Log lines and error messages that a doc quotes, and that the code no longer says."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.edits import CodeEdit
from readu_hook.code.messages import Message, may_compose, messages_on, removed_messages, words_of
from readu_hook.code.survival import Probe, alive
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import example_folder, is_helper
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.names.sighting import occurrences, row_around
from readu_hook.text.regex import regex
from readu_hook.text.search import similarity

_OUTPUT = regex(r"|te?xt|plain(?:text)?|none|logs?|output|console|(?:ba|z)?sh|shell(?:-?session)?|pytb")
_SAID_BY_EXAMPLE = regex(r"""(?:\w\(|echo +)f?["'`][^"'`]*$|^\s*(?:#|//) """)


def lost_messages(context: Context, edits: list[CodeEdit]) -> Iterator[Finding]:
    change = context.change
    lost = {found.text: (found, edit) for edit in edits for found in removed_messages(edit)}
    quotes = [
        (doc, span, text)
        for doc in context.current_docs_with(set(lost))
        for text, (message, _) in lost.items()
        if text in doc.text and _concerns(doc, message)
        for span in _quotes(doc, text)
    ]
    if not quotes:
        return
    added = [row for edit in edits for row in edit.added_rows]
    probes = {text: _probe(text) for _, _, text in quotes if not may_compose(added, text)}
    living = alive(change, probes.values(), near=lost[quotes[0][2]][0].path)
    for doc, span, text in quotes:
        if text in probes and probes[text] not in living:
            yield _finding(change, doc, span, *lost[text])


def _concerns(doc: Doc, message: Message) -> bool:
    folder = example_folder(message.path)
    if folder is not None:
        return paths.is_within(doc.path, folder) or paths.name(folder) in doc.text
    return not is_helper(message.path) or paths.name(message.path) in doc.text


def _quotes(doc: Doc, text: str) -> list[Span]:
    """Output and quotations. The same words in prose, or in an example's own code, say nothing of ours."""
    spans = []
    for found in occurrences(doc, rf"(?<!\w){re.escape(text)}(?!\w)"):
        code, (before, _) = doc.code_at(found.start()), row_around(doc, found.span())
        if code and not code.inline and _SAID_BY_EXAMPLE.search(before):
            return []
        if (code.inline or _OUTPUT.fullmatch(code.language)) if code else before.endswith(('"', "“")):
            spans.append(found.span())
    return spans


def _probe(text: str) -> Probe:
    words = words_of(text)
    pattern = re.compile(r"(?:[\W_]|\\n|\b[frb]\b)+".join(map(re.escape, words.split())), re.IGNORECASE)
    needle = max(re.findall(r"[^\W_]+", text), key=len)
    return Probe(
        needle[1:], lambda source: bool(pattern.search(source.text) and pattern.search(source.rough))
    )


def _finding(change: Change, doc: Doc, span: Span, lost: Message, edit: CodeEdit) -> Finding:
    hunk = next((hunk for hunk in change.hunks(edit.file) if lost.line in hunk.removed), None)
    rivals = [
        found
        for found in messages_on(edit.new, hunk.added if hunk else [])
        if found.text not in edit.old.rough
    ]
    new = max(rivals, key=lambda found: _likeness(lost, found), default=None)
    if new is None or _likeness(lost, new) < 0.6:
        message = f'the message "{lost.text}" was removed'
        return Finding(doc, span, "warning", message, line_gone(change, lost.path, lost.line))
    # Only the fixed part can be put right, so the rest must have stayed.
    is_like = lost.whole.replace(lost.text, "") == new.whole.replace(new.text, "")
    rewrite = Rewrite(((span, new.text),), safe=False) if is_like else None
    message = f'the message "{lost.text}" now reads "{new.text}"'
    return Finding(doc, span, "warning", message, line_now(change.after, new.path, new.line), rewrite)


def _likeness(one: Message, other: Message) -> float:
    return similarity(one.whole, other.whole)
