"""How often the agents' hook speaks on ordinary commits, and how many known bugs in prose it points to."""

import argparse
import gc
import os
import re
import subprocess
from collections import Counter
from pathlib import Path
from statistics import median

from common import HERE, REPOS_HELP, Json, clone_of, hits, read_list

from readu_hook.agents.concerns import concerns_of
from readu_hook.agents.message import message_for
from readu_hook.change.git import open_repository
from readu_hook.change.select import Request, open_change
from readu_hook.data.config import load_config
from readu_hook.rules import RULE_INFO

_HALVES = ("tuning", "held out")
_PLACE = re.compile(r"^- (.+?):(\d+)(?:-(\d+))? ", re.MULTILINE)
_EVERY = 6  # of a history's commits, so that the sample spans more than one piece of work


def heard(clone: Path, commit: str) -> tuple[str, str]:
    """The message at the end of a turn that made this commit, and its weightiest kind of content."""
    with open_change(open_repository(str(clone), os.environ, True), Request("commit", head=commit)) as change:
        concerns = concerns_of(change, load_config(change.after.text, RULE_INFO), lambda _: False)
    kind = next((name for name in ("alerts", "doubts", "passages") if getattr(concerns, name)), "")
    return message_for(concerns, ""), kind


def measure_cases(cases: list[Json], repos: Path) -> str:
    spoke, missed, longest = 0, [], 0
    for case in cases:
        message, _ = heard(clone_of(repos, case["repo"]), case["commit"])
        places = [
            {"path": path, "line": int(first), "end_line": int(last or first)}
            for path, first, last in _PLACE.findall(message)
        ]
        spoke += bool(message)
        missed += [] if hits(case, places) else [case["id"]]
        longest = max(longest, len(message))
    return (
        f"names the passage of {len(cases) - len(missed)} of {len(cases)} bugs, and speaks on {spoke}, "
        f"in at most {longest} characters; misses: {' '.join(missed)}"
    )


def measure_histories(histories: list[Json], repos: Path) -> str:
    kinds: Counter[str] = Counter()
    lengths, each = [], []
    for history in histories:
        clone = clone_of(repos, history["repo"])
        listing = ["rev-list", "--first-parent", f"-{history['commits']}", history["head"]]
        commits = subprocess.check_output(["git", "-C", str(clone), *listing], text=True).split()[::_EVERY]
        said = [heard(clone, commit) for commit in commits]
        kinds.update(kind for _, kind in said)
        lengths += [len(message) for message, _ in said if message]
        each.append(f"\n  {history['repo']}: {sum(bool(kind) for _, kind in said)} of {len(commits)}")
    return (
        f"speaks on {len(lengths)} of {kinds.total()} commits ({kinds['alerts']} for alerts, "
        f"{kinds['doubts']} for doubts), with a median of {median(lengths or [0]):.0f} characters"
    ) + "".join(each)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repos", type=Path, required=True, help=REPOS_HELP)
    parser.add_argument("--cases", type=Path, default=HERE / "cases.jsonl")
    parser.add_argument("--histories", type=Path, default=HERE / "hook_histories.jsonl")
    parser.add_argument("--half", choices=_HALVES, help="only this one")
    options = parser.parse_args()
    gc.set_threshold(200_000)
    cases = [it for it in read_list(options.cases) if (it["reach"], it["trigger"]) == ("model", "code")]
    commits = list(dict.fromkeys(case["commit"] for case in cases))
    for number, half in enumerate(_HALVES):
        if options.half in (None, half):
            ours = [case for case in cases if case["commit"] in commits[number::2]]
            print(f"{half}: {measure_cases(ours, options.repos)}", flush=True)
            histories = [it for it in read_list(options.histories) if it["group"] == half]
            print(f"{half}: {measure_histories(histories, options.repos)}", flush=True)


if __name__ == "__main__":
    main()
