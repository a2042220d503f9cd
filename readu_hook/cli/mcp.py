"""`readu mcp`."""

import os
from argparse import Namespace
from importlib.util import find_spec

from readu_hook.cli.console import PASSED
from readu_hook.errors import ReaduError


def run(arguments: Namespace) -> int:
    if find_spec("mcp") is None:
        raise ReaduError("the MCP server needs the `mcp` package; install readu with its extra, readu[mcp].")
    from readu_hook.agents.mcp_server import server

    server(os.path.abspath(arguments.folder)).run()
    return PASSED
