"""Adds the end-of-turn hook and the skill to a coding agent's project settings."""

import re

from readu_hook.adopt.additions import Read
from readu_hook.adopt.json_lists import text_at, with_value
from readu_hook.agents.table import AGENTS
from readu_hook.system.shipped import shipped_text

_SKILL = "readu/SKILL.md"


def settings(read: Read, name: str) -> dict[str, str]:
    """The new text of the files that change."""
    agent, files = AGENTS[name], {}
    path, keys = agent.settings_file, ("hooks", agent.event)
    text = old if (old := read(path)) and old.strip() else "{}\n"
    entries = text_at(text, path, keys)
    # The project may run it in its own way, such as through `uv run`.
    if not re.search(rf"readu\S{{0,20}}+ hook {name}\b", entries or ""):
        for key, value in agent.required.items():
            if text_at(text, path, [key]) is None:
                text = with_value(text, path, [key], value)
        entry = agent.entry(f"readu hook {name}")
        files[path] = with_value(text, path, keys, [entry] if entries is None else entry)
    if read(skill := f"{agent.skills_folder}/{_SKILL}") is None:
        files[skill] = shipped_text(f"skills/{_SKILL}")
    return files


def caution(read: Read, name: str) -> str:
    """A skill that is there already is the project's, so it is not overwritten."""
    path = f"{AGENTS[name].skills_folder}/{_SKILL}"
    if read(path) in (None, shipped_text(f"skills/{_SKILL}")):
        return ""
    return f"{path} differs from this release's skill and was kept; delete it and run this again to renew it"
