"""Where servers of Chat Completions differ from each other."""

import json

import pytest
from harness import cases
from messages_server import Failure, Raw, says
from scripted import CLAIM, KEEP, finds, statuses

FILTER = ("--depth", "filter", "--max-seconds", "60")


@pytest.fixture
def chat(provider):
    return provider("openai")


def completion(**message):
    return Raw(json.dumps({"choices": [{"message": message, "finish_reason": "stop"}]}))


def test_a_model_that_refuses_the_older_name_of_the_limit_gets_the_newer(outdated, chat):
    chat.limit = "max_completion_tokens"
    report = outdated.report("--no-filter", "--price", "some-model=1/1")
    assert (statuses(report)["internal"], statuses(report)["external"]) == ("ran", "ran")
    assert report["usage"]["cost_usd"] == 0.0022


@cases("arguments", broken='{"path": "READ', a_list='["README.md"]')
def test_arguments_that_are_no_object_are_an_error_that_the_model_can_mend(outdated, chat, arguments):
    chat.play(internal=[says({"type": "tool_use", "name": "read", "input": arguments}), finds(CLAIM)])
    assert len(outdated.alerts()) == 1
    assert chat.results("internal")[0].startswith("Error: ")


def test_a_call_with_no_id_and_parsed_arguments_is_understood(outdated, chat):
    function = {"name": "answer", "arguments": {"keep": True, "reason": "The timeout changes."}}
    chat.play(filter=completion(tool_calls=[{"function": function}]))
    assert statuses(outdated.report(*FILTER))["filter"] == "ran"


@cases(
    "turn, reason",
    a_refusal=(completion(refusal="I cannot."), "the model refused"),
    an_error_as_a_success=(Raw('{"error": {"message": "No route"}}'), "answered with an error (No route)"),
    no_choice=(Raw('{"choices": []}'), "is not a message; check OPENAI_BASE_URL"),
    no_credit=(Failure(429, "insufficient_quota"), "the account needs credit"),
)
def test_a_failure_is_named_and_not_tried_again(outdated, chat, turn, reason):
    chat.play(filter=turn)
    assert reason in outdated.report(*FILTER)["stages"]["filter"]["reason"]
    assert chat.counts == {"filter": 1}


@cases(
    "usage, cost",
    cached=({"prompt_tokens_details": {"cached_tokens": 4000}}, 0.002 + 0.002 + 0.001),
    written=({"prompt_tokens_details": {"cache_write_tokens": 4000}}, 0.002 + 0.01 + 0.001),
    thinking_only_in_the_total=({"total_tokens": 5600}, 0.01 + 0.006),
)
def test_the_cost_follows_the_counts(outdated, chat, usage, cost):
    chat.play(filter=KEEP | {"usage": {"prompt_tokens": 5000, "completion_tokens": 100} | usage})
    report = outdated.report(*FILTER, "--price", "some-model=2/10/0.5")
    assert report["usage"]["cost_usd"] == pytest.approx(cost)


def test_the_reply_gets_only_the_room_that_the_limit_pays_for(outdated, chat):
    outdated.report(*FILTER, "--price", "some-model=0/100", "--max-dollars", "0.20005")
    assert chat.requests["filter"][0]["max_tokens"] == 2000
