"""`readu fix`."""

import os
import shlex
import sys
from argparse import Namespace
from functools import partial

from readu_hook.alert import Alert
from readu_hook.cli.check import show
from readu_hook.cli.checking import Checked, checked
from readu_hook.cli.console import complain, say, wants_colour
from readu_hook.errors import ReaduError
from readu_hook.repair.draft import UnfixableError
from readu_hook.repair.patch import as_patch
from readu_hook.repair.plan import FileRepair, Plan, Skipped, plan_repairs
from readu_hook.repair.worktree import read_doc, write_doc
from readu_hook.report import text
from readu_hook.report.spending import stage_lines
from readu_hook.report.wording import count, printable, replacement, troubles


def run(arguments: Namespace) -> int:
    with checked(arguments, os.environ) as run:
        alerts = run.result.alerts
        chosen = [alert for alert in alerts if alert.fix and (alert.fix.safe or arguments.unsafe)]
        if arguments.diff:
            return _print_patch(run, chosen)
        if not run.git.has_worktree:
            raise ReaduError("there is no work tree to fix here; use --diff for a patch.")
        if not chosen or run.change.is_hook_fallback or run.result.was_interrupted:
            show(run)
            return run.status(alerts)
        plan = _written(run, plan_repairs(chosen, run.change.after, partial(read_doc, run.git)))
        left = _unfixed(run, plan)
        _tell(run, plan, left, arguments.folder)
        return run.status(left)


def _print_patch(run: Checked, chosen: list[Alert]) -> int:
    # A patch that was checked is not in the working tree yet; ours goes on top of it.
    on_disk = run.git.has_worktree and run.change.subject.kind != "patch"
    plan = plan_repairs(
        chosen, run.change.after, partial(read_doc, run.git) if on_disk else run.change.content
    )
    sys.stdout.buffer.write(as_patch(run.git, plan.repairs))
    sys.stdout.flush()
    for line in (*map(_skipping, plan.skipped), *troubles(run.result), *stage_lines(run.result)):
        complain(line)
    if left := _unfixed(run, plan):
        complain(f"the patch leaves {count(len(left), 'alert')}; `readu check` shows why")
    return run.status(run.result.alerts)


def _written(run: Checked, plan: Plan) -> Plan:
    done: list[FileRepair] = []
    skipped = list(plan.skipped)
    for repair in plan.repairs:
        try:
            if repair.new != repair.old:
                write_doc(run.git, repair)
            done += [repair] if repair.fixed else []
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
        names = (
            os.path.relpath(run.git.disk_path(repair.path), os.path.realpath(folder))
            for repair in plan.repairs
        )
        quoted = (shlex.quote(f"./{name}" if name.startswith(("-", ":")) else name) for name in names)
        lines.append(f"readu: review the edits, then run: git add {' '.join(quoted)}")
    say("".join(f"{printable(line)}\n" for line in lines))
    if left or troubles(run.result) or run.result.usage.requests:
        say("\n" + text.render(run.result._replace(alerts=left), wants_colour(), run.verbose))


def _skipping(skipped: Skipped) -> str:
    return f"not fixed {skipped.alert.path}:{skipped.alert.line}: {skipped.reason}"
