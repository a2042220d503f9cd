"""The action's upload to code scanning: what it holds, and under which commit it is filed."""

import os
from argparse import Namespace
from collections.abc import Collection, Mapping
from functools import partial

from readu_hook import pipeline
from readu_hook.change.change import Change
from readu_hook.change.ci import field, github_payload
from readu_hook.cli.checking import Checked, config_for
from readu_hook.cli.options import read_options
from readu_hook.cli.reports import write_file
from readu_hook.data.alert import Alert, with_fingerprints
from readu_hook.data.result import Result
from readu_hook.errors import ReaduError
from readu_hook.forge.api import Api
from readu_hook.forge.carried import still_standing
from readu_hook.forge.code_scanning import check_out, open_alerts, with_since
from readu_hook.report import sarif
from readu_hook.rules import RULE_INFO, RULES


def prepare_upload(
    env: Mapping[str, str], api: Api, run: Checked, arguments: Namespace, category: str, sarif_file: str
) -> dict[str, str]:
    """Completes the SARIF file, and gives the other inputs of the upload action."""
    result, head = _without_failed_rules(run.result), run.result.subject.head
    if not head:  # the job's own checkout was checked
        return {"category": category, "checkout": run.git.folder}
    pull = field(github_payload(env), "pull_request")
    is_its_head = field(pull, "head", "sha") == head
    ref = f"refs/pull/{pull['number']}/head" if is_its_head else env.get("GITHUB_REF", "")
    # A pull request is checked whole each time, and a branch only push by push.
    alerts = [alert if pull else with_since(alert, result.subject.base) for alert in result.alerts]
    if not pull or result.failures:
        if run.git.is_offline:
            raise ReaduError("--offline forbids asking which alerts are open")
        opened = open_alerts(api, env.get("GITHUB_REPOSITORY", ""), ref, category)
        undecided = [it for it in opened if not pull or it.alert.rule not in RULES]
        alerts += still_standing(undecided, run.change, head, partial(_proved, arguments, env))
    write_file(sarif_file, sarif.render(_holding(result, alerts)))
    checkout = os.path.join(os.path.dirname(sarif_file), "checkout")
    check_out(run.git, head, {alert.path for alert in alerts}, checkout)
    return {"category": category, "checkout": checkout, "ref": ref, "sha": head}


def _proved(
    arguments: Namespace, env: Mapping[str, str], change: Change, rules: Collection[str]
) -> tuple[Alert, ...]:
    options = read_options(arguments, env)
    config = config_for(change, arguments, options)
    config = config._replace(select=tuple(filter(config.runs, rules)))
    result = pipeline.check(change, config, options._replace(model=None, leads=False), lambda _: None)
    return _without_failed_rules(result).alerts


def _without_failed_rules(result: Result) -> Result:
    if reason := result.failures.get("rules"):
        raise ReaduError(f"the rules failed ({reason})")
    return result


def _holding(result: Result, alerts: list[Alert]) -> Result:
    """Of two alerts for the same words, the first."""
    by_place = {(it.path, it.line, it.column, it.rule in RULES): it for it in reversed(alerts)}
    rules = dict.fromkeys([*result.rules, *(RULE_INFO[alert.rule] for alert in alerts)])
    return result._replace(alerts=with_fingerprints(by_place.values()), rules=tuple(rules))
