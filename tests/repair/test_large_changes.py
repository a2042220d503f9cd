"""A change that does one thing many times is fixed rightly, and in linear time."""

import runpy
import time
from pathlib import Path

from harness import Repo, cases

BULKS = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks/bulk.py"))["BULKS"]


def seconds_to_fix(folder, bulk):
    repo = Repo.create(folder)
    repo.commit(bulk.before)
    repo.stage(bulk.after)
    started = time.process_time()
    run = repo.readu("fix", "--unsafe", "--no-cache")
    taken = time.process_time() - started
    assert (run.status, repo.read("README.md") == bulk.fixed) == (0, True), run.out[-1000:]
    return taken


@cases("bulk", **{make.__name__: make for make in BULKS.values()})
def test_twenty_times_the_work(tmp_path, bulk):
    seconds_to_fix(tmp_path / "imports", bulk(30))
    small, large = (seconds_to_fix(tmp_path / str(count), bulk(count)) for count in (200, 4000))
    assert large < 3 * 20 * small  # room for a busy machine; quadratic time would be up to 400 times
