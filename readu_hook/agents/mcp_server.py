"""readu's commands as MCP tools. Each gets its own process, since standard output is the protocol's."""

import json
import os
import subprocess
import sys
from typing import Annotated, Any

from mcp.server import MCPServer
from mcp.server.mcpserver.exceptions import ToolError
from mcp.types import ToolAnnotations
from pydantic import Field

from readu_hook import __version__

_INSTRUCTIONS = (
    "readu finds the documentation that a change made wrong. `check` runs its rules. For a full review, "
    "follow `brief`, give your answer to `findings`, mend what it drops, then call `fix`. "
    "Name the same change each time."
)
_READS = ToolAnnotations(read_only_hint=True, open_world_hint=False)
# By its path, so that no module in the user's folder is imported in readu's place.
_START = (
    f"import sys; sys.path.insert(0, {os.path.dirname(os.path.dirname(os.path.dirname(__file__)))!r}); "
    "from readu_hook.cli.main import start; sys.exit(start())"
)

Folder = Annotated[str, Field(description="in the repository; default: where the server was started")]
Base = Annotated[str, Field(description="check the commits since the merge base with this, such as main")]
Commit = Annotated[str, Field(description="check this one commit; with neither, the uncommitted work")]
Alerts = Annotated[list[dict[str, Any]], Field(description="your findings, in the form that `brief` gives")]
Dismissed = Annotated[list[dict[str, Any]] | None, Field(description="the rules' warnings that are false")]


def server(home: str) -> MCPServer:
    served = MCPServer("readu", instructions=_INSTRUCTIONS, version=__version__)

    def run(words: list[str], folder: str, base: str, commit: str, **answer: object) -> str:
        if base and commit:
            raise ToolError("give `base` or `commit`, not both")
        change = f"--base={base}" if base else f"--commit={commit}" if commit else "--worktree"
        options = [change, "--offline", *(["--findings=-"] if any(answer.values()) else [])]
        done = subprocess.run(
            [sys.executable, "-P", "-c", _START, "-C", os.path.join(home, folder), *words, *options],
            input=json.dumps({key: value or [] for key, value in answer.items()}),
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            env=os.environ | {"PYTHONIOENCODING": "utf-8"},
        )
        if done.returncode not in (0, 1):  # 1 only says that there are alerts
            raise ToolError(done.stderr.strip())
        return done.stdout + done.stderr

    @served.tool(annotations=_READS, structured_output=False)
    def check(folder: Folder = ".", base: Base = "", commit: Commit = "") -> str:
        """Report the docs that a change provably makes wrong, each with its cause and its fix."""
        return run(["check"], folder, base, commit)

    @served.tool(annotations=_READS, structured_output=False)
    def brief(folder: Folder = ".", base: Base = "", commit: Commit = "") -> str:
        """Get the task of reviewing the docs against a change. Give your answer to `findings`."""
        return run(["brief"], folder, base, commit)

    @served.tool(annotations=_READS, structured_output=False)
    def findings(
        alerts: Alerts,
        dismissed: Dismissed = None,
        folder: Folder = ".",
        base: Base = "",
        commit: Commit = "",
    ) -> str:
        """Have your findings' quotes and patches checked. What is dropped comes back with its reason."""
        return run(["check"], folder, base, commit, alerts=alerts, dismissed=dismissed)

    @served.tool(annotations=ToolAnnotations(open_world_hint=False), structured_output=False)
    def fix(
        alerts: Alerts | None = None,
        dismissed: Dismissed = None,
        unsafe: bool = False,
        folder: Folder = ".",
        base: Base = "",
        commit: Commit = "",
    ) -> str:
        """Edit the docs: the safe fixes, and with `unsafe` the rules' guesses and your patches too."""
        return run(
            ["fix", *(["--unsafe"] if unsafe else [])],
            folder,
            base,
            commit,
            alerts=alerts,
            dismissed=dismissed,
        )

    return served
