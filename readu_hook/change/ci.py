"""What a GitHub or GitLab event says about the change."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from readu_hook.errors import ReaduError
from readu_hook.text.regex import regex

_COMMIT = regex(r"(?!0+$)[0-9a-f]{40}(?:[0-9a-f]{24})?")
_GITHUB_SETTING = "give actions/checkout `fetch-depth: 0`"
_GITLAB_SETTING = "set the variable `GIT_DEPTH: 0`"


class NoChangeError(ReaduError):
    """The run is not about a change."""


class Event(NamedTuple):
    head: str
    setting: str  # what makes the service clone all history
    base: str = ""  # of a request to merge
    before: str = ""  # of a push
    is_forced: bool | None = None  # None where the service does not say
    default_branch: str = ""  # if the push is to another branch
    is_proposal: bool = False  # whether this run may decide if the whole branch merges
    trial_merge: str = ""  # the commit that the service made of base and head


def read_event(env: Mapping[str, str]) -> Event:
    if env.get("GITHUB_ACTIONS") == "true":
        event = _github(env)
    elif env.get("GITLAB_CI") == "true":
        event = _gitlab(env)
    else:
        raise NoChangeError("--ci found no GitHub or GitLab event; name the change with --base or --commit.")
    if not event.head:
        raise NoChangeError("the event names no commit, as when a branch is deleted; skip this job for it.")
    return event


def github_payload(env: Mapping[str, str]) -> dict[str, Any]:
    try:
        with open(env.get("GITHUB_EVENT_PATH", ""), "rb") as file:
            return dict(json.load(file))
    except (OSError, ValueError, TypeError) as error:
        raise NoChangeError(
            f"cannot read GITHUB_EVENT_PATH ({error}); name the change with --base."
        ) from None


def field(payload: Any, *keys: str) -> Any:
    for key in keys:
        payload = payload.get(key) if isinstance(payload, dict) else None
    return payload


def _commit(value: object) -> str:
    """Empty for zeros, and for anything that git could take for an option."""
    return value if isinstance(value, str) and _COMMIT.fullmatch(value) else ""


def _github(env: Mapping[str, str]) -> Event:
    name, payload = env.get("GITHUB_EVENT_NAME", ""), github_payload(env)
    checked_out = _commit(env.get("GITHUB_SHA"))
    if "pull_request" in payload:
        base, head = (_commit(field(payload, "pull_request", end, "sha")) for end in ("base", "head"))
        return Event(base and head, _GITHUB_SETTING, base, trial_merge=checked_out)
    if name == "merge_group":
        base, head = (_commit(field(payload, name, f"{end}_sha")) for end in ("base", "head"))
        return Event(base and head, _GITHUB_SETTING, base)
    if name != "push":
        raise NoChangeError(f"a `{name}` event is no change; use --all for an audit, or --base.")
    ref, default = str(payload.get("ref")), str(field(payload, "repository", "default_branch") or "")
    is_branch = ref.startswith("refs/heads/")
    return Event(
        # For an annotated tag, `after` is the tag and not its commit.
        head=_commit(payload.get("after")) and (checked_out or payload["after"]),
        setting=_GITHUB_SETTING,
        before=_commit(payload.get("before")) if is_branch else "",
        is_forced=bool(payload.get("forced")),
        default_branch=default if is_branch and ref != f"refs/heads/{default}" else "",
    )


def _gitlab(env: Mapping[str, str]) -> Event:
    head = _commit(env.get("CI_COMMIT_SHA"))
    if base := _commit(env.get("CI_MERGE_REQUEST_DIFF_BASE_SHA")):
        return Event(_commit(env.get("CI_MERGE_REQUEST_SOURCE_BRANCH_SHA")) or head, _GITLAB_SETTING, base)
    branch, default = env.get("CI_COMMIT_BRANCH", ""), env.get("CI_DEFAULT_BRANCH", "")
    return Event(
        head,
        _GITLAB_SETTING,
        before=_commit(env.get("CI_COMMIT_BEFORE_SHA")) if branch else "",
        default_branch=default if branch not in ("", default) else "",
        # A merge request goes by its branch's last pipeline, even one from before it was opened.
        is_proposal=bool(env.get("CI_OPEN_MERGE_REQUESTS")) or env.get("CI_COMMIT_REF_PROTECTED") != "true",
    )
