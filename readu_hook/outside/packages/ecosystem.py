"""What each ecosystem has to tell about its names, its indexes and their answers."""

import asyncio
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, NamedTuple
from urllib.parse import quote

from readu_hook.outside.errors import OutsideError, RefusedError
from readu_hook.outside.packages.index import Index, IndexClient, index_at
from readu_hook.outside.packages.user import User
from readu_hook.text import credentials
from readu_hook.text.regex import regex

# What reading JSON, TOML or XML of an unexpected shape raises.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, SyntaxError, RecursionError)

_MAX_NAME = 214
_VERSION = regex(r"[A-Za-z0-9][A-Za-z0-9_.+!-]{0,99}")
_RELEASE_NUMBER = regex(r"v?(\d+(?:\.\d+)*)?([^+]*)")
_PRERELEASE = regex(r"(?<![a-z])(?:alpha|beta|rc|cr|pre|preview|dev|snapshot|ea|[abm](?=\d))(?![a-z])")


class Release(NamedTuple):
    name: str  # as the index knows it
    version: str
    source: Index
    metadata: Mapping[str, str]
    archives: Sequence[str] = ()  # URLs, the most telling first
    details: str = ""  # the URL of further metadata
    tags: Sequence[str] = ()


class Ecosystem(ABC):
    id: ClassVar[str]
    name_pattern: ClassVar[str]

    def __init__(self, user: User, client: IndexClient) -> None:
        self.user = user
        self.client = client
        self._discovering = asyncio.Lock()
        self._discovered: list[Index] | OutsideError | None = None

    @abstractmethod
    async def discover(self) -> list[Index]:
        """The indexes that the user's package manager would ask."""

    @abstractmethod
    async def releases(self, index: Index, name: str) -> list[Release]: ...

    @staticmethod
    @abstractmethod
    def purl(name: str) -> str: ...

    async def unlisted(self, index: Index, name: str, version: str) -> Release | None:
        """A version that the index serves though its list leaves it out."""
        return None

    def read_details(self, body: bytes) -> Mapping[str, str]:
        return {}

    def is_prerelease(self, version: str) -> bool:
        return "-" in version.partition("+")[0]

    def order(self, version: str) -> Any:
        parts = _RELEASE_NUMBER.match(version.lower())
        assert parts
        numbers = [int(number) for number in (parts[1] or "0").split(".")]
        rest = [word.zfill(20) if word.isdigit() else word for word in re.findall(r"\d+|[a-z]+", parts[2])]
        return [*numbers, 0, 0, 0][: max(len(numbers), 4)], not self.is_prerelease(version), rest

    def is_same(self, wanted: str, listed: str) -> bool:
        bare = listed.removeprefix("v")
        return wanted.removeprefix("v") in (bare, bare.partition("+")[0])

    def versioned_purl(self, release: Release) -> str:
        return f"{self.purl(release.name)}@{quote(release.version)}"

    def validate(self, name: str, version: str) -> None:
        if len(name) > _MAX_NAME or ".." in name or not re.fullmatch(self.name_pattern, name, re.ASCII):
            raise RefusedError(f"that is not a valid {self.id} package name")
        if version and not is_version(version):
            raise RefusedError("that is not an exact version")
        if credentials.has_secret(version) or any(map(credentials.has_secret, name.split(":"))):
            raise RefusedError("the name or the version looks like a credential")

    @cached_property
    def variable(self) -> str:
        return f"READU_{self.id.upper()}_INDEX"

    async def indexes(self, name: str) -> list[Index]:
        async with self._discovering:
            if self._discovered is None:
                try:
                    self._discovered = await self._chosen_indexes()
                except OutsideError as error:
                    self._discovered = OutsideError(f"{error}; set {self.variable}")
        if isinstance(self._discovered, OutsideError):
            raise self._discovered
        return self._discovered

    async def _chosen_indexes(self) -> list[Index]:
        named = self.user.environ.get(self.variable, "").split()
        try:
            found = [index_at(url.removeprefix("sparse+")) for url in named] or await self.discover()
        except MALFORMED:
            raise OutsideError(f"the {self.id} settings could not be read") from None
        if not found:
            raise OutsideError(f"no {self.id} index was found")
        return list(dict.fromkeys(found))


def is_version(text: str) -> bool:
    return bool(_VERSION.fullmatch(text)) and ".." not in text


def has_prerelease_word(version: str) -> bool:
    return bool(_PRERELEASE.search(version.lower()))


def described(**fields: object) -> dict[str, str]:
    """The fields that have a value, each as one line."""
    return {key.replace("_", " "): _line(value) for key, value in fields.items() if value}


def _line(value: object) -> str:
    if isinstance(value, dict):
        value = [f"{key} {entry}" for key, entry in value.items()]
    return " ".join((", ".join(map(str, value)) if isinstance(value, list) else str(value)).split())[:4000]
