"""One request to the Messages API. It uses only what Anthropic, DeepSeek and Ollama all accept."""

import os
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from readu_hook.data.options import ModelOptions
from readu_hook.llm.errors import ContextOverflowError, ModelError, RequestError
from readu_hook.llm.reply import Reply, read_reply
from readu_hook.outside.retry_after import asked_wait
from readu_hook.text.credentials import MASK, redact
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from anthropic import APIStatusError, AsyncAnthropic

_CONNECT_SECONDS = 5
_GATEWAY_GAVE_UP = (502, 504, 524)  # the model behind it may have gone on
_OVERFLOW = regex(r"(?i)prompt is too long|context[ _](?:length|window|limit|size)|too many tokens")
_ADVICE = {
    401: "the key was refused{}; check READU_API_KEY",
    402: "the account needs credit{}",
    403: "the key may not do this{}",
    404: "the endpoint or the model is unknown{}; check ANTHROPIC_BASE_URL and --model",
    429: "the rate limit is used up{}; try again later",
    529: "the service is overloaded{}; try again later",
}


class Client:
    def __init__(self, options: ModelOptions) -> None:
        self._options = options
        self._opened: AsyncAnthropic | None = None
        self._refusal = ""

    @property
    def has_credentials(self) -> bool:
        if self._options.api_key:
            return True
        return bool(self._sdk.api_key or self._sdk.auth_token or self._sdk.credentials)

    async def send(self, request: Mapping[str, Any], seconds: float, on_sending: Callable[[], None]) -> Reply:
        """One try: the SDK's retries would escape the budget, and wait out a Retry-After of any length."""
        if self._refusal:
            raise ModelError(self._refusal)
        sdk = self._sdk
        import anthropic

        from readu_hook.llm import connection

        connection.on_sending.set(on_sending)
        # The caller's deadline comes first; this one only lifts the SDK's cap on `max_tokens`.
        timeout = anthropic.Timeout(seconds + 1, connect=_CONNECT_SECONDS)
        try:
            message = await sdk.messages.create(**request, timeout=timeout)
        except anthropic.APIStatusError as error:
            raise self._explained(error) from None
        except anthropic.APIConnectionError:
            host = sdk.base_url.netloc.decode()
            reason = f"cannot reach {host}; check the network, the proxy and ANTHROPIC_BASE_URL"
            raise RequestError(reason, is_refusal=False, retry_after=0) from None
        except (anthropic.AnthropicError, ValueError) as error:
            raise ModelError(f"the request failed ({self._shown(error)})") from None
        return read_reply(message.to_dict(warnings=False) if hasattr(message, "to_dict") else message)

    async def aclose(self) -> None:
        if self._opened:
            await self._opened.close()

    @property
    def _sdk(self) -> "AsyncAnthropic":
        if self._opened is None:
            import anthropic

            from readu_hook.llm.connection import http_client

            # CI sets a variable that has no value to "", which the SDK would take for the endpoint.
            if self._options.base_url is None:
                os.environ.pop("ANTHROPIC_BASE_URL", None)
            try:
                self._opened = anthropic.AsyncAnthropic(
                    api_key=self._options.api_key,
                    base_url=self._options.base_url,
                    max_retries=0,
                    open_telemetry=False,
                    http_client=http_client(self._options.base_url),
                )
            except Exception as error:  # it reads much of the environment, and the rules' alerts must stand
                raise ModelError(f"the client cannot be set up ({self._shown(error)})") from None
        return self._opened

    def _explained(self, error: "APIStatusError") -> RequestError:
        status, body = error.status_code, error.body
        detail = body.get("error", body) if isinstance(body, dict) else body
        said = self._shown(detail.get("message", "") if isinstance(detail, dict) else detail or "")
        if status == 413 or (status == 400 and _OVERFLOW.search(said)):
            return ContextOverflowError()
        advice = _ADVICE.get(status, "the endpoint answered with an error{}")
        reason = advice.format(f" ({status}: {said})" if said else f" ({status})")
        headers, is_refusal = error.response.headers, status not in _GATEWAY_GAVE_UP
        usually_passes = status in (408, 409, 429) or status >= 500
        if {"true": True, "false": False}.get(headers.get("x-should-retry", ""), usually_passes):
            return RequestError(reason, is_refusal=is_refusal, retry_after=asked_wait(headers) or 0)
        if status in (401, 402):
            self._refusal = reason
        return RequestError(reason, is_refusal=is_refusal)

    def _shown(self, message: object) -> str:
        """An endpoint may repeat the key in its complaint."""
        text = one_line(str(message))
        key = self._options.api_key or ""
        return redact(text.replace(key, MASK) if len(key) >= 8 else text)[:200].rstrip(".")
