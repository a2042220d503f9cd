"""Replays real commits without the maintainers' own doc edits, and counts those that the rules stop."""

import argparse
import gc
import os
import re
import subprocess
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from common import HERE, REPOS_HELP, Json, clone_of, hits, offline_report, read_list

_BY_CODE = ("missing", "stale", "value")  # in the other kinds, the doc itself was written wrongly


class Workshop:
    """Makes commits beside a clone's objects, so that the clone is never written."""

    def __init__(self, folder: Path, clone: Path) -> None:
        self.folder = folder
        where = ["git", "-C", str(clone), "rev-parse", "--path-format=absolute", "--git-path", "objects"]
        self.git("init", "--quiet", "--bare")
        (folder / "objects/info/alternates").write_bytes(subprocess.check_output(where))

    def git(self, *arguments: str, stdin: bytes = b"") -> bytes:
        command = [
            "git",
            "-C",
            str(self.folder),
            "-c",
            "user.name=readu",
            "-c",
            "user.email=readu@example.org",
        ]
        environ = os.environ | {"GIT_INDEX_FILE": str(self.folder / "index")}
        return subprocess.check_output([*command, *arguments], input=stdin, env=environ)

    def commit(self, like: str, docs: dict[str, bytes], parent: str | None) -> str:
        self.git("read-tree", like)
        for path, content in docs.items():
            blob = self.git("hash-object", "-w", "--stdin", stdin=content).decode().strip()
            self.git("update-index", "--cacheinfo", f"100644,{blob},{path}")
        tree = self.git("write-tree", "--missing-ok").decode().strip()
        return (
            self.git("commit-tree", "-m", "Replay", *(["-p", parent] if parent else []), tree)
            .decode()
            .strip()
        )

    def with_bug(self, case: Json) -> str:
        """A change to code keeps the docs that it had. A wrong line is taken out, and then written anew."""
        parent = f"{case['commit']}^"
        if case["held_back"]:
            docs = {path: self.git("show", f"{parent}:{path}") for path in case["held_back"]}
            return self.commit(case["commit"], docs, parent)
        wrong = {(site["doc"], site["line"]) for site in case["sites"]}
        docs = {}
        for path in {path for path, _ in wrong}:
            rows = enumerate(self.git("show", f"{parent}:{path}").split(b"\n"), 1)
            docs[path] = b"\n".join(row for line, row in rows if (path, line) not in wrong)
        return self.commit(parent, {}, self.commit(parent, docs, None))


def is_caught(case: Json, clone: Path) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        workshop = Workshop(Path(folder), clone)
        report = offline_report(workshop.folder, workshop.with_bug(case))
    alerts = [alert for alert in report["alerts"] if alert["severity"] != "note"]
    if case["kind"] != "missing":
        return any(hits({"doc": it["doc"], "lines": [it["line"]] * 2}, alerts) for it in case["sites"])
    return any(
        alert["path"] == site["doc"] and _folded(site["word"]) in _folded(alert["message"])
        for site in case["sites"]
        for alert in alerts
    )


def _folded(text: str) -> str:
    return re.sub("[-_]", "", text.lower())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repos", type=Path, required=True, help=REPOS_HELP)
    parser.add_argument("--cases", type=Path, default=HERE / "replay-open.jsonl")
    parser.add_argument("--misses", action="store_true", help="list them; not for the sealed cases")
    options = parser.parse_args()
    if options.misses and "sealed" in options.cases.name:
        parser.error("the sealed cases are worth only what they have not taught; leave out --misses")
    cases = read_list(options.cases)
    clones = {name: clone_of(options.repos, name) for name in {case["repo"] for case in cases}}
    total, caught = Counter[str](), Counter[str]()
    with ProcessPoolExecutor(initializer=gc.set_threshold, initargs=(200_000,)) as pool:
        outcomes = pool.map(is_caught, cases, [clones[case["repo"]] for case in cases])
        for case, outcome in zip(cases, outcomes, strict=True):
            groups = [case["kind"], *(["caused by code"] if case["kind"] in _BY_CODE else [])]
            total.update(groups)
            caught.update(groups if outcome else ())
            if options.misses and not outcome:
                site = case["sites"][0]
                print(
                    case["kind"],
                    case["repo"],
                    case["commit"][:12],
                    f"{site['doc']}:{site['line']}",
                    site["word"],
                )
    for group in sorted(total):
        print(f"{group}: {caught[group]} of {total[group]}")


if __name__ == "__main__":
    main()
