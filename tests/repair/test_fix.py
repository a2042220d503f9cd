import codecs
import os

from harness import FLAG, PAGE, Repo, cases

from readu_hook.data.alert import Edit, Fix
from readu_hook.proof.finding import Finding

TEXT = "Größe\n\nSee [b](b.md).\nEnd"
MOVE = {"b.md": None, "c.md": PAGE}


def break_link(repo, content=TEXT):
    repo.change({"a.md": content, "b.md": PAGE}, MOVE)


@cases(
    "encode",
    crlf=lambda text: text.replace("\n", "\r\n").encode(),
    mixed_ends=lambda text: text.replace("\n", "\r\n", 1).encode(),
    old_mac=lambda text: text.replace("\n", "\r").encode(),
    marked=lambda text: codecs.BOM_UTF8 + text.encode(),
    utf16=lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    stray_nul=lambda text: f"{text}{PAGE}\0".encode(),
    code_page=lambda text: text.encode("cp1252"),
)
def test_a_fix_changes_only_its_own_bytes_and_so_does_its_patch(repo, encode):
    break_link(repo, encode(TEXT))
    doc, expected = repo.path / "a.md", encode(TEXT.replace("b.md", "c.md"))
    patch = repo.readu("fix", "--diff")
    assert (patch.status, doc.read_bytes()) == (1, encode(TEXT))
    repo.git("apply", stdin=patch.output)
    assert doc.read_bytes() == expected

    repo.git("restore", "a.md")
    doc.chmod(0o750)
    assert repo.readu("fix").status == 0
    assert (doc.read_bytes(), doc.stat().st_mode & 0o777) == (expected, 0o750)


def test_fix_leaves_the_index_and_says_what_to_add(repo):
    break_link(repo)
    assert repo.readu("fix").out.endswith("git add a.md\n")
    assert repo.git("show", ":a.md") == TEXT
    again = repo.readu("fix")
    assert (again.status, again.out.partition(":")[0]) == (0, "already fixed a.md")


def test_a_checkout_with_converted_line_ends(repo):
    repo.git("config", "core.autocrlf", "true")
    break_link(repo, TEXT.replace("\n", "\r\n"))
    patch = repo.readu("fix", "--diff").output
    repo.git("apply", "--check", stdin=patch)
    assert repo.fixed("a.md") == TEXT.replace("\n", "\r\n").replace("b.md", "c.md")


def test_edits_elsewhere_in_the_doc_are_kept(repo):
    break_link(repo)
    repo.write({"a.md": f"# New title\n{TEXT}"})
    assert repo.fixed("a.md") == f"# New title\n{TEXT}".replace("b.md", "c.md")


def test_a_line_edited_since_is_left_and_named(repo):
    break_link(repo)
    repo.write({"a.md": TEXT.replace("See", "Do see")})
    run = repo.readu("fix")
    assert (run.status, repo.read("a.md")) == (1, TEXT.replace("See", "Do see"))
    assert "not fixed a.md:3: its line was edited since" in run.out


def test_a_fix_of_several_lines_is_made_whole_or_not_at_all(repo):
    doc = "[x](#--workers)\n\n## `--workers`\n"
    repo.change({"a.md": doc, "a.py": FLAG}, {"a.py": FLAG.replace("workers", "jobs")})
    repo.write({"a.md": f"See {doc}"})
    assert (repo.readu("fix").status, repo.read("a.md")) == (1, f"See {doc}")


def test_an_edit_made_while_fix_runs_is_not_overwritten(repo, monkeypatch):
    break_link(repo)
    monkeypatch.setattr(os, "fsync", lambda _: repo.write({"a.md": "Saved by an editor.\n"}))
    assert "edited while readu ran" in repo.readu("fix").out
    assert repo.read("a.md") == "Saved by an editor.\n"


def test_a_failed_write_loses_nothing(repo, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    break_link(repo)
    monkeypatch.setattr(os, "fsync", fail)
    run = repo.readu("fix")
    assert (run.status, repo.read("a.md")) == (1, TEXT)
    assert "No space left" in run.out
    assert sorted(os.listdir(repo.path)) == [".git", "a.md", "c.md"]


@cases("linked", file="docs/a.md", folder="docs")
def test_fix_never_writes_through_a_link_out_of_the_repository(repo, tmp_path, linked):
    repo.change({"docs/a.md": "[b](../b.md)\n", "b.md": PAGE}, MOVE)
    outside = tmp_path / "outside"
    (repo.path / linked).rename(outside)
    (repo.path / linked).symlink_to(outside)
    run = repo.readu("fix", "--staged")
    assert (run.status, repo.read("docs/a.md")) == (1, "[b](../b.md)\n")
    assert "symbolic link" in run.out


def test_a_new_name_that_the_encoding_cannot_hold(repo):
    repo.change({"a.md": TEXT.encode("cp1252"), "b.md": PAGE}, {"b.md": None, "文.md": PAGE})
    assert "cannot hold" in repo.readu("fix").out
    assert (repo.path / "a.md").read_bytes() == TEXT.encode("cp1252")


def test_of_two_overlapping_fixes_one_is_applied_and_the_other_named(repo, monkeypatch):
    """Today's rules never overlap, so these two are made to."""
    repo.change(
        {"a.md": "[b](b.md) `--workers`\n", "b.md": PAGE, "a.py": FLAG},
        MOVE | {"a.py": FLAG.replace("workers", "jobs")},
    )
    fixes = iter([Edit("a.md", 1, 5, "b.md", "c.md"), Edit("a.md", 1, 7, "md)", "x)")])
    monkeypatch.setattr(Finding, "_fix", lambda _: Fix(True, (next(fixes),)))
    run = repo.readu("fix")
    assert (run.status, repo.read("a.md")) == (1, "[b](c.md) `--workers`\n")
    assert "overlaps another fix" in run.out


def test_what_cannot_be_fixed_is_reported(repo):
    repo.change({"a.md": "[b](b.md) [d](d.md)\n", "b.md": PAGE, "d.md": "Other.\n"}, MOVE | {"d.md": None})
    run = repo.readu("fix")
    assert (run.status, repo.read("a.md")) == (1, "[b](c.md) [d](d.md)\n")
    assert "`d.md` was deleted" in run.out


def test_a_bare_repository_gives_a_patch_only(repo, tmp_path):
    break_link(repo)
    repo.commit()
    repo.git("clone", "--bare", ".", str(tmp_path / "bare"))
    bare = Repo(tmp_path / "bare")
    assert "use --diff" in bare.readu("fix").err
    repo.git("apply", stdin=bare.readu("fix", "--diff").output)
    assert repo.read("a.md") == TEXT.replace("b.md", "c.md")
