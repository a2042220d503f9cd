"""Every name resolves to the loopback here, and every index is the test's own."""

import time

import pytest
from harness import PAGE, block, brief, cases
from outside_servers import PackageIndex, Site, use_only

from readu_hook.outside import fetch
from readu_hook.rules.online import probing

POM = """<dependency>
  <groupId>org.gears</groupId>
  <artifactId>{}</artifactId>
  <version>{}</version>
</dependency>"""


@pytest.fixture(autouse=True)
def index(monkeypatch, clean_environment):
    with PackageIndex() as index:
        use_only(index, monkeypatch)
        for ecosystem in ("pypi", "npm", "cargo"):
            index.publish(ecosystem, "gear", "2.0.0")
        index.publish("go", "gears.dev/gear", "v1.0.0")
        index.publish("maven", "org.gears:gear", "2.0.0")
        yield index


@pytest.fixture(autouse=True)
def resolved(monkeypatch):
    hosts = []

    async def loopback(host):
        hosts.append(host)
        return ["127.0.0.1"]

    monkeypatch.setattr(fetch, "system_resolve", loopback)
    return hosts


@pytest.fixture
def site(monkeypatch, clean_environment):
    with Site() as site:
        monkeypatch.setenv("READU_ALLOW_HOSTS", f"{site.host},git.forge.test:{site.port}")
        yield site


def added(repo, text, before=None, after=None, name="README.md"):
    repo.commit(before)
    repo.stage({name: text, **(after or {})})
    return repo.report("--staged", "--online")


def test_404_and_410_are_errors_with_the_url_as_evidence(repo, site):
    alive, gone = site.serve("/alive"), site.serve("/gone", status=410)
    moved = site.redirect("/moved", "/nowhere")
    report = added(repo, f"[a]({alive}) [b]({gone}#part) [c]({moved}) [d]({gone})\n")
    assert brief(report["alerts"]) == [f"error dead-url {url}" for url in (f"{gone}#part", moved, gone)]
    assert report["alerts"][0]["evidence"][0]["url"] == gone
    assert (report["notices"], site.paths.count("/gone")) == ([], 1)


def test_nothing_is_asked_without_the_flag(repo, site, index):
    assert repo.change({}, {"README.md": f"[a]({site.url}/x) `pip install gaer`\n"}) == []
    assert repo.alerts("--staged", "--online", "--offline") == []
    assert site.requests == index.requests == []


@cases(
    "name, text",
    sentence=("README.md", "Read it (at URL)."),
    autolink=("README.md", "Read <URL>, then go on."),
    bold=("README.md", "Read **URL**."),
    reference=("README.md", "Read [it].\n\n[it]: URL"),
    image=("README.md", '<img src="URL">'),
    cell=("README.md", "| a |\n|---|\n|URL|"),
    download=("README.md", block("curl -fsSL 'URL' | sh")),
    rst=("README.rst", "Read `it <URL>`_."),
    asciidoc=("README.adoc", "Read URL[it]."),
    chinese=("README.md", "见 URL。"),
)
def test_each_way_to_write_a_url(repo, site, name, text):
    url = f"{site.url}/get_(it)/now.sh"
    assert brief(added(repo, text.replace("URL", url) + "\n", name=name)["alerts"]) == [
        f"error dead-url {url}"
    ]
    assert site.paths == ["/get_(it)/now.sh"]


def test_a_forge_may_hide_a_private_repository(repo, site):
    url = f"http://git.forge.test:{site.port}/team/thing"
    assert brief(added(repo, f"[a]({url})\n")["alerts"]) == [f"warning dead-url {url}"]


@cases(
    "text",
    variable="[a](URL/$VERSION/x) [b](URL/{id}) URL/<name>/x URL/a/...",
    stand_in="URL/USERNAME/x URL/your-org/x URL/u/:id",
    api="Send it to URL/v1/chat or URL/api/generate.",
    verb="POST URL/things",
    base_url="The base URL is URL/things.",
    post=block("curl -X POST URL/run.sh\ncurl URL/a.txt -d x\ncurl URL/things"),
    code=block('get("URL/a.zip")', "python") + "`URL/b`",
    comment="<!-- [a](URL/x) URL/y -->",
    namespace='<svg xmlns="URL/ns"></svg>',
    namespace_table="| Prefix | Namespace |\n|---|---|\n| set | URL/sets |",
    caption="[URL/x](#top)",
    past="It was formerly at [a](URL/x).",
    wrapped="See URL/a/very-\nlong/page.html",
    secret="[a](URL/x?token=" + "a1B2" * 8 + ")",
)
def test_urls_that_are_not_for_opening(repo, site, text):
    report = added(repo, text.replace("URL/", f"{site.url}/") + "\n")
    assert (report["alerts"], report["notices"], site.paths) == ([], [], [])


def test_example_hosts_and_private_addresses_are_silent(repo, resolved):
    with Site() as private:
        hosts = (
            "example.com",
            "docs.example.org",
            "my-server.io",
            "db",
            "wiki.internal",
            "localhost",
            "127.0.0.1",
        )
        report = added(repo, "".join(f"[a](http://{host}:{private.port}/x)\n" for host in hosts))
    assert (report["alerts"], report["notices"], resolved, private.paths) == ([], [], [], [])


@cases(
    "path, before, after",
    repository=("/team/thing/releases/tag/v2", {".readu.toml": 'repository = "URL/team/thing"\n'}, {}),
    site=("/manual/new/", {"mkdocs.yml": "site_url: URL/manual/\n"}, {}),
    badge=("/badge/widget.svg", {"pyproject.toml": '[project]\nname = "widget"\n'}, {}),
    new_page=("/en/set-up.html", {}, {"docs/set_up.md": "Hello\n"}),
    new_version=(
        "/dl/w-2.1.0.zip",
        {"Cargo.toml": '[package]\nversion = "2.0.0"\n'},
        {"Cargo.toml": '[package]\nversion = "2.1.0"\n'},
    ),
)
def test_what_the_project_is_about_to_publish(repo, site, path, before, after):
    before = {name: text.replace("URL", site.url) for name, text in before.items()}
    report = added(repo, f"[a]({site.url}{path}) [b]({site.url}/other/page)\n", before, after)
    assert brief(report["alerts"]) == [f"error dead-url {site.url}/other/page"]


def test_moved_text_is_not_new_but_an_audit_checks_it(repo, site, index):
    before = {"README.md": f"{PAGE}See {site.url}/x/y. Then run pip install gaer\n"}
    after = {"docs/use.md": f"[See]({site.url}/x/y#z)\n\n`pip install -U gaer`\n"}
    after["CHANGELOG.md"] = f"[a]({site.url}/z) `pip install gone`\n"
    assert added(repo, PAGE, before, after)["alerts"] == site.requests == index.requests == []
    assert [alert["rule"] for alert in repo.alerts("--all", "--online")] == ["dead-url", "unknown-package"]


def test_a_url_cut_from_an_old_one_is_new(repo, site):
    report = added(repo, f"[a]({site.url}/page)\n", {"README.md": f"[a]({site.url}/page.html)\n"})
    assert len(report["alerts"]) == 1


@cases(
    "answer, said, most",
    throttled=((429, {}, b""), "answers 429", 2),
    forbidden=((403, {}, b""), "answers 403", 200),
    down=((503, {}, b""), "answers 503", 200),
    stalled=(None, "time ran out", 2),
)
def test_200_urls_with_no_clear_answer_give_one_notice(repo, site, monkeypatch, answer, said, most):
    monkeypatch.setattr(probing, "SECONDS", 15 if answer else 1)
    site.fallback, started = answer, time.monotonic()
    report = added(repo, "".join(f"[a]({site.url}/{number})\n" for number in range(200)))
    assert report["alerts"] == []
    assert report["notices"] == [
        {"path": "README.md", "message": f"200 URLs could not be checked (127.0.0.1: {said})"}
    ]
    assert len(site.requests) <= most
    assert time.monotonic() - started < 20


@pytest.mark.parametrize(
    "command, alert",
    [
        ("pip install -U gear gaer", "error gaer"),
        ("$ python3 -m pip install --target out 'gear[x]==2.1'", "error gear[x]==2.1"),
        ("uv add 'gaer>=1'", "error gaer>=1"),
        ("poetry add gear@2.1.0", "error gear@2.1.0"),
        ("uvx --from gaer tool input", "error gaer"),
        ("pipx run gaer input", "error gaer"),
        ("npm i -D gear@2.1.0", "error gear@2.1.0"),
        ("yarn add @gears/core", "warning @gears/core"),
        ("npx gaer@latest init", "error gaer@latest"),
        ("cargo add gaer --features derive", "error gaer"),
        ("cargo install gear --version 2.1.0", "error gear"),
        ("go install gears.dev/gear/cmd/g@v1.1.0", "error gears.dev/gear/cmd/g@v1.1.0"),
        ("go get -u gears.dev/gaer/...", "warning gears.dev/gaer/..."),
        (POM.format("gear", "2.1.0"), "error gear"),
        (POM.format("gaer", "${gear.version}"), "warning gaer"),
        ('testImplementation("org.gears:gear:2.1.0")', "error org.gears:gear:2.1.0"),
    ],
)
def test_an_unknown_name_or_pinned_version(repo, command, alert):
    assert brief(added(repo, block(command, ""))["alerts"]) == [alert.replace(" ", " unknown-package ")]


@cases(
    "text",
    known="pip install Gear==2.0\nnpm i gear@2.0.0\ncargo install gear@2.0.0\ngo get gears.dev/gear/x@v1.0.0",
    known_artifact=POM.format("gear", "2.0.0"),
    ranges="pip install 'gear>=9' gear==9.*\nnpm i gear@9 gear@^9.0.0 gear@beta\ncargo add gear@1.9.0",
    gradle_range="implementation 'org.gears:gear:9.+'\napi 'org.gears:gear:9.0-SNAPSHOT'",
    local="pip install . ./gaer gaer.whl -e gaer -r reqs\nnpm i ../gaer gaer.tgz\ngo install ./cmd/x",
    vcs="pip install git+ssh://h/gaer gaer @ git+ssh://h/g\ncargo add gaer --git u",
    shorthand="npm i team/gaer g@github:t/g",
    own_index="pip install gaer -i u\npip install --extra-index-url=u gaer\nnpm i gaer --registry u",
    index_after_a_placeholder="pip install gaer <other> --index-url u",
    index_by_variable="PIP_INDEX_URL=u pip install gaer",
    index_set_before="npm config set registry u\nnpm i gaer",
    other_repository="maven { url 'u' }\nimplementation 'org.gears:gaer:1.0'",
    android="implementation 'androidx.core:core:1.0'",
    placeholders="pip install my-plugin <a package> PACKAGE\npip install $NAME package_name",
    placeholder_versions="pip install gear==X.Y.Z gear==1.2.3",
    example_names="npm i @scope/a @your-org/b\ngo get example.com/a/b\nimplementation 'com.example:a:1.0'",
    local_program="npx gaer build",
    prose="pip install fails on the first try",
    redirection="pip install gear > log\npip install gear  # or gaer",
)
def test_commands_that_work_or_cannot_be_judged(repo, text):
    report = added(repo, block(text, ""))
    assert (report["alerts"], report["notices"]) == ([], [])


@cases(
    "manifest, text, command",
    python=("pyproject.toml", '[project]\nname = "wid_get"\n', "pip install wid-get==9.0 wid-get-extras"),
    workspace=("packages/a/b/package.json", '{"name": "@wid/a"}', "npm i @wid/a @wid/b"),
    crate=("crates/a/b/Cargo.toml", '[package]\nname = "wid"\n', "cargo add wid"),
    module=("go.mod", "module gears.dev/wid\n", "go install gears.dev/wid/cmd/w@v9.0.0"),
    pom=("pom.xml", "<project><groupId>org.gears</groupId></project>", POM.format("gaer", "1")),
    gradle=("build.gradle", "group = 'org.gears'\n", POM.format("gaer", "1")),
)
def test_the_projects_own_packages(repo, manifest, text, command):
    report = added(repo, block(f"{command}\npip install other", ""), {manifest: text})
    assert brief(report["alerts"]) == ["error unknown-package other"]


def test_a_new_version_is_checked_but_an_old_unknown_name_is_an_old_bug(repo):
    before = {"README.md": block("pip install gear==2.0.0 gaer==1.0")}
    [alert] = added(repo, block("pip install gear==2.0.1 gaer==1.1"), before)["alerts"]
    assert alert["message"] == "`gear` has no version `2.0.1`; the newest is `2.0.0`"
    assert alert["evidence"][0]["url"] == "pkg:pypi/gear@2.0.1"


def test_an_index_that_throttles_gives_one_notice(repo, index):
    index.fallback = (429, {}, b"")
    report = added(repo, block("pip install " + " ".join(f"gaer{number}" for number in range(50))))
    assert report["alerts"] == []
    assert [it["message"] for it in report["notices"]] == [
        "50 packages could not be checked (pypi: the index answers 429)"
    ]
    assert len(index.requests) <= 4
