"""The little of GitHub's REST API that the action needs."""

import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

import httpx2

from readu_hook.outside.retry_after import asked_wait
from readu_hook.report.wording import clipped, printable

_PAGE_SIZE, _MAX_PAGES = 100, 50
_BETWEEN_WRITES, _LONGEST_WAIT = 1, 20  # seconds; GitHub asks for the first
_SLOW_DOWN = ("rate limit", "too quickly")


class ForgeError(Exception):
    """`said` is GitHub's own explanation, in lower case."""

    def __init__(self, reason: str, status: int = 0, said: str = "") -> None:
        super().__init__(reason)
        self.status = status
        self.said = said.lower()


class DeniedError(ForgeError):
    """The token may not do this."""


class Api:
    """`permission` is what a job needs for the calls that follow."""

    def __init__(self, url: str, token: str, permission: str) -> None:
        self._url, self._token = url, token
        self._opened: httpx2.Client | None = None
        self._permission = permission
        self._next_write = time.monotonic()

    def close(self) -> None:
        if self._opened:
            self._opened.close()

    @property
    def _client(self) -> httpx2.Client:
        headers = {"Authorization": f"Bearer {self._token}", "Accept": "application/vnd.github+json"}
        try:
            self._opened = self._opened or httpx2.Client(base_url=self._url, headers=headers, timeout=20)
        except (OSError, ValueError, httpx2.InvalidURL):  # the message may hold a proxy's password
            raise ForgeError("the runner's proxy or certificate settings cannot be used") from None
        return self._opened

    def call(self, method: str, path: str, body: dict[str, Any] | None = None) -> Any:
        try:
            response = self._send(method, path, body)
            # Where it names no time, GitHub wants a minute or more, which is not worth a runner's while.
            wait = asked_wait(response.headers)
            if response.status_code in (403, 429) and wait is not None and wait <= _LONGEST_WAIT:
                time.sleep(wait)
                response = self._send(method, path, body)
            if response.is_success:
                return response.json()
        except (httpx2.HTTPError, ValueError) as error:
            raise ForgeError(f"GitHub gave no usable answer ({type(error).__name__})") from None
        raise self._refusal(response)

    def all_pages(self, path: str, **filters: str) -> Iterator[dict[str, Any]]:
        for page in range(1, _MAX_PAGES + 1):
            items = self.call("GET", f"{path}?{urlencode({**filters, 'per_page': _PAGE_SIZE, 'page': page})}")
            yield from items
            if len(items) < _PAGE_SIZE:
                return

    def _send(self, method: str, path: str, body: dict[str, Any] | None) -> httpx2.Response:
        if method == "GET":
            return self._client.get(path)
        time.sleep(max(0, self._next_write - time.monotonic()))
        response = self._client.request(method, path, json=body)
        self._next_write = time.monotonic() + _BETWEEN_WRITES
        return response

    def _refusal(self, response: httpx2.Response) -> ForgeError:
        """One status has many causes, so the words decide, and a cause that we do not know is quoted."""
        status, headers, said = response.status_code, response.headers, _explanation(response)
        is_used_up = status == 403 and (
            headers.get("x-ratelimit-remaining") == "0" or "retry-after" in headers
        )
        if status == 429 or is_used_up or any(words in said.lower() for words in _SLOW_DOWN):
            return ForgeError("GitHub's rate limit is used up; run the job again later", status, said)
        if status == 404 or (status == 403 and (not said or "not accessible" in said.lower())):
            advice = f"as on a fork; otherwise give the job `{self._permission}`"
            return DeniedError(f"the token may not write here, {advice}", status, said)
        quoted = said and f" ({printable(clipped(said, 300))})"
        return ForgeError(f"GitHub answered {status}{quoted}", status, said)


def _explanation(response: httpx2.Response) -> str:
    """Each of `errors` is a sentence, or a record that has a `message` or else a `field` and a `code`."""
    with suppress(ValueError, TypeError, AttributeError):
        answer = response.json()
        details = (
            it if isinstance(it, str) else it.get("message") or f"{it.get('field')} is {it.get('code')}"
            for it in answer.get("errors") or ()
        )
        return ": ".join(filter(None, [answer.get("message"), *details]))
    return ""
