import codecs
import json

from harness import cases

from readu_hook.agents.table import AGENTS

SETTINGS, SKILL = ".claude/settings.json", ".claude/skills/readu/SKILL.md"
ENTRY = {"hooks": [{"type": "command", "command": "readu hook claude", "timeout": 60}]}


@cases("name", **{name: name for name in AGENTS})
def test_the_hook_and_the_skill_and_nothing_else_once(repo, name):
    agent = AGENTS[name]
    assert f"readu hook {name}" in repo.readu("init", "--agent", name, "--dry-run").out
    assert repo.git("status", "--porcelain") == ""
    assert repo.readu("init", "--agent", name).status == 0
    wanted = {**agent.required, "hooks": {agent.event: [agent.entry(f"readu hook {name}")]}}
    assert repo.read(agent.settings_file) == json.dumps(wanted, indent=2) + "\n"
    repo.commit()
    assert set(repo.git("ls-files").split()) == {agent.settings_file, f"{agent.skills_folder}/readu/SKILL.md"}
    assert (repo.readu("init", "--agent", name).out, repo.alerts()) == ("readu: already set up\n", [])


@cases(
    "settings",
    other_keys={"model": "é😀", "permissions": {"allow": ["a"]}},
    other_events={"hooks": {"PreToolUse": [{"matcher": "x"}]}, "z": 1},
    other_hooks={"hooks": {"Stop": [{"hooks": [{"command": "make"}]}]}},
    an_empty_list={"hooks": {"Stop": []}},
)
@cases("indent", flat=None, two=2, four=4, tabs="\t")
def test_what_is_there_stays(repo, settings, indent):
    old = json.dumps(settings, indent=indent, ensure_ascii=False)
    repo.write({SETTINGS: old})
    repo.readu("init", "--agent", "claude")
    hooks = settings.get("hooks", {})
    new = repo.read(SETTINGS)
    assert json.loads(new) == settings | {"hooks": hooks | {"Stop": [*hooks.get("Stop", []), ENTRY]}}
    rest = iter(new)
    assert all(character in rest for character in old)  # nothing but insertions


def test_comments_numbers_and_the_encoding_stay(repo):
    old = '// Ours\r\n{\r\n  "a": 1.0e3 // why\r\n}\r\n'
    repo.write({SETTINGS: codecs.BOM_UTF8 + old.encode()})
    repo.readu("init", "--agent", "claude")
    assert repo.read(SETTINGS).startswith('\ufeff// Ours\r\n{\r\n  "a": 1.0e3, // why\r\n  "hooks": {\r\n')
    assert repo.readu("init", "--agent", "claude").out == "readu: already set up\n"


def test_the_projects_own_command_and_skill_are_kept(repo):
    files = {
        SETTINGS: json.dumps({"hooks": {"Stop": [ENTRY]}}).replace("readu", "uv run readu"),
        SKILL: "Ours\n",
    }
    repo.commit(files)
    assert "was kept" in repo.readu("init", "--agent", "claude").err
    assert repo.git("status", "--porcelain") == ""


@cases(
    "text, said",
    broken=('{"a": 1,\n}', "settings.json is not valid JSON"),
    only_a_comment=("// Later\n", "not valid JSON"),
    a_list=("[]", "settings.json is not a JSON object"),
    hooks=('{"hooks": []}', "`hooks` in .claude/settings.json is not a JSON object"),
    the_event=('{"hooks": {"Stop": {}}}', "`hooks.Stop` in .claude/settings.json is not a list"),
)
def test_settings_that_cannot_take_it_stop_every_write(repo, text, said):
    repo.commit({SETTINGS: text})
    run = repo.readu("init", "--agent", "codex", "--agent", "claude")
    assert (run.status, repo.git("status", "--porcelain")) == (2, "")
    assert said in run.err
