"""The other providers' endpoints on the loopback. They play the scripts of `Messages`, and are as strict."""

import json
import re
from urllib.parse import unquote

from messages_server import Failure, Messages, Raw, text_of


class Endpoint(Messages):
    variable = prefix = ""

    @property
    def base_url(self):
        return self.url + self.prefix

    @property
    def variables(self):
        return {self.variable: self.base_url}

    def refuse(self, problem):
        self.refused.append(problem)
        return Failure(400, problem)


class Cloud(Endpoint):
    """Takes a cache mark only on a block, and there it is no edit of the history."""

    path = ""

    def receive(self, path, headers, body):
        if not (found := re.fullmatch(self.path, unquote(path))):
            return Failure(404, "Not found")
        if "cache_control" in body:
            return self.refuse("cache_control: extra inputs are not permitted")
        if found.groups() and ("model" in body or not body.pop("anthropic_version", "")):
            return self.refuse("the model belongs in the path, and the version in the body")
        blocks = [block for message in body["messages"] for block in message["content"]]
        marked = [block["type"] for block in blocks if block.pop("cache_control", None)]
        if len(marked) > 4 or "thinking" in marked:
            return self.refuse("a cache mark is out of place")
        marks = {"cache_control": {"type": "ephemeral"}} if marked else {}
        return self.respond(body | found.groupdict() | marks)


class Bedrock(Cloud):
    variable, path = "ANTHROPIC_BEDROCK_BASE_URL", r"/model/(?P<model>[^/]+)/invoke"

    @property
    def variables(self):
        return super().variables | {"AWS_REGION": "eu-west-1"}

    def complaint(self, message):
        return {"message": message}


class Vertex(Cloud):
    variable, prefix = "ANTHROPIC_VERTEX_BASE_URL", "/v1"
    path = r"/v1/projects/made-up/locations/global/publishers/anthropic/models/(?P<model>[^/]+):rawPredict"

    @property
    def variables(self):
        return super().variables | {"CLOUD_ML_REGION": "global", "ANTHROPIC_VERTEX_PROJECT_ID": "made-up"}

    def complaint(self, message):
        return [{"error": {"message": message, "status": "FAILED_PRECONDITION"}}]


class Foundry(Cloud):
    variable, prefix, path = "ANTHROPIC_FOUNDRY_BASE_URL", "/anthropic", "/anthropic/v1/messages"

    def receive(self, path, headers, body):
        self.authorizations.discard(None)
        self.authorizations.add(headers["api-key"])
        return super().receive(path, headers, body)


class Chat(Endpoint):
    """Chat Completions. A call's input that is a string goes out as its arguments, whatever it holds."""

    variable, prefix = "OPENAI_BASE_URL", "/v1"
    limit = "max_tokens"

    @property
    def variables(self):
        return super().variables | {"READU_MODEL": "some-model"}

    def complaint(self, message):
        return {"error": {"message": message, "type": "invalid_request_error"}}

    def receive(self, path, headers, body):
        if path != "/v1/chat/completions":
            return Failure(404, "Not found")
        if self.limit != "max_tokens" and "max_tokens" in body:
            return Failure(400, f"Unsupported parameter: 'max_tokens'. Use '{self.limit}' instead.")
        if set(body) != {"model", "messages", "tools", self.limit}:
            return self.refuse(f"the parameters are {sorted(body)}")
        try:
            request = _as_messages(body) | {"max_tokens": body[self.limit]}
        except (AssertionError, KeyError, TypeError, ValueError) as error:
            return self.refuse(f"malformed: {error!r}")
        return self.respond(request)

    def _message(self, request, turn):
        if turn.get("stop_reason") == "model_context_window_exceeded":
            return Failure(400, "This model's maximum context length is 8192 tokens.")
        message = json.loads(super()._message(request, turn).body)
        thinking, *blocks = message["content"]
        said = {"role": "assistant", "content": text_of(blocks).strip() or None, "refusal": None}
        said["reasoning_content"] = thinking["signature"]
        if calls := [_tool_call(block) for block in blocks if block["type"] == "tool_use"]:
            said["tool_calls"] = calls
        reasons = {"tool_use": "tool_calls", "max_tokens": "length", "refusal": "content_filter"}
        choice = {"index": 0, "message": said, "finish_reason": reasons.get(message["stop_reason"], "stop")}
        usage = turn.get("usage", {"prompt_tokens": 1000, "completion_tokens": 100, "total_tokens": 1100})
        return Raw(json.dumps({"model": message["model"], "choices": [choice], "usage": usage}))


def _tool_call(block):
    arguments = block["input"] if isinstance(block["input"], str) else json.dumps(block["input"])
    function = {"name": block["name"], "arguments": arguments}
    return {"id": block["id"], "index": 0, "type": "function", "function": function}


def _as_messages(body):
    system, *turns = body["messages"]
    assert system["role"] == "system" and {tool["type"] for tool in body["tools"]} == {"function"}
    tools = [dict(tool["function"]) for tool in body["tools"]]
    for tool in tools:
        tool["input_schema"] = tool.pop("parameters")
    messages = []
    for turn in turns:
        role = "user" if turn["role"] == "tool" else turn["role"]
        if not messages or messages[-1]["role"] != role:
            messages.append({"role": role, "content": []})
        messages[-1]["content"] += _blocks(turn)
    return {"model": body["model"], "system": system["content"], "tools": tools, "messages": messages}


def _blocks(turn):
    assert isinstance(turn["content"], str)
    if turn["role"] == "tool":
        assert set(turn) == {"role", "tool_call_id", "content"}
        return [{"type": "tool_result", "tool_use_id": turn["tool_call_id"], "content": turn["content"]}]
    text = {"type": "text", "text": turn["content"]}
    if turn["role"] == "user":
        assert set(turn) == {"role", "content"}
        return [text]
    assert set(turn) <= {"role", "content", "reasoning_content", "tool_calls"}
    blocks = [{"type": "thinking", "thinking": "", "signature": turn["reasoning_content"]}]
    blocks += [text] if turn["content"] or "tool_calls" not in turn else []
    for call in turn.get("tool_calls", []):
        assert set(call) == {"id", "type", "function"}
        given = dict(json.loads(call["function"]["arguments"]))
        blocks.append(
            {"type": "tool_use", "id": call["id"], "name": call["function"]["name"], "input": given}
        )
    return blocks


SERVERS = {"bedrock": Bedrock, "vertex": Vertex, "foundry": Foundry, "openai": Chat}
