"""Fetches the URLs that a doc or a model names, behind the guard."""

from typing import NamedTuple

from httpx2 import AsyncBaseTransport

from readu_hook.data.options import Network
from readu_hook.outside import guard
from readu_hook.outside.readable import readable
from readu_hook.outside.transfer import GONE, Resolve, Route, Transfers, addresses_of, system_resolve

MAX_BYTES = 2 * 2**20
SECONDS = 10.0  # for one URL, with its redirects
_ACCEPT = "text/html, */*;q=0.8"  # some sites answer 404 unless HTML is asked for


class Page(NamedTuple):
    url: str  # after redirects
    status: int
    content_type: str  # the whole header, in lower case
    body: bytes
    truncated: bool

    @property
    def is_gone(self) -> bool:
        return self.status in GONE

    @property
    def text(self) -> str:
        return readable(self.body, self.content_type)


class Fetcher:
    def __init__(
        self,
        network: Network,
        *,
        max_requests: int = 40,
        resolve: Resolve | None = None,
        transport: AsyncBaseTransport | None = None,
    ) -> None:
        self._allowed_hosts = network.allowed_hosts
        self._resolve = resolve or system_resolve
        self._transfers = Transfers(network.environ, max_requests, transport)

    async def get(self, url: str, max_bytes: int = MAX_BYTES) -> Page:
        """Any status gives a page; `OutsideError` means that there was no answer."""
        guard.checked_url(url)  # so that a refusal uses up no request
        answer = await self._transfers.get(url, self._route_to, max_bytes, SECONDS)
        content_type = answer.headers.get("content-type", "").lower()
        return Page(answer.url, answer.status, content_type, answer.body, answer.truncated)

    async def aclose(self) -> None:
        await self._transfers.aclose()

    async def _route_to(self, written: str) -> Route:
        url = guard.checked_url(written)
        addresses = await addresses_of(url, self._resolve)
        guard.check_addresses(url, addresses, self._allowed_hosts)
        return Route(url, addresses, {"Accept": _ACCEPT})
