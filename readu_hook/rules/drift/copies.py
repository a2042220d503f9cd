"""The translations and twins of an edited doc that still have what the edit replaced."""

import re
from collections.abc import Iterator
from functools import partial

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange
from readu_hook.data.alert import Severity
from readu_hook.data.kind import Kind
from readu_hook.docs.classify import Role
from readu_hook.docs.editions import is_translation, work_of
from readu_hook.docs.generated import generated_passage
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.project.ownership import is_code
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_now
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.drift.updates import Update, places_of, tokens, updates_in
from readu_hook.text.search import Needles
from readu_hook.text.spelling import word_parts

_MIN_ROW = 15  # characters; a shorter row may stand in any doc
_REACH = 6  # lines on each side: about a paragraph
_MIN_NEIGHBOURS = 2  # rows in common; one may be a stock phrase
_MAX_CODE_FILES = 200  # each is read for each update
_STOCK_PHRASE = 3  # words; a row of no more may stand in unrelated docs


def left_behind(context: Context, edited: list[FileChange]) -> Iterator[Finding]:
    # A translation follows its original; an edit to it is mostly catching up.
    originals = [file for file in edited if not is_translation(file.new_path or "")]
    removed = {file: rows for file in originals if (rows := _removed_rows(context.change, file))}
    if not removed:
        return
    current = [path for path, role in context.after.roles.items() if role is Role.CURRENT]
    works = {path: work_of(path) for path in current}
    needles = Needles(row for rows in removed.values() for row in rows if len(row) >= _MIN_ROW)
    texts = context.after.texts
    shared = {path: needles.all_in(texts.get(path, "")) for path in current} if needles else {}
    for file, rows in removed.items():
        path = file.new_path or ""
        editions = {other for other in current if works[other] == works.get(path)}
        copies = (editions | {other for other, found in shared.items() if found & rows}) - {path}
        if (
            not copies
            or not (old := context.before.doc(file.old_path))
            or not (new := context.after.doc(path))
        ):
            continue
        for update in updates_in(old, new, context.change.hunks(file)):
            test, read = partial(_verdict, context, path, update), partial(_mentions, update)
            for copy in context.after.docs(other for other in copies if update.old in texts.get(other, "")):
                for mention in _left_in(context, copy, old, update, copy.path in editions):
                    if reason := _why_independent(context, mention, path, update):
                        context.prover.dismiss(mention, reason)
                        continue
                    proof = context.prover.prove(mention, test, read)
                    # Text that came here from the original in this change was moved, and not left behind.
                    if proof and proof.earlier and proof.earlier.doc.path == context.change.origin(copy.path):
                        yield _finding(context.change, copy, mention.span, path, update)


def _why_independent(context: Context, mention: Mention, original: str, update: Update) -> str:
    """Like words do not make a copy of what has a source of its own."""
    tree, folder = context.change.after, paths.parent(mention.doc.path)
    if generated_passage(tree, mention.doc, mention.span[0]):
        return "a generator writes the passage from its own source"
    if (
        folder == paths.parent(original)
        or work_of(original) == work_of(mention.doc.path)
        or not update.dropped
    ):
        return ""
    beside = (path for path in tree.entries if paths.parent(path) == folder and is_code(path))
    holder = next(
        (it for it in beside if all(_has(tree.text(it) or "", word) for word in update.dropped)), ""
    )
    return holder and f"{holder}, beside it, still has that"


def _mentions(update: Update, _: Library, doc: Doc) -> list[Mention]:
    return [Mention(doc, span, update.old, Kind.ENTRY) for span in places_of(update, doc)]


def _verdict(context: Context, original: str, update: Update, library: Library, _: Mention) -> Verdict:
    if library is context.after:
        return fails(f"the original has `{update.new}`", original, update.new_line)
    return holds("the original has it too", context.change.origin(original) or "", update.old_line)


def _removed_rows(change: Change, file: FileChange) -> set[str]:
    old, new = change.before.text(file.old_path or ""), change.after.text(file.new_path or "")
    if old is None or new is None:
        return set()
    return set(map(str.strip, old.split("\n"))) - set(map(str.strip, new.split("\n")))


def _left_in(context: Context, copy: Doc, old: Doc, update: Update, is_edition: bool) -> Iterator[Mention]:
    if _tells_them_apart(update, old.path, copy.path):
        return
    mentions = _mentions(update, context.after, copy)
    # With more uses than the original had, some mean something else, and nothing says which.
    is_translated = is_edition and len(mentions) <= len(list(places_of(update, old)))
    for mention in mentions:
        line = copy.lines.number(mention.span[0])
        has_both = update.place != "block" and update.new in copy.lines.line(line).replace(update.old, "", 1)
        if not has_both and (is_translated or _is_same_passage(old, update, copy, line)):
            yield mention


def _tells_them_apart(update: Update, path: str, other: str) -> bool:
    """Pages for two platforms or packages read alike, but for the names that their paths have too."""
    own = set(word_parts(path)) ^ set(word_parts(other))
    changed = set(word_parts(update.old)) ^ set(word_parts(update.new))
    return any(not word.isdigit() for word in own & changed)


def _is_same_passage(old: Doc, update: Update, copy: Doc, line: int) -> bool:
    row = old.lines.line(update.old_line).strip()
    if copy.lines.line(line).strip() != row:
        return False
    if update.is_version and len(tokens(row)) > _STOCK_PHRASE:
        return True
    common = (_rows_near(old, update.old_line) & _rows_near(copy, line)) - {row}
    # Examples share their boilerplate without being copies of each other.
    return len(common) >= _MIN_NEIGHBOURS and any(_is_prose(copy, line, found) for found in common)


def _rows_near(doc: Doc, line: int) -> set[str]:
    lines = range(max(1, line - _REACH), min(len(doc.lines), line + _REACH) + 1)
    return {row for number in lines if len(row := doc.lines.line(number).strip()) >= _MIN_ROW}


def _is_prose(doc: Doc, line: int, row: str) -> bool:
    code = doc.code_at(doc.text.find(row, doc.lines.bounds(max(1, line - _REACH))[0]))
    return (code is None or code.inline) and len(row.split()) > _STOCK_PHRASE


def _finding(change: Change, copy: Doc, span: Span, path: str, update: Update) -> Finding:
    # Another page with the same passage may be meant to keep it.
    is_edition = work_of(copy.path) == work_of(path)
    severity: Severity = "warning" if is_edition and _is_made_in_code(change, update) else "note"
    kin = "translation" if is_translation(copy.path) else "copy"
    message = f"{path} now has `{update.new}`, but this {kin} still has `{update.old}`"
    evidence = line_now(change.after, path, update.new_line)
    return Finding(copy, span, severity, message, evidence, Rewrite(((span, update.new),), safe=False))


def _is_made_in_code(change: Change, update: Update) -> bool:
    """Then this change is what made the old text wrong, and did not just correct or restyle one doc."""
    dropped, gained = update.dropped, update.gained
    files = [file for file in change.files if file.old and file.new and is_code(file.new_path or "")]
    for file in files[:_MAX_CODE_FILES] if dropped and gained else ():
        old, new = change.before.text(file.old_path or "") or "", change.after.text(file.new_path or "") or ""
        if all(_has(old, word) and not _has(new, word) for word in dropped) and any(
            _has(new, word) and not _has(old, word) for word in gained
        ):
            return True
    return False


def _has(text: str, word: str) -> bool:
    edge = r"(?<![\d.])" if word[0].isdigit() else r"(?<![\w-])"
    return word in text and bool(re.search(rf"{edge}{re.escape(word)}(?![\w-])", text))
