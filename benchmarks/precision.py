"""Runs the rules on unselected history, and counts the true alerts by the labels beside this file."""

import argparse
import gc
import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path

from common import HERE, REPOS_HELP, Json, clone_of, offline_report, read_list

_SEVERITIES = ("error", "warning")  # a note is advice, and blocks nothing
_IDENTITY = ("repo", "commit", "rule", "path", "line")


def alerts_of(clone: Path, commit: str) -> list[Json]:
    """A failed run is listed as an alert that no label will fit."""
    try:
        return [it for it in offline_report(clone, commit)["alerts"] if it["severity"] in _SEVERITIES]
    except RuntimeError as error:
        return [{"rule": "(failed run)", "severity": "error", "path": "", "line": 0, "message": str(error)}]


def alerts_in(history: Json, clone: Path, pool: ProcessPoolExecutor) -> Iterator[Json]:
    listing = [
        "git",
        "-C",
        str(clone),
        "rev-list",
        "--first-parent",
        f"-{history['commits']}",
        history["head"],
    ]
    commits = subprocess.check_output(listing, text=True).split()
    found = pool.map(alerts_of, repeat(clone), commits, chunksize=10)
    for commit, alerts in zip(commits, found, strict=True):
        yield from ({"repo": history["repo"], "commit": commit[:12]} | alert for alert in alerts)


def print_table(title: str, alerts: list[Json], field: str) -> None:
    total = Counter((alert[field], alert["severity"]) for alert in alerts)
    true = Counter((alert[field], alert["severity"]) for alert in alerts if alert["true"])
    print(f"\n| {title} | Errors | Warnings |\n|---|---|---|")
    for name in sorted({alert[field] for alert in alerts}):
        cells = (f"{true[name, it]} of {total[name, it]}" if total[name, it] else "" for it in _SEVERITIES)
        print(f"| {name} | {' | '.join(cells)} |")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repos", type=Path, required=True, help=REPOS_HELP)
    parser.add_argument("--histories", type=Path, default=HERE / "histories.jsonl")
    parser.add_argument("--labels", type=Path, default=HERE / "labels.jsonl")
    parser.add_argument("--only", default="", help="only the repositories whose name has this")
    options = parser.parse_args()
    labels = {tuple(label[key] for key in _IDENTITY): label["true"] for label in read_list(options.labels)}

    alerts: list[Json] = []
    with ProcessPoolExecutor(initializer=gc.set_threshold, initargs=(200_000,)) as pool:
        for history in (it for it in read_list(options.histories) if options.only in it["repo"]):
            for alert in alerts_in(history, clone_of(options.repos, history["repo"]), pool):
                label = labels.get(tuple(alert[key] for key in _IDENTITY))
                alerts.append(alert | {"true": label, "group": history["group"]})
                if label is None:
                    print("unlabelled", json.dumps(alert), flush=True)
    print_table("Projects", alerts, "group")
    print_table("Repository", alerts, "repo")
    for group in sorted({alert["group"] for alert in alerts}):
        print_table(f"Rule, {group}", [alert for alert in alerts if alert["group"] == group], "rule")
    false = {(alert["repo"], alert["commit"]) for alert in alerts if not alert["true"]}
    print(f"\ncommits with a false alarm: {len(false)}")
    unlabelled = sum(alert["true"] is None for alert in alerts)
    print(f"\n{unlabelled} alerts have no label, and count as false")
    return int(unlabelled > 0)


if __name__ == "__main__":
    sys.exit(main())
