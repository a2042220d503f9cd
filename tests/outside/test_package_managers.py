"""Which indexes the settings of the user's package managers name, and how they are reached."""

import asyncio
import os
import time
from pathlib import Path

import pytest
from harness import cases
from outside_servers import Site, tarred
from package_lookups import (
    LOGIN,
    NAMES,
    archive,
    cleared,
    discovered,
    each_ecosystem,
    look_up,
    stand_in,
    v,
    write,
)

from readu_hook.data.options import Network
from readu_hook.outside.errors import OutsideError
from readu_hook.outside.packages import Packages
from readu_hook.outside.packages.cargo import Cargo
from readu_hook.outside.packages.maven import Maven
from readu_hook.outside.packages.npm import Npm
from readu_hook.outside.packages.pypi import Pypi


def test_pips_settings_with_an_extra_index_and_netrc(index, home):
    index.authorization = LOGIN
    write(home / ".netrc", "machine 127.0.0.1 login ann password s3cret\n")
    settings = (
        f"[global]\nindex-url = {index.url}/wrong\nextra-index-url =\n  {index.url}/a\n  {index.url}/pypi\n"
    )
    settings += f"[install]\nindex-url = {index.url}/main\n"
    environ = cleared(home, "pip") | {"PIP_CONFIG_FILE": write(home / "pip.conf", settings)}
    assert discovered(Pypi, environ) == [f"{index.url}/{name}/" for name in ("main", "a", "pypi")]
    assert look_up(environ, "pypi").version == "1.10.0"


def test_a_package_is_not_missing_while_one_index_is_down(index, home):
    with Site() as down:
        down.fallback = (503, {}, b"")
        environ = cleared(home) | {"PIP_INDEX_URL": f"{index.url}/pypi", "PIP_EXTRA_INDEX_URL": down.url}
        assert look_up(environ, "pypi")
        with pytest.raises(OutsideError, match="503"):
            look_up(environ, "pypi", "other")


@pytest.mark.parametrize("ecosystem", ["pypi", "go", "maven"])
def test_an_index_on_the_file_system_is_read_beside_the_others(index, home, ecosystem):
    name, on_disk = NAMES[ecosystem], index.copy_to(home / "our packages")
    index.publish(ecosystem, f"{name}x", v(ecosystem, "3.0.0"))
    environ = {f"READU_{ecosystem.upper()}_INDEX": f"{on_disk}/{ecosystem} {index.url}/{ecosystem}"}
    assert look_up(environ, ecosystem, f"{name}x").version == v(ecosystem, "3.0.0")
    assert look_up(environ, ecosystem, f"{name}y") is None
    environ = {f"READU_{ecosystem.upper()}_INDEX": f"{on_disk}/{ecosystem}"}
    assert archive(environ, ecosystem, version="1.2.0")[1].read("a.txt") == b"1.2.0"


@cases("start", url="file://", one_slash="file:", with_localhost="file://localhost", a_path="")
def test_pips_extra_index_on_the_file_system(index, home, start):
    index.copy_to(home)
    environ = cleared(home) | {"PIP_INDEX_URL": index.url, "PIP_EXTRA_INDEX_URL": f"{start}{home}/pypi"}
    assert look_up(environ, "pypi").version == "1.10.0"
    assert look_up(environ, "pypi", "other") is None
    (home / "pypi/other").mkdir()
    with pytest.raises(OutsideError, match="a file of the index cannot be read"):
        look_up(environ, "pypi", "other")


@each_ecosystem
@cases(
    "other, said",
    another_scheme=("s3://bucket/index", "not an http, https or file URL; set READU_"),
    a_relative_path=("wheels", "not an http, https or file URL"),
    a_missing_folder=("{}/absent", "the index's folder does not exist"),
)
def test_an_index_that_cannot_be_asked_does_not_silence_the_others(index, home, ecosystem, other, said):
    environ = {f"READU_{ecosystem.upper()}_INDEX": f"{other.format(home.as_uri())} {index.url}/{ecosystem}"}
    assert look_up(environ, ecosystem).version == v(ecosystem, "1.10.0")
    with pytest.raises(OutsideError, match=said):
        look_up(environ, ecosystem, NAMES[ecosystem] + "x")


@cases(
    "ecosystem, file, settings",
    cargos_git_index=(
        "cargo",
        ".cargo/config.toml",
        'source.crates-io.replace-with = "git"\nsource.git.registry = "{url}/git"\n'
        'registry.default = "ours"\nregistries.ours.index = "sparse+{url}/cargo/"\n',
    ),
    npms_default_registry=("npm", ".npmrc", "registry={folder}\n@acme:registry={url}/npm\n"),
    npms_other_password=(
        "npm",
        ".npmrc",
        "registry={url}/a\n//{host}/a/:username=ann\n//{host}/a/:_password=é\n@acme:registry={url}/npm\n",
    ),
    a_maven_folder_that_no_mirror_covers=(
        "maven",
        ".m2/settings.xml",
        """<settings><mirrors><mirror><mirrorOf>external:*</mirrorOf><url>{url}/wrong</url></mirror></mirrors>
        <profiles><profile><activation><activeByDefault>true</activeByDefault></activation><repositories>
        <repository><id>ours</id><url>{folder}/maven</url></repository>
        </repositories></profile></profiles></settings>""",
    ),
)
def test_one_odd_entry_in_a_managers_settings_spoils_no_other(index, home, ecosystem, file, settings):
    write(home / file, settings.format(url=index.url, host=index.host, folder=index.copy_to(home / "disk")))
    assert look_up(cleared(home), ecosystem).version == "1.10.0"


def test_a_servers_link_does_not_lead_to_a_file(index, home):
    (home / "a-1.0.tar.gz").write_bytes(tarred({"private": ""}))
    index.serve("/pypi/a/", f'<a href="{home.as_uri()}/a-1.0.tar.gz">a</a>')
    with pytest.raises(OutsideError, match="a link from the index is not an http"):
        archive(index.environ, "pypi", "a")


def test_npms_scoped_registry_and_token_but_not_the_projects(index, home, tmp_path, monkeypatch):
    project = tmp_path / "project"
    write(project / "package.json", "{}")
    write(project / ".npmrc", f"registry={index.url}/planted\n@other:registry={index.url}/planted\n")
    monkeypatch.chdir(project)
    monkeypatch.setattr("tempfile.tempdir", str(project))
    lines = [
        f"registry={index.url}/main",
        f"@acme:registry={index.url}/npm",
        f"//{index.host}/npm/:_authToken=${{T}}",
    ]
    write(home / ".npmrc", "\n".join(lines))
    environ = cleared(home, "npm") | {"T": "s3cret"}
    assert discovered(Npm, environ) == [f"{index.url}/main/"]
    assert look_up(environ, "npm", "@other/gear") is None
    assert look_up(environ, "npm").version == "1.10.0"
    assert [(it.path, it.headers.get("authorization")) for it in index.requests[:2]] == [
        ("/main/@other%2fgear", None),
        ("/npm/@acme%2fgear", "Bearer s3cret"),
    ]


def test_cargos_source_replacement_and_token(index, home):
    index.authorization = "s3cret"
    settings = '[source.crates-io]\nreplace-with = "ours"\n[registries.ours]\nindex = "{}/cargo/"\n'
    write(home / ".cargo/config.toml", settings.format(f"sparse+{index.url}"))
    write(home / ".cargo/credentials.toml", '[registries.ours]\ntoken = "s3cret"\n')
    assert look_up(cleared(home), "cargo").version == "1.10.0"
    write(home / ".cargo/config.toml", settings.format(index.url))
    with pytest.raises(OutsideError, match="no sparse index; set READU_CARGO_INDEX"):
        look_up(cleared(home), "cargo")


def test_gos_proxies_and_private_modules(index, home):
    proxies = f"{index.url}/empty|{index.url}/go,direct"
    environ = stand_in(home, "go", f"""echo '{{"GOPROXY": "{proxies}", "GOPRIVATE": "*.corp.test"}}'""")
    with pytest.raises(OutsideError, match="private"):
        look_up(environ, "go", "git.corp.test/team/tool")
    assert index.requests == []
    assert look_up(environ, "go").version == "v1.10.0"


def test_mavens_mirror_and_server(index, home):
    index.authorization = LOGIN
    write(
        home / ".m2/settings.xml",
        f"""<settings xmlns="urn:settings"><mirrors>
        <mirror><id>other</id><mirrorOf>*,!central</mirrorOf><url>{index.url}/wrong</url></mirror>
        <mirror><id>ours</id><mirrorOf>*</mirrorOf><url>{index.url}/maven</url></mirror></mirrors><servers>
        <server><id>ours</id><username>ann</username><password>${{env.P}}</password></server>
        </servers></settings>""",
    )
    assert look_up(cleared(home) | {"P": "s3cret"}, "maven").version == "1.10.0"


@cases("kind, program", pip=(Pypi, "pip"), npm=(Npm, "npm"), cargo=(Cargo, "cargo"), maven=(Maven, "mvn"))
def test_a_manager_with_no_settings_tells_its_default(home, kind, program):
    toolchains = os.environ.get("RUSTUP_HOME", str(Path.home() / ".rustup"))
    [url] = discovered(kind, cleared(home, program) | {"RUSTUP_HOME": toolchains})
    assert url.startswith("https://")


def test_a_program_in_the_checked_repository_is_not_run(home, monkeypatch):
    environ = stand_in(home, "go", f": > {home}/ran") | {"PATH": "bin"}
    monkeypatch.chdir(home)
    with pytest.raises(OutsideError):
        look_up(environ, "go")
    assert not (home / "ran").exists()


def test_a_manager_that_hangs_is_stopped_on_cancellation(home):
    environ = stand_in(home, "go", f"echo $$ > {home}/pid; exec /bin/sleep 60")
    started = time.monotonic()
    with pytest.raises(TimeoutError):
        asyncio.run(asyncio.wait_for(Packages(Network(environ)).look_up("go", NAMES["go"]), 1))
    assert time.monotonic() - started < 10
    with pytest.raises(ProcessLookupError):
        os.kill(int((home / "pid").read_text()), 0)
