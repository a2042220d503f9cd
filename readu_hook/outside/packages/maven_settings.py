"""The repositories that the user's Maven would ask. Maven is never started: that would fetch plugins."""

import zipfile
from collections.abc import Iterator
from contextlib import suppress
from fnmatch import fnmatch
from pathlib import Path
from urllib.parse import quote, urlsplit
from xml.etree.ElementTree import Element, fromstring

from readu_hook.outside.packages.index import Index, basic_authorization, index_at, unusable
from readu_hook.outside.packages.user import User, absolute, read_settings
from readu_hook.text.regex import regex

_VARIABLE = regex(r"\$\{env\.(\w+)\}")
_SUPER_POM = "org/apache/maven/model/pom-4.0.0.xml"
_CENTRAL = "central"


def parse_xml(data: bytes | str) -> Element:
    """Without namespaces, which differ from one version of Maven to the next."""
    root = fromstring(data)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def text_of(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def repositories(user: User) -> list[Index]:
    home = _installation(user)
    settings = _settings(
        user, [user.path("", ".m2/settings.xml"), *([home / "conf/settings.xml"] if home else [])]
    )
    urls = {text_of(it, "id"): text_of(it, "url") for it in _declared(settings)}
    urls.setdefault(_CENTRAL, "")
    found = []
    for name, url in urls.items():
        if (mirror := _mirror(settings, name, url)) is not None:
            if text_of(mirror, "blocked") == "true":
                continue
            name, url = text_of(mirror, "id"), text_of(mirror, "url")
        url = url or (_built_in_url(home) if home else "")
        if url:
            found.append(index_at(url, _authorization(settings, name), _proxy(settings, url)))
        else:
            found.append(unusable("Maven's own index was not found"))
    return found


def _installation(user: User) -> Path | None:
    if named := absolute(user.environ.get("MAVEN_HOME") or user.environ.get("M2_HOME")):
        return Path(named)
    program = user.program("mvn")
    home = Path(program).resolve().parent.parent if program else None
    return home / "libexec" if home and (home / "libexec/lib").is_dir() else home  # as Homebrew lays it out


def _settings(user: User, files: list[Path]) -> Element:
    merged = Element("settings")
    for text in filter(None, map(read_settings, files)):
        merged.extend(parse_xml(text))
    for element in merged.iter():
        element.text = _VARIABLE.sub(lambda found: user.environ.get(found[1], ""), element.text or "")
    return merged


def _declared(settings: Element) -> Iterator[Element]:
    active = {text_of(name, ".") for name in settings.findall("activeProfiles/activeProfile")}
    for profile in settings.findall("profiles/profile"):
        if text_of(profile, "id") in active or text_of(profile, "activation/activeByDefault") == "true":
            yield from profile.findall("repositories/repository")


def _mirror(settings: Element, name: str, url: str) -> Element | None:
    matching = {name, "*"}
    if not any(local in url for local in ("://localhost", "://127.0.0.1", "file:/")):
        matching |= {"external:*", *(["external:http:*"] if url.startswith("http:") else [])}
    mirrors = [
        (it, text_of(it, "mirrorOf").replace(",", " ").split()) for it in settings.findall("mirrors/mirror")
    ]
    mirrors.sort(key=lambda entry: entry[1] != [name])
    return next((it for it, of in mirrors if matching.intersection(of) and f"!{name}" not in of), None)


def _built_in_url(home: Path) -> str:
    for jar in sorted(home.glob("lib/maven-model-builder*.jar")):
        with suppress(OSError, KeyError, zipfile.BadZipFile), zipfile.ZipFile(jar) as archive:
            return text_of(parse_xml(archive.read(_SUPER_POM)), "repositories/repository/url")
    return ""


def _authorization(settings: Element, name: str) -> str:
    for server in settings.findall("servers/server"):
        password = text_of(server, "password")
        if text_of(server, "id") == name and password and not password.startswith("{"):  # else encrypted
            return basic_authorization(text_of(server, "username"), password)
    return ""


def _proxy(settings: Element, url: str) -> str:
    for proxy in settings.findall("proxies/proxy"):
        exempt = text_of(proxy, "nonProxyHosts").split("|")
        if text_of(proxy, "active") != "false" and not any(
            fnmatch(urlsplit(url).hostname or "", it.strip()) for it in exempt
        ):
            login = ":".join(quote(text_of(proxy, part), safe="") for part in ("username", "password"))
            place = f"{text_of(proxy, 'host')}:{text_of(proxy, 'port') or 8080}"
            return f"http://{place}" if login == ":" else f"http://{login}@{place}"
    return ""
