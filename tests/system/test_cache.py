"""The cache of parsed docs saves time, and changes nothing else."""

import json
import os
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from harness import FLAG, PAGE, block, brief, cases
from timing import start

from readu_hook.docs import stored
from readu_hook.system import cache
from readu_hook.text.regex import regex

EXPECTED = ["error stale-name --workers", "error broken-anchor guide.md#größe"]


@pytest.fixture
def folder(repo):
    readme = block("tool --workers 4") + "[size](guide.md#größe)\n"
    repo.commit({"tool.py": FLAG, "README.md": readme, "guide.md": "# Größe\n" + PAGE})
    repo.stage({"tool.py": FLAG.replace("workers", "jobs"), "guide.md": "# Size\n" + PAGE, "other.rst": PAGE})
    return repo.path.parent / "cache"


def checked(repo, *options):
    """In a new process, which has nothing in memory."""
    process = start(repo, "check", "--format", "json", *options, encoding="utf-8")
    out, err = process.communicate(timeout=120)
    assert (process.returncode, err) == (1, "")
    assert brief(json.loads(out)["alerts"]) == EXPECTED
    return out


def entries(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_results_are_the_same_without_it_cold_and_warm(repo, folder):
    without = checked(repo, "--no-cache")
    assert not folder.exists()
    assert checked(repo) == without
    written = {path: path.stat().st_mtime_ns for path in entries(folder)}
    assert checked(repo) == without
    assert written and {path: path.stat().st_mtime_ns for path in entries(folder)} == written
    assert "??" not in repo.git("status", "--porcelain", "--ignored")


def test_a_blob_is_parsed_once(repo, folder, monkeypatch):
    repo.alerts()
    parsed, parse = [], stored.parse
    monkeypatch.setattr(stored, "parse", lambda path, text: parsed.append(path) or parse(path, text))
    repo.stage({"other.rst": "Another text\n"})
    assert len(repo.alerts()) == 2
    assert parsed == ["other.rst"]


@cases(
    "spoil",
    emptied=lambda data, other: b"",
    cut_short=lambda data, other: data[: len(data) // 2],
    one_bit=lambda data, other: data[:-9] + bytes([data[-9] ^ 1]) + data[-8:],
    swapped=lambda data, other: other,
)
def test_spoiled_entries_are_misses(repo, folder, spoil):
    clean = checked(repo)
    contents = {path: path.read_bytes() for path in entries(folder)}
    others = [*contents.values()]
    for (path, data), other in zip(contents.items(), others[1:] + others[:1], strict=True):
        path.write_bytes(spoil(data, other))
    assert checked(repo) == clean


def test_a_cache_that_cannot_be_written_is_no_error(repo, folder):
    folder.write_text("not a folder")
    assert checked(repo) == checked(repo, "--no-cache")


def test_runs_may_share_it_at_one_time(repo, folder):
    with ThreadPoolExecutor(4) as pool:
        results = set(pool.map(checked, [repo] * 4))
    assert results == {checked(repo)}


def test_it_is_bounded_and_keeps_the_newest(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_SHELVES", 2)
    monkeypatch.setattr(cache, "_SHELF_BYTES", 50_000)
    for number in range(40):
        with cache.kept_in(str(tmp_path / "own")):
            cache.remembered(lambda: "x" * 10_000, number)
        for path in entries(tmp_path / "own"):  # older, whatever the clock's resolution
            os.utime(path, (0, path.stat().st_mtime - 10))
    assert 50_000 < sum(path.stat().st_size for path in entries(tmp_path / "own")) <= 100_000
    with cache.kept_in(str(tmp_path / "own")):
        assert [cache.remembered(lambda: "new", number)[0] for number in (39, 0)] == ["x", "n"]


def test_a_pattern_is_compiled_when_it_is_first_used():
    malformed = regex("(")
    with pytest.raises(re.error):
        malformed.search("")
    assert regex("a+", re.IGNORECASE).findall("aA b") == ["aA"]
