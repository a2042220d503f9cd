"""Runs readu on each of a clone's latest commits, and prints the alerts and the time that a run takes."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from collections import Counter
from typing import Any


def check(clone: str, commit: str) -> tuple[list[dict[str, Any]] | None, float]:
    """The alerts, or None if the run failed, and the seconds that the whole process took."""
    command = [sys.executable, "-m", "readu_hook", "-C", clone, "check", "--commit", commit]
    env = {key: value for key, value in os.environ.items() if not key.startswith(("ANTHROPIC_", "READU_"))}
    start = time.perf_counter()
    done = subprocess.run([*command, "--offline", "--format", "json"], capture_output=True, env=env)
    seconds = time.perf_counter() - start
    report = json.loads(done.stdout) if done.returncode in (0, 1) else None
    return (report["alerts"] if report and report["stages"]["rules"]["status"] == "ran" else None), seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", help="a git repository; a bare one will do")
    parser.add_argument("--head", default="HEAD", help="the newest commit to check")
    parser.add_argument("-n", type=int, default=300, help="how many first-parent commits")
    options = parser.parse_args()
    listing = ["git", "-C", options.clone, "rev-list", "--first-parent", f"-{options.n}", options.head]
    commits = subprocess.check_output(listing, text=True).split()

    tally: Counter[str] = Counter()
    times = {}
    for commit in commits:
        alerts, times[commit] = check(options.clone, commit)
        if alerts is None:
            tally["failed run"] += 1
            print(commit[:12], "FAILED", flush=True)
        for alert in alerts or ():
            kind = f"{alert['severity']}[{alert['rule']}]"
            tally[kind] += 1
            print(commit[:12], kind, f"{alert['path']}:{alert['line']}", alert["message"], flush=True)

    ordered, slowest = sorted(times.values()), max(times, key=times.__getitem__)
    print(f"{len(commits)} commits ending at {commits[0][:12]}: {dict(sorted(tally.items()))}")
    median, ninetieth = statistics.median(ordered), ordered[len(ordered) * 9 // 10]
    print(f"seconds: median {median:.2f}, 90% {ninetieth:.2f}, slowest {ordered[-1]:.2f} ({slowest[:12]})")
    return int("failed run" in tally)


if __name__ == "__main__":
    sys.exit(main())
