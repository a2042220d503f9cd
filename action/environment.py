"""Sets up the virtual environment in which the action runs its own copy of readu.

`name` prints the step outputs that say where it is; `install` makes it, unless the cache has restored it.
"""

import hashlib
import os
import platform
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ACTION = Path(__file__).resolve().parent
PROVIDER = (os.environ.get("READU_INPUT_PROVIDER") or os.environ.get("READU_PROVIDER", "")).strip()
PINS = [ACTION / "requirements.txt", *(path for path in ACTION.glob("extras/*.txt") if path.stem == PROVIDER)]
_IDENTITY = repr(([path.read_bytes() for path in PINS], sys.version, sys.executable, platform.machine()))
KEY = f"readu-{hashlib.sha256(_IDENTITY.encode()).hexdigest()[:24]}"
FOLDER = Path(os.environ["RUNNER_TEMP"], KEY)
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install() -> None:
    if not (FOLDER / "ready").exists():
        venv.create(FOLDER, clear=True, symlinks=os.name != "nt")
        pip = [sys.executable, "-I", "-m", "pip", "--python", str(PYTHON), "--disable-pip-version-check"]
        pins = [f"--requirement={path}" for path in PINS]
        if subprocess.call([*pip, "install", "--quiet", "--no-deps", *pins], cwd=ACTION):
            sys.exit("pip could not install readu's dependencies; its message is above.")
        (FOLDER / "ready").touch()
    # The code stays where the runner put the action, so the cache can never hold another version of it.
    packages = sysconfig.get_path("purelib", "venv", {"base": str(FOLDER)})
    Path(packages, "readu.pth").write_text(f"{ACTION.parent}\n", encoding="utf-8")


if __name__ == "__main__":
    if sys.argv[1:] == ["install"]:
        install()
    else:
        # The runner reads UTF-8, which is not what Python prints to a file on Windows.
        sys.stdout.buffer.write(f"key={KEY}\nfolder={FOLDER}\npython={PYTHON}\n".encode())
