"""The user's own settings: their files, and what their package managers print."""

import asyncio
import netrc
import os
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE

from httpx2 import URL

from readu_hook.outside.errors import OutsideError
from readu_hook.outside.packages.index import Index, basic_authorization

_SECONDS = 15
# No manager may colour or wrap its output, look for updates, or fetch a toolchain.
_QUIET = {
    "COLUMNS": "9999",
    "NO_COLOR": "1",
    "PIP_DISABLE_PIP_VERSION_CHECK": "1",
    "npm_config_update_notifier": "false",
    "COREPACK_ENABLE_NETWORK": "0",
    "GOTOOLCHAIN": "local",
    "RUSTUP_AUTO_INSTALL": "0",
}


class User:
    """Relative paths count for nothing: they would lead into the checked repository."""

    def __init__(self, environ: Mapping[str, str]) -> None:
        self.environ = environ

    def path(self, variable: str, in_home: str) -> Path:
        home = self.environ.get("HOME") or self.environ.get("USERPROFILE", "")
        return Path(self.environ.get(variable) or Path(home, in_home))

    def program(self, name: str) -> str | None:
        folders = [
            folder for folder in self.environ.get("PATH", "").split(os.pathsep) if os.path.isabs(folder)
        ]
        found = shutil.which(name, path=os.pathsep.join(folders))
        return found if found and os.path.isabs(found) else None

    async def ask(self, *command: str) -> str:
        """What a program prints in an empty folder; nothing if it is not installed."""
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            status, output, _ = await self._run(command, folder, {})
        if status:
            raise OutsideError(f"{command[0]} did not print its settings")
        return output

    async def log_of(self, command: Sequence[str], folder: str, **variables: str) -> str:
        """What a program writes to standard error, whether it succeeds or not."""
        return (await self._run(command, folder, variables))[2]

    def with_netrc(self, index: Index) -> Index:
        """The `default` entry is not for this index in particular, so it is not sent."""
        path = self.path("NETRC", ".netrc")
        with suppress(OSError, ValueError, netrc.NetrcParseError):
            if path.is_absolute() and (entry := netrc.netrc(path).hosts.get(URL(index.url).host)):
                return index._replace(
                    authorization=index.authorization or basic_authorization(entry[0], entry[2] or "")
                )
        return index

    async def _run(
        self, command: Sequence[str], folder: str, extra: Mapping[str, str]
    ) -> tuple[int, str, str]:
        program = self.program(command[0])
        if program is None:
            return 0, "", ""
        environ = {**self.environ, **_QUIET, **extra, "PWD": folder}
        try:
            process = await asyncio.create_subprocess_exec(
                program, *command[1:], cwd=folder, env=environ, stdin=DEVNULL, stdout=PIPE, stderr=PIPE
            )
            try:
                async with asyncio.timeout(_SECONDS):
                    output, log = await process.communicate()
            finally:
                if process.returncode is None:
                    await _stop(process)
        except OSError:  # a time-out is one too
            return 1, "", ""
        return process.returncode or 0, output.decode(errors="replace"), log.decode(errors="replace")


def read_settings(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace") if path.is_absolute() else ""
    except OSError:
        return ""


def absolute(path: object) -> str:
    return path if isinstance(path, str) and os.path.isabs(path) else ""


async def _stop(process: asyncio.subprocess.Process) -> None:
    with suppress(ProcessLookupError):
        process.kill()
    with suppress(TimeoutError):  # a wrapper's child may keep the pipe open
        await asyncio.wait_for(process.wait(), 0.5)
