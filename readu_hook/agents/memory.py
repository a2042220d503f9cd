"""What the hook remembers of one work tree: its last look, and what it has said. No text of the project's."""

import os
import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from hashlib import sha256
from typing import NamedTuple

from readu_hook.agents.table import TIMEOUT
from readu_hook.errors import ReaduError

_FORMAT = "hook-v1"
_KEPT = 30 * 86_400  # seconds; few changes stay uncommitted for longer
_TABLES = (
    "create table if not exists look (session text, time real, head text, change text)",
    "create table if not exists said (topic text primary key, time real)",
)


class Look(NamedTuple):
    session: str
    time: float
    head: str
    change: str  # a digest


def digest(*parts: object) -> str:
    return sha256(ascii(parts).encode()).hexdigest()[:32]


class Memory:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def last_look(self) -> Look | None:
        row = self._database.execute("select * from look").fetchone()
        return Look(*row) if row else None

    def has_said(self, topics: Iterable[str]) -> bool:
        """Any of these."""
        return any(
            self._database.execute("select 1 from said where topic = ?", [it]).fetchone() for it in topics
        )

    def keep(self, look: Look, topics: Iterable[str]) -> None:
        self._database.execute("delete from look")
        self._database.execute("insert into look values (?, ?, ?, ?)", look)
        self._database.executemany("replace into said values (?, ?)", ((it, look.time) for it in topics))
        self._database.execute("delete from said where time < ?", [time.time() - _KEPT])


@contextmanager
def memory_of(worktree: str, cache_folder: str) -> Iterator[Memory]:
    """One run at a time has it, since an agent that reads another's settings too starts the hook twice."""
    folder = os.path.join(cache_folder, _FORMAT)
    try:
        os.makedirs(folder, mode=0o700, exist_ok=True)
        with closing(_locked(os.path.join(folder, digest(worktree)))) as database, database:
            yield Memory(database)
    except (OSError, sqlite3.Error) as error:
        raise ReaduError(
            f"cannot keep the hook's memory in {folder} ({error}); set READU_CACHE_DIR to another folder."
        ) from None


def _locked(path: str, may_renew: bool = True) -> sqlite3.Connection:
    database = sqlite3.connect(path, timeout=TIMEOUT, isolation_level=None)
    try:
        for statement in ("begin immediate", *_TABLES):
            database.execute(statement)
    except sqlite3.DatabaseError as error:
        database.close()
        if isinstance(error, sqlite3.OperationalError) or not may_renew:  # busy or read-only, not damaged
            raise
        os.unlink(path)
        return _locked(path, may_renew=False)
    return database
