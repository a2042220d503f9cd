"""Nothing that a model quotes is believed until it is found."""

from harness import cases
from messages_server import Failure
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
    [given] = reasons(report, "grounding")
    fault, _, cure = given.partition("; ")
    assert (report["alerts"], fault, bool(cure)) == ([], reason, True)
    assert model.counts["internal"] == 2 and given in model.results("internal")[0]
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
    beside_the_point=("ANYTHING_ELSE", "the doc does not name `ANYTHING_ELSE`, nor did the change remove it"),
)
def test_a_claim_that_something_is_absent_is_checked(outdated, model, name, reason):
    outdated.stage({"README.md": f"{README}Set CLIENT_TIMEOUT, or WAITING_SECONDS in ./client.py\n"})
    model.play(
        internal=finds(CLAIM | {"line": 6, "quote": "Set", "evidence": [{"quote": name, "absent": True}]})
    )
    report = outdated.report("--staged")
    faults = [given.partition("; ")[0] for given in reasons(report, "grounding")]
    assert (len(report["alerts"]), faults) == ((0, [reason]) if reason else (1, []))
    assert reason or "relies on `CLIENT_TIMEOUT`, which no code or path has" in model.brief("judge")


@cases(
    "claim, cure",
    a_wrong_line=({"quote": "30", "line": 80}, "it stands at line 3"),
    other_words=({"quote": "half a minute"}, "line 3 reads `A request gives up"),
    a_wrong_folder=({"path": "docs/README.md"}, "from the repository's root: README.md"),
    misquoted_evidence=({"evidence": [PROOF | {"quote": "WAIT = 60"}]}, "reads `WAITING_SECONDS = 60`"),
    not_the_docs_word=(
        {"evidence": [PROOF, {"quote": "HALF_MINUTE", "absent": True}]},
        "leave this evidence",
    ),
)
def test_a_checker_is_told_the_cure_and_mends_its_claim(outdated, model, claim, cure):
    model.play(internal=[finds(CLAIM | claim), finds(CLAIM)])
    report = outdated.report("--staged")
    assert ([alert["line"] for alert in report["alerts"]], report["rejected"][0]["stage"]) == ([3], "repair")
    assert cure in model.results("internal")[0]


@cases("second", withdrawn=finds(), the_sound_one_again=finds(CLAIM), a_failure=Failure(400, "No."))
def test_a_second_try_loses_nothing_of_the_first(outdated, model, second):
    model.play(internal=[finds(CLAIM, CLAIM | {"line": 5, "quote": "thrice", "message": "Twice"}), second])
    report = outdated.report("--staged", "--no-judge")
    assert ([alert["line"] for alert in report["alerts"]], len(reasons(report, "grounding"))) == ([3], 1)
    assert report["stages"]["internal"]["status"] == "ran"


def test_both_tries_are_cached_as_one_answer(outdated, model):
    other = CLAIM | {"line": 5, "quote": "twice", "message": "It is not."}
    model.play(internal=[finds(CLAIM, other | {"quote": "thrice"}), finds(other)])
    for _ in range(2):
        assert [alert["line"] for alert in outdated.alerts("--staged")] == [3, 5]
    assert model.counts["internal"] == 2


@cases(
    "name, path, reason",
    from_the_doc=("WAITING_SECONDS", "README.md", None),
    from_one_source_file=("twice", "client.py", None),
    as_a_whole_name=("RETRIES", "README.md", None),
    but_it_is_there=("timeout", "README.md", "`timeout` does stand in README.md:3"),
    beside_the_point=("ANYTHING", "README.md", "`ANYTHING` is in none of the files cited"),
    from_no_file=("RETRIES", "gone.py", "`RETRIES` cannot be looked for in gone.py"),
    from_a_credential_file=("RETRIES", ".env", "`RETRIES` cannot be looked for in .env"),
)
def test_a_name_may_be_absent_from_one_file(outdated, model, name, path, reason):
    outdated.stage({"README.md": f"{README}See MAX_RETRIES.\n", ".env": "RETRIES=1\n"})
    model.play(internal=finds(CLAIM | {"evidence": [PROOF, {"path": path, "quote": name, "absent": True}]}))
    report = outdated.report("--staged")
    if reason:
        assert reasons(report, "grounding")[0].startswith(reason)
    else:
        assert report["alerts"][0]["evidence"][1]["note"] == f"lacks `{name}`"


@cases(
    "name, files, cause",
    a_name=("RETRIES", {"client.py": "WAITING_SECONDS = 30\n"}, ("client.py", 2, "no longer has")),
    a_file=("client.py", {"client.py": None}, ("client.py", 1, "was deleted")),
)
def test_what_the_change_removed_is_absent_whatever_the_doc_calls_it(outdated, model, name, files, cause):
    outdated.stage(files)
    evidence = [{"quote": name, "absent": True}]
    model.play(internal=finds(CLAIM | {"line": 5, "quote": "tried again", "evidence": evidence}))
    first = outdated.alerts("--staged")[0]["evidence"][0]
    assert (first["path"], first["line"], first["note"]) == cause
