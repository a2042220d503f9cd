"""Each function takes a way to read the project's files, and gives the new text of those that it changes."""

import tomllib
from collections.abc import Callable
from contextlib import suppress

import tomli_w

from readu_hook.adopt.source import Upstream
from readu_hook.adopt.yaml_lists import items_of, load, with_item
from readu_hook.data.config import FORMAT_VERSION
from readu_hook.system.shipped import shipped_text

Read = Callable[[str], str | None]

_HOOKS, _WORKFLOW = ".pre-commit-config.yaml", ".github/workflows/readu.yml"
# Runs the `readu` that is on the PATH, as the hook in .pre-commit-hooks.yaml runs its own.
_LOCAL_HOOK = {
    "id": "readu",
    "name": "readu",
    "entry": "readu check --depth filter",
    "language": "system",
    "always_run": True,
    "pass_filenames": False,
    "verbose": True,
    "stages": ["pre-commit", "pre-merge-commit", "pre-push", "manual"],
}


def hook(read: Read, source: Callable[[], Upstream | None]) -> dict[str, str]:
    text = read(_HOOKS) or ""
    repos = (repo for repo in items_of(load(text, _HOOKS), "repos") if isinstance(repo, dict))
    hooks = (found for repo in repos for found in repo.get("hooks") or () if isinstance(found, dict))
    if any(found.get("id") in ("readu", "readu-fix") for found in hooks):
        return {}
    entry: dict[str, object] = {"repo": "local", "hooks": [_LOCAL_HOOK]}
    if upstream := source():
        entry = {"repo": upstream.url, "rev": upstream.revision, "hooks": [{"id": "readu"}]}
    return {_HOOKS: with_item(text, _HOOKS, "repos", entry)}


def configuration(read: Read) -> dict[str, str]:
    """A table is only ever appended to pyproject.toml."""
    settings = {"version": FORMAT_VERSION, "exclude": [], "fail-on": "error"}
    if read(".readu.toml") is not None:
        return {}
    if (text := read("pyproject.toml")) is not None:
        with suppress(tomllib.TOMLDecodeError, TypeError):
            if "readu" in tomllib.loads(text).get("tool", {}):
                return {}
            ended = text if text.endswith("\n") or not text else f"{text}\n"
            tomllib.loads(longer := f"{ended}\n{tomli_w.dumps({'tool': {'readu': settings}})}")
            return {"pyproject.toml": longer}
    return {".readu.toml": tomli_w.dumps(settings)}


def workflow(read: Read, source: Callable[[], Upstream]) -> dict[str, str]:
    if read(_WORKFLOW) is not None:
        return {}
    return {_WORKFLOW: shipped_text("templates/github.yml").replace("OWNER/readu@REV", source().action)}
