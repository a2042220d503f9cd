"""What the benchmarks share: the lists, the clones, and a run of the rules."""

import io
import json
import subprocess
import sys
import tempfile
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

from readu_hook.cli.main import main as readu

Json = dict[str, Any]
HERE = Path(__file__).parent
REPOS_HELP = "a folder for the clones, as owner+name; a missing one is cloned"


def read_list(path: Path) -> list[Json]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def clone_of(repos: Path, name: str) -> Path:
    folder = repos / name.replace("/", "+")
    command = ["git", "clone", "--bare", f"https://github.com/{name}", str(folder)]
    if not folder.exists() and subprocess.call(command):
        sys.exit(f"cannot clone {name}; put a clone at {folder}")
    return folder / "repo" if (folder / "repo").is_dir() else folder


def offline_report(clone: Path, commit: str, *options: str) -> Json:
    """In this process, since starting Python would take as long as the check."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "report.json")
        arguments = ["check", "--commit", commit, "--offline", "--format", "json", "--output", str(output)]
        with redirect_stderr(said := io.StringIO()):
            status = readu(["-C", str(clone), *arguments, *options])
        report: Json = json.loads(output.read_bytes()) if status in (0, 1) else {}
    if not report or report["stages"]["rules"]["status"] != "ran":
        raise RuntimeError(f"{commit} of {clone}: {report['stages']['rules'] if report else said.getvalue()}")
    return report


def hits(case: Json, alerts: list[Json], slack: int = 0) -> list[Json]:
    """An alert on a whole page locates nothing."""
    first, last = case["lines"]
    return [
        alert
        for alert in alerts
        if alert["path"] == case["doc"]
        and alert["line"] <= last + slack
        and alert["end_line"] >= first - slack
        and alert["end_line"] - alert["line"] < 40
    ]
