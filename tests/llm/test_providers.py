"""Choosing a provider, and what holds for each of them."""

import sys

import pytest
from faults import FAULTS, LOOK, PASSING_FAULTS
from harness import RULES_ONLY, brief, cases
from messages_server import HANG_UP, KEY, STALL, Failure, Raw
from provider_servers import SERVERS
from scripted import CLAIM, EDIT, KEEP, finds, patches, statuses

KEYS = ("READU_API_KEY", "OPENAI_API_KEY", "ANTHROPIC_FOUNDRY_API_KEY", "AWS_BEARER_TOKEN_BEDROCK")
each_provider = pytest.mark.parametrize("name", SERVERS)
CHECKER = ("--no-filter", "--no-external", "--no-judge", "--no-repair")
FILTER = ("--depth", "filter", "--max-seconds", "60")


@pytest.fixture
def no_pauses(monkeypatch):
    monkeypatch.setattr("readu_hook.llm.agent._PAUSES", (0, 0))


def failure(repo, *arguments):
    stage = repo.report(*FILTER, *arguments)["stages"]["filter"]
    assert stage["status"] == "failed"
    return stage["reason"]


@each_provider
def test_every_stage_runs_and_is_paid_for_once(outdated, provider, name):
    server = provider(name)
    server.play(internal=[LOOK, LOOK, finds(CLAIM)], repair=patches(EDIT))
    report = outdated.report()
    assert set(statuses(report).values()) == {"ran"}
    assert brief(report["alerts"]) == ["warning outdated-claim 30 seconds"]
    assert "A request gives up" in server.results("internal")[0]
    assert (report["usage"]["input_tokens"], report["usage"]["output_tokens"]) == (7000, 700)
    assert server.authorizations == {KEY if name == "foundry" else f"Bearer {KEY}"}
    outdated.readu("fix", "--unsafe")
    assert ("60 seconds" in outdated.read("README.md"), server.counts["repair"]) == (True, 1)


@each_provider
def test_each_fault_is_named(outdated, provider, no_pauses, name):
    server, unexplained = provider(name), {}
    for fault, (turn, reason) in (FAULTS | {"a_lost_connection": (HANG_UP, server.variable)}).items():
        server.play(internal=turn)
        limit = ("--max-seconds", "2" if turn is STALL else "60", "--max-turns", "4")
        stage = outdated.report(*CHECKER, *limit, "--max-dollars", "50")["stages"]["internal"]
        if stage["status"] != "failed" or reason not in stage["reason"]:
            unexplained[fault] = stage
    assert unexplained == {}


@each_provider
def test_each_passing_fault_is_overcome(outdated, provider, no_pauses, name):
    server, found = provider(name), {}
    for fault, turns in PASSING_FAULTS.items():
        server.play(internal=[*turns, finds(CLAIM)])
        found[fault] = len(outdated.alerts(*CHECKER, "--no-cache", "--max-dollars", "50"))
    assert found == dict.fromkeys(PASSING_FAULTS, 1)


@each_provider
def test_a_try_that_may_be_billed_is_counted(outdated, provider, no_pauses, name):
    provider(name).play(filter=[HANG_UP, KEEP])
    stage = outdated.report(*FILTER, "--model", "m", "--price", "m=1/1")["stages"]["filter"]
    assert (stage["usage"]["requests"], "1 of its requests told no usage" in stage["reason"]) == (2, True)


@each_provider
def test_with_no_credentials_the_stages_are_skipped(outdated, provider, monkeypatch, name):
    """As on a fork, where CI sets each secret to nothing."""
    server = provider(name)
    for variable in KEYS:
        monkeypatch.setenv(variable, "")
    monkeypatch.setenv("ANTHROPIC_API_KEY", "another-providers-key")
    run = outdated.readu("--strict")
    assert (run.status, "model stages skipped: no key" in run.out, server.counts) == (0, True, {})


@cases(
    "name, variable",
    openai=("openai", "OPENAI_API_KEY"),
    foundry=("foundry", "ANTHROPIC_FOUNDRY_API_KEY"),
    bedrock=("bedrock", "AWS_BEARER_TOKEN_BEDROCK"),
)
def test_a_key_that_lies_around_is_used_only_once_its_provider_is_named(
    outdated, provider, monkeypatch, name, variable
):
    server = provider(name)
    for ours in ("READU_API_KEY", "READU_PROVIDER", "READU_MODEL"):
        monkeypatch.delenv(ours, raising=False)
    monkeypatch.setenv(variable, "another-made-up-key")
    outdated.stage({".readu.toml": 'model = "theirs"\n'})
    assert (RULES_ONLY in outdated.readu().out, server.counts) == (True, {})
    server.play(filter=Failure(401, "another-made-up-key is wrong"))
    assert "(401: [redacted] is wrong)" in failure(outdated, "--provider", name)
    assert [it.removeprefix("Bearer ") for it in server.authorizations] == ["another-made-up-key"]


def test_the_flag_beats_the_variable_and_answers_are_not_shared(outdated, provider, model):
    chat = provider("openai")
    outdated.report(*FILTER)
    outdated.report(*FILTER, "--provider", "anthropic")
    assert chat.counts == model.counts == {"filter": 1}


@cases(
    "arguments, config, said",
    unknown=(
        ["--provider", "ollama"],
        "",
        "there is no provider `ollama`; give --provider or READU_PROVIDER",
    ),
    in_a_file=([], 'provider = "openai"', "unknown key `provider`"),
)
def test_a_bad_choice_is_refused(outdated, model, arguments, config, said):
    outdated.stage({".readu.toml": config})
    run = outdated.readu("check", *arguments)
    assert (run.status, said in run.err, model.counts) == (2, True, {})


@cases(
    "name, module",
    openai=("openai", "openai"),
    bedrock=("bedrock", "boto3"),
    vertex=("vertex", "google.auth"),
)
def test_a_missing_extra_is_named_once(outdated, provider, monkeypatch, name, module):
    provider(name)
    monkeypatch.setitem(sys.modules, module, None)
    if name != "openai":  # with a key, a cloud needs no extra
        monkeypatch.delenv("READU_API_KEY")
    run = outdated.readu("--strict")
    assert (run.status, run.out.count(f"install readu with the extra `[{name}]`")) == (2, 1)


@cases(
    "name, variable, said",
    aws_region=("bedrock", "AWS_REGION", "set AWS_REGION"),
    google_region=("vertex", "CLOUD_ML_REGION", "set CLOUD_ML_REGION"),
    project=("vertex", "ANTHROPIC_VERTEX_PROJECT_ID", "set ANTHROPIC_VERTEX_PROJECT_ID"),
    resource=("foundry", "ANTHROPIC_FOUNDRY_BASE_URL", "set ANTHROPIC_FOUNDRY_RESOURCE"),
    model=("openai", "READU_MODEL", "has no default model; name one with --model"),
)
def test_a_missing_setting_is_named(outdated, provider, monkeypatch, name, variable, said):
    provider(name)
    monkeypatch.setenv(variable, "")
    assert said in failure(outdated)


@cases("path", as_its_manual_gives_it="/v1", with_a_slash="/v1/", bare="")
def test_a_chat_endpoint_asked_for_messages_gets_the_cure(outdated, provider, monkeypatch, path):
    monkeypatch.setenv("ANTHROPIC_BASE_URL", provider("openai").url + path)
    out = outdated.readu("--provider", "anthropic").out
    assert out.count("set READU_PROVIDER=openai and put it in OPENAI_BASE_URL") == 1
    assert ("else drop the /v1" in out) == bool(path)


@cases("path", bare="", with_a_version="/v1")
def test_so_does_a_messages_endpoint_asked_for_a_chat(outdated, model, monkeypatch, path):
    monkeypatch.setenv("OPENAI_BASE_URL", model.url + path)
    reason = failure(outdated, "--provider", "openai", "--model", "m")
    assert "set READU_PROVIDER=anthropic and put it, with no /v1, in ANTHROPIC_BASE_URL" in reason


def test_an_answer_in_the_other_protocol_is_known_for_that(outdated, provider, model):
    provider("openai").play(filter=Raw('{"content": [{"type": "text", "text": "Hello"}]}'))
    model.play(filter=Raw('{"choices": [{"message": {"content": "Hello"}}]}'))
    assert "is for the Messages API; set READU_PROVIDER=anthropic" in failure(outdated)
    assert "is for Chat Completions; set READU_PROVIDER=openai" in failure(
        outdated, "--provider", "anthropic"
    )


def test_an_unknown_model_is_not_blamed_on_the_protocol(outdated, provider):
    provider("openai").play(filter=Failure(404, "The model `some-model` does not exist"))
    assert failure(outdated).endswith("does not exist); check OPENAI_BASE_URL and --model")
