"""What the external checker may do beyond the repository. All that it is shown is noted, for grounding."""

from collections.abc import Awaitable, Callable
from typing import Any, Literal

from pydantic import BaseModel, Field

from readu_hook.data.options import Network
from readu_hook.llm.tools import Tool, ToolError
from readu_hook.outside.archives import Archive, open_archive
from readu_hook.outside.errors import OutsideError
from readu_hook.outside.fetch import Fetcher
from readu_hook.outside.packages import Packages
from readu_hook.outside.threads import in_thread
from readu_hook.review.paging import page
from readu_hook.text.credentials import redact
from readu_hook.text.decoding import decode

_Ecosystem = Literal["pypi", "npm", "cargo", "go", "maven"]
_ARCHIVE_BYTES = 32 * 1024 * 1024
_LATEST_VERSIONS = 40
_LINE_WIDTH = 1000
_AROUND = 3
_FIND = Field(default="", description="show only the lines around this literal text")


class _Fetch(BaseModel):
    """GET a public http(s) URL, and show its status and text."""

    url: str
    find: str = _FIND


class _Package(BaseModel):
    """Look up a published package's versions and metadata."""

    ecosystem: _Ecosystem
    name: str = Field(description="for Maven, group:artifact")
    version: str = Field(default="", description="by default the latest")


class _Inside(BaseModel):
    """List or read the files in a published package (ecosystem, name, version), or in a source archive (url).
    A `file` that matches one path is read; otherwise the paths that contain it are listed."""

    ecosystem: _Ecosystem | Literal[""] = ""
    name: str = ""
    version: str = ""
    url: str = ""
    file: str = Field(default="", description="a path in the archive, or a part of one")
    find: str = _FIND


class Outside:
    def __init__(self, network: Network) -> None:
        self.seen: dict[str, str] = {}  # by URL or package URL
        self._fetcher = Fetcher(network)
        self._packages = Packages(network)
        self._archives: dict[tuple[str, ...], tuple[str, Archive]] = {}

    @property
    def tools(self) -> list[Tool]:
        return [
            Tool("fetch", _Fetch, self._noted(self._fetch)),
            Tool("package", _Package, self._noted(self._package)),
            Tool("inside", _Inside, self._noted(self._inside)),
        ]

    async def aclose(self) -> None:
        await self._fetcher.aclose()
        await self._packages.aclose()

    def _noted(self, look: Callable[[Any], Awaitable[tuple[str, str]]]) -> Callable[[Any], Awaitable[str]]:
        """A look-up with no clear outcome is not noted, so it can never be evidence."""

        async def run(request: Any) -> str:
            try:
                source, text = await look(request)
            except OutsideError as error:
                raise ToolError(f"{error}; this shows nothing either way") from None
            self.seen[source] = f"{self.seen.get(source, '')}\n{redact(text)}"
            return f"url: {source}\n{text}"

        return run

    async def _fetch(self, request: _Fetch) -> tuple[str, str]:
        found = await self._fetcher.get(request.url)
        status = f"HTTP {found.status}"
        if found.url != request.url:
            status += f" after a redirect to {found.url}"
        if found.is_gone:
            return request.url, status
        if found.status >= 300:
            raise OutsideError(f"the server answered {found.status}")
        return request.url, f"{status}\n{_shown(found.text, request.find)}"

    async def _package(self, request: _Package) -> tuple[str, str]:
        found = await self._packages.look_up(request.ecosystem, request.name, request.version)
        if found is None:
            return f"pkg:{request.ecosystem}/{request.name}", f"There is no package {request.name}"
        rows = [
            f"version: {found.version}" if found.version else f"There is no version {request.version}",
            f"latest versions: {', '.join(found.versions[-_LATEST_VERSIONS:])}",
            *(f"{key}: {value[:_LINE_WIDTH]}" for key, value in found.metadata.items()),
        ]
        return found.purl, page(rows, "no more is shown")

    async def _inside(self, request: _Inside) -> tuple[str, str]:
        source, archive = await self._archive(request)
        names = [name for name in archive.names if request.file.lower() in name.lower()]
        names = [request.file] if request.file in names else names
        if len(names) != 1 or not request.file:
            return source, page(names, "narrow `file`", f"No path in it contains {request.file}")
        decoded = decode(archive.read(names[0]))
        return f"{source}#{names[0]}", _shown(decoded.text, request.find) if decoded else "It is not text."

    async def _archive(self, request: _Inside) -> tuple[str, Archive]:
        key = (request.url,) if request.url else (request.ecosystem, request.name, request.version)
        if key in self._archives:
            return self._archives[key]
        if request.url:
            found = await self._fetcher.get(request.url, _ARCHIVE_BYTES)
            if found.truncated:
                raise OutsideError("it is too large")
            if found.status != 200:
                raise OutsideError(f"the server answered {found.status}")
            opened = request.url, await in_thread(lambda: open_archive(found.body))
        elif request.ecosystem and request.name:
            opened = await self._packages.archive(request.ecosystem, request.name, request.version)
        else:
            raise ToolError("give a url, or an ecosystem and a name")
        self._archives[key] = opened
        return opened


def _shown(text: str, find: str) -> str:
    lines = filter(None, map(str.rstrip, redact(text).split("\n")))
    rows = [line[start : start + _LINE_WIDTH] for line in lines for start in range(0, len(line), _LINE_WIDTH)]
    if not find:
        return page(rows, "use `find`", "It is empty.")
    hits = [index for index, row in enumerate(rows) if find.lower() in row.lower()]
    near = sorted({index + step for index in hits for step in range(-_AROUND, _AROUND + 1)})
    return page(
        [rows[index] for index in near if 0 <= index < len(rows)], "narrow `find`", f"No line has {find}"
    )
