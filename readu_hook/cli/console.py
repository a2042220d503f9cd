"""Standard output, standard error and exit statuses."""

import os
import sys

from readu_hook.report.wording import printable

PASSED, FOUND_ALERTS, COULD_NOT_RUN, INTERRUPTED = 0, 1, 2, 130


def say(text: str) -> None:
    """A console that cannot show a character gets an escape for it, not an error."""
    encoding = sys.stdout.encoding or "utf-8"
    if not encoding.lower().startswith("utf"):
        text = text.replace("→", "->").replace("⏎", "\\n")
    sys.stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))
    sys.stdout.flush()


def complain(sentence: str) -> None:
    print(f"readu: {printable(sentence)}", file=sys.stderr)


def show_progress(doing: str) -> None:
    """One line that rewrites itself, and is wiped by an empty `doing`. A hook's output is not live."""
    if sys.stderr.isatty() and os.environ.get("TERM") != "dumb" and not os.environ.get("PRE_COMMIT"):
        print(f"\r\x1b[K{doing and f'readu: {doing}'}", end="", file=sys.stderr, flush=True)


def wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
