"""A change as text for a model, with line numbers to cite, cut fairly across files."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import TypeVar

from readu_hook import paths
from readu_hook.change.diff import FileChange
from readu_hook.change.hunks import Hunk
from readu_hook.docs.classify import Role, looks_like_doc
from readu_hook.project.ownership import is_code
from readu_hook.project.vendored import vendored_in
from readu_hook.review.condense import condensed, squeezed
from readu_hook.review.docket import Docket
from readu_hook.review.moves import folded
from readu_hook.review.view import View, numbered, paths_of
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

T = TypeVar("T")

_CONTEXT = 3
_LEAST_ROOM = 700  # characters; less than this says nothing about a file
# Of the room, where all want more than there is. A test or a changelog can only hint at what changed.
_SHARES = {"doc": 0.5, "code": 0.47, "other": 0.03}
_MOST_FOR_OTHERS = 1500  # characters of a test, say, even where there is room
_MAX_NAMED = 30
_LOCK_FILE = regex(r"(?:[.-]lock(?:\.\w+|file|b)?|(?:^|/)go\.(?:work\.)?sum|shrinkwrap\.json|\.resolved)$")
_GENERATED_NAME = regex(
    r"(?:\.min\.(?:js|css)|\.map|\.pb\.\w+|_pb2\w{0,40}+\.pyi?"
    r"|[._]gen(?:erated)?\.\w+|\.snap|\.svg|\.crt|\.cer)$"
)
_GENERATED_MARK = regex(r"(?is)@generated|generated.{0,200}(?:do not|don't) (?:edit|modify)")
_NOTICE = regex(r"(?i)\W*(?:$|copyright\b|spdx-)")


def render_diff(docket: Docket, files: Sequence[FileChange], room: int, more_for_docs: int = 0) -> str:
    """The kinds of file share the room, and then the files of each kind, however many those are."""
    kinds = {file: _kind(docket, file) for file in files}
    bodies: dict[str, dict[FileChange, list[str]]] = {kind: {} for kind in _SHARES}
    reasons: dict[FileChange, str] = {}
    ranked = sorted(files, key=lambda file: (list(_SHARES).index(kinds[file]), *_interest(file)))
    for file in ranked:
        if (len(bodies[kinds[file]]) + 1) * _LEAST_ROOM <= room:
            reasons[file] = reason_to_summarise(docket.view, file)
            if not reasons[file]:
                bodies[kinds[file]][file] = list(map(squeezed, diff_rows(docket.view, file)))
    bodies = {kind: folded(own, is_prose=kind == "doc") for kind, own in bodies.items()}
    needs = {kind: {file: _need(kind, rows) for file, rows in own.items()} for kind, own in bodies.items()}
    totals = {kind: sum(own.values()) for kind, own in needs.items()}
    granted = min(more_for_docs, totals["doc"])
    parts = _shared_out(room, totals | {"doc": totals["doc"] - granted}, _SHARES)
    parts["doc"] += granted
    shown: dict[FileChange, str] = {}
    for kind in _SHARES:
        for file, part in _seated(parts[kind], needs[kind]).items():
            rows = condensed(bodies[kind][file], part, kind == "doc")
            shown[file] = "\n".join([f"## {title(file)}{_remark(docket, file)}", *rows])
    unshown = [(file, reasons.get(file, "")) for file in ranked if file not in shown]
    return "\n\n".join([*shown.values(), *_summary(unshown)])


def _need(kind: str, rows: list[str]) -> int:
    size = sum(len(row) + 1 for row in rows)
    return min(size, _MOST_FOR_OTHERS) if kind == "other" else size


def _seated(room: int, needs: Mapping[FileChange, int]) -> dict[FileChange, int]:
    """Equal parts for the first files, as many as can each be given enough to say something."""
    least = accumulate(min(need, _LEAST_ROOM) for need in needs.values())
    seated = {file: needs[file] for file, total in zip(needs, least, strict=True) if total <= room}
    return _shared_out(room, seated, dict.fromkeys(seated, 1))


def _shared_out(room: int, needs: Mapping[T, int], shares: Mapping[T, float]) -> dict[T, int]:
    """What one does not need goes to the others."""
    parts, waiting = dict(needs), dict(shares)
    for key in sorted(needs, key=lambda key: needs[key] / shares[key]):
        parts[key] = min(needs[key], round(room * shares[key] / sum(waiting.values())))
        room -= parts[key]
        del waiting[key]
    return parts


def _remark(docket: Docket, file: FileChange) -> str:
    if file.new_path not in docket.context.after.roles:
        return ""
    hunks = docket.context.change.hunks(file) if file.old else []
    generated = docket.generated(_path(file), [hunk.added.start for hunk in hunks] or [1])
    return generated and f": {generated}"


def title(file: FileChange) -> str:
    if file.old_path and file.new_path and file.old_path != file.new_path:
        return f"{file.new_path} (moved from {file.old_path})"
    return f"{_path(file)} ({_status(file)})"


def reason_to_summarise(view: View, file: FileChange) -> str:
    path = _path(file)
    if view.hides(path):
        return "credential file"
    if file.old and file.new and file.old.oid == file.new.oid:
        return "same content"
    if _LOCK_FILE.search(path):
        return "lock file"
    if vendored_in(view.change.after)(path):
        return "vendored"
    if _GENERATED_NAME.search(path):
        return "generated"
    rows = view.rows("after" if file.new else "before", path)
    if rows is None or not all(entry.is_file for entry in (file.old, file.new) if entry):
        return "not text"
    return "generated" if not looks_like_doc(path) and _GENERATED_MARK.search("\n".join(rows[:8])) else ""


def diff_rows(view: View, file: FileChange) -> Iterator[str]:
    """A removed line has its number before the change; any other has its number after it."""
    old = (view.rows("before", file.old_path) if file.old_path else None) or []
    new = (view.rows("after", file.new_path) if file.new_path else None) or []
    if not (file.old and file.new):
        rows, sign = (new, "+") if file.new else (old, "-")
        yield from (numbered(n + 1, rows[n], sign) for n in range(_past_licence(rows), len(rows)))
        return
    hunks, done = view.change.hunks(file), 0
    for hunk, following in zip(hunks, [*hunks[1:], None], strict=False):
        first = max(done + 1, hunk.added.start - _CONTEXT)
        if first > done + 1:
            yield f"@@ {_enclosing(new, hunk, first)}".rstrip()
        done = min(hunk.added.stop + _CONTEXT, following.added.start if following else len(new) + 1) - 1
        yield from _marked(new, range(first, hunk.added.start), " ")
        yield from _marked(old, hunk.removed, "-")
        yield from _marked(new, hunk.added, "+")
        yield from _marked(new, range(hunk.added.stop, done + 1), " ")


def _marked(rows: list[str], lines: range, sign: str) -> Iterator[str]:
    return (numbered(number, rows[number - 1], sign) for number in lines if number <= len(rows))


def _past_licence(rows: list[str]) -> int:
    """A licence header would fill the room of every new file."""
    if not any(_NOTICE.match(row) and row.strip("/*# ") for row in rows[:3]):
        return 0
    return next((n for n, row in enumerate(rows) if row.strip()[:1] not in ("", "/", "*", "#")), 0)


def _enclosing(rows: list[str], hunk: Hunk, first: int) -> str:
    """The nearest earlier line that is indented less, which is most often the definition."""
    changed = next((row for row in rows[hunk.added.start - 1 : hunk.added.stop + 1] if row.strip()), "")
    depth = indent_of(changed)
    earlier = reversed(rows[max(0, first - 200) : first - 1])
    return next((row.strip()[:120] for row in earlier if row[:depth].strip() and len(row.strip()) > 3), "")


def _path(file: FileChange) -> str:
    return paths_of(file)[-1]


def _status(file: FileChange) -> str:
    if file.old and file.new:
        return "edited" if file.old_path == file.new_path else "moved"
    return "added" if file.new else "deleted"


def _kind(docket: Docket, file: FileChange) -> str:
    """A doc counts as one only if a reviewer may report on it."""
    path = _path(file)
    if file.new and docket.context.role_of(path) is Role.CURRENT:
        return "doc"
    return "code" if is_code(path) and paths.ending(path) not in (".patch", ".diff") else "other"


def _interest(file: FileChange) -> tuple[int, int]:
    """Edits before moves, and build files at the top before deep ones. All of a new doc is new claims."""
    path, status = _path(file), _status(file)
    is_new_doc = status == "added" and looks_like_doc(path)
    return -1 if is_new_doc else ("edited", "deleted", "added", "moved").index(status), path.count("/")


def _summary(unshown: list[tuple[FileChange, str]]) -> Iterator[str]:
    lines = [f"{title(file)}{why and f': {why}'}" for file, why in unshown[:_MAX_NAMED]]
    folders = Counter((paths.parent(_path(file)), _status(file)) for file, _ in unshown[_MAX_NAMED:])
    commonest = folders.most_common(_MAX_NAMED // 2)
    lines += [f"{folder or '.'}/: {count} more {status}" for (folder, status), count in commonest]
    if rest := folders.total() - sum(count for _, count in commonest):
        lines.append(f"and {rest} more files")
    if lines:
        yield "\n".join(["## Not shown", *lines])
