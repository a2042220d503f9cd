"""Tools that a model may call. Their input is validated here: not every endpoint enforces a schema."""

import json
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError

M = TypeVar("M", bound=BaseModel)


class ToolError(Exception):
    """The call cannot be served. The message tells the model what to do about it."""


class Tool(NamedTuple):
    name: str
    input: type[BaseModel]  # its docstring describes the tool
    run: Callable[[Any], Awaitable[str]]


def definition(name: str, input_type: type[BaseModel]) -> dict[str, Any]:
    schema = input_type.model_json_schema()
    schema = _plain(schema, schema.pop("$defs", {}))
    description = " ".join(schema.pop("description").split())
    return {"name": name, "description": description, "input_schema": schema}


def validated(input_type: type[M], given: object) -> M:
    if isinstance(given, str):
        raise ToolError("the input is not a well-formed JSON object")
    try:
        return input_type.model_validate(given)
    except ValidationError as error:
        # Small models write a nested list as a string of JSON.
        with suppress(ValueError):
            if isinstance(given, dict):
                return input_type.model_validate({key: _decoded(value) for key, value in given.items()})
        problems = (f"{'.'.join(map(str, it['loc'])) or 'input'}: {it['msg']}" for it in error.errors()[:5])
        raise ToolError("; ".join(problems)) from None


def _decoded(value: object) -> object:
    return json.loads(value) if isinstance(value, str) and value.startswith("[") else value


def _plain(node: Any, named: dict[str, Any]) -> Any:
    """Without references, which Ollama drops, and titles, which only cost tokens."""
    if not isinstance(node, dict):
        return node
    if "$ref" in node:
        return _plain(named[node["$ref"].rpartition("/")[2]], named)
    return {key: _plain(value, named) for key, value in node.items() if key != "title"}
