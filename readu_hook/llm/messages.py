"""The Messages API. It uses only what Anthropic, the clouds, DeepSeek and Ollama all accept."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import anthropic
from httpx2 import Timeout
from pydantic import BaseModel

from readu_hook.data.options import ModelOptions
from readu_hook.llm.adapter import StatusError
from readu_hook.llm.connection import connected
from readu_hook.llm.prices import Tokens
from readu_hook.llm.reply import Block, Call, Reply

_Sdk = anthropic.AsyncAnthropic | anthropic.AsyncAnthropicBedrock | anthropic.AsyncAnthropicVertex


class _Usage(BaseModel):
    input_tokens: int | None = None
    cache_creation_input_tokens: int | None = None
    cache_read_input_tokens: int | None = None
    output_tokens: int | None = None


class _Message(BaseModel):
    model: str = ""
    content: list[Block] | None
    stop_reason: str | None = None
    usage: _Usage | None = None


class MessagesAdapter:
    def __init__(self, make: Callable[..., _Sdk], key: str | None, options: ModelOptions) -> None:
        make = partial(make, base_url=options.base_url, open_telemetry=False)
        self.sdk = connected(make, anthropic.DefaultAsyncHttpxClient)
        self.key = key
        self._is_cloud = options.provider.is_cloud

    async def post(self, request: Mapping[str, Any], timeout: Timeout) -> object:
        if self._is_cloud:
            request = _with_cache_mark_on_a_block(request)
        try:
            message = await self.sdk.messages.create(**request, timeout=timeout)
        except anthropic.APIStatusError as error:
            raise StatusError(error.response) from None
        except anthropic.APIConnectionError:
            raise ConnectionError from None
        except anthropic.AnthropicError as error:
            raise ValueError(error) from None
        return message.to_dict(warnings=False) if hasattr(message, "to_dict") else message

    def read(self, body: object) -> Reply:
        message = _Message.model_validate(body)
        content = message.content or []
        calls = [Call.model_validate(block) for block in content if block.get("type") == "tool_use"]
        # The API sends empty text, but does not take it back.
        blocks = [block for block in content if block.get("type") != "text" or str(block.get("text")).strip()]
        usage = message.usage or _Usage()
        tokens = Tokens(
            fresh=usage.input_tokens or 0,
            cache_written=usage.cache_creation_input_tokens or 0,
            cache_read=usage.cache_read_input_tokens or 0,
            output=usage.output_tokens or 0,
        )
        return Reply(message.model, blocks, calls, message.stop_reason or "", tokens)


def open_anthropic(options: ModelOptions) -> MessagesAdapter | None:
    adapter = MessagesAdapter(
        partial(anthropic.AsyncAnthropic, api_key=options.api_key), options.api_key, options
    )
    found = (getattr(adapter.sdk, name) for name in ("api_key", "auth_token", "credentials"))
    return adapter if any(found) else None


def _with_cache_mark_on_a_block(request: Mapping[str, Any]) -> Mapping[str, Any]:
    """Bedrock and Vertex refuse `cache_control` on the request itself."""
    if "cache_control" not in request:
        return request
    marked, messages = dict(request), list(request["messages"])
    last = max(index for index, message in enumerate(messages) if message["role"] == "user")
    *others, block = messages[last]["content"]
    content = [*others, block | {"cache_control": marked.pop("cache_control")}]
    messages[last] = messages[last] | {"content": content}
    return marked | {"messages": messages}
