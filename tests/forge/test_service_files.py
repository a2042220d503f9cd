"""The action, the templates and the manual's examples pass the services' schemas and zizmor."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PINNED = "own/readu@" + "a1" * 20


def passes(program, *arguments):
    done = subprocess.run(
        [Path(sys.executable).with_name(program), *arguments], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


def examples(page, folder):
    blocks = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)
    folder.mkdir(parents=True)
    templates = [path.read_text() for path in (ROOT / "templates").glob(page.replace(".md", "*.yml"))]
    for number, text in enumerate(blocks + templates):
        (folder / f"{number}.yml").write_text(text.replace("OWNER/readu@REV", PINNED))
    assert blocks and templates
    return sorted(folder.iterdir())


def test_the_action():
    passes("check-jsonschema", "--builtin-schema", "vendor.github-actions", ROOT / "action.yml")
    passes("zizmor", "--offline", "--strict-collection", ROOT / "action.yml")


def test_the_workflows(tmp_path):
    files = examples("github.md", tmp_path / ".github/workflows")
    passes("check-jsonschema", "--builtin-schema", "vendor.github-workflows", *files)
    passes("zizmor", "--offline", "--strict-collection", *files)


def test_the_pipelines(tmp_path):
    passes(
        "check-jsonschema", "--builtin-schema", "vendor.gitlab-ci", *examples("gitlab.md", tmp_path / "ci")
    )


@pytest.mark.parametrize("kind", ["inputs", "outputs"])
def test_the_manual_has_every_input_and_output(kind):
    names = re.findall(
        r"^  ([\w-]+):$", (ROOT / "action.yml").read_text().split(f"\n{kind}:\n")[1].split("\n\n")[0], re.M
    )
    assert names and all(
        f"`{name}`" in (ROOT / "docs/github.md").read_text(encoding="utf-8") for name in names
    )
