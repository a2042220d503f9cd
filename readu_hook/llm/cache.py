"""Finished answers on disk, by a hash of all that went into them. A cache that fails is only a miss."""

import json
import os
import tempfile
import time
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

_FORMAT = "answers-v1"
_MAX_ENTRIES = 2000


class Cache:
    def __init__(self, folder: str | None) -> None:
        self._folder = None if folder is None else Path(folder, _FORMAT)

    @staticmethod
    def key(*inputs: object) -> str:
        return sha256(json.dumps(inputs).encode()).hexdigest()

    def get(self, key: str, max_age: float) -> Any:
        with suppress(OSError, ValueError):
            if self._folder and time.time() - (self._folder / key).stat().st_mtime < max_age:
                return json.loads((self._folder / key).read_bytes())
        return None

    def put(self, key: str, value: object) -> None:
        if self._folder is None:
            return
        with suppress(OSError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile("w", dir=self._folder, delete=False) as file:
                json.dump(value, file)
            os.replace(file.name, self._folder / key)
            for stale in sorted(self._folder.iterdir(), key=os.path.getmtime)[:-_MAX_ENTRIES]:
                stale.unlink()
