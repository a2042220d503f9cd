"""Which commits were made here since some time. Those that a pull or a checkout brought are others' work."""

from readu_hook.change.git import Git

_MOST = 200  # commits and entries of the reflog; far more than one turn makes
_MADE_HERE = ("commit:", "commit (amend):", "cherry-pick:", "revert:")
_IDENTITY = "%at %ae %s"  # what a rebase keeps


def start_of_work(git: Git, since: float, last_seen: str) -> str:
    """The commit below the newest ones that were made here; empty if HEAD is not such a one."""
    entries = _log(git, "--walk-reflogs", "--date=unix", f"--format=%gd%x00%gs%x00{_IDENTITY}")
    own = {
        identity
        for place, action, identity in entries
        if action.startswith(_MADE_HERE) and int(place.rpartition("{")[2].rstrip("}")) >= int(since)
    }
    line = _log(git, "--first-parent", f"--format=%H%x00%P%x00{_IDENTITY}") if own else []
    start = ""
    for commit, parents, identity in line:
        if commit == last_seen or identity not in own or len(parents.split()) != 1:
            break
        start = parents
    return start


def _log(git: Git, *options: str) -> list[list[str]]:
    listing = git.ask("log", f"-{_MOST}", "--no-show-signature", *options, "HEAD", "--")
    return [row.split("\0") for row in listing.split("\n") if row]
