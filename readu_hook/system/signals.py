"""What happens when readu is asked to stop."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# Windows has no SIGHUP.
_STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def on_stop(react: Callable[[int], None]) -> Iterator[None]:
    """A signal that the caller has us ignore, as nohup does, stays ignored."""
    is_main = threading.current_thread() is threading.main_thread()
    heeded = [stop for stop in _STOPS if is_main and signal.getsignal(stop) not in (signal.SIG_IGN, None)]
    earlier = {stop: signal.signal(stop, lambda number, _: react(number)) for stop in heeded}
    try:
        yield
    finally:
        for stop, handler in earlier.items():
            signal.signal(stop, handler)


@contextmanager
def stops_deferred() -> Iterator[None]:
    """For short work that must not be left half done. The signal takes effect after it."""
    received: list[int] = []
    try:
        with on_stop(received.append):
            yield
    finally:
        if received:
            signal.raise_signal(received[0])
