"""What an endpoint may do wrong: for good, with the reason that readu gives, or only in passing."""

from messages_server import KEY, STALL, Failure, Raw, answer, call, says
from scripted import finds

LOOK = says(call("read", path="README.md"))
FAULTS = {
    "a_refused_key": (
        Failure(401, f"invalid key {KEY}"),
        "the key was refused (401: invalid key [redacted])",
    ),
    "an_unknown_model": (Failure(404), "the endpoint or the model is unknown"),
    "a_long_retry_after": (Failure(429, retry_after="3600"), "the rate limit is used up"),
    "a_retry_after_as_a_date": (Failure(429, retry_after="Fri, 01 Jan 2100 00:00:00 GMT"), "the rate limit"),
    "overload": (Failure(529), "the service is overloaded"),
    "a_stall": (STALL, "it reached the limit on seconds"),
    "a_refusal": (says(stop_reason="refusal"), "the model refused"),
    "truncation": (finds() | {"stop_reason": "max_tokens"}, "cut off twice"),
    "a_malformed_answer": (answer(alerts=[{"path": 3}]), "no valid answer (alerts.0.kind: Field required"),
    "only_text": (says("All is well."), "text in place of a tool call"),
    "an_empty_reply": (says(""), "text in place of a tool call"),
    "an_unknown_tool": (says(call("bash", command="ls")), "it reached the limit on turns"),
    "an_overflow_error": (Failure(400, "prompt is too long: 9 > 8"), "larger than the model's context"),
    "an_overflow_stop": (
        says(stop_reason="model_context_window_exceeded"),
        "larger than the model's context",
    ),
    "a_web_page": (Raw("<html>Sign in</html>", "text/html"), "is not a message"),
    "broken_json": (Raw('{"content": ['), "the request failed"),
    "other_json": (Raw('{"status": "ok"}'), "is not a message"),
}
PASSING_FAULTS = {
    "a_short_retry_after": [Failure(429, retry_after="0.1")],
    "overload": [Failure(529)],
    "truncation": [finds() | {"stop_reason": "max_tokens"}],
    "a_malformed_answer": [answer(alerts="none")],
    "text": [says("", "I found one.")],
    "a_pause": [says("Still looking.", stop_reason="pause_turn")],
    "an_unknown_tool": [says(call("bash", command="ls"))],
    "a_bad_tool_input": [says(call("read", line="first"))],
    "too_many_calls": [says(*[call("read", path="README.md")] * 20)],
    "an_overflow": [LOOK, Failure(413)],
    "an_overflow_stop": [LOOK, says(stop_reason="model_context_window_exceeded")],
}
