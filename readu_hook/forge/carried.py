"""An upload closes every alert that it lacks, so it must carry those of earlier uploads that still stand."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache, partial

from readu_hook.change.change import Change
from readu_hook.change.hunks import follow_line
from readu_hook.change.shallow import fetch_if_kept
from readu_hook.data.alert import Alert
from readu_hook.forge.code_scanning import OpenAlert, with_since

Prove = Callable[[Change, Collection[str]], Iterable[Alert]]  # runs the named rules


def still_standing(opened: Iterable[OpenAlert], change: Change, head: str, prove: Prove) -> Iterator[Alert]:
    """A rule must prove its alert again, so that a fix in the code closes it. Any other needs its line."""
    change_since = cache(partial(_change_since, change, head))
    to_prove: dict[Change, set[tuple[str, str]]] = defaultdict(set)
    for alert, commit, since in opened:
        onward = change_since(commit)
        if since and (whole := change_since(since)):
            moved = onward and onward.by_old_path.get(alert.path)
            to_prove[whole].add((alert.rule, (moved and moved.new_path) or alert.path))
        elif onward and (followed := _followed(alert, onward)):
            yield followed
    for whole, places in to_prove.items():
        proved = prove(whole, {rule for rule, _ in places})
        yield from (with_since(it, whole.subject.base) for it in proved if (it.rule, it.path) in places)


def _change_since(change: Change, head: str, base: str) -> Change | None:
    """None if a force push has discarded `base`."""
    if not fetch_if_kept(change.git, base, head):
        return None
    change.objects.close()  # it may not see what was fetched
    return Change(change.git, change.objects, change.subject._replace(base=base))


def _followed(alert: Alert, onward: Change) -> Alert | None:
    file = onward.by_old_path.get(alert.path)
    path = file.new_path if file else alert.path
    line, is_unchanged = follow_line(onward.hunks(file) if file else [], alert.line)
    rows = (onward.after.text(path or "") or "").split("\n")
    if not path or path not in onward.after.entries or not is_unchanged or line > len(rows):
        return None
    end_line = alert.end_line + line - alert.line
    quote = rows[line - 1][alert.column - 1 : alert.end_column - 1 if end_line == line else None]
    return alert._replace(path=path, line=line, end_line=end_line, quote=quote, line_text=rows[line - 1])
