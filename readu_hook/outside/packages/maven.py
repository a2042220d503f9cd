"""Maven artifacts, named `group:artifact`, through the repository layout."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element

from readu_hook.outside.packages.ecosystem import Ecosystem, Release, described, has_prerelease_word
from readu_hook.outside.packages.index import Index
from readu_hook.outside.packages.maven_settings import parse_xml, repositories, text_of
from readu_hook.outside.threads import in_thread

_JAVA_PROPERTIES = ("maven.compiler.release", "maven.compiler.target", "java.version")


class Maven(Ecosystem):
    id = "maven"
    name_pattern = r"\w[\w-]*(?:\.[\w-]+)*:\w[\w.-]*"

    async def discover(self) -> list[Index]:
        return await in_thread(lambda: repositories(self.user))

    async def releases(self, index: Index, name: str) -> list[Release]:
        answer = await self.client.get(index, f"{_folder(index, name)}/maven-metadata.xml")
        if answer is None:
            return []
        listed = parse_xml(answer.body).findall("versioning/versions/version")
        if not listed:
            raise ValueError
        return [_release(index, name, text_of(version, ".")) for version in listed]

    async def unlisted(self, index: Index, name: str, version: str) -> Release | None:
        """Maven itself never reads the list for a fixed version, so the list may be stale or missing."""
        release = _release(index, name, version)
        return release if await self.client.get(index, release.details) else None

    def read_details(self, body: bytes) -> Mapping[str, str]:
        project = parse_xml(body)
        needed = [it for it in project.findall("dependencies/dependency") if text_of(it, "scope") != "test"]
        return described(
            summary=text_of(project, "description") or text_of(project, "name"),
            java=next(filter(None, (text_of(project, f"properties/{key}") for key in _JAVA_PROPERTIES)), ""),
            parent=_coordinates(project.findall("parent")),
            dependencies=_coordinates(needed),
            relocated_to=_coordinates(project.findall("distributionManagement/relocation")),
        )

    @staticmethod
    def purl(name: str) -> str:
        return f"pkg:maven/{name.replace(':', '/')}"

    def is_prerelease(self, version: str) -> bool:
        return has_prerelease_word(version)  # `33.0-jre` is a release

    def is_same(self, wanted: str, listed: str) -> bool:
        return wanted == listed


def _coordinates(elements: list[Element]) -> list[str]:
    parts = ("groupId", "artifactId", "version")
    return [":".join(filter(None, (text_of(element, part) for part in parts))) for element in elements]


def _folder(index: Index, name: str) -> str:
    group, artifact = name.split(":")
    return f"{index.url}{group.replace('.', '/')}/{artifact}"


def _release(index: Index, name: str, version: str) -> Release:
    stem = f"{_folder(index, name)}/{version}/{name.partition(':')[2]}-{version}"
    return Release(name, version, index, {}, [f"{stem}-sources.jar", f"{stem}.jar"], f"{stem}.pom")
