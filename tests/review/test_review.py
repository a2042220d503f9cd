"""The model stages from end to end, through the real SDK."""

import json

from harness import FLAG, block, brief, cases
from messages_server import answer, call, says
from scripted import CLAIM, DROP, EDIT, PROOF, README, finds, patches, reasons, rules_all, statuses


def test_a_bug_is_found_judged_and_repaired(outdated, model):
    model.play(
        internal=[says("Let me look.", call("search", terms=["TIMEOUT"], scope="docs")), finds(CLAIM)],
        repair=patches(EDIT),
    )
    report = outdated.report("--staged")
    [alert] = report["alerts"]
    assert set(statuses(report).values()) == {"ran"}
    assert (alert["source"], alert["severity"], alert["rule"]) == ("internal", "warning", "outdated-claim")
    assert (alert["line"], alert["column"], alert["quote"]) == (3, 39, "30 seconds")
    assert alert["evidence"] == [PROOF | {"side": "after", "note": "now reads"}]
    assert alert["fix"] == {
        "safe": False,
        "edits": [{"path": "README.md", "line": 3, "column": 39, "old": "30", "new": "60"}],
    }
    assert model.results("internal") == [
        "## README.md\n" + "\n".join(f"{n}| {README.splitlines()[n - 1]}" for n in (1, 3, 5))
    ]


def test_check_then_fix_pays_once_and_only_unsafe_applies_the_patch(outdated, model):
    model.play(internal=finds(CLAIM), repair=patches(EDIT))
    assert "  suggestion: 30 → 60   (readu fix --unsafe)" in outdated.readu("check").out
    paid = model.counts
    outdated.readu("fix")
    assert outdated.read("README.md") == README
    assert "fixed README.md:3: 30 → 60" in outdated.readu("fix", "--unsafe").out
    assert outdated.read("README.md") == README.replace("30", "60")
    assert model.counts == paid == dict.fromkeys(("filter", "internal", "external", "judge", "repair"), 1)


def test_the_checker_starts_with_the_diff_the_leads_and_what_the_rules_found(repo, model):
    repo.commit({"tool.py": FLAG, "README.md": "# Tool\n\n" + block("tool --workers 4")})
    repo.stage({"tool.py": FLAG.replace("--workers", "--jobs")})
    repo.report("--staged")
    first = model.brief("internal")
    assert '-3| parser.add_argument("--workers", type=int)\n+3| parser.add_argument("--jobs"' in first
    assert "4| tool --workers 4" in first.partition("<leads>")[2]
    assert "<already_reported>\nREADME.md:4: `--workers` was renamed to `--jobs`" in first


def test_a_callback_that_a_struct_replaced(repo, model):
    """After the paper's first example: the guide keeps the old member and its signature."""
    header = (
        "struct port_info {\n\tconst char *name;\n\tint (*map)(struct port_info *info, struct area *a);\n};\n"
    )
    guide = "Ports\n=====\n\n-  ``int (*map)(struct port_info *info, struct area *a)``:\n   Optional.\n"
    new = "int (*map_prepare)(struct port_info *info, struct request *r)"
    old = "int (*map)(struct port_info *info, struct area *a)"
    repo.commit({"include/port.h": header, "Documentation/ports.rst": guide, "mm.c": "int map;\n"})
    repo.stage({"include/port.h": header.replace(old, new)})
    place = {"path": "Documentation/ports.rst", "line": 4}
    proof = {"path": "include/port.h", "line": 3, "quote": new}
    model.play(
        internal=[
            says(call("search", terms=["port_info"], scope="docs"), call("read", path="include/port.h")),
            finds(CLAIM | place | {"quote": old, "evidence": [proof]}),
        ],
        repair=patches(place | {"old": old, "new": new}),
    )
    assert repo.readu("fix", "--staged", "--unsafe").status == 0
    assert old in model.results("internal")[0] and new in model.results("internal")[1]
    assert repo.read("Documentation/ports.rst") == guide.replace(old, new)


def test_the_judge_sees_both_trees_and_rejects_a_bug_that_was_there_before(repo, model):
    """After the paper's rejected alert."""
    manifest = '{\n  "version": "1.0.0",\n  "engines": {"node": "22.x"}\n}\n'
    repo.commit({"package.json": manifest, "README.md": "# App\n\nIt needs Node.js 16.10 or later.\n"})
    repo.stage({"package.json": manifest.replace("1.0.0", "1.1.0")})
    proof = {"path": "package.json", "line": 3, "quote": '"node": "22.x"'}
    model.play(
        external=finds(
            CLAIM | {"quote": "Node.js 16.10", "message": "It needs Node.js 22", "evidence": [proof]}
        ),
        judge=rules_all("reject", "It was there before."),
    )
    report = repo.report("--staged")
    assert (report["alerts"], reasons(report, "judge")) == ([], ["It was there before"])
    shown = model.brief("judge").partition("<alerts>")[2]
    assert "README.md line 3, the same before and after the change" in shown
    assert shown.count('3|   "engines": {"node": "22.x"}') == 2 and "1.0.0" in shown and "1.1.0" in shown
    assert "1 rejected by the judge (--verbose)" in (quiet := repo.readu("check").out)
    assert "Node.js 22" not in quiet
    assert (
        "[outdated-claim]: It needs Node.js 22\n  judge: It was there before" in repo.readu("--verbose").out
    )


def test_the_judge_reviews_the_warnings_of_rules_but_never_their_errors(repo, model):
    model.play(filter=DROP, judge=rules_all("reject"))
    code = "def parse_options():\n    pass\n"
    readme = "[`parse_options`](tool.py#L1)\n"
    repo.commit({"README.md": readme, "tool.py": code, "logo.png": "x", "docs/a.md": "![](../logo.png)\n"})
    repo.stage({"tool.py": "import os\n" * 9 + code, "logo.png": None})
    assert [alert["severity"] for alert in repo.alerts("--staged", "--offline")] == ["warning", "error"]
    report = repo.report("--staged")
    assert brief(report["alerts"]) == ["error broken-link ../logo.png"]
    assert [rejection["rule"] for rejection in report["rejected"] if rejection["stage"] == "judge"] == [
        "broken-anchor"
    ]
    assert "broken-link" not in model.brief("judge")


@cases(
    "verdicts",
    one_left_out=[],
    a_duplicate_of_itself=[{"alert": 1, "verdict": "duplicate", "duplicate_of": 1, "reason": ""}],
    of_an_unknown_alert=[{"alert": 7, "verdict": "reject", "reason": ""}],
)
def test_the_judge_must_rule_on_every_alert(outdated, model, verdicts):
    model.play(internal=finds(CLAIM), judge=[answer(verdicts=verdicts), rules_all("keep")])
    assert len(outdated.alerts("--staged")) == 1
    assert model.results("judge")[0].startswith("Error: ")


def test_without_the_judge_one_place_still_has_one_alert(outdated, model):
    model.play(internal=finds(CLAIM), external=finds(CLAIM | {"quote": "timeout of 30"}))
    assert [alert["source"] for alert in outdated.alerts("--staged", "--no-judge")] == ["internal"]


def test_a_place_that_a_rule_reports_is_left_to_the_rule(repo, model):
    proof = {"path": "tool.py", "line": 3, "quote": '"--jobs"'}
    model.play(internal=finds(CLAIM | {"line": 2, "quote": "tool --workers", "evidence": [proof]}))
    alerts = repo.change(
        {"tool.py": FLAG, "README.md": block("tool --workers 4")},
        {"tool.py": FLAG.replace("workers", "jobs")},
    )
    assert brief(alerts) == ["error stale-name --workers"]


@cases(
    "files",
    a_comment={"README.md": README.replace("seconds.", "seconds. <!-- readu: ignore [outdated-claim] -->")},
    a_path={".readu.toml": '[per-path-ignores]\n"README.md" = ["outdated-claim"]\n'},
    a_kind={".readu.toml": 'ignore = ["outdated-claim"]\n'},
)
def test_a_models_alert_is_silenced_like_any_other(outdated, model, files):
    model.play(internal=finds(CLAIM))
    outdated.stage(files)
    report = outdated.report("--staged")
    assert (report["alerts"], report["notices"], "judge" in model.counts) == ([], [], False)


def test_a_fingerprint_does_not_depend_on_the_models_choice_of_words(outdated, model):
    other = CLAIM | {"quote": "timeout of 30", "kind": "wrong-instructions", "message": "It is a minute"}
    model.play(internal=[finds(CLAIM), finds(other)])
    [first], [second] = (outdated.alerts("--staged", "--no-cache") for _ in range(2))
    assert first["quote"] != second["quote"] and first["fingerprint"] == second["fingerprint"]


def test_every_format_shows_a_models_alert(outdated, model):
    longer = EDIT | {
        "line": 5,
        "old": "It is tried again twice.",
        "new": "It is tried again twice.\nThen it fails.",
    }
    model.play(internal=finds(CLAIM), repair=patches(EDIT, longer))
    text = outdated.readu("check").out
    assert "warning[outdated-claim]: The timeout is now 60 seconds, not 30\n" in text
    assert (
        "  suggestion: (readu fix --unsafe)\n    README.md:3\n    - 30\n    + 60\n    README.md:5\n" in text
    )
    assert "::warning file=README.md,line=3," in outdated.readu("--format", "github").out
    [run] = json.loads(outdated.readu("--format", "sarif").out)["runs"]
    [result] = run["results"]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == "outdated-claim"
    assert result["fixes"][0]["properties"] == {"safe": False}
    assert (outdated.readu().status, outdated.readu("--fail-on", "warning").status) == (0, 1)


def test_the_judge_sees_evidence_from_the_doc_itself(repo, model):
    proof = {"path": "README.md", "line": 3, "quote": "30 seconds"}
    model.play(internal=finds(CLAIM | {"evidence": [proof]}))
    repo.change({"a.py": ""}, {"README.md": README})
    assert "Evidence: line 3 of the doc, after the change: A request gives up" in model.brief("judge")
