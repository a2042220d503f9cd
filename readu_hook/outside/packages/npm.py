"""npm packages, through the registry API and npm's settings."""

import json
import re
from base64 import b64decode
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote, urljoin

from readu_hook.outside.errors import OutsideError
from readu_hook.outside.packages.ecosystem import Ecosystem, Release, described
from readu_hook.outside.packages.index import Index, IndexClient, basic_authorization, index_at, unusable
from readu_hook.outside.packages.user import User, absolute, read_settings
from readu_hook.outside.threads import in_thread
from readu_hook.text.regex import regex

_ACCEPT = "application/vnd.npm.install-v1+json, application/json;q=0.8"
_SETTING = regex(r"""^[ \t]*([^\s;#=]+)[ \t]*=[ \t]*+["']?(.*?)["']?[ \t]{0,100}+$""", re.MULTILINE)
_VARIABLE = regex(r"\$\{(\w+)\??\}")
_PREFIX = "npm_config_"


class Npm(Ecosystem):
    id = "npm"
    name_pattern = r"(?:@[A-Za-z0-9][\w.-]*/\w|[A-Za-z0-9])[\w.-]*"

    def __init__(self, user: User, client: IndexClient) -> None:
        super().__init__(user, client)
        self._settings: dict[str, Any] = {}

    async def discover(self) -> list[Index]:
        # With --global, npm reads no project's .npmrc, even in a folder above.
        printed = json.loads(await self.user.ask("npm", "config", "list", "--json", "--global") or "{}")
        own_file = printed.get("userconfig") or self.user.path("NPM_CONFIG_USERCONFIG", ".npmrc")
        # npm prints no credentials, nor a URL that holds any, so its files are read too.
        self._settings = printed | self._npmrc(printed.get("globalconfig", "")) | self._npmrc(own_file)
        for key, value in self.user.environ.items():
            if key.lower().startswith(_PREFIX) and value:
                setting = key[len(_PREFIX) :]
                self._settings[setting if "//" in setting else setting.lower().replace("_", "-")] = value
        default = self._settings.get("registry")
        return [self._index(default) if default else unusable("no npm index was found")]

    async def indexes(self, name: str) -> list[Index]:
        default = await super().indexes(name)
        scoped = self._settings.get(f"{name.partition('/')[0]}:registry")
        return [self._index(scoped)] if scoped else default

    async def releases(self, index: Index, name: str) -> list[Release]:
        url = index.url + name.replace("/", "%2f")
        answer = await self.client.get(index, url, _ACCEPT)
        if answer is None:
            return []
        listing = await in_thread(lambda: json.loads(answer.body))
        if not listing.get("versions"):
            raise OutsideError("the index lists no versions of the package")
        tags = listing.get("dist-tags", {}).items()

        def release(version: str, manifest: dict[str, Any]) -> Release:
            tarball = manifest.get("dist", {}).get("tarball")
            archives = [urljoin(answer.url, tarball)] if tarball else []
            own_tags = [tag for tag, tagged in tags if tagged == version]
            return Release(name, version, index, _metadata(manifest), archives, f"{url}/{version}", own_tags)

        return await in_thread(lambda: [release(*entry) for entry in listing["versions"].items()])

    def read_details(self, body: bytes) -> Mapping[str, str]:
        return _metadata(json.loads(body))

    @staticmethod
    def purl(name: str) -> str:
        return f"pkg:npm/{quote(name)}"

    def _npmrc(self, path: str | Path) -> dict[str, str]:
        text = _VARIABLE.sub(lambda found: self.user.environ.get(found[1], ""), read_settings(Path(path)))
        return dict(_SETTING.findall(text))

    def _index(self, url: str) -> Index:
        if not url.lower().startswith("http"):  # npm reads no registry on the file system
            return unusable("npm's registry is not an http or https URL")
        proxy = str(self._settings.get("https-proxy") or self._settings.get("proxy"))
        authority = absolute(self._settings.get("cafile") or self.user.environ.get("NODE_EXTRA_CA_CERTS"))
        try:
            return index_at(url, self._authorization(url), proxy if "://" in proxy else "", authority)
        except ValueError:
            return unusable("the password in npm's settings is not Base64")

    def _authorization(self, url: str) -> str:
        """That of the longest `//host/path/:` key that the registry's URL starts with."""
        place = url.partition("//")[2].rstrip("/")
        while place:
            own = {
                key.rpartition(":")[2]: value
                for key, value in self._settings.items()
                if key.rpartition(":")[0].rstrip("/") == f"//{place}" and value
            }
            if "_authToken" in own:
                return f"Bearer {own['_authToken']}"
            if "_auth" in own:
                return f"Basic {own['_auth']}"
            if "username" in own and "_password" in own:
                return basic_authorization(own["username"], b64decode(own["_password"] + "==").decode())
            place = place.rpartition("/")[0]
        return ""


def _metadata(manifest: dict[str, Any]) -> dict[str, str]:
    programs = manifest.get("bin")
    return described(
        summary=manifest.get("description"),
        engines=manifest.get("engines"),
        dependencies=manifest.get("dependencies"),
        peer_dependencies=manifest.get("peerDependencies"),
        programs=list(programs) if isinstance(programs, dict) else None,
        deprecated=manifest.get("deprecated"),
    )
