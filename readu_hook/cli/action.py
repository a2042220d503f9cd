"""`readu action`, which action.yml runs: one check, and every report that GitHub can show."""

import os
import re
import shlex
import tempfile
from argparse import Namespace
from collections import Counter
from collections.abc import Mapping
from contextlib import closing
from hashlib import sha256
from typing import TYPE_CHECKING

from readu_hook.change.ci import field, github_payload
from readu_hook.cli.arguments import parse_arguments
from readu_hook.cli.checking import Checked, checked, request_of
from readu_hook.cli.console import emit
from readu_hook.cli.options import chosen_provider
from readu_hook.cli.reports import patch_of, write_file, write_report, write_reports
from readu_hook.data.alert import SEVERITIES
from readu_hook.data.options import DEFAULT_PROVIDER
from readu_hook.errors import ReaduError
from readu_hook.report import github, markdown

if TYPE_CHECKING:
    from readu_hook.forge.api import Api

_FILES = {"sarif": "readu.sarif", "patch": "readu.patch", "json": "readu.json"}
_VARIABLES = {"key": "READU_API_KEY", "model": "READU_MODEL", "provider": "READU_PROVIDER"}


def run(_: Namespace) -> int:
    try:
        return _run(dict(os.environ))
    except ReaduError as error:
        emit(github.command("error", [str(error)], title="readu") + "\n")
        raise


def _run(env: dict[str, str]) -> int:
    env |= {variable: value for name, variable in _VARIABLES.items() if (value := _input(env, name))}
    env["READU_GITHUB_TOKEN"] = _input(env, "token")
    arguments = _arguments(env)
    if base_url := _input(env, "base-url"):
        env[(chosen_provider(arguments, env) or DEFAULT_PROVIDER).url_variable] = base_url
    wants_suggestions = _switch(env, "suggestions")
    comment_key = _numbered(env, _comment_key(env)) if _switch(env, "comment") else ""
    category = _numbered(env, _category(env)) if _switch(env, "upload-sarif") else ""
    with checked(arguments, env) as run:
        folder = tempfile.mkdtemp(prefix="readu-", dir=env.get("RUNNER_TEMP"))
        files = {name: os.path.join(folder, file) for name, file in _FILES.items()}
        patch = patch_of(run)
        write_file(files["patch"], patch)
        for name in ("sarif", "json"):
            write_report(run, name, files[name])
        write_reports(run, arguments)
        emit(github.render(run.result))
        report = markdown.render(run.result, patch.decode(errors="replace"))
        _append(env, "GITHUB_STEP_SUMMARY", report)
        tally = Counter(alert.severity for alert in run.result.alerts)
        outputs: dict[str, object] = {"alerts": tally.total()}
        outputs |= {f"{severity}s": tally[severity] for severity in SEVERITIES}
        outputs |= {f"{name}-file": path for name, path in files.items()}
        _set_outputs(env, outputs)
        if category:
            _prepare_upload(env, run, arguments, category, files["sarif"])
        if comment_key or wants_suggestions:
            _post(env, run, comment_key, report, wants_suggestions)
        return run.status(run.result.alerts)


def _input(env: Mapping[str, str], name: str) -> str:
    return env.get(f"READU_INPUT_{name.upper().replace('-', '_')}", "").strip()


def _switch(env: Mapping[str, str], name: str) -> bool:
    if (value := _input(env, name).lower()) not in ("true", "false", ""):
        raise ReaduError(f"the input `{name}` is `{value}`; make it true or false.")
    return value == "true"


def _category(env: Mapping[str, str]) -> str:
    if not re.fullmatch(r"[\w./-]*", category := _input(env, "category")):
        raise ReaduError(f"the input `category` is `{category}`; use only letters, digits and `._-/`.")
    return category.rstrip("/") or "readu"


def _comment_key(env: Mapping[str, str]) -> str:
    use = (env.get("GITHUB_WORKFLOW"), env.get("GITHUB_JOB"), _input(env, "working-directory"))
    return sha256(repr(use).encode()).hexdigest()[:12]


def _numbered(env: dict[str, str], name: str) -> str:
    """A second use of the action in one job must not take the first one's comment or category."""
    taken = [*env.get("READU_NAMES_TAKEN", "").split(), name]
    env["READU_NAMES_TAKEN"] = " ".join(taken)
    _append(env, "GITHUB_ENV", f"READU_NAMES_TAKEN={env['READU_NAMES_TAKEN']}\n")
    return name if taken.count(name) == 1 else f"{name}-{taken.count(name)}"


def _arguments(env: Mapping[str, str]) -> Namespace:
    argv = ["-C", os.path.abspath(_input(env, "working-directory") or "."), "check"]
    argv += [f"--{name}={value}" for name in ("depth", "fail-on") if (value := _input(env, name))]
    argv += ["--online"] if _switch(env, "online") else []
    try:
        arguments = parse_arguments([*argv, *shlex.split(_input(env, "args"))])
    except ValueError as error:
        raise ReaduError(
            f"the input `args` cannot be split into words ({error}); correct its quotes."
        ) from None
    arguments.ci = arguments.ci or (arguments.patch is None and request_of(arguments).kind == "auto")
    return arguments


def _append(env: Mapping[str, str], variable: str, text: str) -> None:
    if path := env.get(variable):
        write_file(path, text, mode="ab")


def _set_outputs(env: Mapping[str, str], outputs: Mapping[str, object]) -> None:
    _append(env, "GITHUB_OUTPUT", "".join(f"{name}={value}\n" for name, value in outputs.items()))


def _api(env: Mapping[str, str], permission: str) -> "closing[Api]":
    from readu_hook.forge.api import Api

    url, token = env.get("GITHUB_API_URL", "https://api.github.com"), _input(env, "token") or "none"
    return closing(Api(url, token, permission))


def _prepare_upload(
    env: Mapping[str, str], run: Checked, arguments: Namespace, category: str, sarif_file: str
) -> None:
    """No upload is better than one that closes alerts which may still stand."""
    from readu_hook.cli.upload import prepare_upload
    from readu_hook.forge.api import ForgeError

    try:
        with _api(env, "security-events: write") as api:
            _set_outputs(env, prepare_upload(env, api, run, arguments, category, sarif_file))
    except (ForgeError, ReaduError) as error:
        said = f"Not sent to code scanning: {str(error).rstrip('.')}."
        emit(github.command("warning", [said], title="readu") + "\n")
        _append(env, "GITHUB_STEP_SUMMARY", f"\n{markdown.prose(said)}\n")


def _post(
    env: Mapping[str, str], run: Checked, comment_key: str, report: str, wants_suggestions: bool
) -> None:
    """What cannot be posted is in the summary anyway, so it does not fail the job."""
    from readu_hook.forge.api import ForgeError
    from readu_hook.forge.pull_request import PullRequest
    from readu_hook.forge.suggestions import suggestions_for

    number, result = field(github_payload(env), "pull_request", "number"), run.result
    if not isinstance(number, int) or run.git.is_offline:
        return
    with _api(env, "pull-requests: write") as api:
        pull = PullRequest(api, env.get("GITHUB_REPOSITORY", ""), number)
        try:
            if comment_key:
                pull.keep_comment(comment_key, report, is_news=bool(result.alerts or result.failures))
            if wants_suggestions and result.subject.head:
                pull.suggest(result.subject.head, list(suggestions_for(run.change, result.alerts)))
        except ForgeError as error:
            emit(f"readu: not posted to the pull request: {error}\n")
            _append(
                env,
                "GITHUB_STEP_SUMMARY",
                f"\nNot posted to the pull request: {markdown.prose(str(error))}.\n",
            )
