"""Real git repositories, and readu run on them through its command line."""

import io
import json
import subprocess
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

import pytest

from readu_hook.cli.main import main

# Long enough for git to see a moved file as a rename, whatever a test changes in it.
PAGE = "".join(f"Sentence {number} of a page that stays as it is.\n" for number in range(12))
RULES_ONLY = " (rules only; READU_API_KEY adds a model)"
FLAG = """import argparse
parser = argparse.ArgumentParser(prog="tool")
parser.add_argument("--workers", type=int)
"""


class Run(NamedTuple):
    status: int
    output: bytes
    err: str

    @property
    def out(self):
        return self.output.decode()


def cases(names, /, **table):
    return pytest.mark.parametrize(names, table.values(), ids=table.keys())


def block(text, language="sh"):
    return f"```{language}\n{text}\n```\n"


def brief(alerts):
    return [f"{alert['severity']} {alert['rule']} {alert['quote']}" for alert in alerts]


class Repo:
    def __init__(self, path):
        self.path = Path(path)

    @classmethod
    def create(cls, path):
        path.mkdir(parents=True)
        repo = cls(path)
        repo.git("init")
        return repo

    def git(self, *arguments, check=True, stdin=None):
        done = subprocess.run(["git", *arguments], cwd=self.path, capture_output=True, input=stdin)
        said = (done.stdout + done.stderr).decode(errors="replace")
        assert not (check and done.returncode), said
        return done.stdout.decode(errors="replace") if check else (done.returncode, said)

    def write(self, files):
        """A value is text, bytes, a Path to link to, or None to delete the file."""
        for name, content in files.items():
            path = self.path / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if content is None or isinstance(content, Path):
                path.unlink(missing_ok=content is not None)
            if isinstance(content, Path):
                path.symlink_to(content)
            elif content is not None:
                path.write_bytes(content.encode() if isinstance(content, str) else content)

    def read(self, name):
        return (self.path / name).read_bytes().decode()

    def stage(self, files=None):
        self.write(files or {})
        self.git("add", "--all")

    def commit(self, files=None):
        self.stage(files)
        self.git("commit", "--allow-empty", "-m", "A change")
        return self.git("rev-parse", "HEAD").strip()

    def readu(self, *arguments):
        out, err = io.TextIOWrapper(io.BytesIO(), encoding="utf-8"), io.StringIO()
        with redirect_stdout(out), redirect_stderr(err):
            status = main(["-C", str(self.path), *map(str, arguments)])
        out.flush()
        return Run(status, out.buffer.getvalue(), err.getvalue())

    def report(self, *arguments):
        run = self.readu("check", "--format", "json", *arguments)
        assert run.status in (0, 1), run.err
        report = json.loads(run.out)
        assert report["stages"]["rules"] == {"status": "ran"}
        return report

    def alerts(self, *arguments):
        return self.report(*arguments)["alerts"]

    def change(self, before, after):
        """Commits one set of files, stages another, and gives the alerts."""
        self.commit(before)
        self.stage(after)
        return self.alerts("--staged")

    def doubts(self):
        """Of the staged change."""
        return [alert for alert in self.alerts("--staged", "--pedantic") if alert.get("doubt")]

    def fixed(self, name, *arguments):
        """A doc after `readu fix`, which must leave nothing to report."""
        run = self.readu("fix", "--staged", *arguments)
        assert run.status == 0, run.out + run.err
        self.stage()
        assert self.alerts("--staged") == []
        return self.read(name)
