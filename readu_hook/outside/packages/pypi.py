"""Python packages, through the simple repository API and pip's settings."""

import ast
import html
import json
import re
from collections.abc import Iterator, Mapping
from email.parser import HeaderParser
from typing import Any
from urllib.parse import unquote, urldefrag, urljoin

from packaging.utils import canonicalize_name
from packaging.version import InvalidVersion, Version

from readu_hook import paths
from readu_hook.outside.errors import OutsideError
from readu_hook.outside.packages.ecosystem import Ecosystem, Release, described
from readu_hook.outside.packages.index import Index, index_at
from readu_hook.outside.packages.user import absolute
from readu_hook.outside.threads import in_thread
from readu_hook.outside.transfer import Answer
from readu_hook.text.regex import regex

_ACCEPT = "application/vnd.pypi.simple.v1+json, text/html;q=0.1"
_DEFAULT_INDEX = regex(r"--index-url[^(]{0,500}+\(default:?\s+(https?://[^\s)]+)")
_ANCHOR = regex(r"""<a\s((?:"[^"]*+"|'[^']*+'|[^<>"'])*+)>""", re.IGNORECASE)
_ATTRIBUTE = regex(r"""([\w-]++)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?""")
_ENDING = r"(?:-.{0,255}\.(?:whl|egg)|\.(?:tar(?:\.\w+)?|tgz|zip))"


class Pypi(Ecosystem):
    id = "pypi"
    name_pattern = r"[A-Za-z0-9](?:[\w.-]*[A-Za-z0-9])?"

    async def discover(self) -> list[Index]:
        pip = "pip" if self.user.program("pip") else "pip3"
        settings = _pip_settings(await self.user.ask(pip, "config", "list"), self.user.environ)
        if settings.get("no-index", "").lower() in ("1", "true", "yes", "on"):
            raise OutsideError("pip is set to use no index")
        main = settings.get("index-url")
        if not main:
            default = _DEFAULT_INDEX.search(await self.user.ask(pip, "install", "--help"))
            if default is None:
                return []
            main = default[1]
        authority = absolute(settings.get("cert") or self.user.environ.get("REQUESTS_CA_BUNDLE"))
        return [
            self.user.with_netrc(index_at(url, "", settings.get("proxy", ""), authority))
            for url in (main, *settings.get("extra-index-url", "").split())
        ]

    async def releases(self, index: Index, name: str) -> list[Release]:
        name = canonicalize_name(name)
        answer = await self.client.get(index, f"{index.url}{name}/", _ACCEPT)
        return await in_thread(lambda: _releases(index, name, answer)) if answer else []

    def read_details(self, body: bytes) -> Mapping[str, str]:
        fields = HeaderParser().parsestr(body.decode(errors="replace"))
        return described(
            summary=fields["Summary"],
            requires_python=fields["Requires-Python"],
            dependencies=fields.get_all("Requires-Dist"),
            extras=fields.get_all("Provides-Extra"),
        )

    @staticmethod
    def purl(name: str) -> str:
        return f"pkg:pypi/{canonicalize_name(name)}"

    def is_prerelease(self, version: str) -> bool:
        return self.order(version).is_prerelease

    def order(self, version: str) -> Version:
        try:
            return Version(version)
        except InvalidVersion:
            return Version("0.dev0+invalid")

    def is_same(self, wanted: str, listed: str) -> bool:
        try:
            return Version(wanted) in (Version(listed), Version(Version(listed).public))
        except InvalidVersion:
            return wanted == listed


def _pip_settings(listing: str, environ: Mapping[str, str]) -> dict[str, str]:
    listed = dict(line.split("=", 1) for line in listing.splitlines() if "=" in line)
    from_files = {
        key.removeprefix(section): str(ast.literal_eval(value))
        for section in ("global.", "install.")
        for key, value in listed.items()
        if key.startswith(section)
    }
    return from_files | {
        key[4:].lower().replace("_", "-"): value
        for key, value in environ.items()
        if key.startswith("PIP_") and value
    }


def _releases(index: Index, name: str, answer: Answer) -> list[Release]:
    is_json = "json" in answer.headers.get("content-type", "")
    files = (
        json.loads(answer.body)["files"] if is_json else _linked_files(answer.body.decode(errors="replace"))
    )
    file_name = re.compile(name.replace("-", "[-_.]+") + rf"-(.{{1,100}}?){_ENDING}", re.IGNORECASE)
    by_version: dict[str, list[dict[str, Any]]] = {}
    for file in files:
        if found := file_name.fullmatch(file["filename"]):
            by_version.setdefault(found[1], []).append(file)
    if not by_version:  # as on a sign-in page
        raise OutsideError("the index lists no files for the package")
    return [_release(index, name, version, files, answer.url) for version, files in by_version.items()]


def _release(index: Index, name: str, version: str, files: list[dict[str, Any]], page: str) -> Release:
    def url(file: dict[str, Any]) -> str:
        return str(urldefrag(urljoin(page, file["url"])).url)

    # A pure wheel is what users get, and it is small; other wheels are mostly binaries.
    best = min(
        files, key=lambda it: (not it["filename"].endswith("-any.whl"), it["filename"].endswith(".whl"))
    )
    with_metadata = next(
        (it for it in files if it.get("core-metadata") or it.get("dist-info-metadata")), None
    )
    yanked = all(file.get("yanked") for file in files) and best["yanked"]
    metadata = described(
        requires_python=best.get("requires-python"), yanked="yes" if yanked is True else yanked
    )
    details = f"{url(with_metadata)}.metadata" if with_metadata else ""
    return Release(name, version, index, metadata, [url(best)], details)


def _linked_files(page: str) -> Iterator[dict[str, Any]]:
    """The HTML form of the API, in the shape of the JSON form."""
    for attributes in _ANCHOR.findall(page):
        file = {
            key.lower().removeprefix("data-"): html.unescape("".join(value)) or True
            for key, *value in _ATTRIBUTE.findall(attributes)
        }
        if isinstance(url := file.get("href"), str):
            yield {**file, "url": url, "filename": unquote(paths.name(re.split("[?#]", url)[0]))}
