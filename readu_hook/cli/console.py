"""Standard output, standard error and exit statuses."""

import errno
import os
import sys

from readu_hook.errors import ReaduError
from readu_hook.report.wording import printable

PASSED, FOUND_ALERTS, COULD_NOT_RUN, INTERRUPTED = 0, 1, 2, 130
_PLAIN_SIGNS = str.maketrans({"→": "->", "⏎": "\\n", "…": "..."})


def say(text: str) -> None:
    """For people. A console that cannot show a character gets an escape for it, not an error."""
    encoding = sys.stdout.encoding or "utf-8"
    if not encoding.lower().startswith("utf"):
        text = text.translate(_PLAIN_SIGNS)
    emit(text.replace("\n", os.linesep).encode(encoding, "backslashreplace"))


def emit(content: str | bytes) -> None:
    """For programs: the same bytes whatever the console's encoding and the system's line ends."""
    rest = memoryview(as_bytes(content))
    try:
        while rest:  # unbuffered output may take only a part
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.flush()
    except OSError as error:
        # Or Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says that a pipe closed
            raise BrokenPipeError from None
        raise ReaduError(f"cannot write the output ({error.strerror}); send it elsewhere.") from None


def as_bytes(content: str | bytes) -> bytes:
    return content.encode(errors="backslashreplace") if isinstance(content, str) else content


def complain(sentence: str) -> None:
    print(f"readu: {printable(sentence)}", file=sys.stderr)


def show_progress(doing: str) -> None:
    """One line that rewrites itself, and is wiped by an empty `doing`. A hook's output is not live."""
    if sys.stderr.isatty() and os.environ.get("TERM") != "dumb" and not os.environ.get("PRE_COMMIT"):
        print(f"\r\x1b[K{doing and f'readu: {doing}'}", end="", file=sys.stderr, flush=True)


def wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
