"""One file a format. Each `render` is a pure function of the result."""

from collections.abc import Callable
from importlib import import_module

from readu_hook.data.result import Result

FORMATS = ("text", "concise", "json", "sarif", "github", "gitlab", "markdown")


def renderer(name: str) -> Callable[[Result], str]:
    render: Callable[[Result], str] = import_module(f"{__name__}.{name}").render
    return render
