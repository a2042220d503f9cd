"""Standard output, standard error and exit statuses."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from readu_hook.errors import ReaduError
from readu_hook.report.wording import printable

PASSED, FOUND_ALERTS, COULD_NOT_RUN, INTERRUPTED = 0, 1, 2, 130
_PLAIN_SIGNS = str.maketrans({"→": "->", "⏎": "\\n", "…": "..."})


def say(text: str) -> None:
    """For people. A console that cannot show a character gets an escape for it, not an error."""
    encoding = sys.stdout.encoding or "utf-8"
    if not encoding.lower().startswith("utf"):
        text = text.translate(_PLAIN_SIGNS)
    with _output():
        sys.stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))


def emit(content: str | bytes) -> None:
    """For programs: the same bytes whatever the console's encoding and the system's line ends."""
    with _output():
        rest = memoryview(as_bytes(content))
        while rest:  # unbuffered output may take only a part
            rest = rest[sys.stdout.buffer.write(rest) :]


def as_bytes(content: str | bytes) -> bytes:
    return content.encode(errors="backslashreplace") if isinstance(content, str) else content


@contextmanager
def _output() -> Iterator[None]:
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        # Or Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says that a pipe closed
            raise BrokenPipeError from None
        raise ReaduError(f"cannot write the output ({error.strerror}); send it elsewhere.") from None


def complain(sentence: str) -> None:
    print(f"readu: {printable(sentence)}", file=sys.stderr)


def show_progress(doing: str) -> None:
    """One line that rewrites itself, and is wiped by an empty `doing`. A hook's output is not live."""
    if sys.stderr.isatty() and os.environ.get("TERM") != "dumb" and not os.environ.get("PRE_COMMIT"):
        print(f"\r\x1b[K{doing and f'readu: {doing}'}", end="", file=sys.stderr, flush=True)


def wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
