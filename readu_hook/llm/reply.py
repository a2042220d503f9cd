"""A model's message, whatever protocol brought it."""

from typing import Any, NamedTuple

from pydantic import BaseModel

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
    stop_reason: str  # as the Messages API names it
    tokens: Tokens
