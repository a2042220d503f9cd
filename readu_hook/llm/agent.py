"""A conversation that ends in a validated answer, or in an error, in bounded time."""

import asyncio
import json
import math
from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple

from readu_hook.llm.budget import Meter, Size
from readu_hook.llm.client import Client
from readu_hook.llm.errors import ContextOverflowError, DollarLimitError, LimitError, ModelError, RequestError
from readu_hook.llm.prices import Tokens
from readu_hook.llm.reply import Block, Call, Reply
from readu_hook.llm.tools import M, Tool, ToolError, definition, validated
from readu_hook.text.credentials import redact

ANSWER = "answer"
_OUTPUT_TOKENS = (8192, 32768)  # at first, and after a truncation; thinking counts against it
_USUAL_OUTPUT_TOKENS = 1000
_BYTES_A_TOKEN = 3.5
_PAUSES = (0.5, 2.0)  # before the second try and the third
_LONGEST_PAUSE = 30
_MAX_CORRECTIONS = 2
_MAX_CALLS_A_TURN = 10  # the prompts say so
_ANSWER_NOW = f"No more look-ups are possible. Call `{ANSWER}` now, with only what you have confirmed so far."
_NO_CALL = f"Text is not read. Call the `{ANSWER}` tool."


class Task(NamedTuple, Generic[M]):
    brief: str
    answer_type: type[M]
    tools: Sequence[Tool] = ()
    check: Callable[[M], None] | None = None  # raises ToolError for an answer that must be given again


class Conversation(Generic[M]):
    """Only ever appends to what the model has seen: editing it would void the model's thinking blocks."""

    def __init__(self, client: Client, meter: Meter, model: str, system: str, task: Task[M]) -> None:
        self.cut_short_by = ""
        self._client = client
        self._meter = meter
        self._task = task
        self._messages: list[dict[str, Any]] = [{"role": "user", "content": [_text(task.brief)]}]
        tools = [definition(tool.name, tool.input) for tool in task.tools]
        self.request: dict[str, Any] = {
            "model": model,
            "max_tokens": _OUTPUT_TOKENS[0],
            "system": _sendable(system),
            "tools": [*tools, definition(ANSWER, task.answer_type)],
            "messages": self._messages,
        }
        if tools:  # writing the cache costs extra, which a single call never earns back
            self.request["cache_control"] = {"type": "ephemeral"}
        self._turns = self._corrections = self._sent_size = 0
        self._last_tokens = Tokens()
        self._counted_tokens = self._counted_size = 0  # the part of the request that the endpoint has counted
        self._output_allowed = 0
        self._has_withdrawn = False

    async def answer(self, on_turn: Callable[[int], None]) -> M:
        try:
            async with asyncio.timeout(self._meter.seconds_left):
                while True:
                    on_turn(self._turns + 1)
                    if (answer := await self._turn()) is not None:
                        return answer
        except TimeoutError:
            raise LimitError("seconds") from None

    async def _turn(self) -> M | None:
        self._warn_near_limit()
        try:
            reply = await self._send()
        except (ContextOverflowError, DollarLimitError) as error:
            if self._has_withdrawn or len(self._messages) == 1 or self._messages[-1]["role"] != "user":
                raise
            self._withdraw_results(error.cause)
            return None
        if reply.stop_reason == "refusal":
            raise ModelError("the model refused the request")
        if reply.stop_reason == "max_tokens":  # a call that was cut off may still look whole
            if self._output_allowed < self.request["max_tokens"]:
                raise DollarLimitError(self._meter.tariff.advice)
            if self.request["max_tokens"] == _OUTPUT_TOKENS[1]:
                raise ModelError("the model's answer was cut off twice")
            self.request["max_tokens"] = _OUTPUT_TOKENS[1]
            return None
        self._messages.append({"role": "assistant", "content": reply.blocks or [_text("(nothing)")]})
        if reply.tokens.prompt and reply.tokens.output:
            self._counted_tokens, self._counted_size = sum(reply.tokens), self._size()
        if reply.stop_reason == "pause_turn" and not reply.calls:
            return None
        return await self._respond(reply.calls)

    async def _send(self) -> Reply:
        if self._turns >= self._meter.limits.turns:
            raise LimitError("turns")
        size = self._next_size()
        reply = await self._retried(size)
        self._turns += 1
        self._last_tokens = reply.tokens if any(reply.tokens) else size.likely
        self._sent_size = self._size()
        if reply.stop_reason == "model_context_window_exceeded":
            raise ContextOverflowError
        return reply

    async def _retried(self, size: Size) -> Reply:
        """Each try is paid for by itself."""
        for pause in _PAUSES:
            try:
                return await self._meter.spend(size, self._try)
            except RequestError as error:
                wait = math.inf if error.retry_after is None else max(pause, error.retry_after)
                if wait > min(_LONGEST_PAUSE, self._meter.seconds_left / 2):
                    raise
                await asyncio.sleep(wait)
        return await self._meter.spend(size, self._try)

    async def _try(self, output: int, on_sending: Callable[[], None]) -> Reply:
        self._output_allowed = output
        request = self.request | {"max_tokens": output}
        return await self._client.send(request, self._meter.seconds_left, on_sending)

    async def _respond(self, calls: list[Call]) -> M | None:
        problem = "" if calls else "it gave text in place of a tool call"
        results: dict[int, str] = {}
        for index, call in enumerate(calls):
            if call.name == ANSWER:
                try:
                    answer = validated(self._task.answer_type, call.input)
                    if self._task.check:
                        self._task.check(answer)
                    return answer
                except ToolError as error:
                    problem, results[index] = str(error), f"Error: {error}. Call `{ANSWER}` again."
            elif self.cut_short_by or not self._task.tools:
                problem, results[index] = f"it called `{call.name[:40]}` when asked to answer", _ANSWER_NOW
            elif index >= _MAX_CALLS_A_TURN:
                results[index] = f"Error: at most {_MAX_CALLS_A_TURN} calls are served in one turn."
        self._corrections += bool(problem)
        if self._corrections > _MAX_CORRECTIONS:
            raise ModelError(f"the model gave no valid answer ({problem})")
        waiting = [index for index in range(len(calls)) if index not in results]
        results |= zip(waiting, await asyncio.gather(*(self._serve(calls[i]) for i in waiting)), strict=True)
        content = [_result(call.id, results[index]) for index, call in enumerate(calls)]
        self._messages.append({"role": "user", "content": content or [_text(_NO_CALL)]})
        return None

    async def _serve(self, call: Call) -> str:
        """Errors go in the text, because DeepSeek ignores `is_error`."""
        tools = {tool.name: tool for tool in self._task.tools}
        if call.name not in tools:
            return f"Error: there is no tool `{call.name}`. Use {', '.join(tools)} or {ANSWER}."
        try:
            # A slow look-up must leave time for the answer.
            async with asyncio.timeout(self._meter.seconds_left / 2):
                return await tools[call.name].run(validated(tools[call.name].input, call.input or {}))
        except ToolError as error:
            return f"Error: {error}."
        except TimeoutError:
            return "Error: that took too long, and shows nothing."

    def _warn_near_limit(self) -> None:
        last = self._messages[-1]
        if self.cut_short_by or not self._task.tools or last["role"] != "user":
            return
        is_last_turn = self._turns + 1 >= self._meter.limits.turns
        if limit := "turns" if is_last_turn else self._meter.nearly_out_of(self._next_size().likely):
            self.cut_short_by = f"the limit on {limit}"
            last["content"].append(_text(_ANSWER_NOW))

    def _withdraw_results(self, cause: str) -> None:
        """The model has not answered the last message, so that one may still change."""
        self._has_withdrawn, self.cut_short_by = True, cause
        ids = [block["tool_use_id"] for block in self._messages[-1]["content"] if "tool_use_id" in block]
        self._messages[-1]["content"] = [
            *(_result(call_id, "Too large to show.") for call_id in ids),
            _text(_ANSWER_NOW),
        ]

    def _size(self) -> int:
        return len(json.dumps(self.request, ensure_ascii=False).encode(errors="replace"))

    def _next_size(self) -> Size:
        size, last = self._size(), self._last_tokens
        added = int(max(0, size - self._sent_size) / _BYTES_A_TOKEN)
        cached = last.prompt if last.cache_read or last.cache_written else 0
        likely = Tokens(last.prompt - cached + added, 0, cached, _USUAL_OUTPUT_TOKENS)
        # At worst each new byte is a token, the cache has lost everything, and the reply fills its room.
        prompt, output = self._counted_tokens + size - self._counted_size, self.request["max_tokens"]
        is_cached = "cache_control" in self.request
        return Size(likely, Tokens(0, prompt, 0, output) if is_cached else Tokens(prompt, 0, 0, output))


def _sendable(text: str) -> str:
    """The last gate: all that a model sees passes here. A file name need not be valid UTF-8."""
    return redact(text).encode(errors="replace").decode()


def _text(text: str) -> Block:
    return {"type": "text", "text": _sendable(text)}


def _result(call_id: str, text: str) -> Block:
    return {"type": "tool_result", "tool_use_id": call_id, "content": _sendable(text)}
