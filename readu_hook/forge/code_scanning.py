"""What GitHub's code scanning holds already, and what its upload action needs."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from readu_hook.change.ci import field
from readu_hook.change.git import Git, to_bytes
from readu_hook.change.scratch import SETTINGS, scratch_git
from readu_hook.data.alert import SEVERITIES, Alert
from readu_hook.forge.api import Api, ForgeError
from readu_hook.rules import RULE_INFO
from readu_hook.text.regex import regex

_PLACES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")
_SINCE = regex(r"\(since ([0-9a-f]{40}(?:[0-9a-f]{24})?)\)")


class OpenAlert(NamedTuple):
    alert: Alert  # without its doc's words, which GitHub does not give back
    commit: str  # whose lines it names
    since: str  # from where a rule proved it; empty if none did


def with_since(alert: Alert, base: str | None) -> Alert:
    """Of all that is uploaded, the message comes back, so it says from where to prove the alert again."""
    is_proved = base and alert.source == "rule"
    return alert._replace(message=f"{alert.message} (since {base})") if is_proved else alert


def open_alerts(api: Api, repository: str, ref: str, category: str) -> list[OpenAlert]:
    path = f"/repos/{repository}/code-scanning/alerts"
    try:
        listed = list(api.all_pages(path, ref=ref, tool_name="readu", state="open"))
    except ForgeError as error:
        if "no analysis found" not in error.said:
            raise
        return []
    return [
        _open_alert(entry)
        for entry in listed
        if str(field(entry, "most_recent_instance", "category")).rstrip("/") == category
        and field(entry, "rule", "id") in RULE_INFO
    ]


def _open_alert(entry: dict[str, Any]) -> OpenAlert:
    instance, severity = entry["most_recent_instance"], entry["rule"].get("severity")
    try:
        place, message = instance["location"], " ".join(instance["message"]["text"].split("\n"))
        alert = Alert(
            rule=entry["rule"]["id"],
            severity=severity if severity in SEVERITIES else "warning",
            path=place["path"],
            line=place["start_line"],
            column=place["start_column"],
            end_line=place["end_line"],
            end_column=place["end_column"],
            quote="",
            line_text="",
            message=message,
            evidence=(),
            fix=None,
            source="upload",
        )
        since = _SINCE.search(message)
        return OpenAlert(alert, instance["commit_sha"], since[1] if since else "")
    except KeyError as error:
        raise ForgeError(f"GitHub listed an alert without its {error}") from None


def check_out(git: Git, commit: str, docs: Iterable[str], folder: str) -> None:
    """The upload action takes the commit from a checkout's HEAD, whatever its input `sha` says, and hashes
    the alerts' lines from its files. The job's own checkout is a trial merge, so this makes a small one."""
    os.mkdir(folder)
    small = Git(folder, {key: value for key, value in git.env.items() if key not in _PLACES})
    small.run("init", f"--object-format={git.ask('rev-parse', '--show-object-format')}")
    Path(small.own_path("objects/info/alternates")).write_bytes(os.fsencode(git.own_path("objects")) + b"\n")
    small.run("update-ref", "--no-deref", "HEAD", commit)
    with scratch_git(git) as scratch:
        scratch.run(*SETTINGS, "read-tree", commit)
        listed = to_bytes("".join(f"{path}\0" for path in docs))
        scratch.run("checkout-index", f"--prefix={folder}/", "-z", "--stdin", stdin=listed)
