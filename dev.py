"""Sets up .venv on first use, then runs the demo or the tests.

python3 dev.py demo
python3 dev.py test [pytest options]
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Each task: what it needs installed, and its arguments to Python.
TASKS = {
    "demo": (".", ["-m", "readu_hook", "demo"]),
    "test": (".[dev]", ["-m", "pytest", "--numprocesses=auto"]),
}


def set_up(task: str, requirement: str) -> None:
    stamp, wanted = VENV / f"ready-for-{task}", (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Setting up .venv ...", flush=True)
    if not PYTHON.exists() or not any(VENV.glob("ready-for-*")):
        venv.create(VENV, with_pip=True, clear=True)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", requirement]
    if subprocess.call([PYTHON, *install], cwd=ROOT):
        sys.exit("pip could not install the dependencies; its message is above.")
    stamp.write_bytes(wanted)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script runs before anything checks the version)
        sys.exit("readu needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    requirement, arguments = TASKS[sys.argv[1]]
    set_up(sys.argv[1], requirement)
    return subprocess.call([PYTHON, *arguments, *sys.argv[2:]], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
