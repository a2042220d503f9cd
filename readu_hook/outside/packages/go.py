"""Go modules, through the module proxy protocol and Go's settings."""

import json
import re
from collections.abc import Mapping
from fnmatch import fnmatchcase

from readu_hook import paths
from readu_hook.outside.errors import OutsideError
from readu_hook.outside.packages.ecosystem import Ecosystem, Release, described, is_version
from readu_hook.outside.packages.index import Index, IndexClient, index_at
from readu_hook.outside.packages.user import User
from readu_hook.text.regex import regex

_VARIABLES = ("GOPROXY", "GOPRIVATE", "GONOPROXY")
_GO_VERSION = regex(r"^go +(\S+)", re.MULTILINE)
_REQUIREMENT = regex(r"^(?:require|[ \t])[ \t]*+([^\s\[/]\S*+ v\S++)[ \t]*$", re.MULTILINE)
_DEPRECATION = regex(r"^// *Deprecated:(.*)", re.MULTILINE)


class Go(Ecosystem):
    """A name may be a package's path; the longest module that would hold it answers."""

    id = "go"
    name_pattern = r"[a-z0-9][a-z0-9-]*(?:\.[a-z0-9-]+)+(?:/[\w~][\w.~-]*){0,10}"

    def __init__(self, user: User, client: IndexClient) -> None:
        super().__init__(user, client)
        self._settings = {name: user.environ.get(name, "") for name in _VARIABLES}

    async def discover(self) -> list[Index]:
        self._settings |= json.loads(await self.user.ask("go", "env", "-json", *_VARIABLES) or "{}")
        proxies = []
        for entry in filter(None, map(str.strip, re.split("[,|]", self._settings["GOPROXY"]))):
            if entry in ("direct", "off"):
                break
            proxies.append(self.user.with_netrc(index_at(entry if "://" in entry else f"https://{entry}")))
        return proxies

    async def indexes(self, name: str) -> list[Index]:
        found = await super().indexes(name)
        for pattern in (self._settings["GONOPROXY"] or self._settings["GOPRIVATE"]).split(","):
            if any(fnmatchcase(prefix, pattern.strip().rstrip("/")) for prefix in _prefixes(name)):
                raise OutsideError("Go's settings keep that module private")
        return found

    async def releases(self, index: Index, name: str) -> list[Release]:
        for module in _prefixes(name):
            root = index.url + _escaped(module)
            if listing := await self.client.get(index, f"{root}/@v/list"):
                versions = [line.split()[0] for line in listing.body.decode().splitlines() if line.strip()]
                if not all(map(is_version, versions)):
                    raise ValueError("not a list of versions")
                if not versions and (untagged := await self.client.get(index, f"{root}/@latest")):
                    versions = [json.loads(untagged.body)["Version"]]
                if versions:
                    return [_release(index, module, version) for version in versions]
        return []

    async def unlisted(self, index: Index, name: str, version: str) -> Release | None:
        """Pseudo-versions, branches and commits."""
        for module in _prefixes(name):
            if info := await self.client.get(index, f"{index.url}{_escaped(f'{module}/@v/{version}')}.info"):
                resolved = json.loads(info.body)["Version"]
                if not is_version(resolved):
                    return None
                return _release(index, module, resolved)._replace(tags=[version])
        return None

    def read_details(self, body: bytes) -> Mapping[str, str]:
        text = body.decode(errors="replace")
        return described(
            go=_GO_VERSION.findall(text),
            dependencies=_REQUIREMENT.findall(text),
            deprecated=_DEPRECATION.findall(text),
        )

    @staticmethod
    def purl(name: str) -> str:
        return f"pkg:golang/{name}"


def _prefixes(name: str) -> list[str]:
    return [name, *filter(None, paths.ancestors(name))]


def _escaped(text: str) -> str:
    return re.sub("[A-Z]", lambda capital: f"!{capital[0].lower()}", text)


def _release(index: Index, module: str, version: str) -> Release:
    stem = index.url + _escaped(f"{module}/@v/{version}")
    return Release(module, version, index, {}, [f"{stem}.zip"], f"{stem}.mod")
