"""Words what an endpoint did wrong as one sentence with the cure."""

from typing import Any

from readu_hook.data.options import ModelOptions
from readu_hook.text.regex import regex

_ADVICE = {
    401: "the key was refused{}; check READU_API_KEY and READU_PROVIDER",
    402: "the account needs credit{}",
    403: "the key may not do this{}",
    429: "the rate limit is used up{}; try again later",
    529: "the service is overloaded{}; try again later",
}
_NO_SUCH_PATH = (404, 405)
_OVERFLOW = regex(
    r"""(?ix) (?: prompt | input ) [ ]is[ ]too[ ]long
      | context [ _] (?: length | window | limit | size )
      | too[ ]many[ ]tokens"""
)
# By provider: the other protocol, a field that only its answers have, and the way to it.
_OTHER = {
    "anthropic": ("Chat Completions", "choices", "set READU_PROVIDER=openai and put it in OPENAI_BASE_URL"),
    "openai": (
        "the Messages API",
        "content",
        "set READU_PROVIDER=anthropic and put it, with no /v1, in ANTHROPIC_BASE_URL",
    ),
}


def message_in(body: Any) -> str:
    """Each provider nests it in its own way."""
    if isinstance(body, list):
        return message_in(body[0]) if body else ""
    if isinstance(body, dict):
        return message_in(next(filter(None, map(body.get, ("message", "Message", "error", "detail"))), ""))
    return str(body or "")


def is_overflow(status: int, said: str) -> bool:
    return status == 413 or (status == 400 and bool(_OVERFLOW.search(said)))


def of_status(status: int, said: str, options: ModelOptions) -> str:
    detail = f" ({status}: {said})" if said else f" ({status})"
    if status not in _NO_SUCH_PATH:
        return _ADVICE.get(status, "the endpoint answered with an error{}").format(detail)
    name, variable = options.provider.name, options.provider.url_variable
    unknown = f"the endpoint or the model is unknown{detail}; check {variable} and --model"
    if name not in _OTHER or not options.base_url or "model" in said.lower():
        return unknown
    protocol, _, cure = _OTHER[name]
    switch = f"if the address is for {protocol}, {cure}"
    has_version = options.base_url.rstrip("/").endswith("/v1")
    if name == "anthropic" and has_version:
        return f"{variable} ends in /v1 and leads to no Messages API{detail}; {switch}, else drop the /v1"
    if name == "openai" and not has_version:
        return f"{variable} leads to no Chat Completions{detail}; {switch}, else try it with /v1 at its end"
    return f"{unknown}, and {switch}"


def of_body(body: object, said: str, options: ModelOptions) -> str:
    """For a success that holds no reply."""
    variable = options.provider.url_variable
    if isinstance(body, dict) and body.get("error"):
        return f"the endpoint answered with an error ({said})"
    if isinstance(body, dict) and options.provider.name in _OTHER:
        protocol, field, cure = _OTHER[options.provider.name]
        if body.get(field):
            return f"the address in {variable} is for {protocol}; {cure}"
    return f"the endpoint's answer is not a message; check {variable}"
