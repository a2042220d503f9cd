"""One request to the chosen provider, and what its failure means."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from readu_hook.data.options import ModelOptions
from readu_hook.llm import complaints
from readu_hook.llm.adapter import Adapter, StatusError
from readu_hook.llm.errors import ContextOverflowError, ModelError, RequestError
from readu_hook.llm.providers import open_adapter
from readu_hook.llm.reply import Reply
from readu_hook.outside.retry_after import asked_wait
from readu_hook.text.credentials import MASK, redact
from readu_hook.text.lines import one_line

if TYPE_CHECKING:
    from httpx2 import Response

_CONNECT_SECONDS = 5
_GATEWAY_GAVE_UP = (502, 504, 524)  # the model behind it may have gone on


class Client:
    def __init__(self, options: ModelOptions) -> None:
        self._options = options
        self._opened: Adapter | None = None
        self._refusal = ""

    @property
    def has_credentials(self) -> bool:
        return bool(self._options.api_key or self._open())

    async def send(self, request: Mapping[str, Any], seconds: float, on_sending: Callable[[], None]) -> Reply:
        """One try."""
        if self._refusal:
            raise ModelError(self._refusal)
        if (adapter := self._open()) is None:
            raise ModelError("there is no key; set READU_API_KEY")
        from httpx2 import Timeout

        from readu_hook.llm import connection

        connection.on_sending.set(on_sending)
        try:
            # The caller's deadline comes first; this one only lifts an SDK's cap on `max_tokens`.
            body = await adapter.post(request, Timeout(seconds + 1, connect=_CONNECT_SECONDS))
        except StatusError as error:
            raise self._explained(error.response) from None
        except ConnectionError:
            host, variable = adapter.sdk.base_url.netloc.decode(), self._options.provider.url_variable
            reason = f"cannot reach {host}; check the network, the proxy and {variable}"
            raise RequestError(reason, is_refusal=False, retry_after=0) from None
        except ValueError as error:
            raise ModelError(f"the request failed ({self._shown(error)})") from None
        try:
            return adapter.read(body)
        except ValidationError:
            said = self._shown(complaints.message_in(body))
            raise ModelError(complaints.of_body(body, said, self._options)) from None

    async def aclose(self) -> None:
        if self._opened:
            await self._opened.sdk.close()

    def _open(self) -> Adapter | None:
        try:
            self._opened = self._opened or open_adapter(self._options)
        except ModelError:
            raise
        except Exception as error:  # an SDK reads much of the environment, and the rules' alerts must stand
            raise ModelError(f"the client cannot be set up ({self._shown(error)})") from None
        return self._opened

    def _explained(self, response: "Response") -> RequestError:
        try:
            body = response.json()
        except ValueError:
            body = response.text
        status, said = response.status_code, self._shown(complaints.message_in(body))
        if complaints.is_overflow(status, said):
            return ContextOverflowError()
        if status == 429 and "insufficient_quota" in response.text:  # OpenAI's way to ask for payment
            status = 402
        reason = complaints.of_status(status, said, self._options)
        headers, is_refusal = response.headers, status not in _GATEWAY_GAVE_UP
        usually_passes = status in (408, 409, 429) or status >= 500
        if {"true": True, "false": False}.get(headers.get("x-should-retry", ""), usually_passes):
            return RequestError(reason, is_refusal=is_refusal, retry_after=asked_wait(headers) or 0)
        if status in (401, 402):
            self._refusal = reason
        return RequestError(reason, is_refusal=is_refusal)

    def _shown(self, message: object) -> str:
        """An endpoint may repeat the key in its complaint."""
        text = one_line(str(message))
        key = (self._opened.key if self._opened else self._options.api_key) or ""
        return redact(text.replace(key, MASK) if len(key) >= 8 else text)[:200].rstrip(".")
