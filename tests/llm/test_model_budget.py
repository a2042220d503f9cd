"""The limit on dollars holds, measured by what the endpoint would bill."""

import json
import threading
import time

import pytest
from harness import cases
from messages_server import HANG_UP, STALL, Failure, Messages, call, says, text_of
from scripted import AFTER, BEFORE, CLAIM, DROP, KEEP, finds, quiet, statuses

from readu_hook.llm.prices import price_of

LOOK = says(call("read", path="README.md"))
FILTER = ("--depth", "filter", "--max-seconds", "60")


class Provider:
    """Bills each request as written to the cache. Its agents look around until they are told to answer."""

    def __init__(self, model, rates, bytes_a_token=4, output=300):
        self.bills = []
        self._rates, self._bytes_a_token, self._output = rates, bytes_a_token, output
        turns = quiet() | dict.fromkeys(("internal", "external"), self._look_around)
        model.play(**{stage: self.billing(turn) for stage, turn in turns.items()})

    def billing(self, turn):
        def serve(request):
            prompt = len(json.dumps(request, ensure_ascii=False).encode()) // self._bytes_a_token
            output = min(self._output, request["max_tokens"])
            kind, factor = ("cache_creation_", 1.25) if "cache_control" in request else ("", 1)
            self.bills.append((prompt * factor * self._rates[0] + output * self._rates[1]) / 1e6)
            time.sleep(0.05)  # so that the checkers' requests overlap
            reply = turn(request) if callable(turn) else turn
            usage = {f"{kind}input_tokens": prompt, "output_tokens": output}
            return reply | {"usage": usage} if isinstance(reply, dict) else reply

        return serve

    def _look_around(self, request):
        return finds(CLAIM) if "No more look-ups" in text_of(request["messages"][-1]["content"]) else LOOK


@cases(
    "name, rates, arguments",
    by_the_repository=("claude-fable-5-1", (10, 50), []),
    unknown_by_the_repository=("novel", (10, 50), []),
    by_the_user=("claude-opus-5-6", (10, 50), ["--model", "claude-opus-5-6"]),
    never_heard_of=("novel", (10, 50), ["--model", "novel"]),
    at_a_stated_price=("novel", (25, 125), ["--price", "novel=25/125"]),
    a_listed_one=("claude-opus-5-5", (4, 20), []),
)
@cases("habits", ordinary={}, long_replies={"output": 10**6}, a_token_a_byte={"bytes_a_token": 1})
def test_the_bill_stays_within_the_limit(outdated, model, name, rates, arguments, habits):
    provider = Provider(model, rates, **habits)
    outdated.stage({".readu.toml": f'model = "{name}"\n'})
    report = outdated.report(*arguments)
    assert 0.1 < sum(provider.bills) <= 0.5
    assert "limit on dollars" in str(report["stages"])
    is_priced = price_of(name) or "--price" in arguments
    cost = pytest.approx(sum(provider.bills), abs=1e-6) if is_priced else None
    assert report["usage"]["cost_usd"] == cost


def test_a_dear_model_still_gets_through_every_stage(outdated, model):
    provider = Provider(model, (10, 50))
    report = outdated.report("--model", "novel")
    assert (set(statuses(report).values()), len(report["alerts"])) == ({"ran"}, 1)
    assert sum(provider.bills) <= 0.5


@cases(
    "arguments",
    the_default=[],
    a_free_one=["--model", "qwen3:8b", "--price", "qwen3:8b=0"],
)
def test_an_ordinary_run_is_neither_slowed_nor_cut_short(outdated, model, arguments):
    both = threading.Barrier(2, timeout=20)
    look = LOOK | {"usage": {"input_tokens": 30_000, "output_tokens": 2000}}
    model.play(**{it: [lambda _: (both.wait(), look)[1], look, finds()] for it in ("internal", "external")})
    stages = outdated.report(*arguments)["stages"]
    assert [(stages[it]["status"], stages[it].get("reason")) for it in ("internal", "external")] == [
        ("ran", None)
    ] * 2
    assert {request["max_tokens"] for requests in model.requests.values() for request in requests} == {8192}


@cases("name, status", local=("qwen3", "ran"), passed_on=("qwen3:480b-cloud", "failed"))
def test_ollamas_own_models_are_free(outdated, model, monkeypatch, name, status):
    """The test's server stands in as the proxy, since it cannot count on having Ollama's port."""
    monkeypatch.setenv("ANTHROPIC_BASE_URL", "http://ollama.test:11434")
    monkeypatch.setenv("http_proxy", model.url)
    monkeypatch.setenv("no_proxy", "")
    assert statuses(outdated.report("--model", name, "--max-dollars", "0.001"))["internal"] == status


def test_a_repositorys_model_counts_at_the_highest_price_until_the_user_states_one(outdated, model):
    outdated.stage({".readu.toml": 'model = "novel"\n'})
    reason = outdated.report("--max-dollars", "0.01", "--price", "another=0")["stages"]["filter"]["reason"]
    assert ("until --price novel=IN/OUT states its own" in reason, model.counts) == (True, {})
    assert outdated.report(*FILTER, "--price", "novel=1/2")["usage"]["cost_usd"] == 0.0012


@cases(
    "price, cost",
    cached_at_the_full_rate=("2/10", 0.002 + 0.008 + 0.001),
    cached_at_its_own=("2/10/.5", 0.002 + 0.002 + 0.001),
    free=("0", 0),
)
def test_a_stated_price_beats_the_variable_and_the_list(outdated, model, monkeypatch, price, cost):
    monkeypatch.setenv("READU_PRICE", "claude-haiku-5-5=7/7")
    usage = {"input_tokens": 1000, "cache_read_input_tokens": 4000, "output_tokens": 100}
    model.play(filter=KEEP | {"model": "claude-haiku-5-5-20260101", "usage": usage})
    report = outdated.report(*FILTER, "--price", f"claude-haiku-5-5={price}")
    assert report["usage"]["cost_usd"] == pytest.approx(cost)


def test_an_answer_that_an_assumed_price_cut_short_is_not_reused(outdated, model):
    Provider(model, (0, 0))
    for arguments, limit in (([], "dollars"), (["--price", "novel=0"], "turns")):
        stage = outdated.report("--model", "novel", *arguments)["stages"]["internal"]
        assert stage["reason"] == f"cut short by the limit on {limit}"


def test_the_limit_says_how_to_state_a_price(outdated, model):
    out = outdated.readu("--model", "novel", "--max-dollars", "0.01").out
    assert "`novel` counts at the highest known price until --price novel=IN/OUT states its own" in out


def test_a_surcharge_on_a_long_prompt_is_foreseen(outdated, model):
    """The next request would cost $0.02 at the usual rate, and costs five times that."""
    model.play(internal=[LOOK | {"usage": {"input_tokens": 99_000, "output_tokens": 8000}}, finds()])
    outdated.report("--no-filter", "--no-external", "--max-dollars", "0.06")
    assert model.counts == {"internal": 1}


def test_a_dearer_stand_in_is_remembered_by_later_stages(outdated, model):
    model.play(filter=KEEP | {"model": "claude-fable-5-1"})
    outdated.report("--max-dollars", "0.05")
    assert model.counts == {"filter": 1}


def test_results_that_the_limit_cannot_pay_for_are_withdrawn(outdated, model):
    outdated.stage({"big.txt": "Some words to fill a line of a long file.\n" * 400})
    model.play(internal=[says(*[call("read", path="big.txt")] * 10), finds(CLAIM)])
    report = outdated.report("--no-external", "--model", "claude-fable-5-1")
    assert model.results("internal", 1)[0] == "Too large to show."
    assert report["stages"]["internal"]["reason"] == "cut short by the limit on dollars"


def test_a_reply_that_the_limit_cut_off_is_not_asked_for_again(outdated, model):
    model.play(filter=KEEP | {"stop_reason": "max_tokens"})
    stage = outdated.report(*FILTER, "--max-dollars", "0.003")["stages"]["filter"]
    assert (model.counts, "limit on dollars" in stage["reason"]) == ({"filter": 1}, True)


def test_a_request_that_timed_out_is_counted(outdated, model):
    model.play(filter=STALL)
    stage = outdated.report("--depth", "filter", "--max-seconds", "4")["stages"]["filter"]
    [request] = model.requests["filter"]
    most = (len(json.dumps(request, ensure_ascii=False).encode()) * 0.1 + 8192 * 0.5) / 1e6
    assert (stage["usage"]["requests"], stage["usage"]["cost_usd"]) == (1, pytest.approx(most, abs=1e-6))
    assert stage["reason"].endswith("the cost is an upper bound: 1 of its requests told no usage")


@cases("turn", a_lost_connection=HANG_UP, a_gateways_time_out=Failure(504))
def test_each_try_that_may_be_billed_is_paid_for(outdated, model, turn):
    provider = Provider(model, (4, 20), output=10**6)
    model.play(filter=provider.billing(turn))
    report = outdated.report(*FILTER, "--model", "claude-opus-5-5", "--max-dollars", "0.3")
    assert report["usage"]["requests"] == model.counts["filter"] == 2
    assert sum(provider.bills) <= report["usage"]["cost_usd"] <= 0.3


def test_a_refused_request_counts_but_costs_nothing(outdated, model):
    model.play(filter=[Failure(529), KEEP])
    usage = outdated.report(*FILTER)["usage"]
    assert (usage["requests"], usage["cost_usd"]) == (2, 0.00015)


def test_a_request_that_never_left_is_not_counted(outdated, model, monkeypatch):
    assert outdated.report("--depth", "filter", "--max-seconds", "0.001")["usage"]["requests"] == 0
    closed = Messages()
    closed.close()
    monkeypatch.setenv("ANTHROPIC_BASE_URL", closed.url)
    usage = outdated.report(*FILTER)["usage"]
    assert (usage["requests"], usage["cost_usd"]) == (0, 0)


@cases("turn", answered=DROP, lost=Failure(504, headers={"x-should-retry": "false"}))
def test_a_scans_total_holds_for_an_unknown_model_over_jobs_and_restarts(repo, model, turn):
    repo.commit(BEFORE)
    for number in range(8):
        repo.commit({"client.py": f"{AFTER['client.py']}LIMIT = {number}\n"})
    provider = Provider(model, (10, 50), output=10**6)
    model.play(filter=provider.billing(turn))
    scan = ("scan", "HEAD", "-n", "8", "--jobs", "3", "--results", "kept.jsonl", "--model", "novel", *FILTER)
    for _ in range(2):
        run = repo.readu(*scan, "--total-dollars", "1.6")
        assert (run.status, "raise --total-dollars" in run.err) == (2, True)
        assert 1 < sum(provider.bills) <= 1.6
    assert "unknown; counted as $1." in run.out
