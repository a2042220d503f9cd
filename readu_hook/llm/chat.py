"""Chat Completions, as OpenAI and the many servers that copy it speak it."""

import json
import os
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import openai
from httpx2 import Timeout
from pydantic import BaseModel, Field

from readu_hook.data.options import ModelOptions
from readu_hook.llm.adapter import StatusError
from readu_hook.llm.connection import connected
from readu_hook.llm.errors import RequestError
from readu_hook.llm.prices import Tokens
from readu_hook.llm.reply import Block, Call, Reply

_NEWER_LIMIT = "max_completion_tokens"
_STOP_REASONS = {"length": "max_tokens", "content_filter": "refusal"}
# Where servers put a model's thinking. Some refuse a later request that lacks it.
_THINKING = ("reasoning_content", "reasoning", "reasoning_details", "extra_content")


class _Function(BaseModel):
    name: str
    arguments: Any = None


class _ToolCall(BaseModel, extra="allow"):
    id: str | None = None
    function: _Function


class _Said(BaseModel, extra="allow"):
    content: Any = None
    refusal: str | None = None
    tool_calls: list[_ToolCall] | None = None


class _Choice(BaseModel):
    message: _Said
    finish_reason: str | None = None


class _PromptDetails(BaseModel):
    cached_tokens: int | None = None
    cache_write_tokens: int | None = None


class _Counts(BaseModel):
    prompt_tokens: int | None = None
    prompt_tokens_details: _PromptDetails | None = None
    completion_tokens: int | None = None
    total_tokens: int | None = None


class _Completion(BaseModel):
    model: str | None = None
    choices: list[_Choice] = Field(min_length=1)
    usage: _Counts | None = None


class ChatAdapter:
    def __init__(self, key: str, base_url: str | None) -> None:
        make = partial(openai.AsyncOpenAI, api_key=key, base_url=base_url)
        self.sdk = connected(make, openai.DefaultAsyncHttpxClient)
        self.key = key
        # Other servers may ignore the newer name, and the reply would have no limit. Those that do not take
        # the older one say so.
        self._usual_limit = "max_tokens" if base_url else _NEWER_LIMIT
        self._limits: dict[str, str] = {}  # by model
        self._unnamed_calls = 0

    async def post(self, request: Mapping[str, Any], timeout: Timeout) -> object:
        model = request["model"]
        limit = self._limits.get(model, self._usual_limit)
        turns = (turn for message in request["messages"] for turn in _turns(message))
        given: dict[str, Any] = {
            "model": model,
            "messages": [{"role": "system", "content": request["system"]}, *turns],
            "tools": list(map(_function, request["tools"])),
            limit: request["max_tokens"],
        }
        try:
            completion = await self.sdk.chat.completions.create(**given, timeout=timeout)
        except openai.APIStatusError as error:
            if error.status_code == 400 and limit != _NEWER_LIMIT and _NEWER_LIMIT in error.response.text:
                self._limits[model] = _NEWER_LIMIT
                raise RequestError(f"the model refused `{limit}`", is_refusal=True, retry_after=0) from None
            raise StatusError(error.response) from None
        except openai.APIConnectionError:
            raise ConnectionError from None
        except openai.OpenAIError as error:
            raise ValueError(error) from None
        return completion.to_dict(warnings=False) if hasattr(completion, "to_dict") else completion

    def read(self, body: object) -> Reply:
        completion = _Completion.model_validate(body)
        said, finish = completion.choices[0].message, completion.choices[0].finish_reason or ""
        written = said.tool_calls or []
        calls = list(map(self._call, written))
        turn = {name: value for name, value in (said.model_extra or {}).items() if name in _THINKING}
        turn |= {"role": "assistant", "content": said.content or ("" if calls else "(nothing)")}
        if calls:
            turn["tool_calls"] = list(map(_to_send_back, written, calls))
        stop_reason = "refusal" if said.refusal else _STOP_REASONS.get(finish, "")
        tokens = _tokens(completion.usage or _Counts())
        return Reply(completion.model or "", [turn], calls, stop_reason, tokens)

    def _call(self, written: _ToolCall) -> Call:
        self._unnamed_calls += not written.id
        given = written.function.arguments or {}
        try:
            given = json.loads(given) if isinstance(given, str) else given
        except ValueError:
            given = str(given)  # the model is told, and tries again
        return Call(id=written.id or f"call_{self._unnamed_calls}", name=written.function.name, input=given)


def open_chat(options: ModelOptions) -> ChatAdapter | None:
    key = options.api_key or os.environ.get("OPENAI_API_KEY")
    return ChatAdapter(key, options.base_url) if key else None


def _function(tool: Mapping[str, Any]) -> dict[str, Any]:
    function = {"name": tool["name"], "description": tool["description"], "parameters": tool["input_schema"]}
    return {"type": "function", "function": function}


def _turns(message: Mapping[str, Any]) -> Iterator[Block]:
    blocks = message["content"]
    if message["role"] == "assistant":
        yield from blocks  # as `read` made them
        return
    for block in blocks:
        if block["type"] == "tool_result":
            yield {"role": "tool", "tool_call_id": block["tool_use_id"], "content": block["content"]}
    if texts := [block["text"] for block in blocks if block["type"] == "text"]:
        yield {"role": "user", "content": "\n\n".join(texts)}


def _to_send_back(written: _ToolCall, call: Call) -> Block:
    """A server that parses earlier calls for its template fails on arguments that are no JSON object."""
    arguments = json.dumps(call.input if isinstance(call.input, dict) else {})
    thinking = {name: value for name, value in (written.model_extra or {}).items() if name in _THINKING}
    return thinking | {
        "id": call.id,
        "type": "function",
        "function": {"name": call.name, "arguments": arguments},
    }


def _tokens(counts: _Counts) -> Tokens:
    prompt, details = counts.prompt_tokens or 0, counts.prompt_tokens_details or _PromptDetails()
    read = min(details.cached_tokens or 0, prompt)
    written = min(details.cache_write_tokens or 0, prompt - read)
    # Some servers count a model's thinking only in the total.
    output = max(counts.completion_tokens or 0, (counts.total_tokens or 0) - prompt)
    return Tokens(prompt - read - written, written, read, output)
