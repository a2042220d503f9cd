"""`readu check`."""

import os
from argparse import Namespace

from readu_hook.change.select import in_hook
from readu_hook.cli.checking import FALLBACK_NOTE, Checked, checked
from readu_hook.cli.console import complain, emit, say, wants_colour
from readu_hook.cli.reports import write_report, write_reports
from readu_hook.report import renderer, text
from readu_hook.report.wording import summary, troubles


def run(arguments: Namespace) -> int:
    with checked(arguments, os.environ) as run:
        if arguments.output not in (None, "-"):
            write_report(run, arguments.format, os.path.join(arguments.folder, arguments.output))
            complain(f"{summary(run.result).removeprefix('readu: ')}; the report is in {arguments.output}")
        elif arguments.format == "text":
            show(run)
        else:
            emit(renderer(arguments.format)(run.result))
        write_reports(run, arguments)
        return run.status(run.result.alerts)


def show(run: Checked) -> None:
    """pre-commit prints all that our hook says, so that warnings are seen; a clean run then says nothing."""
    result = run.result
    was_asked_for = run.verbose or result.leads is not None
    if result.alerts or troubles(result) or was_asked_for or not in_hook(run.git):
        say(text.render(result, wants_colour(), run.verbose))
    if run.change.is_hook_fallback:
        say(FALLBACK_NOTE)
