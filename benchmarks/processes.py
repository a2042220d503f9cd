"""Times whole processes, as a user waits for them."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

READU = str(Path(sys.executable).with_name("readu"))


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest process; 0 where the system does not tell
    status: int
    output: bytes


def timed(command: Sequence[str], folder: Path, env: Mapping[str, str] = {}) -> Run:
    clean = {key: value for key, value in os.environ.items() if not key.startswith(("ANTHROPIC_", "READU_"))}
    start = time.perf_counter()
    with subprocess.Popen(
        command, cwd=folder, env={**clean, **env}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:
        output, kilobytes = process.stdout.read() if process.stdout else b"", 0
        if sys.platform == "linux":
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode, kilobytes = os.waitstatus_to_exitcode(status), usage.ru_maxrss
    return Run(time.perf_counter() - start, kilobytes / 1024, process.returncode, output)


def staged_check(folder: Path, cache: Path) -> Run:
    """A run that fails, or in which a rule does, is no measurement."""
    command = [READU, "check", "--staged", "--offline", "--fail-on", "never"]
    run = timed(command, folder, {"READU_CACHE_DIR": str(cache)})
    if run.status or b"internal error" in run.output:
        sys.exit(f"readu failed in {folder}:\n{run.output.decode(errors='replace')}")
    return run


def median(runs: Sequence[Run]) -> float:
    return statistics.median(run.seconds for run in runs)


def git(folder: Path, *arguments: str, stdin: bytes = b"", check: bool = True) -> str:
    done = subprocess.run(["git", *arguments], cwd=folder, input=stdin, capture_output=True, check=check)
    return done.stdout.decode(errors="replace")
