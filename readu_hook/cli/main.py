"""The entry point."""

import gc
import os
import sys
from importlib import import_module

from readu_hook.cli.arguments import parse_arguments
from readu_hook.cli.console import COULD_NOT_RUN, INTERRUPTED, complain
from readu_hook.cli.options import cache_folder
from readu_hook.errors import ReaduError
from readu_hook.system import cache

_PIPE_CLOSED = 141


def start() -> int:
    """The `readu` command."""
    # A run makes many objects and little garbage; collecting them, at exit too, only takes time.
    gc.set_threshold(200_000)
    status = main(sys.argv[1:])
    gc.freeze()
    return status


def main(argv: list[str]) -> int:
    try:
        arguments = parse_arguments(argv)
        with cache.kept_in(cache_folder(arguments, os.environ)):
            status: int = import_module(f"readu_hook.cli.{arguments.command}").run(arguments)
    except ReaduError as error:
        complain(str(error))
        return COULD_NOT_RUN
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        return _PIPE_CLOSED
    except Exception as error:
        if os.environ.get("READU_DEBUG"):
            raise
        complain(
            f"stopped on an unexpected error ({error!r}); set READU_DEBUG=1 to see where, and report it."
        )
        return COULD_NOT_RUN
    return status
