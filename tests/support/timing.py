"""readu as a process of its own, for what start-up and signals decide."""

import subprocess
import sys
import time


def start(repo, *arguments, **options):
    command = [sys.executable, "-m", "readu_hook", "-C", str(repo.path), *arguments]
    return subprocess.Popen(
        command, **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    )


def seconds_taken(repo, *arguments):
    started = time.monotonic()
    process = start(repo, *arguments)
    out, err = process.communicate(timeout=60)
    return subprocess.CompletedProcess(process.args, process.returncode, out, err), time.monotonic() - started
