"""Looks packages up in the indexes that the user's own settings name."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import NamedTuple

from readu_hook.data.options import Network
from readu_hook.outside.archives import Archive, open_archive
from readu_hook.outside.errors import OutsideError, RefusedError
from readu_hook.outside.packages.cargo import Cargo
from readu_hook.outside.packages.ecosystem import MALFORMED, Ecosystem, Release, is_version
from readu_hook.outside.packages.go import Go
from readu_hook.outside.packages.index import ARCHIVE_SECONDS, Index, IndexClient
from readu_hook.outside.packages.maven import Maven
from readu_hook.outside.packages.npm import Npm
from readu_hook.outside.packages.pypi import Pypi
from readu_hook.outside.packages.user import User
from readu_hook.outside.threads import in_thread

_KINDS: dict[str, type[Ecosystem]] = {"pypi": Pypi, "npm": Npm, "cargo": Cargo, "go": Go, "maven": Maven}
ECOSYSTEMS = tuple(_KINDS)
MAX_ARCHIVES = 6


class Package(NamedTuple):
    purl: str  # with the version, if one is described
    versions: tuple[str, ...]  # oldest first
    version: str  # the one described; "" if the one asked for does not exist
    metadata: Mapping[str, str]


class Packages:
    def __init__(self, network: Network) -> None:
        user, self._client = User(network.environ), IndexClient(network.environ)
        self._ecosystems = {name: kind(user, self._client) for name, kind in _KINDS.items()}
        self._listed: dict[tuple[str, Index, str], list[Release]] = {}
        self._archives: dict[str, Archive] = {}

    async def look_up(
        self, ecosystem: str, name: str, version: str = "", *, details: bool = True
    ) -> Package | None:
        """None if there is no such package. `details` allows a further request for metadata."""
        system = self._ecosystem(ecosystem)
        releases, release = await self._find(system, name, version)
        if not releases:
            return None
        versions = tuple(dict.fromkeys(listed.version for listed in releases))
        if release is None:
            return Package(system.purl(releases[-1].name), versions, "", {})
        metadata = dict(release.metadata)
        if details and release.details:
            with suppress(OutsideError), _understanding():
                if answer := await self._client.get(release.source, release.details):
                    metadata |= await in_thread(lambda: system.read_details(answer.body))
        return Package(system.versioned_purl(release), versions, release.version, metadata)

    async def archive(self, ecosystem: str, name: str, version: str = "") -> tuple[str, Archive]:
        system = self._ecosystem(ecosystem)
        releases, release = await self._find(system, name, version)
        if release is None:
            raise OutsideError(f"the index has no such {'version' if releases else 'package'}")
        purl = system.versioned_purl(release)
        if purl not in self._archives:
            if len(self._archives) >= MAX_ARCHIVES:
                raise OutsideError("the limit on archives was reached")
            self._archives[purl] = await self._download(release)
        return purl, self._archives[purl]

    async def aclose(self) -> None:
        await self._client.aclose()

    def _ecosystem(self, ecosystem: str) -> Ecosystem:
        if ecosystem not in self._ecosystems:
            raise RefusedError(f"the ecosystem must be one of {', '.join(ECOSYSTEMS)}")
        return self._ecosystems[ecosystem]

    async def _find(self, system: Ecosystem, name: str, version: str) -> tuple[list[Release], Release | None]:
        system.validate(name, version)
        version = "" if version == "latest" else version
        releases: list[Release] = []
        failure = None
        for index in await system.indexes(name):
            try:
                releases += await self._releases(system, index, name, version)
            except OutsideError as error:
                failure = error
        releases.sort(key=lambda release: system.order(release.version))
        chosen = _named(system, releases, version) if version else _latest(system, releases)
        if failure and not chosen:  # it may be in the index that did not answer
            raise failure
        return releases, chosen

    async def _releases(self, system: Ecosystem, index: Index, name: str, version: str) -> list[Release]:
        if index.problem:
            raise OutsideError(f"{index.problem}; set {system.variable}")
        key = (system.id, index, name)
        with _understanding():
            if key not in self._listed:
                self._listed[key] = [
                    it for it in await system.releases(index, name) if is_version(it.version)
                ]
            listed = self._listed[key]
            if version and not _named(system, listed, version):
                unlisted = await system.unlisted(index, name, version)
                listed += [unlisted] if unlisted else []
        return listed

    async def _download(self, release: Release) -> Archive:
        for url in release.archives:
            if answer := await self._client.get(release.source, url, seconds=ARCHIVE_SECONDS):
                return await in_thread(lambda: open_archive(answer.body))
        raise OutsideError("the index has no archive of that version")


def purl_of(ecosystem: str, name: str) -> str:
    return _KINDS[ecosystem].purl(name)


def _named(system: Ecosystem, releases: list[Release], version: str) -> Release | None:
    matching = (it for it in releases if version in it.tags or system.is_same(version, it.version))
    return next(matching, None)


def _latest(system: Ecosystem, releases: list[Release]) -> Release | None:
    def merit(release: Release) -> tuple[bool, ...]:
        is_stable = not system.is_prerelease(release.version)
        return "latest" in release.tags, "yanked" not in release.metadata, is_stable

    return max(reversed(releases), key=merit, default=None)


@contextmanager
def _understanding() -> Iterator[None]:
    try:
        yield
    except MALFORMED:
        raise OutsideError("the index's answer was not understood") from None
