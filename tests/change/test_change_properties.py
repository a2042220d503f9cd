"""What must hold for any change, tried on generated ones. The examples are the same on every run."""

import tempfile
from pathlib import Path
from typing import NamedTuple

from harness import PAGE, Repo
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

seeded = settings(
    max_examples=12,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],  # shrinking would make hundreds of repositories
    suppress_health_check=list(HealthCheck),
)

CODE = """\
import argparse

SHADES = ["amber", "teal", "indigo", "olive"]
parser = argparse.ArgumentParser(prog="paint")
parser.add_argument("--workers", type=int)
parser.add_argument("--max-size", type=int, default=30)


def needs_cooldown():
    return True
"""
PROJECT = {
    "paint.py": CODE,
    "docs/guide.md": PAGE,
    "docs/setup.md": "# Setup\n\n## Tools\n\nA brush and a roller.\n",
    "scripts/build-all.sh": "echo building everything\n",
}


class Claim(NamedTuple):
    """A true passage, and an edit of another file that makes it wrong: its path, old text and new text."""

    text: str
    path: str
    old: str
    new: str


CLAIMS = [
    Claim("Read the [guide](guide.md).", "docs/guide.md", "docs/guide.md", "docs/manual.md"),
    Claim("Fetch the [tools](setup.md#tools).", "docs/setup.md", "## Tools", "## Gear"),
    Claim("Run `scripts/build-all.sh` first.", "scripts/build-all.sh", "build-all", "make-all"),
    Claim("```sh\npaint --workers 4\n```", "paint.py", "--workers", "--jobs"),
    Claim("Größe: `--workers`, and again `--workers`.", "paint.py", "--workers", "--jobs"),
    Claim("`--max-size` defaults to 30.", "paint.py", "=30", "=45"),
    Claim(
        "The shades:\n\n- `amber`\n- `teal`\n- `indigo`\n- `olive`", "paint.py", '"teal"', '"teal", "coral"'
    ),
]
BUGS = [
    "See the [notes](absent.md).",
    "See the [brushes](setup.md#brushes).",
    "Ask `needs_cooldwon()`.",
    "```python\nform paint import parser\n```",
    "`--max-size` defaults to 12.",
]
TITLES = ["Basics", "Colours", "Drying", "Edges", "Finish", "Größen", "Layers", "Masking", "Primer", "Walls"]
DOCS = ["docs/one.md", "docs/two.md", "docs/été.md"]


class Section(NamedTuple):
    doc: str
    text: str


@st.composite
def sections_with(draw, passages):
    """The passages and a few others, spread over the docs."""
    others = draw(st.lists(st.sampled_from([claim.text for claim in CLAIMS] + BUGS), max_size=4))
    bodies = draw(st.permutations([*passages, *others]))
    return [
        Section(draw(st.sampled_from(DOCS)), f"## {title}\n\n{body}\n")
        for title, body in zip(TITLES, bodies, strict=False)
    ]


def as_files(sections, ending):
    pages = {doc: "\n".join(["# Paint\n", *(it.text for it in sections if it.doc == doc)]) for doc in DOCS}
    return {doc: page.replace("\n", ending) for doc, page in pages.items()}


endings = st.sampled_from(["\n", "\r\n"])
with_old_bugs = st.lists(st.sampled_from(BUGS), min_size=2, max_size=5, unique=True).flatmap(sections_with)


@st.composite
def breaking_changes(draw):
    broken = draw(st.lists(st.sampled_from(CLAIMS), min_size=1, max_size=5, unique=True))
    before = PROJECT | as_files(draw(sections_with([claim.text for claim in broken])), draw(endings))
    after = {}
    for path, old, new in dict.fromkeys(claim[1:] for claim in broken):
        if old in path:
            after |= {path: None, path.replace(old, new): before[path]}
        else:
            after[path] = after.get(path, before[path]).replace(old, new)
    return before, after


def new_repo(tmp_path):
    return Repo.create(Path(tempfile.mkdtemp(dir=tmp_path), "project"))


def docs_on_disk(repo):
    return [repo.read(doc) for doc in DOCS]


@settings(seeded, max_examples=6)
@given(with_old_bugs, endings)
def test_an_empty_change_raises_nothing(tmp_path, sections, ending):
    repo = new_repo(tmp_path)
    repo.commit(PROJECT | as_files(sections, ending))
    assert repo.alerts("--all")
    (tmp_path / "empty.patch").write_bytes(b"")
    repo.commit()
    for change in (["--staged"], ["--worktree"], ["--commit", "HEAD"], ["--patch", tmp_path / "empty.patch"]):
        assert repo.alerts(*change) == []


@seeded
@given(with_old_bugs, endings, endings, st.data())
def test_a_pure_move_of_text_raises_nothing(tmp_path, sections, ending, new_ending, data):
    order = data.draw(st.permutations(sections))
    moved = [section._replace(doc=data.draw(st.sampled_from(DOCS))) for section in order]
    after, renamed = as_files(moved, new_ending), data.draw(st.sampled_from(DOCS))
    after |= {renamed: None, "docs/other.md": after[renamed]}
    repo = new_repo(tmp_path)
    assert repo.change(PROJECT | as_files(sections, ending), after) == []
    assert repo.alerts("--all")


@seeded
@given(breaking_changes(), st.sampled_from(["--staged", "--worktree"]))
def test_a_fix_applied_twice_changes_nothing_more(tmp_path, change, kind):
    repo = new_repo(tmp_path)
    repo.commit(change[0])
    repo.stage(change[1])
    stale = docs_on_disk(repo)
    repo.readu("fix", kind, "--unsafe")
    fixed = docs_on_disk(repo)
    assert fixed != stale
    repo.readu("fix", kind, "--unsafe")
    assert docs_on_disk(repo) == fixed
    repo.stage()
    repo.readu("fix", kind, "--unsafe")
    assert docs_on_disk(repo) == fixed


@settings(seeded, max_examples=8)
@given(breaking_changes(), st.sampled_from(["--find-renames", "--no-renames"]))
def test_every_form_of_one_change_agrees(tmp_path, change, renames):
    repo = new_repo(tmp_path)
    base = repo.commit(change[0])
    repo.write(change[1])
    edited = repo.alerts("--worktree")
    assert any(alert["fix"] for alert in edited)
    repo.stage()
    staged = repo.alerts("--staged")
    repo.git("diff", "--cached", renames, f"--output={tmp_path / 'change.patch'}")
    patched = repo.alerts("--patch", tmp_path / "change.patch")
    repo.commit()
    assert edited == staged == patched == repo.alerts("--commit", "HEAD") == repo.alerts("--base", base)
