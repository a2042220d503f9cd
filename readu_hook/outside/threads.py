"""Blocking work that can be abandoned."""

import asyncio
import socket
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")


async def in_thread(work: Callable[[], T]) -> T:
    """Unlike `asyncio.to_thread`, work that hangs holds up neither the loop's end nor the process's."""
    outcome: Future[T] = Future()

    def run() -> None:
        if outcome.set_running_or_notify_cancel():
            try:
                outcome.set_result(work())
            except BaseException as error:
                outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(outcome)


def impatient_loop() -> asyncio.AbstractEventLoop:
    """A loop that closes while a name is still being resolved. The usual one waits for the resolver."""
    loop = asyncio.new_event_loop()
    loop.getaddrinfo = lambda *args, **named: in_thread(lambda: socket.getaddrinfo(*args, **named))  # type: ignore[method-assign]
    return loop
