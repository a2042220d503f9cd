"""The server, through the official SDK's client."""

import asyncio
import os
import sys
from pathlib import Path

from mcp import Client, StdioServerParameters
from scripted import CLAIM, EDIT, README


def test_a_client_goes_from_the_brief_to_the_fix(outdated):
    outdated.write({"json.py": "raise SystemExit('a module of the project was imported')\n"})
    server = StdioServerParameters(
        command=sys.executable,
        args=["-m", "readu_hook", "-C", str(outdated.path), "mcp"],
        env=dict(os.environ),
        cwd=Path(__file__).parents[2],
    )
    patched = {"alerts": [CLAIM | {"edits": [EDIT]}]}

    async def converse():
        async with Client(server) as client:

            async def call(name, arguments=None):
                result = await client.call_tool(name, arguments or {})
                return bool(result.is_error), result.content[0].text

            tools = (await client.list_tools()).tools
            assert {tool.name: bool(tool.annotations.read_only_hint) for tool in tools} == {
                "check": True,
                "brief": True,
                "findings": True,
                "fix": False,
            }
            assert "no alerts" in (await call("check"))[1]
            assert "+1| WAITING_SECONDS = 60" in (await call("brief"))[1]
            assert "was dropped" in (await call("findings", {"alerts": [CLAIM | {"quote": "never"}]}))[1]
            failed, said = await call("check", {"base": "--all"})
            assert failed and "`--all` names no commit" in said
            assert (await call("fix", patched | {"base": "main", "commit": "HEAD"}))[0]
            assert not (await call("fix", patched))[0] and outdated.read("README.md") == README
            assert "fixed README.md:3" in (await call("fix", patched | {"unsafe": True}))[1]

    asyncio.run(converse())
    assert outdated.read("README.md") == README.replace("30", "60")


def test_a_missing_extra_is_named(repo, monkeypatch):
    monkeypatch.setitem(sys.modules, "mcp", None)
    run = repo.readu("mcp")
    assert run.status == 2 and "readu[mcp]" in run.err
