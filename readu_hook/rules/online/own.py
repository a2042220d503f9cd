"""What the project publishes itself. A doc may name it before it is out."""

import re
from functools import cached_property
from urllib.parse import unquote, urlsplit

from readu_hook import paths
from readu_hook.project.manifest import ecosystem_of
from readu_hook.project.project import project_of
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex

_SITE_SETTINGS = regex(
    r"mkdocs\.ya?ml|conf\.py|docusaurus\.config\.\w+|(?:_config|hugo|book|antora-playbook)\.(?:ya?ml|toml)"
)
_SITE = regex(
    r"""(?xi)
    \b (?: site[_-]url | (?:html_)?baseurl | (?<!\{[ ])url ) ["']?
    [ ]* [=:] [ ]* ["']?
    https?:// (?:www\.)? ([^\s"'#?]+)
    """
)
_RELEASE = regex(r"\d+\.\d+\.\d")
# Nearly every site has a page of that name.
_COMMON = regex(r"docs?|documentation|web(?:site)?|www|api|app|index|readme|main|root|examples?|tests?")


def _folded(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name.lower())


class Own:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._tree = context.change.after
        self._project = project_of(self._tree)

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
        declared = (
            it.group if it.ecosystem == "maven" else re.sub(r"/v\d+$", "", it.name)
            for it in self._project.manifests()
            if it.ecosystem != "cmake"
        )
        return {*filter(None, declared), *self._project.programs}

    @cached_property
    def _titles(self) -> set[str]:
        remote = self._context.change.git.ask("config", "remote.origin.url").strip()
        cloned = (
            paths.name(url.rstrip("/")).removesuffix(".git")
            for url in (remote, *self._context.config.repository)
        )
        return {_folded(it) for it in (*self._project.names, *cloned) if it and not _COMMON.fullmatch(it)}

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
        sites = [
            re.sub(r"^\w+://(?:www\.)?|[#?].*", "", url)
            for it in self._project.manifests()
            for url in it.sites
        ]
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
        changed = (self._project.manifest(path) for path in change.by_new_path if ecosystem_of(path))
        return {
            it.version
            for it in changed
            if it and _RELEASE.match(it.version)
            if it.version not in (change.before.text(change.origin(it.path) or "") or "")
        }
