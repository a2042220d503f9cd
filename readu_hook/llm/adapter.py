"""What a provider's protocol must offer, so that one loop, budget and cache serve them all."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Protocol

from readu_hook.llm.reply import Reply

if TYPE_CHECKING:
    from httpx2 import URL, Response, Timeout


class StatusError(Exception):
    def __init__(self, response: "Response") -> None:
        self.response = response


class Sdk(Protocol):
    @property
    def base_url(self) -> "URL": ...

    async def close(self) -> None: ...


class Adapter(Protocol):
    """A conversation is kept in the form of the Messages API; another protocol translates it."""

    @property
    def sdk(self) -> Sdk: ...

    @property
    def key(self) -> str | None:
        """To keep out of messages."""

    async def post(self, request: Mapping[str, Any], timeout: "Timeout") -> object:
        """The answer's body. Raises StatusError, ConnectionError, or ValueError for any other failure."""

    def read(self, body: object) -> Reply:
        """Raises pydantic's ValidationError: an SDK passes on whatever an endpoint sends."""
