"""What the action uploads: under which commit, and which alerts stay open."""

import json
import re
from contextlib import closing

import pytest
import scripted
from harness import FLAG, PAGE, block, cases
from messages_server import Failure
from ruamel.yaml import YAML
from runner import ROOT, Runner
from services import DENIED, GitHubApi, Origin

from readu_hook.rules import RULES

pytestmark = pytest.mark.xdist_group("action")
PULL = "refs/pull/7/head"
RENAME = {"tool.py": FLAG.replace("workers", "jobs")}
OUTDATE = {"client.py": scripted.AFTER["client.py"]}
WITH_A_MODEL = {"args": "--no-cache --no-external --no-repair"}


@pytest.fixture
def origin(repo):
    repo.commit({"client.md": scripted.README, "client.py": scripted.BEFORE["client.py"]})
    return Origin(repo, filler=1)


@pytest.fixture
def api():
    with closing(GitHubApi()) as server:
        yield server


@pytest.fixture
def upload(tmp_path_factory, api):
    runner = Runner(tmp_path_factory, api)
    return lambda job, **inputs: runner(job, upload_sarif="true", **inputs)


@pytest.fixture
def checker(model):
    model.play(internal=scripted.finds(scripted.CLAIM | {"path": "client.md"}))
    return model


def push(origin, files):
    before = origin.tip("main")
    return origin.push("refs/heads/main", before, origin.repo.commit(files))


def update(origin, files):
    origin.repo.git("switch", "topic")
    origin.repo.commit(files)
    return origin.pull_request()


def test_a_pull_request_is_filed_under_its_head_whose_lines_it_names(origin, upload, api):
    origin.main = origin.repo.commit({"README.md": f"# Tool\n\n{block('tool --workers 4')}"})
    clone, event = origin.pull_request()
    job = upload((clone, event))
    assert job.status == 1, job.log
    assert api.scanning.open(PULL) == ["stale-name README.md:2"]
    assert api.scanning.analyses[PULL, "readu"].commit == origin.head
    assert job.used["github/codeql-action/upload-sarif"]["sarif_file"] == job.outputs["sarif-file"]
    assert (clone.git("rev-parse", "HEAD").strip(), clone.git("status", "--porcelain")) == (
        event["GITHUB_SHA"],
        "",
    )


def test_an_audit_is_filed_under_the_checkout_and_a_second_use_has_its_own_category(origin, upload, api):
    job = origin.pull_request()
    audit = {"args": "--all --select broken-link", "same_job": True}
    statuses = [
        upload(job).status,
        upload(job, **audit).status,
        upload(job, category="links", **audit).status,
    ]
    assert statuses == [1, 1, 1]
    assert {key: analysis.commit for key, analysis in api.scanning.analyses.items()} == {
        (PULL, "readu"): origin.head,
        ("refs/pull/7/merge", "readu-2"): job[1]["GITHUB_SHA"],
        ("refs/pull/7/merge", "links"): job[1]["GITHUB_SHA"],
    }


@cases("fix", in_the_doc={"use.md": block("tool --jobs 4") + PAGE}, in_the_code={"tool.py": FLAG})
def test_an_alert_stays_open_through_later_pushes_until_it_is_fixed(origin, upload, api, fix):
    origin.repo.commit({"README.md": block("tool --workers 4") + PAGE})
    assert upload(push(origin, RENAME)).status == 1
    job = upload(push(origin, {"other.txt": "Unrelated\n"}))
    assert (job.status, job.outputs["alerts"], api.scanning.open()) == (0, "0", ["stale-name README.md:2"])
    moved = {"README.md": None, "use.md": f"# Use\n\n{block('tool --workers 4')}{PAGE}"}
    upload(push(origin, moved | {"new.md": "[a](absent.md)\n"}))
    assert api.scanning.open() == ["broken-link new.md:1", "stale-name use.md:4"]
    upload(push(origin, fix))
    assert api.scanning.open() == ["broken-link new.md:1"]


def test_a_job_that_runs_again_has_each_alert_once_and_none_of_another_category(origin, upload, api):
    upload(push(origin, {"new.md": "[a](absent.md)\n"}), category="other")
    job = push(origin, RENAME)
    upload(job)
    first = api.scanning.analyses["refs/heads/main", "readu"]
    upload(job)
    assert api.scanning.open() == ["stale-name README.md:2"]
    assert api.scanning.analyses["refs/heads/main", "readu"] == first


def test_a_models_alert_stays_open_while_its_line_does(origin, upload, api, checker):
    upload(push(origin, OUTDATE), **WITH_A_MODEL)
    [first] = api.scanning.analyses["refs/heads/main", "readu"].results
    checker.play(**scripted.quiet())
    upload(push(origin, {"client.md": f"New.\n\n{scripted.README}"}), **WITH_A_MODEL)
    [carried] = api.scanning.analyses["refs/heads/main", "readu"].results
    assert api.scanning.open() == ["outdated-claim client.md:5"]
    assert carried["partialFingerprints"] == first["partialFingerprints"]
    assert carried["message"]["text"].split() == first["message"]["text"].split()
    upload(push(origin, {"client.md": scripted.README.replace("30", "60")}), **WITH_A_MODEL)
    assert api.scanning.open() == []


def test_a_failed_model_stage_fails_no_upload_and_closes_no_alert_of_its_own(origin, upload, api, checker):
    upload(update(origin, OUTDATE), **WITH_A_MODEL)
    assert api.scanning.open(PULL) == ["stale-name README.md:2", "outdated-claim client.md:3"]
    checker.play(internal=Failure(400))
    job = upload(update(origin, {"tool.py": FLAG}), **WITH_A_MODEL)
    assert (job.status, api.scanning.open(PULL)) == (0, ["outdated-claim client.md:3"]), job.log
    checker.play(**scripted.quiet())
    upload(origin.pull_request(), **WITH_A_MODEL)
    assert api.scanning.open(PULL) == []


def test_an_alert_outlives_a_force_push_that_keeps_its_cause(origin, upload, api):
    upload(push(origin, RENAME))
    lost = origin.tip("main")
    origin.repo.git("commit", "--amend", "-m", "Reworded")
    origin.repo.git("reflog", "expire", "--expire=now", "--all")
    origin.repo.git("gc", "--prune=now")
    tip = origin.repo.commit({"other.txt": "Unrelated\n"})
    job = upload(origin.push("refs/heads/main", lost, tip, forced=True))
    assert (job.status, api.scanning.open()) == (0, ["stale-name README.md:2"])
    assert api.scanning.analyses["refs/heads/main", "readu"].commit == tip


@cases(
    "refusal, inputs, said",
    denied=(DENIED, {}, "give the job `security-events: write`"),
    down=((503, {}, {}), {}, "GitHub answered 503"),
    offline=(None, {"args": "--offline"}, "--offline forbids asking"),
)
def test_without_knowing_what_is_open_nothing_is_uploaded(origin, upload, api, refusal, inputs, said):
    upload(push(origin, RENAME))
    api.scanning.refusal = refusal
    clone, event = push(origin, {"other.txt": "Unrelated\n"})
    clone.git("fetch", "--deepen=1", "origin", "main")
    job = upload((clone, event), **inputs)
    assert (job.status, api.scanning.open()) == (0, ["stale-name README.md:2"])
    assert re.search(f"::warning title=readu::Not sent to code scanning: .*{said}", job.log)


def test_a_failed_rule_makes_the_run_unsuccessful_so_it_is_not_uploaded(origin, monkeypatch, tmp_path):
    clone, event = origin.pull_request()
    monkeypatch.setitem(RULES, "stale-name", RULES["stale-name"]._replace(check=lambda _: 1 / 0))
    inputs = {"READU_INPUT_UPLOAD_SARIF": "true", "READU_INPUT_WORKING_DIRECTORY": str(clone.path)}
    files = {"GITHUB_OUTPUT": str(tmp_path / "output"), "RUNNER_TEMP": str(tmp_path)}
    for name, value in (event | inputs | files | {"GITHUB_API_URL": "http://127.0.0.1:0"}).items():
        monkeypatch.setenv(name, value)
    assert "Not sent to code scanning: the rules failed" in clone.readu("action").out
    outputs = dict(line.split("=", 1) for line in (tmp_path / "output").read_text().splitlines())
    with open(outputs["sarif-file"]) as file:
        [run] = json.load(file)["runs"]
    assert (run["invocations"][0]["executionSuccessful"], "category" in outputs) == (False, False)


def test_the_manuals_workflow_may_upload_in_a_private_repository(origin, upload, api):
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/github.md").read_text("utf-8"), re.DOTALL)
    [workflow] = (YAML(typ="safe").load(text) for text in blocks if "upload-sarif" in text)
    api.scanning.permissions = workflow["permissions"]
    assert upload(origin.pull_request(), fail_on="never").status == 0
    assert api.scanning.open(PULL) == ["stale-name README.md:2"]
