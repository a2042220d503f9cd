"""Nothing that a model quotes is believed until it is found."""

from harness import cases
from scripted import CLAIM, PROOF, README, finds, reasons


@cases(
    "claim, reason",
    an_invented_quote=({"quote": "45 seconds"}, "its quote does not stand there"),
    an_empty_quote=({"quote": " "}, "its quote does not stand there"),
    a_short_quote_far_from_its_line=({"quote": "30", "line": 80}, "its quote does not stand there"),
    an_invented_doc=({"path": "docs/use.md"}, "that is not one of the docs that are checked"),
    code_as_the_doc=(
        {"path": "client.py", "quote": "RETRIES"},
        "that is not one of the docs that are checked",
    ),
    no_evidence=({"evidence": []}, "it has no evidence"),
    invented_evidence=(
        {"evidence": [PROOF, PROOF | {"quote": "WAITING_SECONDS = 90"}]},
        "its evidence does not stand in client.py",
    ),
    evidence_beyond_the_tree=(
        {"evidence": [PROOF | {"path": "../project/client.py"}]},
        "its evidence does not stand in ../project/client.py",
    ),
    a_page_never_fetched=(
        {"evidence": [{"url": "https://example.invalid/a", "quote": "HTTP 404"}]},
        "no look-up of https://example.invalid/a returned its evidence",
    ),
    nothing_to_do_with_the_change=(
        {"evidence": [{"path": "README.md", "line": 5, "quote": "tried again twice"}]},
        "the change touches neither the doc nor its evidence",
    ),
)
def test_an_ungrounded_alert_is_dropped_and_counted(outdated, model, claim, reason):
    model.play(internal=finds(CLAIM | claim))
    report = outdated.report("--staged")
    assert (report["alerts"], reasons(report, "grounding")) == ([], [reason])
    assert "1 dropped in grounding" in outdated.readu("check").out


@cases(
    "claim",
    a_near_miss={"line": 5},
    a_far_miss_of_a_telling_quote={"line": 300, "quote": "a timeout of 30 seconds"},
    other_blanks={"quote": " 30\n  seconds"},
    a_copied_line_number={"quote": "3| A request gives up after a timeout of 30 seconds."},
)
def test_a_real_quote_gets_its_real_place(outdated, model, claim):
    model.play(internal=finds(CLAIM | claim | {"evidence": [PROOF | {"line": 2}]}))
    [alert] = outdated.alerts("--staged")
    assert (alert["line"], alert["evidence"][0]["line"]) == (3, 1)
    assert alert["quote"] == README.split("\n")[2][alert["column"] - 1 : alert["end_column"] - 1]


def test_a_quote_must_stand_in_the_doc_after_the_change(outdated, model):
    model.play(internal=finds(CLAIM))
    outdated.stage({"README.md": README.replace("30", "60")})
    assert outdated.alerts("--staged") == []


def test_evidence_says_which_tree_has_it_and_the_cause_comes_first(outdated, model):
    proofs = [PROOF | {"line": 2, "quote": "RETRIES = 2"}, PROOF | {"quote": "WAITING_SECONDS = 30"}]
    model.play(internal=finds(CLAIM | {"evidence": proofs}))
    [alert] = outdated.alerts("--staged")
    assert [(found["side"], found["line"], found["note"]) for found in alert["evidence"]] == [
        ("before", 1, "no longer has"),
        ("after", 2, "reads"),
    ]


def test_a_models_words_cannot_steer_a_terminal_or_a_runner(outdated, model):
    model.play(internal=finds(CLAIM | {"message": "Wrong\x1b[2J\n::error::forged"}))
    for name in ("text", "github"):
        out = outdated.readu("--format", name).out
        assert "forged" in out and "\x1b" not in out and "\n::error::" not in out


@cases(
    "name, reason",
    really=("CLIENT_TIMEOUT", None),
    in_the_code=("WAITING_SECONDS", "`WAITING_SECONDS` does stand in client.py"),
    a_path=("./client.py", "`./client.py` does stand in client.py"),
    beside_the_point=("ANYTHING_ELSE", "the doc does not name `ANYTHING_ELSE`"),
)
def test_a_claim_that_something_is_absent_is_checked(outdated, model, name, reason):
    outdated.stage({"README.md": f"{README}Set CLIENT_TIMEOUT, or WAITING_SECONDS in ./client.py\n"})
    model.play(
        internal=finds(CLAIM | {"line": 6, "quote": "Set", "evidence": [{"quote": name, "absent": True}]})
    )
    report = outdated.report("--staged")
    assert (len(report["alerts"]), reasons(report, "grounding")) == ((0, [reason]) if reason else (1, []))
    assert reason or "relies on `CLIENT_TIMEOUT`, which no code or path has" in model.brief("judge")
