"""Runs the whole pipeline on known bugs and harmless commits, and counts what it finds and what that costs.

It needs a model. Further options, such as --model or --max-dollars, go to `readu check`.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from common import HERE, REPOS_HELP, Json, clone_of, hits, read_list
from outside_cases import outside_cases

_SLACK = 2  # lines; a gap in a list has no one exact line


class Run(NamedTuple):
    case: Json
    report: Json

    @property
    def hits(self) -> list[Json]:
        return hits(self.case, self.report["alerts"], _SLACK) if "doc" in self.case else []

    @property
    def failures(self) -> list[str]:
        stages = self.report["stages"].items()
        return [f"{name}: {stage['reason']}" for name, stage in stages if stage["status"] == "failed"]

    def turns(self, stage: str) -> int:
        return int(self.report["stages"][stage].get("usage", {}).get("requests", 0))


def check(case: Json, options: list[str]) -> Run:
    command = [sys.executable, "-m", "readu_hook", "-C", case["clone"], "check", "--commit", case["commit"]]
    command += ["--format", "json", "--no-cache", *options, *case["options"]]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | case.get("environ", {}))
    if done.returncode not in (0, 1):
        sys.exit(f"{case['id']}: {done.stderr.strip()}")
    return Run(case, json.loads(done.stdout))


def show(run: Run) -> None:
    outcome = "harmless" if "doc" not in run.case else "found" if run.hits else "MISSED"
    fixed_in = f", fixed in {run.case['fix'][:12]}" if "fix" in run.case else ""
    lines = [f"{run.case['id']}: {outcome}{fixed_in}", *(f"  FAILED {it}" for it in run.failures)]
    for alert in run.report["alerts"]:
        kind = "hit" if alert in run.hits else "other"
        lines.append(f"  {kind} [{alert['source']}] {alert['path']}:{alert['line']}: {alert['message']}")
        edits = alert["fix"]["edits"] if alert["fix"] else ()
        lines += [f"    {edit['path']}:{edit['line']}: {edit['old']!r} -> {edit['new']!r}" for edit in edits]
    print("\n".join(lines), flush=True)


def summarise(runs: list[Run]) -> None:
    def spread(label: str, values: list[int]) -> None:
        if values:
            print(
                f"{label}: median {statistics.median(values):,.0f}, most {max(values):,} ({len(values)} runs)"
            )

    bugs, harmless = ([run for run in runs if ("doc" in run.case) == has] for has in (True, False))
    patched = sum(any(alert["fix"] for alert in run.hits) for run in bugs)
    print(f"\nfound {sum(bool(run.hits) for run in bugs)} of {len(bugs)} bugs, {patched} with a patch")
    print(f"other alerts on those commits: {sum(len(it.report['alerts']) - len(it.hits) for it in bugs)}")
    print(f"alerts on {len(harmless)} harmless commits: {sum(len(it.report['alerts']) for it in harmless)}")
    for stage in ("internal", "external"):
        spread(f"turns of the {stage} checker", [run.turns(stage) for run in runs if run.turns(stage)])
    passed = (run.report["usage"] for run in runs if run.turns("internal"))
    spread("tokens past the filter", [usage["input_tokens"] + usage["output_tokens"] for usage in passed])
    costs = [run.report["usage"]["cost_usd"] for run in runs]
    print("cost: unknown" if None in costs else f"cost: ${sum(costs):.2f}")
    print(f"runs with a failed stage: {sum(bool(run.failures) for run in runs)}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--repos", type=Path, required=True, help=REPOS_HELP)
    parser.add_argument("--cases", type=Path, default=HERE / "model_cases.jsonl")
    parser.add_argument("--only", default="", help="only the cases whose id starts with this")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--reports", type=Path, help="a folder for each case's JSON report")
    parser.add_argument("--external", action="store_true", help="run the external checker on the clones too")
    options, for_readu = parser.parse_known_args()
    if not (os.environ.get("READU_API_KEY") or os.environ.get("READU_PROVIDER")):
        parser.error("set READU_API_KEY, or READU_PROVIDER; see docs/models.md")

    runs = []
    with outside_cases() as own, ThreadPoolExecutor(options.jobs) as pool:
        cases = [case for case in (*read_list(options.cases), *own) if case["id"].startswith(options.only)]
        if not cases:
            parser.error(f"no case's id starts with {options.only}")
        for case in (case for case in cases if "repo" in case):
            case["clone"] = clone_of(options.repos, case["repo"])
            case["options"] = [] if options.external else ["--no-external"]
        for run in pool.map(lambda case: check(case, for_readu), cases):
            runs.append(run)
            show(run)
            if options.reports:
                options.reports.mkdir(parents=True, exist_ok=True)
                (options.reports / f"{run.case['id']}.json").write_text(json.dumps(run.report))
    summarise(runs)
    return int(any(run.failures for run in runs))


if __name__ == "__main__":
    sys.exit(main())
