"""`readu fix`."""

import os
import signal
from argparse import Namespace

from readu_hook import paths
from readu_hook.change.git import Git, to_text
from readu_hook.cli.check import show
from readu_hook.cli.checking import Checked, checked
from readu_hook.cli.console import complain, emit, say, wants_colour
from readu_hook.cli.fix_command import as_typed
from readu_hook.data.alert import Alert
from readu_hook.errors import ReaduError
from readu_hook.repair.draft import UnfixableError
from readu_hook.repair.patch import as_patch
from readu_hook.repair.plan import FileRepair, Plan, Skipped, plan_repairs
from readu_hook.repair.worktree import WorktreeDocs
from readu_hook.report import text
from readu_hook.report.spending import stage_lines
from readu_hook.report.wording import count, printable, replacement, troubles
from readu_hook.system.signals import on_stop, stops_deferred


def run(arguments: Namespace) -> int:
    with on_stop(_stop), checked(arguments, os.environ) as run:
        alerts = run.result.alerts
        chosen = [alert for alert in alerts if alert.fix and (alert.fix.safe or arguments.unsafe)]
        if arguments.diff:
            return _print_patch(run, chosen, arguments.unsafe)
        if not run.git.has_worktree:
            raise ReaduError("there is no work tree to fix here; use --diff for a patch.")
        if not chosen or run.change.is_hook_fallback or run.result.was_interrupted:
            show(run)
            return run.status(alerts)
        docs = WorktreeDocs(run.git)
        plan = plan_repairs(chosen, run.change.after, docs.read, arguments.unsafe)
        with stops_deferred():  # one fix may have edits in several docs
            plan = _written(docs, plan)
            left = _unfixed(run, plan)
            _tell(run, plan, left, arguments.folder)
        return run.status(left)


def _stop(number: int) -> None:
    """Raises, so that the temporary folders are removed."""
    if number == signal.SIGINT:
        raise KeyboardInterrupt
    complain(f"stopped by {signal.Signals(number).name}; no doc is half written")
    raise SystemExit(128 + number)


def _print_patch(run: Checked, chosen: list[Alert], takes_guesses: bool) -> int:
    # A patch that was checked is not in the working tree yet; ours goes on top of it.
    on_disk = run.git.has_worktree and run.change.subject.kind != "patch"
    read = WorktreeDocs(run.git).read if on_disk else run.change.content
    plan = plan_repairs(chosen, run.change.after, read, takes_guesses)
    emit(as_patch(run.change, plan.repairs))
    for line in (*map(_skipping, plan.skipped), *troubles(run.result), *stage_lines(run.result)):
        complain(line)
    if left := _unfixed(run, plan):
        complain(f"the patch leaves {count(len(left), 'alert')}; `readu check` shows why")
    return run.status(run.result.alerts)


def _written(docs: WorktreeDocs, plan: Plan) -> Plan:
    done: list[FileRepair] = []
    skipped = list(plan.skipped)
    for repair in plan.repairs:
        try:
            if repair.new != repair.old:
                docs.write(repair)
            done.append(repair)
        except UnfixableError as error:
            skipped += [Skipped(alert, str(error)) for alert in repair.fixed]
    return Plan(done, skipped)


def _unfixed(run: Checked, plan: Plan) -> tuple[Alert, ...]:
    fixed = {alert for repair in plan.repairs for alert in repair.fixed}
    fixed -= {skipped.alert for skipped in plan.skipped}
    return tuple(alert for alert in run.result.alerts if alert not in fixed)


def _tell(run: Checked, plan: Plan, left: tuple[Alert, ...], folder: str) -> None:
    lines = []
    for repair in plan.repairs:
        verb = "already fixed" if repair.new == repair.old else "fixed"
        edits = dict.fromkeys(edit for alert in repair.fixed if alert.fix for edit in alert.fix.edits)
        lines += [f"{verb} {it.path}:{it.line}: {replacement(it)}" for it in edits if it.path == repair.path]
    lines += map(_skipping, plan.skipped)
    if plan.repairs:
        lines.append(f"readu: review the edits, then run: {_git_add(run.git, plan, folder)}")
    say("".join(f"{printable(line)}\n" for line in lines))
    if left or troubles(run.result) or run.result.usage.requests:
        # Or the report would name a command that has just left them out.
        refused = {skipped.alert for skipped in plan.skipped}
        left = tuple(alert._replace(fix=None) if alert in refused else alert for alert in left)
        say("\n" + text.render(run.result._replace(alerts=left), wants_colour(), run.verbose))


def _git_add(git: Git, plan: Plan, folder: str) -> str:
    """The command as typed in `folder`. Git takes forward slashes on every system."""
    here = to_text(os.fsencode(os.path.relpath(os.path.realpath(folder), git.folder))).replace(os.sep, "/")
    names = (paths.relative(repair.path, here) for repair in plan.repairs)
    return as_typed(["git", "add", *(f"./{name}" if name.startswith(("-", ":")) else name for name in names)])


def _skipping(skipped: Skipped) -> str:
    return f"not fixed {skipped.alert.path}:{skipped.alert.line}: {skipped.reason}"
