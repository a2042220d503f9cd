"""Scan results on disk: one JSON report a line, so that an interrupted scan loses at most one."""

import json
from collections.abc import Iterable

from readu_hook.errors import ReaduError
from readu_hook.scanning.commit import Record
from readu_hook.system.files import read_file

FORMAT_VERSION = 1
_NEEDED = {"change", "alerts", "stages", "usage", "scan"}


def read_records(path: str) -> list[Record] | None:
    """None if there is no such file."""
    stored = read_file(path)
    if stored is None:
        return None
    *lines, unfinished = stored.text.split("\n")
    records = [_parsed(line, path, number) for number, line in enumerate(lines, 1) if line.strip()]
    if unfinished.strip() and not '{"schema"'.startswith(unfinished[:9]):
        raise ReaduError(f"the last line of {path} is not a scan result; name another file.")
    try:
        return [*records, _parsed(unfinished, path, len(lines) + 1)]
    except ReaduError:
        return records


def latest(records: Iterable[Record]) -> list[Record]:
    """One for each commit, oldest commit first. A commit that failed and was tried again has two."""
    by_commit = {record["change"]["head"]: record for record in records}
    return sorted(by_commit.values(), key=lambda record: record["scan"]["position"])


def failures_of(record: Record) -> list[str]:
    stages = record["stages"].items()
    return [f"the {name} stage failed: {it['reason']}" for name, it in stages if it["status"] == "failed"]


def _parsed(line: str, path: str, number: int) -> Record:
    try:
        record: Record = json.loads(line)
        version = record["scan"]["version"]
        is_whole = set(record) >= _NEEDED
    except (ValueError, KeyError, TypeError):
        is_whole = False
    if not is_whole:
        raise ReaduError(f"line {number} of {path} is not a scan result; remove it, or name another file.")
    if version != FORMAT_VERSION:
        raise ReaduError(f"{path} has format version {version!r}, not {FORMAT_VERSION}; upgrade readu.")
    return record
