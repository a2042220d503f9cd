"""Two bugs whose proof lies outside the repository, with a site and a package index on the loopback."""

import os
import subprocess
import tempfile
import threading
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from readu_hook.outside.packages import ECOSYSTEMS

_INSTALLING = """\
# tidy

Sorts the photos in a folder by date.

## Install

Download the archive from the releases page and unpack it.
"""
_ONE_LINER = """
Or use the installer from [our download server]({site}/tidy/):

```sh
curl -fsSL {site}/tidy/setup.sh | sh
```
"""
_DOWNLOADS = '<h1>tidy</h1><p>The installer for Linux and macOS is <a href="get.sh">get.sh</a>.</p>'
_SIGNING_IN = """\
# portal

## Signing in

Set `PORTAL_LOGIN` to one of the providers built into signkit: `github`, `google` or `okta`.
For any other provider, give its endpoints in `login.toml`.
"""
_PORTAL = """\
import os

from signkit.providers import Provider

provider = Provider(os.environ["PORTAL_LOGIN"])
"""
_MANIFEST = '[project]\nname = "portal"\ndependencies = ["signkit=={version}"]\n'
_PROVIDERS = {"2.3.0": ("github", "google", "okta"), "2.4.0": ("github", "gitlab", "google", "okta")}


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments: Any) -> None:
        pass


@contextmanager
def outside_cases() -> Iterator[list[dict[str, Any]]]:
    with tempfile.TemporaryDirectory(prefix="readu-") as name:
        folder = Path(name)
        _publish(folder / "served")
        with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=f"{name}/served")) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            host = f"127.0.0.1:{server.server_port}"
            shared = {
                "commit": "HEAD",
                "doc": "README.md",
                "options": ["--allow-host", host],
                "environ": {f"READU_{it.upper()}_INDEX": f"http://{host}/{it}" for it in ECOSYSTEMS},
            }
            longer = _INSTALLING + _ONE_LINER.format(site=f"http://{host}")
            tidy = _project(folder / "tidy", {"README.md": _INSTALLING}, {"README.md": longer})
            old, new = ({"pyproject.toml": _MANIFEST.format(version=version)} for version in _PROVIDERS)
            portal = _project(folder / "portal", {"README.md": _SIGNING_IN, "portal.py": _PORTAL} | old, new)
            yield [
                shared | {"id": "outside-page", "clone": tidy, "lines": (12, 12)},
                shared | {"id": "outside-package", "clone": portal, "lines": (5, 5)},
            ]
            server.shutdown()


def _publish(root: Path) -> None:
    wheels = {version: f"signkit-{version}-py3-none-any.whl" for version in _PROVIDERS}
    listing = "".join(f'<a href="{wheel}">{wheel}</a>\n' for wheel in wheels.values())
    _write(
        root,
        {"tidy/index.html": _DOWNLOADS, "tidy/get.sh": "echo tidy\n", "pypi/signkit/index.html": listing},
    )
    for version, names in _PROVIDERS.items():
        members = "".join(f'    {name.upper()} = "{name}"\n' for name in names)
        with zipfile.ZipFile(root / "pypi/signkit" / wheels[version], "w") as wheel:
            wheel.writestr("signkit/__init__.py", "")
            wheel.writestr("signkit/providers.py", f"import enum\n\n\nclass Provider(enum.Enum):\n{members}")


def _project(folder: Path, *commits: dict[str, str]) -> Path:
    env = {key: value for key, value in os.environ.items() if not key.startswith("GIT_")}
    env |= {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    git = ["git", "-C", str(folder), "-c", "user.name=case", "-c", "user.email=case@example.invalid"]
    for files in commits:
        _write(folder, files)
        for command in (["init"], ["add", "."], ["commit", "-m", "A change"]):
            subprocess.run([*git, *command], env=env, check=True, capture_output=True)
    return folder


def _write(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
