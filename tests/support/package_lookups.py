"""Every environment here is made from nothing, so that no look-up can reach a real index."""

import asyncio
import os
import shutil
import sys
from base64 import b64encode

import pytest

from readu_hook.data.options import Network
from readu_hook.outside.packages import ECOSYSTEMS, Packages
from readu_hook.outside.packages.user import User

NAMES = {
    "pypi": "Gear_Box",
    "npm": "@acme/gear",
    "cargo": "gear_box",
    "go": "code.test/Acme/gear",
    "maven": "org.acme:gear",
}
PURLS = {
    "pypi": "pkg:pypi/gear-box",
    "npm": "pkg:npm/%40acme/gear",
    "cargo": "pkg:cargo/gear_box",
    "go": "pkg:golang/code.test/Acme/gear",
    "maven": "pkg:maven/org.acme/gear",
}
LOGIN = "Basic " + b64encode(b"ann:s3cret").decode()
each_ecosystem = pytest.mark.parametrize("ecosystem", ECOSYSTEMS)


def v(ecosystem, number):
    return f"v{number}" if ecosystem == "go" else number


def look_up(environ, ecosystem, name=None, version=""):
    return asyncio.run(Packages(Network(environ)).look_up(ecosystem, name or NAMES[ecosystem], version))


def archive(environ, ecosystem, name=None, version=""):
    return asyncio.run(Packages(Network(environ)).archive(ecosystem, name or NAMES[ecosystem], version))


def discovered(kind, environ):
    """The URLs of the indexes. With no client, none can be asked."""
    return [index.url for index in asyncio.run(kind(User(environ), None).indexes("gear"))]


def cleared(home, program=None):
    environ = {
        "HOME": str(home),
        "PIP_CONFIG_FILE": os.devnull,
        "npm_config_globalconfig": str(home / "global"),
    }
    if program:
        found = shutil.which(
            program, path=os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
        )
        if not found:
            pytest.skip(f"{program} is not installed")
        environ["PATH"] = os.pathsep.join([os.path.dirname(found), os.defpath])
    return environ


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return str(path)


def stand_in(home, program, script):
    os.chmod(write(home / "bin" / program, f"#!/bin/sh\n{script}\n"), 0o755)
    return cleared(home) | {"PATH": str(home / "bin")}
