"""How long a server asks us to wait before another try."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime


def asked_wait(headers: Mapping[str, str]) -> float | None:
    """In seconds; None if it does not say, or not legibly."""
    for name, a_second in (("retry-after-ms", 1000), ("retry-after", 1)):
        with suppress(ValueError):
            if (number := float(headers.get(name, ""))) >= 0:
                return number / a_second
    if (until := _moment(headers.get("retry-after", ""))) is None:
        return None
    now = _moment(headers.get("date", "")) or datetime.now(UTC)  # the server's clock may differ from ours
    return max(0, (until - now).total_seconds())


def _moment(written: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(written)
    except (ValueError, OverflowError):
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC)
