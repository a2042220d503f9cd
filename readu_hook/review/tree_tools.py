"""What an agent may do with the repository: read its two trees. There is no shell and no file system."""

import asyncio
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from fnmatch import fnmatchcase
from typing import Annotated, Literal

from pydantic import BaseModel, Field, StringConstraints

from readu_hook import paths
from readu_hook.llm.tools import Tool, ToolError
from readu_hook.project.ownership import is_code
from readu_hook.review.condense import squeezed
from readu_hook.review.diff import diff_rows, reason_to_summarise, title
from readu_hook.review.paging import ROOM, page
from readu_hook.review.review import Review
from readu_hook.review.view import Side, fitting, numbered, paths_of
from readu_hook.text.search import Needles

_KINDS = ("docs", "code", "other")  # of file, in the order of a search
_READ_LINES = 120
_HITS = 60
_HIT_WIDTH = 300
_SIDE: Side = Field(default="after", description="the tree after the change, or before it")
_PATHS = Field(
    default="", description="a folder, a file, or a glob such as *.go; empty for all", max_length=300
)


class _List(BaseModel):
    """List files. If there are many, it counts them by folder."""

    path: str = _PATHS
    side: Side = _SIDE


class _Search(BaseModel):
    """Find the lines that contain any of some literal strings, in any letter case. No regular expressions.
    A few hits come with the lines around them."""

    terms: list[Annotated[str, StringConstraints(min_length=2)]] = Field(min_length=1, max_length=12)
    scope: Literal["all", "docs", "code"] = Field(default="all", description="code leaves out docs and tests")
    path: str = _PATHS
    side: Side = _SIDE


class _Read(BaseModel):
    """Read a range of lines of a file."""

    path: str
    line: int = Field(default=1, description="the first line")
    end_line: int = Field(default=0, description=f"the last line; by default {_READ_LINES} are shown")
    side: Side = _SIDE


class _Diff(BaseModel):
    """Show what the change did to one file, or list the changed files under a folder or glob."""

    path: str = _PATHS
    skip: int = Field(
        default=0, ge=0, description="lines of the result to skip, to see the rest of a long one"
    )


def tree_tools(review: Review) -> list[Tool]:
    trees = _Trees(review)
    return [
        Tool("list", _List, trees.list_files),
        Tool("search", _Search, trees.search),
        Tool("read", _Read, trees.read),
        Tool("diff", _Diff, trees.diff),
    ]


class _Trees:
    def __init__(self, review: Review) -> None:
        self._review = review
        self._view = review.view
        self._docs = set(review.docs)

    async def list_files(self, request: _List) -> str:
        found = sorted(filter(_matcher(request.path), self._view.tree(request.side).entries))
        if sum(map(len, found)) > ROOM / 2:
            folder = next(it for it in paths.ancestors(found[0]) if paths.is_within(found[-1], it))
            start = len(folder) + bool(folder)
            counts = Counter(path[: path.find("/", start) + 1 or None] for path in found)
            found = [f"{path} ({n} files)" if path.endswith("/") else path for path, n in counts.items()]
        return page(found, "narrow the path", f"No file matches {request.path}")

    async def search(self, request: _Search) -> str:
        tree, needles = self._view.tree(request.side), Needles(term.lower() for term in request.terms)
        kinds = {path: self._kind(path) for path in filter(_matcher(request.path), tree.entries)}
        if not kinds:
            raise ToolError(f"no file matches {request.path}")
        wanted = _KINDS if request.scope == "all" else (request.scope,)
        files = (path for kind in wanted for path in kinds if kinds[path] == kind)
        hits: dict[str, list[int]] = {}
        unseen = {term.lower() for term in request.terms}
        for path, text in tree.stream(path for path in files if tree.entries[path].is_file):
            await asyncio.sleep(0)  # lets the other checker, the deadline and Ctrl-C in
            # Matched again in the masked text, or searches could spell out a token.
            masked = self._view.rows(request.side, path) if needles.found_in(text.lower()) else None
            for number, row in enumerate(masked or (), 1):
                if terms := needles.all_in(row.lower()):
                    hits.setdefault(path, []).append(number)
                    unseen -= terms
            if len(hits) > 2 * _HITS:
                unseen.clear()
                break
        missing = [f"No line has: {', '.join(sorted(unseen))}"] if unseen else []
        return page(
            [*missing, *self._listing(request.side, hits, needles)], "narrow the terms, scope or path"
        )

    async def read(self, request: _Read) -> str:
        path = _normal(request.path)
        rows = self._view.rows(request.side, path)
        if rows is None:
            raise ToolError(self._why_unreadable(request.side, path))
        first = max(1, request.line)
        last = min(len(rows), request.end_line or first + _READ_LINES - 1)
        shown = [numbered(number, rows[number - 1]) for number in range(first, last + 1)]
        remark = self._generated(request.side, path, range(first, last + 1))
        return page([f"## {path} ({len(rows)} lines){remark}", *shown], "read on from there")

    async def diff(self, request: _Diff) -> str:
        matches = _matcher(request.path)
        files = [file for file in self._view.change.files if any(map(matches, paths_of(file)))]
        rows = list(map(title, files))
        if len(files) == 1:
            why = reason_to_summarise(self._view, files[0])
            rows += [why] if why in ("credential file", "not text") else diff_rows(self._view, files[0])
        rest = list(map(squeezed, rows[request.skip :]))
        return page(
            rest,
            f"skip {request.skip + len(fitting(rest, ROOM))} for them",
            "The change does not touch that.",
        )

    def _generated(self, side: Side, path: str, lines: Iterable[int]) -> str:
        words = self._review.generated(path, lines) if side == "after" else ""
        return words and f": {words}"

    def _kind(self, path: str) -> str:
        return "docs" if path in self._docs else "code" if is_code(path) else "other"

    def _listing(self, side: Side, hits: dict[str, list[int]], needles: Needles) -> Iterator[str]:
        """A few hits come with the lines around them, which often saves a turn."""
        each = max(2, _HITS // max(1, len(hits)))
        around = 2 if sum(map(len, hits.values())) <= _HITS / 5 else 0
        for path, numbers in hits.items():
            rows = self._view.rows(side, path) or []
            cut = f" (the first {each} of {len(numbers)} hits)" if numbers[each:] else ""
            yield f"## {path}{cut}{self._generated(side, path, numbers[:each])}"
            for number in sorted({n + step for n in numbers[:each] for step in range(-around, around + 1)}):
                if 1 <= number <= len(rows) and rows[number - 1].strip():
                    yield numbered(number, _clipped(rows[number - 1].rstrip(), needles))

    def _why_unreadable(self, side: Side, path: str) -> str:
        tree = self._view.tree(side)
        if path in tree.folders:
            return "that is a folder; use list"
        if path in tree.entries:
            return "that file is not text, or may hold credentials"
        namesakes = ", ".join(tree.by_name.get(paths.name(path), [])[:5])
        return f"there is no such file {side} the change{namesakes and f'; of that name: {namesakes}'}"


def _clipped(row: str, needles: Needles) -> str:
    first_hit = min(map(row.lower().find, needles.all_in(row.lower())), default=0)
    start = max(0, min(first_hit - _HIT_WIDTH // 2, len(row) - _HIT_WIDTH))
    return (
        f"{'…' if start else ''}{row[start : start + _HIT_WIDTH]}{'…' if row[start + _HIT_WIDTH :] else ''}"
    )


def _normal(path: str) -> str:
    return paths.join("", path.strip().lstrip("/"))


def _matcher(pattern: str) -> Callable[[str], bool]:
    wanted = _normal(pattern)
    globs = {wanted, wanted.replace("**/", ""), f"*/{wanted}"} if set(wanted) & set("*?[") else ()
    return lambda path: paths.is_within(path, wanted) or any(fnmatchcase(path, glob) for glob in globs)
