"""Which of a commit's alerts still hold at the tip of a scan."""

from collections.abc import Collection

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.change.diff import FileChange, changed_files
from readu_hook.change.tree import Tree
from readu_hook.data.alert import Alert
from readu_hook.data.config import Config
from readu_hook.data.options import Network
from readu_hook.docs.classify import MARKUP
from readu_hook.proof.context import Context
from readu_hook.rules.run import run_rules


def standing(
    change: Change, alerts: Collection[Alert], tip: str, config: Config, network: Network | None
) -> list[Alert]:
    """A rule must prove its alert again, from before the commit to the tip. A model's needs only its line."""
    if change.subject.head == tip:
        return list(alerts)
    now = change.tree_at(tip)
    moves = _moves(change, now, tip, {alert.path for alert in alerts})
    left = [
        alert
        for alert in alerts
        if (alert.quote if alert.source == "rule" else alert.line_text)
        in (now.text(moves.get(alert.path, alert.path)) or "")
    ]
    by_rules = [alert for alert in left if alert.source == "rule"]
    if not by_rules:
        return left
    causes = {cause.path for alert in by_rules for cause in alert.evidence}
    moves |= _moves(change, now, tip, causes - {alert.path for alert in alerts})
    files = _onward(change, now, moves, causes | {alert.path for alert in by_rules})
    since = Change(change.git, change.objects, change.subject._replace(head=tip), files)
    since.before, since.after = change.before, now
    config = config._replace(select=tuple({alert.rule for alert in by_rules}))
    outcome = run_rules(Context(since, config, network))
    again = {(it.rule, it.path, it.quote) for it in (*outcome.alerts, *outcome.doubts)}
    return [
        it for it in left if it.source != "rule" or (it.rule, moves.get(it.path, it.path), it.quote) in again
    ]


def _moves(change: Change, now: Tree, tip: str, files: set[str]) -> dict[str, str]:
    """Where these went after the commit. Only like files are paired, since all would take seconds."""
    missing = {path for path in files if path in change.after.entries and path not in now.entries}
    if not missing or not change.subject.head:
        return {}
    endings = {paths.ending(path) for path in missing}
    endings |= MARKUP if endings & MARKUP else set()
    later = changed_files(change.git, change.objects, change.subject.head, tip, endings)
    return {file.old_path: file.new_path for file in later if file.old_path in missing and file.new_path}


def _onward(change: Change, now: Tree, moves: dict[str, str], concerned: set[str]) -> list[FileChange]:
    """The commit's files and the concerned ones, from before it to the tip, and nothing else."""
    pairs = [(file.old_path, file.new_path or file.old_path) for file in change.files]
    pairs += [(path, path) for path in sorted(concerned - {path for pair in pairs for path in pair})]
    files = []
    for old_path, then in pairs:
        new_path = moves.get(then or "", then)
        old, new = change.before.entries.get(old_path or ""), now.entries.get(new_path or "")
        file = FileChange(old_path if old else None, new_path if new else None, old, new)
        if (file.old_path, old) != (file.new_path, new):
            files.append(file)
    return files
