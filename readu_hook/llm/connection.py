"""The HTTP client under an SDK. It is slow to import, so that is done late."""

import os
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, TypeVar

import httpx2

from readu_hook.llm.adapter import Sdk
from readu_hook.llm.errors import ModelError
from readu_hook.outside.errors import OutsideError
from readu_hook.outside.proxies import proxy_for

S = TypeVar("S", bound=Sdk)

# Called when the current task's request starts to leave. From then on it may be billed.
on_sending: ContextVar[Callable[[], None]] = ContextVar("on_sending")


def connected(make: Callable[..., S], http_type: Callable[..., httpx2.AsyncClient]) -> S:
    """An SDK's own retries would escape the budget, and wait out a Retry-After of any length."""
    http = _routed(http_type, lambda: make(http_client=http_type(trust_env=False)).base_url)
    http.event_hooks["request"].append(_watch)
    return make(http_client=http, max_retries=0)


def _routed(
    http_type: Callable[..., httpx2.AsyncClient], endpoint: Callable[[], httpx2.URL]
) -> httpx2.AsyncClient:
    try:
        try:
            return http_type()
        except (ImportError, ValueError, httpx2.InvalidURL):
            # It sets up every proxy of the environment, though only the endpoint's matters.
            proxy = proxy_for(endpoint(), os.environ)
            return http_type(proxy=proxy, trust_env=False, verify=httpx2.create_ssl_context())
    except OutsideError as error:
        raise ModelError(str(error)) from None
    except OSError:
        raise ModelError("the certificates cannot be read; check SSL_CERT_FILE") from None


async def _watch(request: httpx2.Request) -> None:
    notify = on_sending.get()

    async def trace(event: str, details: dict[str, Any]) -> None:
        if event.endswith(".send_request_headers.started") and details["request"].method != b"CONNECT":
            notify()

    request.extensions["trace"] = trace
