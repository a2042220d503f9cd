"""A change as text for a model, with line numbers to cite, cut fairly across files."""

from collections import Counter
from collections.abc import Iterator, Sequence

from readu_hook import paths
from readu_hook.change.diff import FileChange
from readu_hook.change.hunks import Hunk
from readu_hook.docs.classify import looks_like_doc
from readu_hook.project.ownership import is_code
from readu_hook.project.vendored import vendored_in
from readu_hook.review.condense import condensed, squeezed
from readu_hook.review.view import View, numbered, paths_of
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

_CONTEXT = 3
_LEAST_ROOM = 700  # characters; less than this says nothing about a file
_WEIGHTS = {"doc": 2.0, "code": 1.0, "other": 0.2}
_MOST_FOR_OTHERS = 1500  # characters of a test, say, even where there is room
_MAX_NAMED = 30
_LOCK_FILE = regex(r"(?:[.-]lock(?:\.\w+|file|b)?|(?:^|/)go\.(?:work\.)?sum|shrinkwrap\.json|\.resolved)$")
_GENERATED_NAME = regex(
    r"(?:\.min\.(?:js|css)|\.map|\.pb\.\w+|_pb2\w{0,40}+\.pyi?"
    r"|[._]gen(?:erated)?\.\w+|\.snap|\.svg|\.crt|\.cer)$"
)
_GENERATED_MARK = regex(r"(?is)@generated|generated.{0,200}(?:do not|don't) (?:edit|modify)")
_NOTICE = regex(r"(?i)\W*(?:$|copyright\b|spdx-)")


def render_diff(view: View, files: Sequence[FileChange], room: int) -> str:
    """Files of a kind get equal parts of the room, and what a short one leaves goes to the others."""
    bodies: dict[FileChange, list[str]] = {}
    unshown: list[tuple[FileChange, str]] = []
    for file in sorted(files, key=_interest):
        if (len(bodies) + 1) * _LEAST_ROOM > room:
            unshown.append((file, ""))
        elif why := reason_to_summarise(view, file):
            unshown.append((file, why))
        else:
            bodies[file] = list(map(squeezed, diff_rows(view, file)))
    weights = {file: _WEIGHTS[_kind(file)] for file in bodies}
    shown = {}
    for file in sorted(bodies, key=lambda file: sum(map(len, bodies[file])) / weights[file]):
        part, kind = int(room * weights[file] / sum(weights.values())), _kind(file)
        rows = condensed(
            bodies[file], min(part, _MOST_FOR_OTHERS) if kind == "other" else part, kind == "doc"
        )
        room -= sum(len(row) + 1 for row in rows)
        del weights[file]
        shown[file] = "\n".join([f"## {title(file)}", *rows])
    return "\n\n".join([*(shown[file] for file in bodies), *_summary(unshown)])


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


def _kind(file: FileChange) -> str:
    path = _path(file)
    is_own = is_code(path) and paths.ending(path) not in (".patch", ".diff")
    return "doc" if looks_like_doc(path) else "code" if is_own else "other"


def _interest(file: FileChange) -> tuple[int, int, int]:
    """Docs, then code, then tests; edits before moves; build files at the top before deep ones."""
    path = _path(file)
    return (
        list(_WEIGHTS).index(_kind(file)),
        ("edited", "deleted", "added", "moved").index(_status(file)),
        path.count("/"),
    )


def _summary(unshown: list[tuple[FileChange, str]]) -> Iterator[str]:
    lines = [f"{title(file)}{why and f': {why}'}" for file, why in unshown[:_MAX_NAMED]]
    folders = Counter((paths.parent(_path(file)), _status(file)) for file, _ in unshown[_MAX_NAMED:])
    commonest = folders.most_common(_MAX_NAMED // 2)
    lines += [f"{folder or '.'}/: {count} more {status}" for (folder, status), count in commonest]
    if rest := folders.total() - sum(count for _, count in commonest):
        lines.append(f"and {rest} more files")
    if lines:
        yield "\n".join(["## Not shown", *lines])
