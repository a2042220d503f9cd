"""A model's message, checked: the SDK passes on whatever an endpoint sends."""

from typing import Any, NamedTuple

from pydantic import BaseModel, ValidationError

from readu_hook.llm.errors import ModelError
from readu_hook.llm.prices import Tokens

Block = dict[str, Any]


class Call(BaseModel):
    id: str
    name: str
    input: Any = None


class Reply(NamedTuple):
    model: str
    blocks: list[Block]  # to send back as they are, thinking included
    calls: list[Call]
    stop_reason: str
    tokens: Tokens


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


def read_reply(data: object) -> Reply:
    try:
        message = _Message.model_validate(data)
        content = message.content or []
        calls = [Call.model_validate(block) for block in content if block.get("type") == "tool_use"]
    except ValidationError:
        raise ModelError("the endpoint's answer is not a message; check ANTHROPIC_BASE_URL") from None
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
