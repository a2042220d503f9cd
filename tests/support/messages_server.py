"""A Messages endpoint on the loopback that plays a script, and refuses what the real ones refuse."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import urlsplit

KEY = "made-up-key"
STAGES = {
    "You are the commit filter": "filter",
    "You are the internal checker": "internal",
    "You are the external checker": "external",
    "You are the alert judge": "judge",
    "You are the repair agent": "repair",
}
PARAMETERS = {"model", "max_tokens", "messages", "system", "tools", "tool_choice", "cache_control", "stream"}
STALL, HANG_UP = object(), object()


class Failure(NamedTuple):
    status: int
    message: str = "no"
    retry_after: str = ""
    headers: dict | None = None


class Raw(NamedTuple):
    body: str
    content_type: str = "application/json"


def call(tool, /, **given):
    return {"type": "tool_use", "name": tool, "input": given}


def says(*blocks, **fields):
    """A turn of the model. A block may be plain text; `fields` replace the message's own."""
    return {"content": [{"type": "text", "text": b} if isinstance(b, str) else b for b in blocks]} | fields


def answer(**given):
    return says(call("answer", **given))


def text_of(content):
    if isinstance(content, str):
        return content
    return "\n".join(text_of(block.get("text") or block.get("content") or "") for block in content)


class Messages:
    """A stage's script is a list of turns; the last repeats. A turn may be a function of the request."""

    def __init__(self):
        self.scripts = {}
        self.requests = {stage: [] for stage in STAGES.values()}
        self.refused = []
        self.authorizations = set()
        self._issued = {}
        self._lock = threading.Lock()
        self._closing = threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), self._handler())
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def play(self, **scripts):
        self.scripts |= {
            stage: turns if isinstance(turns, list) else [turns] for stage, turns in scripts.items()
        }

    @property
    def counts(self):
        return {stage: len(requests) for stage, requests in self.requests.items() if requests}

    def brief(self, stage, request=0):
        return text_of(self.requests[stage][request]["messages"][0]["content"])

    def results(self, stage, request=-1):
        """What the tools returned, and anything else that was said, in a request's last message."""
        return [text_of([block]) for block in self.requests[stage][request]["messages"][-1]["content"]]

    def close(self):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    def receive(self, path, headers, body):
        return self.respond(body) if path == "/v1/messages" else Failure(404, "Not found")

    def complaint(self, message):
        return {"type": "error", "error": {"message": message}}

    def respond(self, request):
        if problem := self.objection(request):
            self.refused.append(problem)
            return Failure(400, problem)
        stage = next(name for start, name in STAGES.items() if request["system"].startswith(start))
        with self._lock:
            script = self.scripts[stage]
            turn = script.pop(0) if len(script) > 1 else script[0]
            self.requests[stage].append(request)
        turn = turn(request) if callable(turn) else turn
        return self._message(request, turn) if isinstance(turn, dict) else turn

    def objection(self, request):
        if unknown := set(request) - PARAMETERS:
            return f"extra inputs are not permitted: {sorted(unknown)}"
        if request.get("tool_choice", {}).get("type") in ("any", "tool"):
            return "forced tool choice is not supported"
        if any(set(tool) != {"name", "description", "input_schema"} for tool in request.get("tools", [])):
            return "a tool has a field that some endpoint refuses"
        messages = request["messages"]
        if messages[0]["role"] != "user":
            return "the first message must be the user's"
        waiting = []
        for index, message in enumerate(messages):
            blocks = message["content"]
            if not blocks or any(block["type"] == "text" and not block["text"].strip() for block in blocks):
                return "content must not be empty"
            answered = [block["tool_use_id"] for block in blocks if block["type"] == "tool_result"]
            if answered != waiting or any(block["type"] != "tool_result" for block in blocks[: len(waiting)]):
                return "tool_use and tool_result blocks must be paired, results first"
            waiting = [block["id"] for block in blocks if block["type"] == "tool_use"]
            if message["role"] == "assistant" and (problem := self._tampering(request, index)):
                return problem
        if messages[-1]["role"] == "assistant" and not self._issued[blocks[0]["signature"]]["paused"]:
            return "prefill is not supported"
        return "tool_use blocks need results" if waiting else ""

    def _tampering(self, request, index):
        blocks = request["messages"][index]["content"]
        issued = self._issued.get(blocks[0].get("signature"))
        if issued is None or blocks[0] != issued["thinking"]:
            return "thinking blocks must be sent back unchanged"
        if issued["history"] != [request["system"], request["tools"], request["messages"][:index]]:
            return "the history before a thinking block was edited"
        return ""

    def _message(self, request, turn):
        with self._lock:
            number = len(self._issued)
            thinking = {"type": "thinking", "thinking": "", "signature": f"signature-{number}"}
            self._issued[thinking["signature"]] = {
                "thinking": thinking,
                "history": [request["system"], request["tools"], request["messages"]],
                "paused": turn.get("stop_reason") == "pause_turn",
            }
        blocks = [
            block | {"id": f"call_{number}_{index}"} if block["type"] == "tool_use" else block
            for index, block in enumerate(turn["content"])
        ]
        usual = {
            "id": f"msg_{number}",
            "type": "message",
            "role": "assistant",
            "model": request["model"],
            "stop_reason": "tool_use" if any("id" in block for block in blocks) else "end_turn",
            "usage": {"input_tokens": 1000, "output_tokens": 100},
        }
        return Raw(json.dumps(usual | turn | {"content": [thinking, *blocks]}))

    def _handler(self):
        messages = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                request = json.loads(self.rfile.read(int(self.headers["content-length"])))
                messages.authorizations.add(self.headers["authorization"])
                outcome = messages.receive(urlsplit(self.path).path, self.headers, request)
                if outcome in (STALL, HANG_UP):
                    messages._closing.wait(60 if outcome is STALL else 0)
                    return
                self.send_response(outcome.status if isinstance(outcome, Failure) else 200)
                if isinstance(outcome, Failure):
                    if outcome.retry_after:
                        self.send_header("retry-after", outcome.retry_after)
                    for name, value in (outcome.headers or {}).items():
                        self.send_header(name, value)
                    outcome = Raw(json.dumps(messages.complaint(outcome.message)))
                self.send_header("content-type", outcome.content_type)
                self.send_header("content-length", str(len(outcome.body.encode())))
                self.end_headers()
                self.wfile.write(outcome.body.encode())

            def log_message(self, *arguments):
                pass

        return Handler
