"""The steps of action.yml and the GitLab job, run as the services run them. They install packages."""

import json
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from harness import PAGE, Repo, cases
from messages_server import KEY
from ruamel.yaml import YAML
from runner import ROOT, Runner, relocated_python
from services import DENIED, TOO_FAST, GitHubApi, Origin, invalid

MISSPELT = {"guide.md": PAGE, "a.md": "# A\n\nThe ``` [guide](Guide.md).\n", "b.md": "[guide](GUIDE.md)\n"}
pytestmark = pytest.mark.xdist_group("action")


@pytest.fixture
def origin(repo):
    return Origin(repo)


@pytest.fixture
def api():
    server = GitHubApi()
    yield server
    server.close()


@pytest.fixture
def act(tmp_path_factory, api):
    return Runner(tmp_path_factory, api)


def with_commit(origin, files):
    origin.repo.git("switch", "topic")
    origin.repo.commit(files)
    return origin.pull_request()


def test_with_no_inputs_one_run_gives_every_report(origin, act, api):
    clone, event = with_commit(origin, {"json.py": "raise SystemExit('the project was imported')\n"})
    job = act((clone, event))
    assert job.status == 1, job.log
    assert "::error file=README.md,line=2," in job.log and "::notice file=tool.py,line=3," in job.log
    assert [job.outputs[name] for name in ("alerts", "errors", "warnings", "notes")] == ["1", "1", "0", "0"]
    assert "+tool --jobs 4" in job.summary and "Skipped (no model): filter, internal" in job.summary
    assert (
        json.loads(Path(job.outputs["sarif-file"]).read_text())["runs"][0]["results"][0]["ruleId"]
        == "stale-name"
    )
    assert clone.git("status", "--porcelain") == "" and api.writes == []
    clone.git("apply", job.outputs["patch-file"])
    assert job.used["actions/setup-python"]["update-environment"] == "False"
    assert "github/codeql-action/upload-sarif" not in job.used


def test_the_environment_is_the_cached_one_and_lacks_nothing(origin, act):
    job = act(origin.pull_request(), fail_on="never")
    folder = Path(job.used["actions/cache"]["path"])
    made = (folder / "ready").stat().st_mtime_ns
    assert (job.status, act(origin.pull_request()).status, (folder / "ready").stat().st_mtime_ns) == (
        0,
        1,
        made,
    )
    assert subprocess.run([sys.executable, "-m", "pip", "--python", folder, "check"]).returncode == 0


def test_a_python_that_needs_its_library_path_starts(origin, act, tmp_path_factory):
    act.python = relocated_python(tmp_path_factory.mktemp("python"))
    if not act.python:
        pytest.skip("this Python has no shared library to lose")
    job = act(origin.pull_request())
    assert (job.status, job.outputs["errors"]) == (1, "1"), job.log


@pytest.mark.parametrize("extra", ["", "bedrock", "openai", "vertex"])
def test_the_pins_meet_the_projects_requirements_and_lack_nothing(extra):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    files = [ROOT / "action/requirements.txt", *ROOT.glob(f"action/extras/{extra}.txt")]
    pins = [line for file in files for line in file.read_text().splitlines()[1:]]
    wanted = project["dependencies"] + project["optional-dependencies"].get(extra, [])
    resolve = [sys.executable, "-m", "uv", "pip", "compile", "-", "--no-header", "--no-annotate"]
    done = subprocess.run(resolve, input="\n".join(pins + wanted), capture_output=True, text=True)
    assert sorted(done.stdout.split()) == sorted(pins), done.stderr


def test_a_provider_gets_its_packages_and_the_base_url(origin, act, provider, monkeypatch):
    server = provider("openai")
    for variable in ("READU_PROVIDER", "READU_API_KEY", server.variable):
        monkeypatch.delenv(variable)
    given = {"provider": "openai", "key": KEY, "base_url": server.base_url, "model": "some-model"}
    job = act(origin.pull_request(), depth="filter", args="--max-seconds 120", **given)
    assert server.counts == {"filter": 1}, job.log


def test_a_key_pays_for_one_run(origin, act, model, monkeypatch):
    monkeypatch.delenv("READU_API_KEY")
    monkeypatch.delenv("ANTHROPIC_BASE_URL")
    job = act(
        origin.pull_request(),
        key=KEY,
        base_url=model.url,
        model="some-model",
        depth="filter",
        args="--no-cache --max-seconds 120",
        comment="true",
    )
    assert (model.counts, model.requests["filter"][0]["model"]) == ({"filter": 1}, "some-model")
    assert "1 request" in job.summary and KEY not in job.log + job.summary


def test_on_a_fork_the_rules_report_and_the_rest_is_named(origin, act, api, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    api.failures = [DENIED]
    job = act(origin.pull_request(), key="", model="some-model", comment="true")
    assert job.status == 1 and "::error file=README.md" in job.log
    assert "Skipped (no key): filter, internal, external, judge, repair." in job.summary
    assert "Not posted to the pull request: the token may not write here" in job.summary


@cases(
    "given, said",
    a_switch=({"comment": "yes"}, "the input `comment` is `yes`"),
    a_provider=({"provider": "../requirements"}, "there is no provider"),
    a_level=({"fail_on": "errors; touch pwned"}, "invalid choice"),
    a_command=({"args": "$(touch pwned)"}, r"there is no file \$\(touch"),
    a_category=({"category": "a\nPATH=b"}, "the input `category` is"),
    a_quote=({"args": "'"}, "cannot be split"),
    a_folder=({"working_directory": "absent"}, "there is no folder"),
)
def test_a_bad_input_is_named_and_never_run(origin, act, given, said):
    clone, event = origin.pull_request()
    job = act((clone, event), upload_sarif="true", **given)
    assert job.status == 2 and re.search(f"::error title=readu::.*{said}", job.log)
    assert not (clone.path / "pwned").exists() and len(job.used) == 2


def test_arguments_may_choose_another_change_in_another_folder(origin, act):
    clone, event = origin.pull_request()
    job = act(
        (Repo(clone.path.parent), event),
        working_directory=clone.path.name,
        args="--all --select 'broken-link'",
    )
    assert job.outputs["errors"] == "2"


def test_one_comment_is_kept_up_to_date(origin, act, api):
    for number in range(150):
        api.add_comment(f"Remark {number}")
    act(origin.pull_request(), comment="true")
    ours = api.comments[150]
    assert "+tool --jobs 4" in ours["body"]
    api.comments[0]["body"] = ours["body"]  # a person's copy of it
    act(origin.pull_request(), comment="true")
    act(with_commit(origin, {"README.md": "Run `tool --jobs 4`.\n"}), comment="true")
    assert api.writes == ["POST /issues/7/comments", "PATCH /issues/comments/150"]
    assert "no alerts" in ours["body"]


def test_a_second_use_in_a_job_keeps_its_own_comment(origin, act, api):
    job = origin.pull_request()
    for _ in range(2):
        act(job, comment="true")
        act(job, same_job=True, comment="true", args="--all --select broken-link")
    assert api.writes == ["POST /issues/7/comments"] * 2
    assert ["gone" in comment["body"] for comment in api.comments] == [False, True]


def test_a_clean_run_starts_no_comment(origin, act, api):
    job = act(
        with_commit(origin, {"README.md": "Run `tool --jobs 4`.\n"}), comment="true", suggestions="true"
    )
    assert (job.status, api.writes, Path(job.outputs["patch-file"]).read_text()) == (0, [], "")


@cases(
    "failure, posted",
    a_short_wait=((403, {"retry-after": "0"}, {}), True),
    a_date_that_is_past=((429, {"retry-after": "Sat, 01 Jan 2000 00:00:00 GMT"}, {}), True),
    a_long_wait=((429, {"retry-after": "3600"}, {}), False),
    used_up=((403, {"x-ratelimit-remaining": "0"}, {}), False),
    secondary=(TOO_FAST, False),
    spam=(invalid({"field": "body", "code": "custom", "message": "was submitted too quickly"}), False),
)
def test_a_rate_limit_never_fails_the_job(origin, act, api, failure, posted):
    api.failures = [failure]
    job = act(origin.pull_request(), comment="true", fail_on="never")
    assert (job.status, bool(api.comments), "rate limit is used up" in job.log) == (0, posted, not posted)


@cases(
    "failure, said",
    a_field=(
        invalid({"field": "commit_id", "code": "invalid"}),
        "422 (Unprocessable Entity: commit_id is invalid)",
    ),
    a_sentence=(invalid("One pending review\n::error::<b>"), "422 (Unprocessable Entity: One pending review"),
    archived=((403, {}, {"message": "Repository was archived"}), "403 (Repository was archived)"),
    no_record=((502, {}, "Bad gateway"), "502\n"),
)
def test_any_other_refusal_is_quoted_and_not_tried_again(origin, act, api, failure, said):
    api.failures = [failure]
    job = act(with_commit(origin, MISSPELT), suggestions="true", fail_on="never")
    assert (job.status, api.tries) == (0, 1)
    assert f"not posted to the pull request: GitHub answered {said}" in job.log
    assert "\n::error::" not in job.log and "<b>" not in job.summary


def test_a_proxy_that_cannot_be_used_does_not_fail_the_job(origin, act, api):
    clone, event = origin.pull_request()
    act((clone, event))  # installs, which needs the real settings
    job = act(
        (clone, event | {"ALL_PROXY": "socks4://ann:s3cret@127.0.0.1:9"}), comment="true", fail_on="never"
    )
    assert (job.status, "proxy or certificate settings" in job.log, "s3cret" in job.log) == (0, True, False)


def test_a_rate_limit_does_not_make_our_comment_a_strangers(origin, act, api):
    act(origin.pull_request(), comment="true")
    api.comments[0]["user"], api.user = {"type": "User", "login": "owner-of-the-token"}, TOO_FAST
    job = act(origin.pull_request(), comment="true")
    assert len(api.comments) == 1 and "rate limit is used up" in job.log


def test_writes_are_a_second_apart(origin, act, api):
    job = act(with_commit(origin, MISSPELT), comment="true", suggestions="true")
    assert api.writes == ["POST /issues/7/comments", "POST /pulls/7/reviews"] and "not posted" not in job.log


def test_suggestions_go_only_on_lines_in_the_diff_and_only_once(origin, act, api):
    api.lines = {("a.md", 3)}  # GitHub may leave a large file's diff out
    for _ in range(2):
        act(with_commit(origin, MISSPELT), suggestions="true")
    [comment] = api.review_comments
    assert (comment["path"], comment["line"]) == ("a.md", 3)
    assert comment["body"].endswith("\n````suggestion\nThe ``` [guide](guide.md).\n````")


def test_the_gitlab_job_passes_so_that_its_reports_count_and_the_verdict_fails(origin, provider, tmp_path):
    server = provider("openai")
    jobs = YAML(typ="safe").load(ROOT / "templates/gitlab.yml")
    clone, event = origin.gitlab(origin.head, merge_request_diff_base_sha=origin.fork)
    env = (
        {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        | jobs["variables"]
        | event
    )
    env |= {"PATH": os.pathsep.join([str(Path(sys.executable).parent), env["PATH"]]), "TMPDIR": str(tmp_path)}

    def run(name, **variables):
        script = "\n".join(jobs[name]["script"])
        return subprocess.run(
            ["bash", "-eo", "pipefail", "-c", script],
            cwd=clone.path,
            env=env | variables,
            capture_output=True,
            text=True,
        )

    assert "set it to where pip can install readu from" in run("readu").stderr
    done = run("readu", READU_SOURCE=str(ROOT), READU_ARGS="--fail-on warning --model m --no-external")
    assert (done.returncode, server.counts.get("internal")) == (0, 1), done.stdout + done.stderr
    reports = {
        name: json.loads(clone.read(path)) for name, path in jobs["readu"]["artifacts"]["reports"].items()
    }
    assert (
        reports["sarif"]["runs"][0]["results"][0]["ruleId"]
        == reports["codequality"][0]["check_name"]
        == "stale-name"
    )
    verdict = run("readu-verdict")
    assert verdict.returncode == 1 and "`--workers` was renamed" in verdict.stdout
