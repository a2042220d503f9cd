"""The manual and its picture keep up with the product."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from readu_hook.cli.main import main

ROOT = Path(__file__).parents[1]
MANUAL = "\n".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
FLAG = r"(?<![\w-])--?[A-Za-z][\w-]*"


def help_of(capsys, *command):
    with pytest.raises(SystemExit):
        main([*command, "--help"])
    return capsys.readouterr().out


def test_every_command_and_flag_is_in_the_manual(capsys):
    overview = help_of(capsys)
    commands = re.findall(r"^ {4}(\w+) ", overview, re.MULTILINE)
    usages = (text.partition("\n\n")[0] for text in (overview, *(help_of(capsys, it) for it in commands)))
    flags = set(re.findall(FLAG, " ".join(usages))) - {"-h"}
    assert {"-C", "--staged", "--shard", "--dry-run"} <= flags
    assert flags - set(re.findall(FLAG, MANUAL)) == set()
    assert [command for command in commands if f"readu {command}" not in MANUAL] == []


def test_every_hook_is_in_the_manual_with_its_command_and_stages():
    hooks = re.findall(
        r"^- id: (\S+).*?entry: ([^\n]+).*?stages: \[(.*?)\]",
        (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"),
        re.MULTILINE | re.DOTALL,
    )
    rows = re.findall(r"^\| (readu[\w-]*) \| (readu .*?) \| (.*) \|$", MANUAL.replace("`", ""), re.MULTILINE)
    assert hooks and rows == hooks


def test_the_picture_is_what_the_demo_prints(tmp_path):
    pytest.importorskip("pty", reason="the picture is taken on a pseudo-terminal")
    subprocess.run([sys.executable, ROOT / "docs/picture.py", tmp_path / "demo.svg"], check=True)
    fresh, kept = ((folder / "demo.svg").read_text("utf-8") for folder in (tmp_path, ROOT / "docs"))
    assert "error[stale-name]</tspan>" in fresh
    assert kept == fresh, "run: python docs/picture.py docs/demo.svg"
