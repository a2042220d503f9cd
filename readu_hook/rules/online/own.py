"""What the project publishes itself. A doc may name it before it is out."""

import re
from functools import cached_property
from urllib.parse import unquote, urlsplit

from readu_hook import paths
from readu_hook.project.ownership import project_names
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex

_NAME = r"""\bname["']?[ \t]*[=:][ \t]*["']?(@?[\w./-]+)"""
_GROUP = r"""(?i)^[ \t]*group(?:Id)?(?:[ \t]*+=|\t*+ )[ \t]*+["']?([\w.-]+)"""
_NAMES = {
    **dict.fromkeys(("package.json", "pyproject.toml", "setup.cfg", "setup.py", "Cargo.toml"), _NAME),
    **dict.fromkeys(("build.gradle", "build.gradle.kts", "gradle.properties"), _GROUP),
    "go.mod": r"^module\s+(\S+?)(?:/v\d+)?\s",
    # The project's own group, or else its parent's.
    "pom.xml": r"(?s)\A(?:(?!<(?:dependencies|build|profiles)>).)*<groupId>\s*([\w.-]+)",
}
_VERSION = regex(r"""^[ \t]{0,4}(?:"?version"? *[=:] *["']?|<version>)(\d+\.\d+\.\d[\w.-]*)""", re.MULTILINE)
_SITE_SETTINGS = regex(
    r"pyproject\.toml|setup\.(?:cfg|py)|package\.json|Cargo\.toml|mkdocs\.ya?ml|conf\.py|docusaurus\.config\.\w+"
    r"|(?:_config|hugo|book|antora-playbook)\.(?:ya?ml|toml)"
)
_SITE = regex(
    r"""\b(?:homepage|documentation|docs|site[_-]url|(?:html_)?baseurl|(?<!\{ )url)["']? *[=:] *["']?"""
    r"""https?://(?:www\.)?([^\s"'#?]+)""",
    re.IGNORECASE,
)
# Nearly every site has a page of that name.
_COMMON = regex(r"docs?|documentation|web(?:site)?|www|api|app|index|readme|main|root|examples?|tests?")


def _folded(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name.lower())


class Own:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._tree = context.change.after

    def has_package(self, ecosystem: str, name: str, version: str) -> bool:
        """Packages that share the project's scope, group, prefix or version are released with it."""
        if version.removeprefix("v") in self._new_versions:
            return True
        if ecosystem == "go":
            return self._is_repository(name) or any(paths.is_within(name, own) for own in self._declared)
        if ecosystem == "maven":
            return any(f"{name.partition(':')[0]}.".startswith(f"{own}.") for own in self._declared)
        if name.startswith("@") and any(own.startswith(name[: name.find("/") + 1]) for own in self._declared):
            return True
        folded = _folded(name.removeprefix("@").replace("/", "-"))
        return _folded(name) in self._local_names or any(f"-{own}-" in f"-{folded}-" for own in self._titles)

    def has_url(self, url: str) -> bool:
        parts = urlsplit(url)
        host, path = parts.netloc.lower().removeprefix("www."), unquote(parts.path).rstrip("/")
        place = host.replace("raw.githubusercontent.com", "github.com") + path
        if self._is_repository(place) or any(paths.is_within(place.lower(), site) for site in self._sites):
            return True
        # Its pages at documentation hosts, package indexes and badge services bear its name.
        segments = [spelling for it in path.split("/") for spelling in (it, paths.stem(it))]
        return (
            not self._telling_names.isdisjoint(map(_folded, (*host.split(".")[:-1], *segments)))
            or _folded(paths.stem(path)) in self._added_pages
            or any(version in path for version in self._new_versions)
        )

    def _is_repository(self, place: str) -> bool:
        prefixes = (
            prefix.removesuffix(".git") for prefix in (place, *paths.ancestors(place)) if "/" in prefix
        )
        return any(self._context.address.match(f"https://{prefix}/blob/HEAD/file") for prefix in prefixes)

    @cached_property
    def _declared(self) -> set[str]:
        manifests = [path for name in _NAMES for path in self._tree.by_name.get(name, ())]
        self._tree.preload(manifests)
        return {
            name
            for path in manifests
            for name in re.findall(_NAMES[paths.name(path)], self._tree.text(path) or "", re.MULTILINE)
        }

    @cached_property
    def _titles(self) -> set[str]:
        remote = self._context.change.git.ask("config", "remote.origin.url").strip()
        cloned = (
            paths.name(url.rstrip("/")).removesuffix(".git")
            for url in (remote, *self._context.config.repository)
        )
        return {
            _folded(it) for it in (*project_names(self._tree), *cloned) if it and not _COMMON.fullmatch(it)
        }

    @cached_property
    def _local_names(self) -> set[str]:
        """A manifest may compute its name, which a folder near the root then has too."""
        folders = (paths.name(folder) for folder in self._tree.folders if folder.count("/") < 2)
        return set(map(_folded, (*self._declared, *folders)))

    @cached_property
    def _telling_names(self) -> set[str]:
        compound = (name.partition("/")[0] for name in self._declared if re.search("^@|[-_]", name))
        return {*self._titles, *map(_folded, compound)}

    @cached_property
    def _sites(self) -> set[str]:
        sites: list[str] = []
        for name, files in self._tree.by_name.items():
            for path in files if name == "CNAME" or _SITE_SETTINGS.fullmatch(name) else ():
                text = self._tree.text(path) or ""
                sites += text.split() if name == "CNAME" else _SITE.findall(text)
        return {site.lower().rstrip("/").removesuffix("/index.html").partition("/en/")[0] for site in sites}

    @cached_property
    def _added_pages(self) -> set[str]:
        change = self._context.change
        added = [path for path in change.by_new_path if change.subject.base and path not in change.before]
        stems = (_folded(paths.stem(path)) for path in added)
        folders = (
            _folded(paths.name(paths.parent(path)))
            for path in added
            if paths.parent(path) not in change.before
        )
        return {name for name in (*stems, *folders) if name and not _COMMON.fullmatch(name)}

    @cached_property
    def _new_versions(self) -> set[str]:
        change = self._context.change
        return {
            found[1]
            for path in change.by_new_path
            if paths.name(path) in _NAMES and (found := _VERSION.search(self._tree.text(path) or ""))
            if found[1] not in (change.before.text(change.origin(path) or "") or "")
        }
