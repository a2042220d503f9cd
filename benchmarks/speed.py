"""Stages each of a clone's latest commits in turn, and times readu, the floor and other tools on it."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from processes import Run, git, median, staged_check, timed

_PEERS = {
    "readme-drift": ["--staged"],
    "docs-drift": ["check"],
    "lychee": ["--offline", "--include-fragments", "--no-progress", "**/*.md", "**/*.mdx"],
}


def stage(work: Path, commit: str) -> None:
    """As just before `git commit`. A partial clone may lack some large files, which are left out."""
    git(work, "update-ref", "--no-deref", "HEAD", f"{commit}^")
    git(work, "read-tree", "--reset", commit)
    git(work, "checkout-index", "--all", "--force", "--index", check=False)
    git(work, "clean", "-fd", "--exclude=.docs-drift")


def contenders(work: Path, scratch: Path, peers: Path | None) -> dict[str, Callable[[], Run]]:
    def floor() -> Run:
        python, diff = timed([sys.executable, "-c", "pass"], work), timed(["git", "diff", "--cached"], work)
        return python._replace(seconds=python.seconds + diff.seconds)

    def cold() -> Run:
        shutil.rmtree(scratch / "cold", ignore_errors=True)
        return staged_check(work, scratch / "cold")

    def peer(name: str) -> Callable[[], Run]:
        program = shutil.which(name, path=peers) or sys.exit(f"{peers} has no {name}")
        return lambda: timed([program, *_PEERS[name]], work)

    own = {"floor": floor, "readu, warm": lambda: staged_check(work, scratch / "warm"), "readu, cold": cold}
    return own | {name: peer(name) for name in _PEERS if peers}


def print_table(runs: dict[str, list[Run]]) -> None:
    print("| Tool | Commits | Median | 95th percentile | Slowest | Median, in warm readu runs | Failed |")
    print("|---|---|---|---|---|---|---|")
    for name, own in runs.items():
        seconds = sorted(run.seconds for run in own)
        figures = (median(own), seconds[(len(own) * 95 - 1) // 100], seconds[-1])
        cells = [name, len(own), *(f"{it:.3f}" for it in figures)]
        # For lychee, 2 means dead links.
        failed = sum(run.status not in ((0, 2) if name == "lychee" else (0, 1)) for run in own)
        cells += [f"{median(own) / median(runs['readu, warm']):.2f}", failed]
        print(f"| {' | '.join(map(str, cells))} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path, help="a git repository; a bare one will do")
    parser.add_argument("--head", default="HEAD", help="the newest commit")
    parser.add_argument("-n", type=int, default=200, help="how many first-parent commits")
    parser.add_argument("--peers", type=Path, help=f"a folder with the programs {', '.join(_PEERS)}")
    parser.add_argument("--slow-every", type=int, default=1, help="run docs-drift only on every Nth commit")
    options = parser.parse_args()
    listing = ("rev-list", "--first-parent", "--min-parents=1", f"-{options.n}", options.head)
    commits = git(options.clone, *listing).split()[::-1]

    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder, "work")
        git(Path(folder), "clone", "--shared", "--no-checkout", str(options.clone.resolve()), str(work))
        tools = contenders(work, Path(folder), options.peers)
        runs: dict[str, list[Run]] = {name: [] for name in tools}
        for number, commit in enumerate(commits):
            stage(work, commit)
            for name, run in tools.items():
                if name != "docs-drift" or number % options.slow_every == 0:
                    runs[name].append(run())
            if runs["readu, warm"][-1].output != runs["readu, cold"][-1].output:
                sys.exit(f"the cache changed the result of {commit}")
    print_table(runs)


if __name__ == "__main__":
    main()
