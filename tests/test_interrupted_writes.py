"""A kill or a full disk leaves each file whole, old or new."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from harness import PAGE, cases

pytestmark = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals and limits")

OLD, NEW = (f"{PAGE}\n[b]({name})\n" for name in ("b.md", "c.md"))
# The real program, with trouble arranged from within so that it comes at the same point every time.
SIGNALLED = """
calls, fsync = iter(range(1, 100)), os.fsync
os.fsync = lambda file: os.kill(os.getpid(), {number}) if next(calls) == {at} else fsync(file)
"""
NO_ROOM = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))"
INIT = ("init", "--no-hook")


@pytest.fixture
def moved(repo, tmp_path, monkeypatch):
    (tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temporary"))
    repo.change({"one.md": OLD, "two.md": OLD, "b.md": "B\n"}, {"b.md": None, "c.md": "B\n"})
    return repo


def troubled(repo, trouble, *arguments, stdout=subprocess.PIPE):
    program = f"import os, sys\nfrom readu_hook.cli.main import start\n{trouble}\nsys.exit(start())"
    command = [sys.executable, "-B", "-c", program, "-C", repo.path, *arguments]
    return subprocess.run(
        command, cwd=Path(__file__).parents[1], stdout=stdout, stderr=subprocess.PIPE, encoding="utf-8"
    )


def litter(repo):
    return [*repo.path.glob(".readu-????????"), *Path(os.environ["TMPDIR"]).iterdir()]


def test_a_kill_leaves_whole_docs_and_the_next_fix_finishes_and_clears_up(moved):
    done = troubled(moved, SIGNALLED.format(number=signal.SIGKILL, at=2), "fix", "--offline")
    assert (done.returncode, moved.read("one.md"), moved.read("two.md")) == (-signal.SIGKILL, NEW, OLD)
    assert litter(moved) and moved.git("ls-files", "--others", "--exclude-standard") == ""
    assert moved.readu("fix").status == 0
    assert (moved.read("one.md"), moved.read("two.md"), litter(moved)) == (NEW, NEW, [])


@cases("name", terminate="SIGTERM", hang_up="SIGHUP", ctrl_c="SIGINT")
def test_a_request_to_stop_waits_for_the_docs_to_be_written(moved, name):
    number = getattr(signal, name)
    heeded = f"import signal; signal.signal({number}, signal.SIG_DFL)"  # the tests may run under nohup
    done = troubled(moved, heeded + SIGNALLED.format(number=number, at=1), "fix", "--offline", "--worktree")
    assert (done.returncode, moved.read("one.md"), moved.read("two.md")) == (128 + number, NEW, NEW)
    assert (done.stdout.endswith("git add one.md two.md\n"), litter(moved)) == (True, [])
    assert done.stderr == ("" if name == "SIGINT" else f"readu: stopped by {name}; no doc is half written\n")


def test_a_doc_that_does_not_fit_is_named_and_the_others_are_fixed(moved):
    moved.stage({"one.md": OLD + PAGE * 100})
    done = troubled(moved, NO_ROOM.format(size=10_000), "fix", "--offline")
    assert "not fixed one.md:14: the file cannot be written (File too large); make room" in done.stdout
    assert (done.returncode, moved.read("one.md"), moved.read("two.md")) == (1, OLD + PAGE * 100, NEW)
    assert litter(moved) == []


each_writer = cases(
    "arguments, name, old",
    output=(("check", "--offline", "--output", "report"), "report", "The last report.\n"),
    report=(("check", "--offline", "--report", "sarif=report"), "report", "The last report.\n"),
    baseline=(
        ("check", "--offline", "--all", "--write-baseline"),
        ".readu-baseline.json",
        '{"version": 1, "accepted": []}\n',
    ),
    init=(INIT, "pyproject.toml", "# A comment.\n" * 200),
)


@each_writer
def test_no_room_for_another_file(moved, arguments, name, old):
    moved.stage({name: old, "many.md": "[b](b.md)\n" * 40})
    done = troubled(moved, NO_ROOM.format(size=2000), *arguments)
    assert (done.returncode, moved.read(name), litter(moved)) == (2, old, [])
    assert done.stderr.endswith(f"{name} (File too large); make room and try again.\n")


@each_writer
def test_a_signal_while_another_file_is_written(moved, arguments, name, old):
    moved.stage({name: old})
    assert troubled(moved, SIGNALLED.format(number=signal.SIGKILL, at=1), *arguments).returncode == -9
    assert moved.read(name) == old
    assert troubled(moved, SIGNALLED.format(number=signal.SIGTERM, at=1), *arguments).returncode == -15
    stopped = moved.read(name)
    assert list(moved.path.glob(".readu-????????")) == []
    moved.write({name: old})
    moved.readu(*arguments)
    assert old != stopped == moved.read(name)


def test_no_room_for_temporary_files(moved):
    done = troubled(moved, NO_ROOM.format(size=200), "fix", "--offline", "--worktree")
    assert (done.returncode, moved.read("one.md"), litter(moved)) == (2, OLD, [])
    assert done.stderr.startswith("readu: cannot write a temporary file (File too large); make room")


@cases("arguments", report=["check"], patch=["fix", "--diff"])
def test_no_room_for_standard_output(moved, tmp_path, arguments):
    with open(tmp_path / "log", "ab") as log:
        log.write(b"x" * 9_990)
        log.flush()
        done = troubled(moved, NO_ROOM.format(size=10_000), *arguments, "--offline", stdout=log)
    assert (done.returncode, done.stderr) == (
        2,
        "readu: cannot write the output (File too large); send it elsewhere.\n",
    )


def test_output_may_still_be_a_device(moved):
    done = troubled(moved, "", "check", "--offline", "--format", "json", "--output", "/dev/stdout")
    assert done.stdout == moved.readu("check", "--offline", "--format", "json").out
