"""The alerts of an audit that a project has accepted for now.

A check of a change has no use for them: it never reports a bug that was there before.
"""

import json

from readu_hook.data.result import Accepted, Result
from readu_hook.errors import ReaduError

DEFAULT_FILE = ".readu-baseline.json"
FORMAT_VERSION = 1


def parse_baseline(text: str, name: str) -> list[Accepted]:
    try:
        stored = json.loads(text)
        if stored["version"] != FORMAT_VERSION:
            raise ReaduError(
                f"{name} has format version {stored['version']!r}, and this readu reads version "
                f"{FORMAT_VERSION}; upgrade readu or correct `version`."
            )
        return [Accepted(*(str(entry[key]) for key in Accepted._fields)) for entry in stored["accepted"]]
    except (ValueError, KeyError, TypeError) as error:
        raise ReaduError(
            f"{name} is not a baseline ({type(error).__name__}: {error}); correct or delete it."
        ) from None


def renewed(result: Result, earlier: list[Accepted]) -> list[Accepted]:
    """What was not checked this time stays accepted."""
    if result.failures:
        raise ReaduError(f"no baseline is written, since {'; '.join(result.failures.values())}.")
    found = (Accepted(alert.path, alert.rule, alert.quote, alert.fingerprint) for alert in result.alerts)
    return sorted({*found, *(entry for entry in earlier if not _was_checked(entry, result))})


def as_text(entries: list[Accepted]) -> str:
    """One entry a line and no line numbers, so that it rarely changes and merges well."""
    lines = ",\n".join(f"  {json.dumps(entry._asdict())}" for entry in entries)
    return f'{{"version": {FORMAT_VERSION}, "accepted": [\n{lines}\n]}}\n'


def without_accepted(result: Result, entries: list[Accepted]) -> Result:
    accepted, found = {entry.fingerprint for entry in entries}, {alert.fingerprint for alert in result.alerts}
    return result._replace(
        alerts=tuple(alert for alert in result.alerts if alert.fingerprint not in accepted),
        accepted=len(accepted & found),
        unneeded=tuple(it for it in entries if it.fingerprint not in found and _was_checked(it, result)),
    )


def _was_checked(entry: Accepted, result: Result) -> bool:
    is_unread = any(notice.path == entry.path for notice in result.notices)
    return any(rule.id == entry.rule for rule in result.rules) and not (is_unread or result.failures)
