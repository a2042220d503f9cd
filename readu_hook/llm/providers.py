"""Opens the chosen provider's adapter. An SDK takes over a second to import, so only that one is."""

import os
from importlib.util import find_spec

from readu_hook.data.options import ModelOptions
from readu_hook.llm.adapter import Adapter
from readu_hook.llm.errors import MissingExtraError


def open_adapter(options: ModelOptions) -> Adapter | None:
    """None if there are no credentials."""
    # CI sets a variable that has no value to "", which an SDK would take for the endpoint or the key.
    for variable in (options.provider.url_variable, "AWS_BEARER_TOKEN_BEDROCK"):
        if not os.environ.get(variable, "").strip():
            os.environ.pop(variable, None)
    if options.provider.is_cloud:
        from readu_hook.llm.clouds import open_bedrock, open_foundry, open_vertex

        openers = {"bedrock": open_bedrock, "vertex": open_vertex, "foundry": open_foundry}
        return openers[options.provider.name](options)
    if options.provider.name == "openai":
        if find_spec("openai") is None:
            raise MissingExtraError("openai", "openai")
        from readu_hook.llm.chat import open_chat

        return open_chat(options)
    from readu_hook.llm.messages import open_anthropic

    return open_anthropic(options)
