"""A model's patch is offered only if it holds up."""

from harness import cases
from messages_server import answer
from scripted import AFTER, BEFORE, CLAIM, EDIT, README, finds, patches, reasons

SENTENCE = "A request gives up after a timeout of 30 seconds."
FORMATS = {
    "README.md": "# Formats\n\nAll of them:\n\n- PNG\n- TIFF, with layers and 16 bits\n",
    "a.py": "png()\ntiff()\n",
}


@cases(
    "edits, reason",
    text_that_is_not_there=([EDIT | {"old": "timeout of 45"}], f"whose line 3 reads `{SENTENCE}`"),
    code=(
        [EDIT, {"path": "client.py", "line": 1, "old": "60", "new": "30"}],
        "client.py is not one of the docs",
    ),
    a_new_file=([EDIT | {"path": "NEW.md"}], "NEW.md is not one of the docs"),
    no_change=([EDIT | {"new": EDIT["old"]}], "it changes nothing"),
    a_deleted_sentence=([EDIT | {"old": SENTENCE, "new": ""}], "it deletes text"),
    a_deleted_value=([EDIT | {"new": "timeout"}], "it deletes text"),
    a_further_deletion=(
        [EDIT, EDIT | {"line": 5, "old": "It is tried again twice.", "new": ""}],
        "it deletes text",
    ),
    an_ignore_comment=([EDIT | {"old": SENTENCE, "new": f"{SENTENCE} <!-- readu: ignore -->"}], "hides text"),
    a_broken_link=([EDIT | {"new": "[timeout](limits.md) of 60 seconds"}], "raises a new alert in README.md"),
    overlapping_edits=([EDIT, EDIT | {"old": "30 seconds", "new": "one minute"}], "it overlaps another fix"),
    a_rewrite=([EDIT | {"new": "timeout of 60 seconds" + "\nMore." * 70}], "the limit is 60"),
    a_miscounted_block=([EDIT | {"line": 2, "end_line": 5}], "stands in line 3; give the block's first line"),
    a_block_past_the_end=([EDIT | {"end_line": 90}], "README.md has no lines 3 to 90"),
    a_deleted_block=([EDIT | {"old": SENTENCE, "end_line": 5, "new": ""}], "it deletes text"),
    no_line_for_words_that_recur=([EDIT | {"line": 0, "old": "ie"}], "it stands at line 1 or 5"),
    a_control_character=([EDIT | {"new": "timeout of 60\x1b seconds"}], "control character"),
)
def test_a_bad_patch_gets_its_reason_and_one_more_try(outdated, model, edits, reason):
    model.play(internal=finds(CLAIM), repair=[patches(*edits), patches(EDIT)])
    report = outdated.report("--staged")
    assert [edit["new"] for edit in report["alerts"][0]["fix"]["edits"]] == ["60"]
    assert reason in reasons(report, "repair")[0] and reason in model.brief("repair", 1)


def test_after_two_bad_patches_the_alert_stands_without_one(outdated, model):
    model.play(internal=finds(CLAIM), repair=patches(EDIT | {"old": SENTENCE, "new": ""}))
    [alert] = outdated.alerts("--staged")
    assert (alert["fix"], model.counts["repair"]) == (None, 2)


def test_a_model_that_does_not_know_is_not_pressed(outdated, model):
    model.play(
        internal=finds(CLAIM), repair=answer(repairs=[{"alert": 1, "edits": [], "reason": "It varies."}])
    )
    assert "no patch for README.md:3" in outdated.readu("--verbose").out
    assert (reasons(outdated.report(), "repair"), model.counts["repair"]) == (["It varies"], 1)


def test_every_place_is_repaired_or_none(repo, model):
    german = "Nach 30 Sekunden gibt die Anfrage auf.\r\n"
    repo.commit(BEFORE | {"README.de.md": german})
    repo.stage(AFTER)
    model.play(
        internal=finds(CLAIM),
        repair=patches(EDIT, {"path": "README.de.md", "line": 1, "old": "30", "new": "60"}),
    )
    repo.write({"README.de.md": "Umgeschrieben.\r\n"})
    assert "not fixed README.md:3: its line was edited since" in repo.readu("fix", "--staged", "--unsafe").out
    assert repo.read("README.md") == README
    repo.write({"README.de.md": german})
    assert "git add README.md README.de.md" in repo.readu("fix", "--staged", "--unsafe").out
    assert (repo.read("README.md"), repo.read("README.de.md")) == (
        README.replace("30", "60"),
        german.replace("30", "60"),
    )


@cases("ending", unix="\n", windows="\r\n")
def test_an_added_line_takes_the_files_line_ends_and_is_added_once(repo, model, ending):
    readme = FORMATS["README.md"].replace("\n", ending)
    repo.commit(FORMATS | {"README.md": readme})
    repo.stage({"a.py": "png()\nwebp()\ntiff()\n"})
    proof = {"path": "a.py", "line": 2, "quote": "webp()"}
    model.play(
        internal=finds(CLAIM | {"kind": "missing-entry", "line": 5, "quote": "- PNG", "evidence": [proof]}),
        repair=patches({"path": "README.md", "line": 5, "old": "- PNG", "new": "- PNG\n- WebP"}),
    )
    repo.git("apply", "--check", stdin=repo.readu("fix", "--staged", "--unsafe", "--diff").output)
    for _ in range(2):
        repo.readu("fix", "--staged", "--unsafe")
        assert repo.read("README.md") == readme.replace("PNG", f"PNG{ending}- WebP")


def test_text_about_what_the_change_removed_may_go(repo, model):
    repo.commit(FORMATS)
    repo.stage({"a.py": "png()\n"})
    proof = {"path": "a.py", "line": 2, "quote": "tiff()", "side": "before"}
    model.play(
        internal=finds(CLAIM | {"line": 6, "quote": "TIFF", "evidence": [proof]}),
        repair=patches(
            {"path": "README.md", "line": 6, "old": "- TIFF, with layers and 16 bits\n", "new": ""}
        ),
    )
    repo.readu("fix", "--staged", "--unsafe")
    assert repo.read("README.md") == "# Formats\n\nAll of them:\n\n- PNG\n"


@cases(
    "edit, rest",
    deleted=({"line": 6, "end_line": 65, "new": ""}, "Done.\n"),
    to_the_end=({"line": 7, "end_line": 66, "old": "  layer 1", "new": ""}, "- TIFF\n"),
    replaced=({"line": 6, "end_line": 65, "new": "- JPEG\n"}, "- JPEG\nDone.\n"),
    with_no_first_line=({"end_line": 65, "new": ""}, "Done.\n"),
)
@cases("ending", unix="\n", windows="\r\n")
def test_a_block_is_given_by_its_lines(repo, model, edit, rest, ending):
    start = "# Formats\n\nAll of them:\n\n- PNG\n"
    layers = "".join(f"  layer {number}\n" for number in range(1, 60))
    repo.commit(FORMATS | {"README.md": f"{start}- TIFF\n{layers}Done.\n".replace("\n", ending)})
    repo.stage({"a.py": "png()\n"})
    proof = {"path": "a.py", "line": 2, "quote": "tiff()", "side": "before"}
    model.play(
        internal=finds(CLAIM | {"line": 6, "quote": "TIFF", "evidence": [proof]}),
        repair=patches({"path": "README.md", "old": "- TIFF"} | edit),
    )
    repo.readu("fix", "--staged", "--unsafe")
    assert repo.read("README.md") == (start + rest).replace("\n", ending)
    assert "at most 60 lines" in str(model.requests["repair"][0]["tools"])


def test_a_needless_end_line_does_not_take_the_rest_of_the_line(outdated, model):
    model.play(internal=finds(CLAIM), repair=patches(EDIT | {"end_line": 3}))
    outdated.readu("fix", "--staged", "--unsafe")
    assert outdated.read("README.md") == README.replace("30", "60")


@cases("change", staged=["--staged"], worktree=["--worktree"], commit=["--commit", "HEAD"])
def test_a_rules_alert_without_a_fix_is_repaired_in_an_overlay(repo, model, change):
    repo.commit(
        {"README.md": "Read the [guide](old.md).\n", "old.md": "Gone.\n", "docs/manual.md": "# Manual\n"}
    )
    {"--staged": repo.stage, "--worktree": repo.write, "--commit": repo.commit}[change[0]]({"old.md": None})
    edit = {"path": "README.md", "line": 1, "old": "[guide](old.md)"}
    model.play(
        repair=[
            patches(edit | {"new": "[manual](old.md)"}),
            patches(edit | {"new": "[guide](docs/manual.md)"}),
        ]
    )
    state = repo.git("status", "--porcelain"), repo.git("count-objects")
    report = repo.report(*change)
    [alert] = report["alerts"]
    assert reasons(report, "repair") == ["broken-link still reports `old.md`; correct those very words"]
    assert (alert["severity"], alert["fix"]["safe"]) == ("error", False)
    assert alert["fix"]["edits"][0]["new"] == "[guide](docs/manual.md)"
    assert (repo.git("status", "--porcelain"), repo.git("count-objects")) == state


@cases(
    "row, is_offered",
    added=("- JPEG, at any quality from 1 to 100\n", True),
    old=("- TIFF, with layers and 16 bits\n", False),
)
def test_an_entry_that_the_change_added_may_be_taken_back(repo, model, row, is_offered):
    repo.commit(FORMATS)
    repo.stage({"README.md": FORMATS["README.md"] + "- JPEG, at any quality from 1 to 100\n"})
    model.play(
        internal=finds(CLAIM | {"line": 7, "quote": "JPEG", "evidence": [{"quote": "JPEG", "absent": True}]}),
        repair=patches({"path": "README.md", "line": 7, "old": row, "new": ""}),
    )
    assert bool(repo.alerts("--staged")[0]["fix"]) == is_offered


def test_a_shorter_expression_is_no_deletion(repo, model):
    repo.commit(BEFORE | {"README.md": f"{README}`replies[0][1]`\n"})
    repo.stage(AFTER)
    model.play(
        internal=finds(CLAIM),
        repair=patches(EDIT | {"line": 6, "old": "`replies[0][1]`", "new": "`replies[0]`"}),
    )
    assert repo.alerts("--staged")[0]["fix"]


def test_a_shorter_true_statement_is_no_deletion(outdated, model):
    model.play(
        internal=finds(CLAIM), repair=patches(EDIT | {"old": SENTENCE, "new": "A request has 60 seconds."})
    )
    assert outdated.alerts("--staged")[0]["fix"]
