"""Rust crates, through the sparse index protocol and Cargo's settings."""

import json
import tempfile
import tomllib
from pathlib import Path
from typing import Any

from readu_hook.outside.errors import OutsideError
from readu_hook.outside.packages.ecosystem import Ecosystem, Release, described
from readu_hook.outside.packages.index import Index, IndexClient, index_at, unusable
from readu_hook.outside.packages.user import User, absolute, read_settings
from readu_hook.outside.threads import in_thread
from readu_hook.text.regex import regex

_DEFAULT = "crates-io"
_PROBE = '[package]\nname="a"\nversion="0.0.0"\n[lib]\npath="a.rs"\n[dependencies]\nb="*"\n[workspace]\n'
_CACHE_FOLDER = regex(r"registry[/\\]+index[/\\]+([a-z0-9.-]+)-[0-9a-f]{16}[/\\]+\.cache")
_MARKER = regex(r"\{[\w-]+\}")


class Cargo(Ecosystem):
    id = "cargo"
    name_pattern = r"[A-Za-z][\w-]{0,63}"

    def __init__(self, user: User, client: IndexClient) -> None:
        super().__init__(user, client)
        self._downloads: dict[Index, str] = {}

    async def discover(self) -> list[Index]:
        settings = _Settings(self.user)
        found = []
        for name in dict.fromkeys((_DEFAULT, settings.get("registry", "default") or _DEFAULT)):
            name = settings.replacement(name)
            url = settings.get("source", name, "registry") or settings.get("registries", name, "index")
            if name == _DEFAULT and not (url := await self._built_in_index()):
                found.append(unusable("Cargo's own index was not found"))
                continue
            if not url.startswith("sparse+"):
                found.append(unusable("Cargo's registry has no sparse index"))
                continue
            token = "" if name == _DEFAULT else settings.get("registries", name, "token")
            authority = absolute(settings.get("http", "cainfo"))
            found.append(
                index_at(url.removeprefix("sparse+"), token, settings.get("http", "proxy"), authority)
            )
        return found

    async def releases(self, index: Index, name: str) -> list[Release]:
        template = await self._download_template(index)
        # `cargo add` takes either separator for the other.
        for spelling in dict.fromkeys((name, name.replace("-", "_"), name.replace("_", "-"))):
            if answer := await self.client.get(index, index.url + f"{_prefix(spelling)}/{spelling}".lower()):
                break
        lines = answer.body.splitlines() if answer else []
        return await in_thread(lambda: [_release(index, template, json.loads(it)) for it in lines if it])

    @staticmethod
    def purl(name: str) -> str:
        return f"pkg:cargo/{name}"

    async def _download_template(self, index: Index) -> str:
        if index not in self._downloads:
            answer = await self.client.get(index, f"{index.url}config.json")
            if answer is None:
                raise OutsideError(f"the index is not a sparse Cargo index; set {self.variable}")
            url = json.loads(answer.body)["dl"]
            self._downloads[index] = url if "{" in url else url.rstrip("/") + "/{crate}/{version}/download"
        return self._downloads[index]

    async def _built_in_index(self) -> str:
        """No command prints it. Offline, Cargo logs the cache it misses, which is named after the host."""
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            manifest = Path(folder, "Cargo.toml")
            manifest.write_text(_PROBE)
            log = await self.user.log_of(
                ["cargo", "metadata", "--offline", "--format-version=1", f"--manifest-path={manifest}"],
                manifest.anchor,  # Cargo and rustup read settings in every folder above the one they run in
                CARGO_HOME=folder,
                CARGO_LOG="cargo::sources=debug",
                CARGO_REGISTRIES_CRATES_IO_PROTOCOL="sparse",
            )
        cache = _CACHE_FOLDER.search(log)
        return f"sparse+https://{cache[1]}/" if cache else ""


class _Settings:
    def __init__(self, user: User) -> None:
        self._environ = user.environ
        home = user.path("CARGO_HOME", ".cargo")
        names = ("credentials", "credentials.toml", "config", "config.toml")
        self._files = [tomllib.loads(read_settings(home / name)) for name in names]

    def get(self, *keys: str) -> str:
        if value := self._environ.get("_".join(("CARGO", *keys)).upper().replace("-", "_")):
            return value
        for file in self._files:
            found: Any = file
            for key in keys:
                found = found.get(key, {})
            if found:
                return str(found)
        return ""

    def replacement(self, source: str) -> str:
        seen = set()
        while source not in seen:
            seen.add(source)
            source = self.get("source", source, "replace-with") or source
        return source


def _prefix(name: str) -> str:
    return {1: "1", 2: "2", 3: f"3/{name[0]}"}.get(len(name), f"{name[:2]}/{name[2:4]}")


def _release(index: Index, template: str, entry: dict[str, Any]) -> Release:
    name, version = entry["name"], entry["vers"]
    markers = {
        "{crate}": name,
        "{version}": version,
        "{prefix}": _prefix(name),
        "{lowerprefix}": _prefix(name).lower(),
        "{sha256-checksum}": entry.get("cksum", ""),
    }
    metadata = described(
        rust_version=entry.get("rust_version"),
        dependencies={it["name"]: it["req"] for it in entry.get("deps", ()) if it.get("kind") != "dev"},
        features=[*entry.get("features", ()), *entry.get("features2", ())],
        yanked=entry.get("yanked") and "yes",
    )
    return Release(name, version, index, metadata, [_MARKER.sub(lambda it: markers[it[0]], template)])
