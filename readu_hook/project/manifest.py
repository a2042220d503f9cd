"""What a manifest says of its package, in the same terms for every ecosystem."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.project.parsing import Data, parsed
from readu_hook.text.regex import regex

_REPOSITORY_LABEL = regex(r"(?i)repository|source(?:.code)?|code|homepage|github")
_SITE_LABEL = regex(r"(?i)homepage|documentation|docs")
_ENTRY_POINT = regex(r"(?<![\w.-])([\w.-]++) *+= *+([\w.]++:\w+)")
_SAYS_DEPRECATED = regex(r"(?i)(?:^\W{0,3}|^This \w+ is |[(\[.] ?)(deprecated)\b")
_INACTIVE = "Development Status :: 7"


class Manifest(NamedTuple):
    path: str
    ecosystem: str  # pypi, npm, cargo, go, maven, composer, gem, nuget, helm, pub or cmake
    data: Data  # all of it, if its format has a parser
    name: str = ""  # as it is published: `@scope/tool`, `example.com/tool/v2`
    version: str = ""
    group: str = ""  # Maven's
    programs: tuple[tuple[str, str], ...] = ()  # a name, with `module:function` or a file below the folder
    repositories: tuple[str, ...] = ()  # URLs
    sites: tuple[str, ...] = ()  # URLs
    is_private: bool = False
    deprecation: tuple[str, ...] = ()  # if it gives its package up, the trail to where it says so

    @property
    def folder(self) -> str:
        return paths.parent(self.path)

    @property
    def short_name(self) -> str:
        """Without a scope, a host or Go's major version."""
        return paths.name(re.sub(r"/v\d+$", "", self.name))


_Format = tuple[str, Callable[[Manifest, Data], Manifest] | dict[str, str]]  # its ecosystem and its reader


def table_keys(path: str) -> tuple[str, str]:
    """Tables of formats list a file by its name, or by `*` and its ending."""
    return paths.name(path), f"*{paths.ending(path)}"


def ecosystem_of(path: str) -> str | None:
    """None for a file that declares no package."""
    found = _format_of(path)
    return found[0] if found else None


@lru_cache(maxsize=1024)
def read_manifest(path: str, text: str) -> Manifest | None:
    """None for a file that is no manifest, or does not parse."""
    found = _format_of(path)
    if found is None:
        return None
    ecosystem, reader = found
    if isinstance(reader, dict):
        stated = {field: it[1] for field, pattern in reader.items() if (it := regex(pattern).search(text))}
        return _scripted(Manifest(path, ecosystem, Data()), Data(stated))
    data = parsed(path, text)
    return None if data is None else reader(Manifest(path, ecosystem, data), data)


def _format_of(path: str) -> _Format | None:
    name, ending = table_keys(path)
    return _FORMATS.get(name) or _FORMATS.get(ending)


def _described(blank: Manifest, table: Data) -> Manifest:
    """By the keys that most ecosystems share."""
    return blank._replace(
        name=table["name"].text,
        version=table["version"].text,
        repositories=(*table["repository"].texts,),
        sites=(*(table["homepage"] | table["documentation"]).texts,),
        deprecation=_deprecation(table),
    )


def _deprecation(table: Data) -> tuple[str, ...]:
    for key in ("deprecated", "abandoned"):
        if table[key] and table[key].text != "false":
            return (key,)
    if any(_INACTIVE in it for it in table["classifiers"].texts):
        return (_INACTIVE,)
    said = _SAYS_DEPRECATED.search(table["description"].text)
    return ("description", said[1]) if said else ()


def _scripted(blank: Manifest, stated: Data) -> Manifest:
    found = _described(blank, stated)._replace(group=stated["group"].text)
    return found._replace(repositories=(found.name,)) if found.ecosystem == "go" else found


def _python(blank: Manifest, table: Data, urls: list[tuple[str, Data]]) -> Manifest:
    found = _described(blank, table)
    urls = [*urls, ("homepage", table["url"] | table["homepage"]), ("docs", table["documentation"])]
    return found._replace(
        repositories=found.repositories + _labelled(urls, _REPOSITORY_LABEL),
        sites=_labelled(urls, _SITE_LABEL),
    )


def _labelled(urls: list[tuple[str, Data]], label: re.Pattern[str]) -> tuple[str, ...]:
    return tuple(url.text for name, url in urls if url.text and label.fullmatch(name))


def _pyproject(blank: Manifest, data: Data) -> Manifest:
    tool = data["tool"]
    table = data["project"] | tool["poetry"]
    programs = [(name, start.text.partition("[")[0].strip()) for name, start in table["scripts"].items()]
    return _python(blank, table, table["urls"].items())._replace(
        programs=(*programs, *_script_files(tool["setuptools"]["script-files"])),
    )


def _setuptools(blank: Manifest, data: Data) -> Manifest:
    """setup.cfg has in sections, and as lines of text, what setup.py has as arguments."""
    table = data | data["metadata"] | data["options"]
    listed = (line.partition("=") for line in table["project_urls"].text.split("\n"))
    urls = [*table["project_urls"].items(), *((name.strip(), Data(url.strip())) for name, _, url in listed)]
    points = table["entry_points"] | data["options.entry_points"]
    scripts = "\n".join((points["console_scripts"] or points).texts)
    return _python(blank, table, urls)._replace(
        programs=(*_ENTRY_POINT.findall(scripts), *_script_files(table["scripts"]))
    )


def _script_files(files: Data) -> list[tuple[str, str]]:
    return [(paths.name(file), file) for file in " ".join(files.texts).split()]


def _npm(blank: Manifest, data: Data) -> Manifest:
    found, repository = _described(blank, data), data["repository"]
    # With a directory, it is the repository of a larger project.
    urls = [] if repository["directory"] else (repository | repository["url"]).texts
    named = [(name, file.text) for name, file in data["bin"].items()]
    return found._replace(
        programs=(*named, *((found.short_name, file) for file in data["bin"].texts if found.name)),
        repositories=tuple(re.sub(r"^(?:github:)?(?=[\w-]+/[\w.-]+$)", "github.com/", url) for url in urls),
        is_private=bool(data["private"]),
    )


def _composer(blank: Manifest, data: Data) -> Manifest:
    return _described(blank, data)._replace(
        programs=(*_script_files(data["bin"]),),
        repositories=(*data["support"]["source"].texts,),
    )


def _cargo(blank: Manifest, data: Data) -> Manifest:
    """Only the programs that it lists; Cargo finds more by their folders."""
    package = data["package"]
    found = _described(blank, package | data["workspace"]["package"])
    is_given_up = data["badges"]["maintenance"]["status"].text == "deprecated"
    return found._replace(
        deprecation=("status", "deprecated") if is_given_up else found.deprecation,
        programs=tuple((it["name"].text, it["path"].text) for it in data["bin"] if it["name"].text),
        is_private=package["publish"].values == [False],
    )


def _maven(blank: Manifest, data: Data) -> Manifest:
    inherited = data | data["parent"]
    return _described(blank, data)._replace(
        name=data["artifactId"].text,
        group=inherited["groupId"].text,
        version=inherited["version"].text,
        repositories=(*data["scm"]["url"].texts,),
        sites=(*data["url"].texts,),
    )


def _dotnet(blank: Manifest, data: Data) -> Manifest:
    properties = data["PropertyGroup"]
    return blank._replace(
        name=properties["PackageId"].text or paths.stem(blank.path),
        version=(properties["Version"] | properties["VersionPrefix"]).text,
        programs=tuple((name, "") for name in properties["ToolCommandName"].texts),
        repositories=(*properties["RepositoryUrl"].texts,),
        sites=(*properties["PackageProjectUrl"].texts,),
    )


def _assigned(key: str) -> str:
    return rf"""(?m)^[ \t]*+(?:\w+\.)?{key}(?:[ \t]*+=|[ (])[ \t]*+["']?+([^"'\s][^"'\n]*)"""


# These manifests are programs, so each field is the group of a pattern.
_GRADLE = {
    "group": _assigned("(?i:group(?:Id)?)"),
    "version": _assigned("(?:version|VERSION_NAME)"),
    "description": _assigned("description"),
}
_GRADLE_SETTINGS = {"name": _assigned(r"rootProject\.name")}
_GEM = {key: rf"""\.{key} *+= *+["']([^"'\n]++)""" for key in ("name", "version", "homepage")}
_GO = {
    "name": r'(?m)^module[ \t]++"?([^\s"]+)',
    "description": r"// (Deprecated:)(?=.{0,500}+\n(?://.{0,500}+\n){0,50}+module )",
}
_CMAKE = {
    "name": r"(?mi)^project *+\(\s*+([\w.-]+)",
    "version": r"(?mi)^project *+\([^()]{0,200}?\bVERSION\s++([\d.]+)",
}

_FORMATS: dict[str, _Format] = {
    "pyproject.toml": ("pypi", _pyproject),
    "setup.cfg": ("pypi", _setuptools),
    "setup.py": ("pypi", _setuptools),
    "package.json": ("npm", _npm),
    "composer.json": ("composer", _composer),
    "Cargo.toml": ("cargo", _cargo),
    "pom.xml": ("maven", _maven),
    "*.csproj": ("nuget", _dotnet),
    "*.fsproj": ("nuget", _dotnet),
    "Chart.yaml": ("helm", _described),
    "pubspec.yaml": ("pub", _described),
    "go.mod": ("go", _GO),
    "*.gemspec": ("gem", _GEM),
    "CMakeLists.txt": ("cmake", _CMAKE),
    **dict.fromkeys(("build.gradle", "build.gradle.kts", "gradle.properties"), ("maven", _GRADLE)),
    **dict.fromkeys(("settings.gradle", "settings.gradle.kts"), ("maven", _GRADLE_SETTINGS)),
}
