"""Counts the known bugs that the rules find, and those that the leads hold."""

import argparse
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from common import HERE, REPOS_HELP, Json, clone_of, hits, offline_report, read_list

_NO_EXACT_LINE = ("list-gap", "snippet-syntax")
_LEAD_LINES = (120, 600)  # about what the filter is shown, and the internal checker


def is_led_to(case: Json, leads: list[Json], room: int) -> bool:
    for lead in leads:
        if room > 0 and hits(case, [lead | {"end_line": min(lead["end_line"], lead["line"] + room - 1)}]):
            return True
        room -= lead["end_line"] - lead["line"] + 1
    return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repos", type=Path, required=True, help=REPOS_HELP)
    parser.add_argument("--cases", type=Path, default=HERE / "cases.jsonl")
    options = parser.parse_args()
    cases = read_list(options.cases)
    clones = {case["repo"]: clone_of(options.repos, case["repo"]) for case in cases}
    commits = {case["commit"]: clones[case["repo"]] for case in cases}
    with ProcessPoolExecutor() as pool:
        done = pool.map(offline_report, commits.values(), commits, ["--leads"] * len(commits))
        reports = dict(zip(commits, done, strict=True))

    tally: Counter[tuple[str, str]] = Counter()
    for case in cases:
        report = reports[case["commit"]]
        found = hits(case, report["alerts"], slack=2 if case["kind"] in _NO_EXACT_LINE else 0)
        for alert in found[:1]:
            edits = (
                [f"{it['old']!r} -> {it['new']!r}" for it in alert["fix"]["edits"]] if alert["fix"] else []
            )
            print(case["id"], f"{alert['severity']}[{alert['rule']}]", alert["message"], *edits)
        outcomes = {"cases": True, "found": bool(found), "with a fix": any(alert["fix"] for alert in found)}
        tally.update((case["reach"], name) for name, holds in outcomes.items() if holds)
        if case["trigger"] == "code":
            tally["caused by code", "cases"] += 1
            led = (room for room in _LEAD_LINES if is_led_to(case, report["leads"], room))
            tally.update(("caused by code", f"within {room} lines of leads") for room in led)
    for group in sorted({group for group, _ in tally}):
        print(f"{group}: {', '.join(f'{n} {name}' for (of, name), n in tally.items() if of == group)}")


if __name__ == "__main__":
    main()
