"""A kill or a full disk leaves each file whole, old or new."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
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
        command, cwd=Path(__file__).parents[2], stdout=stdout, stderr=subprocess.PIPE, encoding="utf-8"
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


@cases("arguments", report=["check"], patch=["fix", "--diff"], help=["check", "--help"])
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


def redirected(repo, redirection, *arguments):
    command = ["sh", "-c", f'exec "$@" {redirection}', "sh", sys.executable, "-m", "readu_hook", *arguments]
    return subprocess.run(command, cwd=repo.path, capture_output=True, encoding="utf-8")


@cases("arguments", text=["check"], json=["--format", "json"], fix=["fix"], rules=["rules"])
def test_standard_output_is_closed(moved, arguments):
    done = redirected(moved, ">&-", *arguments)
    said = "readu: cannot write the output (standard output is closed); send it elsewhere.\n"
    assert (done.returncode, done.stderr) == (2, said)


def test_standard_input_is_closed(moved):
    done = redirected(moved, "<&-", "--patch", "-")
    assert (done.returncode, "standard input is closed" in done.stderr) == (2, True)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@cases("redirection", full="2>/dev/full", closed="2>&-")
@cases(
    "arguments, status",
    bad_revision=(["--commit", "absent"], 2),
    bad_flag=(["--absent"], 2),
    no_failure=(["--fail-on", "never", "--output", "report"], 0),
)
def test_trouble_with_standard_error_does_not_change_the_status(moved, redirection, arguments, status):
    done = redirected(moved, redirection, *arguments)
    assert (done.returncode, done.stdout) == (status, "")


# Each write takes long enough for the runs to meet in it.
SLOW = "import time; fsync = os.fsync; os.fsync = lambda file: (time.sleep(0.01), fsync(file))"
NO_LOCKS = "import fcntl; fcntl.flock = lambda *_: os.close(-1)"


@cases("trouble", with_locks=SLOW, on_a_disk_without_locks=f"{SLOW}\n{NO_LOCKS}")
@cases("change", staged="--staged", worktree="--worktree")
def test_several_fixes_at_once_all_succeed(moved, trouble, change):
    names = [f"page{number}.md" for number in range(60)]
    moved.git("reset", "--hard")
    moved.change(dict.fromkeys(names, OLD), {"b.md": None, "c.md": "B\n"})
    with ThreadPoolExecutor(3) as pool:
        runs = list(pool.map(lambda _: troubled(moved, trouble, "fix", "--offline", change), range(3)))
    assert [(run.returncode, run.stderr, "not fixed" in run.stdout) for run in runs] == [(0, "", False)] * 3
    assert ({moved.read(name) for name in names}, litter(moved)) == ({NEW}, [])


def test_a_link_in_the_place_of_the_draft_is_not_followed(moved, tmp_path):
    troubled(moved, SIGNALLED.format(number=signal.SIGKILL, at=1), "fix", "--offline")
    [folder] = moved.path.glob(".readu-????????")
    folder.rename(tmp_path / "outside")
    folder.symlink_to(tmp_path / "outside")
    before = sorted(os.listdir(folder))
    assert (moved.readu("fix").status, moved.read("one.md"), sorted(os.listdir(folder))) == (0, NEW, before)
