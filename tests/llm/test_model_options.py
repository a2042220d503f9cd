"""When a model is asked, which one, and what it may cost."""

import os
import pty
import time

from harness import cases
from messages_server import KEY, call, says, text_of
from scripted import CLAIM, KEEP, finds, statuses
from timing import start

LOOK = says(call("read", path="README.md"))


def looks_until_told(turn=LOOK, pause=0):
    def model(request):
        time.sleep(pause)
        return finds(CLAIM) if "No more look-ups" in text_of(request["messages"][-1]["content"]) else turn

    return model


def models(model):
    return {stage: requests[0]["model"] for stage, requests in model.requests.items() if requests}


def test_a_key_that_lies_around_or_a_repositorys_model_is_no_request(outdated, model, monkeypatch):
    monkeypatch.delenv("READU_API_KEY")
    monkeypatch.setenv("ANTHROPIC_API_KEY", "another-made-up-key")
    outdated.stage({".readu.toml": 'model = "claude-sonnet-5-5"\n'})
    assert (
        outdated.readu().out
        == "readu: no alerts in staged changes (rules only; READU_API_KEY adds a model)\n"
    )
    assert model.counts == {}
    outdated.report("--model", "claude-haiku-5-5")
    assert model.authorizations == {"Bearer another-made-up-key"}


def test_readus_own_key_wins_and_is_enough(outdated, model, monkeypatch):
    monkeypatch.setenv("ANTHROPIC_AUTH_TOKEN", "another-made-up-key")
    outdated.report()
    assert model.authorizations == {f"Bearer {KEY}"}
    assert set(models(model).values()) == {"claude-haiku-5-5"}


def test_a_fork_with_an_empty_key_names_the_skipped_stages(outdated, model, monkeypatch, tmp_path):
    for name, value in {
        "READU_API_KEY": "",
        "ANTHROPIC_API_KEY": "",
        "READU_MODEL": "x",
        "HOME": str(tmp_path),
    }.items():
        monkeypatch.setenv(name, value)
    run = outdated.readu("--strict")
    assert (run.status, model.counts) == (0, {})
    assert "(model stages skipped: no key; set READU_API_KEY)" in run.out


@cases("option, reason", offline=("--offline", "--offline"), audit=("--all", "--all has no change to review"))
def test_no_call_is_made(outdated, model, option, reason):
    assert outdated.report(option, "--model", "x")["stages"]["judge"] == {
        "status": "skipped",
        "reason": reason,
    }
    assert model.counts == {}


def test_a_project_without_docs_costs_nothing(repo, model):
    repo.change({"a.py": "a = 1\n"}, {"a.py": "a = 2\n"})
    assert model.counts == {}


@cases("stage", **{stage: stage for stage in ("filter", "internal", "external", "judge", "repair")})
def test_each_stage_can_be_switched_off(outdated, model, stage):
    model.play(internal=finds(CLAIM), external=finds(CLAIM))
    found = statuses(outdated.report(f"--no-{stage}"))
    assert [name for name in found if found[name] != "ran"] == [stage]
    assert stage not in model.counts


def test_the_users_model_beats_the_projects_and_a_stages_beats_the_general(outdated, model, monkeypatch):
    model.play(internal=finds(CLAIM))
    outdated.stage({".readu.toml": '[model]\nall = "general"\njudge = "careful"\nrepair = "theirs"\n'})
    monkeypatch.setenv("READU_MODEL", "filter=quick,repair=inherited")
    outdated.report("--model", "repair=mine")
    assert models(model) == {
        "filter": "quick",
        "internal": "general",
        "external": "general",
        "judge": "careful",
        "repair": "mine",
    }


def test_a_projects_guidance_reaches_its_stages(outdated, model):
    outdated.stage({".readu.toml": '[guidance]\nall = "Times are in seconds."\ninternal = "Skip the FAQ."\n'})
    outdated.report()
    assert model.requests["internal"][0]["system"].endswith("Times are in seconds.\n\nSkip the FAQ.")
    assert model.requests["filter"][0]["system"].endswith("Times are in seconds.")


@cases(
    "arguments, config, said",
    a_stage=(["--model", "jduge=x"], "", "--model has `jduge=x`"),
    turns=(["--max-turns", "1.5"], "", "--max-turns is `1.5`; make it a whole number above 0"),
    dollars=(["--max-dollars", "nan"], "", "--max-dollars is `nan`"),
    a_price_of_nothing=(["--price", "1/5"], "", "--price has `1/5`; write MODEL=IN/OUT"),
    half_a_price=(["--price", "x=3"], "", "--price has `x=3`"),
    a_negative_price=(["--price", "x=-1/5"], "", "--price has `x=-1/5`"),
    a_decimal_comma=(["--price", "x=0,5/2"], "", "--price has `5/2`"),
    a_price_in_a_file=([], 'price = "x=0"', "unknown key `price`"),
    a_host=(["--allow-host", "http://a/b"], "", "`http://a/b` is not a host"),
    an_endpoint=([], 'base-url = "http://127.0.0.1:1"', "unknown key `base-url`"),
    hosts=([], 'allow-hosts = ["localhost"]', "unknown key `allow-hosts`"),
    a_stage_in_a_file=(
        [],
        'model = {jduge = "x"}',
        "unknown key `model.jduge` in .readu.toml; did you mean `judge`",
    ),
    a_limit=([], "limits = {dollars = 0}", "`limits.dollars` in .readu.toml is 0"),
    guidance=([], "guidance = 3", "`guidance` in .readu.toml is 3; make it a string"),
    only_a_models_rule=(["--offline", "--select", "missing-entry"], "", "`missing-entry` needs a model"),
)
def test_bad_input_is_named(outdated, model, arguments, config, said):
    outdated.stage({".readu.toml": config})
    run = outdated.readu("check", *arguments)
    assert (run.status, model.counts) == (2, {})
    assert said in run.err


@cases(
    "limit, value, turn",
    turns=("turns", "3", LOOK),
    tokens=("tokens", "50000", LOOK | {"usage": {"input_tokens": 8000, "output_tokens": 100}}),
    dollars=("dollars", "0.01", LOOK | {"usage": {"input_tokens": 12000, "output_tokens": 100}}),
)
def test_near_a_limit_the_agent_is_asked_for_its_answer_so_far(outdated, model, limit, value, turn):
    model.play(internal=looks_until_told(turn))
    report = outdated.report(f"--max-{limit}", value, "--no-external")  # whose requests would race
    assert report["stages"]["internal"]["reason"] == f"cut short by the limit on {limit}"
    assert (len(report["alerts"]), statuses(report)["judge"]) == (1, "ran")
    assert 2 < model.counts["internal"] < 6


def test_near_the_time_limit_too(outdated, model):
    outdated.report("--depth", "filter")
    model.play(internal=looks_until_told(pause=1))
    report = outdated.report("--max-seconds", "8")
    assert (report["stages"]["internal"]["reason"], len(report["alerts"])) == (
        "cut short by the limit on seconds",
        1,
    )


def test_no_request_is_made_that_the_limit_cannot_pay_for(outdated, model):
    report = outdated.report("--max-tokens", "100")
    assert model.counts == {}
    assert report["stages"]["internal"]["reason"] == "it reached the limit on tokens; --max-tokens raises it"


@cases("theirs, turns", lowered=(2, 2), not_raised=(50, 4))
def test_a_repository_can_only_lower_a_limit(outdated, model, theirs, turns):
    model.play(internal=looks_until_told())
    outdated.stage({".readu.toml": f"limits = {{turns = {theirs}}}\n"})
    outdated.report("--max-turns", "4")
    assert model.counts["internal"] == turns


@cases(
    "name, fresh, cost",
    haiku=("claude-haiku-5-5", 1000, 0.0001 + 0.00025 + 0.00004 + 0.00005),
    a_long_prompt=("claude-haiku-5-5", 100_000, 5 * (0.01 + 0.00025 + 0.00004 + 0.00005)),
    a_stand_in_for_the_model_asked_for=("deepseek-flash", 1000, 0.0003 + 0.00075 + 0.000024 + 0.00012),
    unpriced=("qwen3", 1000, None),
)
def test_the_cost_is_that_of_the_model_that_answered(outdated, model, name, fresh, cost):
    usage = {"input_tokens": fresh, "cache_creation_input_tokens": 2000, "cache_read_input_tokens": 4000}
    model.play(filter=KEEP | {"model": name, "usage": usage | {"output_tokens": 100}})
    report = outdated.report("--depth", "filter", "--no-cache")
    spent = {"requests": 1, "input_tokens": fresh + 6000, "cached_tokens": 4000, "output_tokens": 100}
    assert (
        report["usage"]
        == report["stages"]["filter"]["usage"]
        == spent | {"cost_usd": cost and round(cost, 6)}
    )
    shown = "cost unknown" if cost is None else f"${cost:.4f}"
    assert (
        f"  filter    1 request, {fresh + 6100:,} tokens, {shown}, "
        in outdated.readu("--depth", "filter").out
    )


def test_agents_ask_for_prompt_caching(outdated, model):
    outdated.report()
    assert model.requests["internal"][0]["cache_control"] == {"type": "ephemeral"}


def test_the_cache_follows_content(outdated, model):
    outdated.report("--staged")
    outdated.commit()
    report = outdated.report("--commit", "HEAD")
    assert (report["usage"]["requests"], report["stages"]["internal"]["reason"]) == (0, "cached")
    for arguments in (["--model", "other"], ["--no-cache"], ["--max-turns", "20"]):
        assert outdated.report("--commit", "HEAD", *arguments)["stages"]["internal"]["usage"]["requests"] == 1


def test_the_same_diff_on_another_tree_is_checked_again(outdated, model):
    outdated.report("--staged")
    outdated.write({"other.py": "unrelated = 1\n"})
    outdated.git("add", "other.py")
    outdated.git("commit", "-m", "Another file", "other.py")
    outdated.report("--staged")
    assert model.brief("internal", 0) == model.brief("internal", 1)


@cases("content", cut_off='{"answer": ', another_shape='{"answer": {"keep": []}}', a_list="[]")
def test_a_damaged_cache_is_only_a_miss(outdated, model, tmp_path, content):
    outdated.report()
    for entry in (tmp_path / "cache").glob("answers-*/*"):
        entry.write_text(content)
    assert outdated.report()["usage"]["requests"] == 3


def test_a_cache_that_cannot_be_written_is_no_failure(outdated, model, tmp_path):
    (tmp_path / "cache").write_text("a file in the folder's place")
    assert "failed" not in statuses(outdated.report()).values()


def test_a_terminal_shows_progress_and_a_pipe_does_not(outdated, model, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    ours, theirs = pty.openpty()
    start(outdated, "--no-cache", stderr=theirs).communicate(timeout=60)
    shown = os.read(ours, 10_000).decode()
    assert "asking the model: filter (turn 1)" in shown and shown.endswith("\r\x1b[K")
    assert outdated.readu().err == ""
