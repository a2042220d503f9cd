"""The checker that looks outside, at a site and an index on the loopback."""

import json
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from harness import PAGE, cases
from messages_server import answer, call, says, text_of
from outside_servers import PackageIndex, tarred, use_only
from scripted import CLAIM, finds, patches, reasons

from readu_hook.outside.packages import ECOSYSTEMS
from readu_hook.rules.model_kinds import CHECKER_KINDS

ENUM = "public enum CommonProvider {\n\tGOOGLE,\n\tGITHUB,\n\tX,\n\tOKTA\n}\n"


@pytest.fixture
def outside(monkeypatch, clean_environment):
    with PackageIndex() as index:
        use_only(index, monkeypatch)
        monkeypatch.setenv("READU_ALLOW_HOSTS", index.host)
        yield index


def test_a_list_that_lacks_a_member_of_a_dependencys_enum(repo, model, outside):
    """After the paper's second example: an open list is closed, and the proof is in a sources jar."""
    outside.publish(
        "maven", "org.acme:login", "7.0.0", {"org/acme/CommonProvider.java": ENUM, "META-INF/A": ""}
    )
    doc = "= Login\n\nThe common providers are Google, GitHub and Okta.\n"
    repo.commit(
        {"docs/login.adoc": doc.replace("are", "include"), "build.gradle": "api 'org.acme:login:7.0.0'\n"}
    )
    repo.stage({"docs/login.adoc": doc})
    package = {"ecosystem": "maven", "name": "org.acme:login", "version": "7.0.0"}
    url = "pkg:maven/org.acme/login@7.0.0#org/acme/CommonProvider.java"
    place = {"path": "docs/login.adoc", "line": 3}
    claim = place | {"kind": "missing-entry", "quote": "GitHub and Okta", "message": "The list lacks X"}
    model.play(
        external=[
            says(
                call("package", **package),
                call("inside", **package),
                call("inside", **package, file="Provider"),
            ),
            finds(claim | {"evidence": [{"url": url, "quote": "GITHUB, X,"}]}),
        ],
        repair=patches(place | {"old": "GitHub and", "new": "GitHub, X and"}),
    )
    [alert] = repo.alerts("--staged")
    described, listed, read = model.results("external")
    assert "version: 7.0.0" in described and "META-INF/A" in listed and read == f"url: {url}\n{ENUM.strip()}"
    assert (alert["source"], alert["evidence"][0]["url"]) == ("external", url)
    assert ENUM.strip() in model.brief("judge")
    assert outside.host not in json.dumps(model.requests)
    fetched = len(outside.requests)
    repo.readu("fix", "--unsafe")
    assert repo.read("docs/login.adoc") == doc.replace("GitHub and", "GitHub, X and")
    assert len(outside.requests) == fetched


def test_a_stale_link_that_both_checkers_report_becomes_one_alert(repo, model, outside):
    """After the paper's duplicate alert."""
    url = f"{outside.url}/handbook/setup"
    repo.commit({"README.md": f"# App\n\nSee the [setup page]({url}).\n", "handbook/setup.page": PAGE})
    repo.stage(
        {
            "handbook/setup.page": None,
            "site.cfg": "pages = start\n",
            "README.md": f"# An app\n\nSee the [setup page]({url}).\n",
        }
    )
    deleted = {"path": "handbook/setup.page", "side": "before", "line": 1, "quote": "Sentence 0"}
    model.play(
        internal=finds(CLAIM | {"quote": "setup page", "evidence": [deleted]}),
        external=[
            says(call("fetch", url=url)),
            finds(
                CLAIM
                | {"kind": "wrong-reference", "quote": url, "evidence": [{"url": url, "quote": "HTTP 404"}]}
            ),
        ],
        judge=answer(
            verdicts=[
                {"alert": 1, "verdict": "keep", "reason": "The page was deleted."},
                {"alert": 2, "verdict": "duplicate", "duplicate_of": 1, "reason": "The same link."},
            ]
        ),
    )
    report = repo.report("--staged")
    assert [alert["source"] for alert in report["alerts"]] == ["internal"]
    assert reasons(report, "judge") == ["a duplicate of README.md:3: The same link"]
    assert f"  because {url} gives: HTTP 404\n" in repo.readu().out


@cases(
    "status, quote",
    forbidden=(403, "403"),
    too_many=(429, "429"),
    down=(503, "503"),
    misquoted=(200, "HTTP 404"),
)
def test_only_what_a_look_up_clearly_showed_is_evidence(outdated, model, outside, status, quote):
    url = outside.serve("/page", "<p>Welcome</p>", status=status)
    outdated.stage({"README.md": f"# Client\n\nWait 30 seconds, says {url}\n"})
    model.play(
        external=[says(call("fetch", url=url)), finds(CLAIM | {"evidence": [{"url": url, "quote": quote}]})]
    )
    report = outdated.report("--staged")
    [reason] = reasons(report, "grounding")
    assert report["alerts"] == [] and reason.startswith(f"no look-up of {url} returned its evidence; ")


def test_the_model_reaches_no_host_that_the_user_has_not_allowed(outdated, model, outside, monkeypatch):
    monkeypatch.delenv("READU_ALLOW_HOSTS")
    url = outside.serve("/page", "private")
    bad_name = call("package", ecosystem="pypi", name="../page")
    model.play(external=[says(call("fetch", url=url), call("inside", url=url), bad_name), finds()])
    outdated.report("--staged")
    assert [result[:7] for result in model.results("external")] == ["Error: "] * 3
    assert outside.requests == []


def test_the_internal_checker_cannot_look_outside(outdated, model, outside):
    model.play(internal=[says(call("fetch", url=outside.serve("/page", "text"))), finds()])
    outdated.report("--staged")
    assert (model.results("internal")[0][:31], outside.requests) == ("Error: there is no tool `fetch`", [])


def test_long_pages_and_source_archives_can_be_searched(outdated, model, outside):
    long = "".join(f"Row {number} of a long page.\n" for number in range(3000))
    page = outside.serve("/long.txt", long, content_type="text/plain")
    archive = outside.serve(
        "/src.tar.gz", tarred({"src/a.c": long, "src/b.c": ""}), content_type="application/gzip"
    )
    looks = (
        call("fetch", url=page),
        call("fetch", url=page, find="row 2500 "),
        call("inside", url=archive, file="a.c", find="Row 2999"),
    )
    model.play(external=[says(*looks, call("package", ecosystem="npm", name="absent")), finds()])
    outdated.report("--staged")
    whole, found, inner, absent = model.results("external")
    assert len(whole) < 8200 and whole.endswith("use `find`]")
    assert "Row 2500 " in found and "Row 2999" in inner and len(found + inner) < 600
    assert absent.endswith("There is no package absent")


def test_the_checkers_run_side_by_side(outdated, model):
    both = threading.Barrier(2, timeout=10)
    model.play(**dict.fromkeys(("internal", "external"), lambda request: (both.wait(), finds())[1]))
    assert outdated.readu("--strict").status == 0
    assert not both.broken


def test_the_benchmark_counts_what_a_model_finds(outdated, model, tmp_path):
    def external(request):
        if "signkit==2.4.0" not in text_of(request["messages"][0]["content"]):
            return finds()
        if len(request["messages"]) == 1:
            return says(call("inside", ecosystem="pypi", name="signkit", version="2.4.0", file="providers"))
        proofs = [
            {"url": "pkg:pypi/signkit@2.4.0", "quote": "GITLAB"},
            {"path": "pyproject.toml", "line": 3, "quote": "2.4.0"},
        ]
        return finds(CLAIM | {"line": 5, "quote": "`github`", "evidence": proofs})

    model.play(internal=finds(CLAIM), external=external)
    case = {
        "id": "timeout",
        "repo": "own/project",
        "commit": outdated.commit(),
        "doc": "README.md",
        "lines": [3, 3],
    }
    outdated.path.rename(tmp_path / "own+project")
    (tmp_path / "cases.jsonl").write_text(json.dumps(case))
    script = Path(__file__).parents[2] / "benchmarks/model.py"
    command = [
        sys.executable,
        script,
        "--repos",
        tmp_path,
        "--cases",
        tmp_path / "cases.jsonl",
        "--model",
        "x",
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    for line in (
        "timeout: found",
        "outside-page: MISSED",
        "outside-package: found",
        "found 2 of 3 bugs",
        "cost: unknown",
    ):
        assert line in done.stdout


def test_the_model_is_offered_every_ecosystem_and_every_kind_of_alert(outdated, model):
    """The schemas spell these out, so they could fall behind the registries."""
    outdated.report()
    tools = {
        tool["name"]: tool["input_schema"]["properties"] for tool in model.requests["external"][0]["tools"]
    }
    assert tools["package"]["ecosystem"]["enum"] == list(ECOSYSTEMS)
    assert tools["answer"]["alerts"]["items"]["properties"]["kind"]["enum"] == [it.id for it in CHECKER_KINDS]
