"""Whatever the endpoint does, a run ends soon, keeps what it had, and does not pass for clean."""

import json
import signal
import socket
import time
from email.utils import formatdate

import pytest
from faults import FAULTS, LOOK, PASSING_FAULTS
from harness import FLAG, block, brief, cases
from messages_server import STALL, Failure, Messages, answer, call, says
from scripted import AFTER, BEFORE, CLAIM, EDIT, KEEP, finds, patches, statuses
from timing import start

from readu_hook.outside.retry_after import asked_wait

ALERTS = ["warning outdated-claim 30 seconds", "error stale-name --workers"]


@pytest.fixture
def two_bugs(repo, model):
    """One for a rule, and one for the internal checker."""
    repo.commit(BEFORE | {"tool.py": FLAG, "docs/use.md": block("tool --workers 4")})
    repo.stage(AFTER | {"tool.py": FLAG.replace("workers", "jobs")})
    model.play(internal=finds(CLAIM))
    return repo


@cases("turn, reason", **FAULTS)
def test_a_fault_fails_its_stage_alone_and_is_not_cached(two_bugs, model, turn, reason):
    two_bugs.report("--staged", "--depth", "filter")  # so that the SDK's import is not in the time limit
    # The internal checker is done by then, as it would be before a fault that lasts.
    model.play(external=lambda request: time.sleep(0.05) or turn)
    limit = ("--max-seconds", "4" if turn is STALL else "60")
    started = time.monotonic()
    report = two_bugs.report("--staged", *limit)
    assert time.monotonic() - started < 15
    assert brief(report["alerts"]) == ALERTS
    assert report["stages"]["external"]["status"] == "failed"
    assert reason in report["stages"]["external"]["reason"]
    model.play(external=finds())
    before = model.counts
    assert set(statuses(two_bugs.report("--staged", *limit)).values()) == {"ran"}
    assert (model.counts["external"], model.counts["internal"]) == (
        before["external"] + 1,
        before["internal"],
    )


@pytest.mark.parametrize("stage", ["filter", "internal", "external", "judge", "repair"])
def test_a_failed_stage_is_named_and_fails_a_strict_run(outdated, model, stage):
    model.play(**{"internal": finds(CLAIM)} | {stage: Failure(400, "bad request")})
    run = outdated.readu("check")
    assert f"the {stage} stage failed: the endpoint answered with an error (400: bad request)" in run.out
    assert run.out.splitlines()[-1].startswith(
        "readu: check incomplete" if stage == "internal" else "readu: 1 warning"
    )
    assert (run.status, outdated.readu("--strict").status) == (0, 2)


def test_a_refused_key_is_tried_once_and_named_once(outdated, model):
    model.play(filter=Failure(401))
    out = outdated.readu("check").out
    assert model.counts == {"filter": 1}
    assert "the filter, internal and external stages failed: the key was refused" in out


def test_an_endpoint_that_is_down_is_named(outdated, model, monkeypatch):
    closed = Messages()
    closed.close()
    monkeypatch.setenv("ANTHROPIC_BASE_URL", closed.url)
    reason = outdated.report("--staged", "--depth", "filter")["stages"]["filter"]["reason"]
    assert reason.startswith(f"cannot reach {closed.url.removeprefix('http://')}")


def test_a_resolver_that_hangs_does_not_hold_up_the_run(outdated, model, monkeypatch):
    outdated.report("--staged", "--depth", "filter")
    monkeypatch.setenv("ANTHROPIC_BASE_URL", model.url.replace("127.0.0.1", "localhost"))
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: time.sleep(20))
    started = time.monotonic()
    assert (
        statuses(outdated.report("--staged", "--depth", "filter", "--max-seconds", "2"))["filter"] == "failed"
    )
    assert time.monotonic() - started < 10


@cases("turns", **PASSING_FAULTS)
def test_a_passing_fault_is_overcome(outdated, model, turns):
    model.play(internal=[*turns, finds(CLAIM)])
    report = outdated.report("--staged")
    assert (statuses(report)["internal"], len(report["alerts"])) == ("ran", 1)


@cases(
    "failure, tries, status",
    forbidden=(Failure(503, headers={"x-should-retry": "false"}), 1, "failed"),
    invited=(Failure(400, headers={"x-should-retry": "true"}), 2, "ran"),
    invited_after_a_refused_key=(Failure(401, headers={"x-should-retry": "true"}), 2, "ran"),
    a_date_that_is_past=(Failure(429, retry_after="Sat, 01 Jan 2000 00:00:00 GMT"), 2, "ran"),
    an_illegible_wait=(Failure(429, retry_after="soon"), 2, "ran"),
    an_hour_in_milliseconds=(Failure(429, headers={"retry-after-ms": "3600000"}), 1, "failed"),
)
def test_the_endpoint_says_whether_to_try_again(outdated, model, failure, tries, status):
    model.play(filter=[failure, KEEP])
    report = outdated.report("--depth", "filter", "--max-seconds", "60")
    assert (model.counts["filter"], statuses(report)["filter"]) == (tries, status)


def test_a_date_that_is_soon_is_waited_for(outdated, model):
    dates = []

    def busy(request):
        dates.append(int(time.time()) + 3)
        return Failure(429, retry_after=formatdate(dates[0], usegmt=True))

    model.play(filter=[busy, lambda request: KEEP if time.time() >= dates[0] else Failure(400, "too soon")])
    report = outdated.report("--depth", "filter", "--max-seconds", "60")
    assert (model.counts["filter"], statuses(report)["filter"]) == (2, "ran")


@cases(
    "written, seconds",
    seconds=("7", 7),
    by_the_servers_clock=("Sat, 01 Jan 2000 00:00:09 GMT", 9),
    with_no_zone=("Sat Jan  1 00:01:00 2000", 60),
    negative=("-1", None),
    not_a_number=("nan", None),
    no_such_day=("Sat, 41 Jan 2000 00:00:09 GMT", None),
)
def test_the_forms_of_retry_after(written, seconds):
    assert asked_wait({"retry-after": written, "date": "Sat, 01 Jan 2000 00:00:00 GMT"}) == seconds


def test_the_model_is_told_what_went_wrong(outdated, model):
    model.play(
        internal=[says(call("bash")), LOOK, Failure(413), finds() | {"stop_reason": "max_tokens"}, finds()]
    )
    report = outdated.report("--staged")
    assert model.results("internal", 1) == [
        "Error: there is no tool `bash`. Use list, search, read, diff or answer."
    ]
    assert model.results("internal", 3)[0] == "Too large to show."
    assert [request["max_tokens"] for request in model.requests["internal"][-2:]] == [8192, 32768]
    assert report["stages"]["internal"]["reason"] == "cut short by the model's context"


def test_a_list_written_as_a_string_is_understood(outdated, model):
    model.play(internal=answer(alerts=json.dumps([CLAIM])))
    assert (len(outdated.alerts("--staged")), model.counts["internal"]) == (1, 1)


@cases("command", check=["check", "--format", "json"], fix=["fix", "--unsafe"])
def test_ctrl_c_reports_what_was_found_and_writes_nothing(two_bugs, model, command):
    model.play(external=STALL, repair=patches(EDIT))
    process = start(two_bugs, *command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    deadline = time.monotonic() + 30
    while len(model.counts) < 3 and time.monotonic() < deadline:
        time.sleep(0.05)
    time.sleep(1)
    process.send_signal(signal.SIGINT)
    out, err = process.communicate(timeout=5)
    assert (process.returncode, err) == (130, "")
    assert two_bugs.git("diff") == ""
    if command[0] == "fix":
        assert "the external, judge and repair stages failed: interrupted" in out
    else:
        assert brief(json.loads(out)["alerts"]) == ALERTS
        assert json.loads(out)["stages"]["external"]["reason"] == "interrupted"


@cases(
    "change, objection",
    temperature=(lambda request: request.update(temperature=0), "extra inputs"),
    forced_choice=(lambda request: request.update(tool_choice={"type": "any"}), "forced"),
    a_tool_type=(lambda request: request["tools"][0].update(type="custom"), "a tool has a field"),
    a_lost_result=(lambda request: request["messages"][2]["content"][0].update(tool_use_id="x"), "paired"),
    no_result=(lambda request: request["messages"].pop(), "prefill"),
    edited_history=(lambda request: request["messages"][0]["content"][0].update(text="x"), "edited"),
    edited_tools=(lambda request: request["tools"].pop(), "edited"),
    dropped_thinking=(lambda request: request["messages"][1]["content"].pop(0), "thinking"),
)
def test_the_stand_in_server_refuses_what_the_real_api_does(outdated, model, change, objection):
    model.play(internal=[LOOK, finds()])
    outdated.report("--staged")
    request = json.loads(json.dumps(model.requests["internal"][1]))
    assert model.objection(request) == ""
    change(request)
    assert objection in model.objection(request)
