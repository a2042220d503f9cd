"""Recognises URLs that lead into the repository's own default branch."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.data.config import Config
from readu_hook.text.regex import regex

_Urls = Callable[[], Iterable[str]]

_RAW_HOST = "raw.githubusercontent.com"
_FILE_URL = regex(
    rf"""(?x)
    https?://
    (?: {re.escape(_RAW_HOST)} / (?P<raw> \{{[\w-]+\}} | [^/]+/[^/]+ )  # an attribute, or owner and name
      | (?:www\.)? (?P<address> [^/?#]+ (?:/[^/?#]+)+? )
        (?:/-)?                                                         # GitLab's
        / (?: blob | tree | raw | edit | blame | src/branch | raw/branch ) )
    / (?:refs/heads/)?
    (?P<rest> [^?#]+ )                                                  # the branch and the path
    """
)
_HOME_URL = regex(r"https?://(?:www\.)?(?P<address>[^/?#]+/[^/?#]+/[^/?#]+?)/?(?:\?tab=readme[^#]*)?#")
_ADDRESS = regex(
    r"""(?x)
    (?:[\w+]+://)?
    (?:[^@/\s]+@)?                       # a user
    (?:www\.)? ( [\w-]+ (?:\.[\w-]+)+ )  # the host
    (?::\d+(?=/))?                       # a port
    [:/] ( [\w./~-]+ )                   # the path, which SSH has after a colon
    """
)
# Most repositories have these, so finding one here says nothing about whose link it is.
_EVERYWHERE = regex(
    r"readme|licen[sc]e|contributing|change|code.of.conduct|security|makefile|dockerfile|\..*|docs?|src|examples?"
    r"|tests?|package|pyproject|setup|cargo|go|cmakelists|requirements|",
    re.IGNORECASE,
)
# Paths that deep, and that many, are no coincidence, even if most of the links are dead already.
_DEEP = 3  # folders
_ENOUGH_DEEP = 5


class RepositoryUrl(NamedTuple):
    address: str  # host/owner/name
    branch: str
    path: str | None  # still percent-encoded; None for the front page


class OwnAddress:
    """The URLs that manifests declare, and those in all docs, are asked for only if they are needed."""

    def __init__(self, change: Change, config: Config, declared_urls: _Urls, all_urls: _Urls) -> None:
        self._change = change
        self._config = config
        self._declared_urls = declared_urls
        self._all_urls = all_urls

    def match(self, url: str) -> RepositoryUrl | None:
        found = self._parse(url)
        if found is None:
            return None
        # An attribute that only the site's build fills in may stand for any branch, or any project.
        if "{" not in found.branch:
            if found.path is not None and found.branch not in self._branches:
                return None
            if found.address in self._stated or self._config.repository:
                return found if found.address in self._stated else None
        return found if found.address in self._resolving else None

    def is_stated(self, url: str) -> bool:
        """Whether the settings, a remote or a manifest give it as the repository's address."""
        return _address_of(url) in self._stated

    def is_branch(self, name: str) -> bool:
        """Whether it may be the default one."""
        return name in self._branches

    @cached_property
    def default_branch(self) -> str:
        """As the docs' other links call it, if nothing else says. A forge takes `HEAD` for it too."""
        named = self._branches - {"HEAD"}
        if len(named) > 1:
            named &= {url.branch for url in map(self.match, self._all_urls()) if url}
        return min(named) if len(named) == 1 else "HEAD"

    def exists_upstream(self, url: RepositoryUrl, path: str) -> bool:
        """A branch may lag behind the default branch that its links lead to."""
        remotes = ("origin", "upstream")
        return any(self._change.objects.read(f"refs/remotes/{name}/{url.branch}:{path}") for name in remotes)

    def _parse(self, url: str) -> RepositoryUrl | None:
        if found := _FILE_URL.match(url):
            address = found["address"] or f"github.com/{found['raw']}"
            named, rest = self._config.default_branch, found["rest"]
            branch = named if named and paths.is_within(rest, named) else rest.partition("/")[0]
            return RepositoryUrl(address.lower(), branch, rest[len(branch) + 1 :])
        found = _HOME_URL.match(url)
        return RepositoryUrl(found["address"].lower().removesuffix(".git"), "", None) if found else None

    @cached_property
    def _branches(self) -> set[str]:
        if self._config.default_branch:
            return {self._config.default_branch, "HEAD"}
        heads = self._change.git.ask("for-each-ref", "--format=%(symref:lstrip=3)", "refs/remotes/*/HEAD")
        return {*(heads.split() or ("main", "master", "trunk")), "HEAD"}

    @cached_property
    def _stated(self) -> set[str]:
        urls = list(self._config.repository) or [*self._remote_urls(), *self._declared_urls()]
        return {address for url in urls if (address := _address_of(url))}

    def _remote_urls(self) -> list[str]:
        """Further remotes may be other projects, kept for subtrees or cherry-picks."""
        listed = self._change.git.ask("config", "--get-regexp", r"^remote\..*\.url$").splitlines()
        remotes = [line.partition(" ") for line in listed]
        return [
            url for key, _, url in remotes if len(remotes) == 1 or key.split(".")[1] in ("origin", "upstream")
        ]

    @cached_property
    def _resolving(self) -> set[str]:
        """The addresses whose links mostly name files that are here."""
        linked: dict[str, set[str]] = {}
        for url in self._all_urls():
            found = self._parse(url)
            if found and found.path and ("{" in found.branch or found.branch in self._branches):
                linked.setdefault(found.address, set()).add(found.path.rstrip("/"))
        resolving = set()
        for address, targets in linked.items():
            here = {path for path in targets if path in self._change.before or path in self._change.after}
            telling = [path for path in here if "/" in path or not _EVERYWHERE.fullmatch(paths.stem(path))]
            # Beside a known address, one shared path is more likely a sibling project's than a former name's.
            needed = 2 if self._stated and address not in self._stated else 1
            deep = sum(path.count("/") >= _DEEP for path in here)
            if deep >= _ENOUGH_DEEP or (len(telling) >= needed and len(here) > len(targets) / 2):
                resolving.add(address)
        return resolving


def _address_of(url: str) -> str | None:
    found = _ADDRESS.match(url.strip())
    if found is None:
        return None
    host, segments = found[1].lower(), found[2].lower().strip("/").split("/-/")[0].split("/")
    # Only GitLab and its like nest groups; elsewhere more segments are a page or a Go major version.
    return "/".join([host, *(segments[:2] if host == "github.com" else segments)]).removesuffix(".git")
