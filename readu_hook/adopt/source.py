"""Where a project's hook and CI get readu from. It has no public address, so this is where ours came from."""

import json
import os
import re
from importlib import metadata
from typing import NamedTuple
from urllib.parse import urlsplit
from urllib.request import url2pathname

from readu_hook.change.git import Git
from readu_hook.errors import ReaduError


class Upstream(NamedTuple):
    url: str
    revision: str

    @property
    def action(self) -> str:
        found = re.search(r"github\.com[:/]([\w.-]+/[\w.-]+?)(?:\.git)?/?$", self.url)
        if not found:
            raise ReaduError(
                f"a workflow needs readu on GitHub, and {self.url} is not; push it there and give --repo."
            )
        return f"{found[1]}@{self.revision}"

    @property
    def requirement(self) -> str:
        url = re.sub(r"^([\w.-]+@[\w.-]+):", r"ssh://\1/", self.url)
        if "://" not in url or url.startswith("file:"):
            raise ReaduError(
                f"a GitLab job cannot install readu from {self.url}; push it there and give --repo."
            )
        return f"git+{url}@{self.revision}"


def known_source(url: str | None, revision: str | None) -> Upstream | None:
    """None for a copy from a wheel, unless the user names a source."""
    return find_source(url, revision) if url or revision or _installed_from() else None


def find_source(url: str | None, revision: str | None) -> Upstream:
    installed = _installed_from() if url is None or revision is None else None
    url, revision = url or (installed and installed.url), revision or (installed and installed.revision)
    if not url or not revision:
        raise ReaduError(
            "this copy of readu does not know its git repository; give --repo URL and --rev REV."
        )
    if not re.fullmatch(r"[\w./+-]+", revision) or not url.isprintable():
        raise ReaduError(f"`{url}` at `{revision}` is no repository and revision; correct --repo and --rev.")
    # The files that name it get committed.
    return Upstream(re.sub(r"^(https?://)[^/]*@", r"\1", url), revision)


def _installed_from() -> Upstream | None:
    try:
        record = json.loads(metadata.distribution("readu").read_text("direct_url.json") or "{}")
    except metadata.PackageNotFoundError:
        return None
    if "vcs_info" in record:
        return Upstream(record["url"], record["vcs_info"]["commit_id"])
    folder = url2pathname(urlsplit(record.get("url", "")).path)
    if "dir_info" not in record or not os.path.exists(os.path.join(folder, ".git")):
        return None
    git = Git(folder, {key: value for key, value in os.environ.items() if not key.startswith("GIT_")})
    # A remote serves other machines too, but only if it has the commit.
    is_pushed = git.ask("branch", "--remotes", "--list", "origin/*", "--contains", "HEAD")
    return Upstream(
        (is_pushed and git.ask("remote", "get-url", "origin")) or folder, git.ask("rev-parse", "HEAD")
    )
