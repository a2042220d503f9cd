"""The little of GitHub's REST API that a comment needs."""

import time
from collections.abc import Iterator
from typing import Any

import httpx2

_PAGE_SIZE, _MAX_PAGES = 100, 30
_LONGEST_WAIT = 20


class ForgeError(Exception):
    def __init__(self, reason: str, status: int = 0) -> None:
        super().__init__(reason)
        self.status = status


class Api:
    def __init__(self, url: str, token: str) -> None:
        headers = {"Authorization": f"Bearer {token}", "Accept": "application/vnd.github+json"}
        self._client = httpx2.Client(base_url=url, headers=headers, timeout=20)

    def close(self) -> None:
        self._client.close()

    def call(self, method: str, path: str, body: dict[str, Any] | None = None) -> Any:
        try:
            response = self._client.request(method, path, json=body)
            wait = response.headers.get("retry-after", "")
            if response.status_code in (403, 429) and wait.isdigit() and int(wait) <= _LONGEST_WAIT:
                time.sleep(int(wait))
                response = self._client.request(method, path, json=body)
            if response.is_success:
                return response.json()
        except (httpx2.HTTPError, ValueError) as error:
            raise ForgeError(f"GitHub gave no usable answer ({type(error).__name__})") from None
        raise ForgeError(_why(response), response.status_code)

    def all_pages(self, path: str) -> Iterator[dict[str, Any]]:
        for page in range(1, _MAX_PAGES + 1):
            items = self.call("GET", f"{path}?per_page={_PAGE_SIZE}&page={page}")
            yield from items
            if len(items) < _PAGE_SIZE:
                return


def _why(response: httpx2.Response) -> str:
    status, headers = response.status_code, response.headers
    if status == 429 or headers.get("x-ratelimit-remaining") == "0" or "retry-after" in headers:
        return "GitHub's rate limit is used up"
    if status in (401, 403, 404):
        return "the token may not write here, as on a fork; otherwise give the job `pull-requests: write`"
    return f"GitHub answered {status}"
