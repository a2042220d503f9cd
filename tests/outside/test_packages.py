"""What an index is asked, and what is made of its answers."""

import pytest
from harness import cases
from outside_servers import PackageIndex, Site, tarred
from package_lookups import (
    LOGIN,
    NAMES,
    PURLS,
    archive,
    cleared,
    each_ecosystem,
    look_up,
    v,
)

from readu_hook.outside.errors import OutsideError, RefusedError
from readu_hook.outside.packages import index as limits


@each_ecosystem
def test_the_newest_release_is_described(index, ecosystem):
    package = look_up(index.environ, ecosystem)
    assert package.versions[:2] == (v(ecosystem, "1.2.0"), v(ecosystem, "1.10.0"))
    assert "rc1" in package.versions[2]
    assert package.purl == f"{PURLS[ecosystem]}@{package.version}"
    assert package.version == v(ecosystem, "1.10.0")
    assert any(value.endswith("17") for value in package.metadata.values())


@each_ecosystem
def test_unknown_names_and_versions(index, ecosystem):
    assert look_up(index.environ, ecosystem, NAMES[ecosystem] + "x") is None
    package = look_up(index.environ, ecosystem, version=v(ecosystem, "1.3.0"))
    assert (package.purl, package.version, len(package.versions)) == (PURLS[ecosystem], "", 3)
    with pytest.raises(OutsideError, match="no such version"):
        archive(index.environ, ecosystem, version=v(ecosystem, "1.3.0"))


@each_ecosystem
def test_the_archive_of_a_version_is_read(index, ecosystem):
    purl, files = archive(index.environ, ecosystem, version="1.2.0")
    assert (purl, files.read("a.txt")) == (f"{PURLS[ecosystem]}@{v(ecosystem, '1.2.0')}", b"1.2.0")


@each_ecosystem
@pytest.mark.parametrize("answer", [(403, {}, b""), (503, {}, b""), (200, {}, b"<html>Sign in</html>")])
def test_an_index_that_does_not_say_is_unknown(ecosystem, answer):
    with PackageIndex() as index, pytest.raises(OutsideError) as raised:
        index.fallback = answer
        look_up(index.environ, ecosystem)
    assert "127.0.0.1" not in str(raised.value)


@each_ecosystem
def test_tricks_in_names_and_versions_reach_no_index(index, ecosystem):
    name, token = NAMES[ecosystem], "ghp_" + "a1" * 18
    names = [
        f"-{name}",
        f"../{name}",
        f"{name}/../x",
        f"{name}?a",
        f"{name}#",
        f"{name}%2f",
        f"{name}\n",
        "é",
    ]
    versions = ["../1", "1/2", "-1", "1?a", "1\n", "..", token]
    for wrong in [*((it, "") for it in (*names, f"{name}-{token}")), *((name, it) for it in versions)]:
        with pytest.raises(RefusedError):
            look_up(index.environ, ecosystem, *wrong)
    assert index.requests == []


@each_ecosystem
def test_with_no_index_the_variable_is_named(home, ecosystem):
    with pytest.raises(OutsideError, match=f"set READU_{ecosystem.upper()}_INDEX"):
        look_up(cleared(home), ecosystem)


@cases(
    "ecosystem, name, asked, found",
    padded=("pypi", "gear.box", "1.2", "1.2.0"),
    tag=("npm", None, "next", "2.0.0-rc1"),
    separator=("cargo", "Gear-Box", "1.2.0", "1.2.0"),
    package_in_a_module=("go", "code.test/Acme/gear/cmd/gear", "latest", "v1.10.0"),
    branch=("go", None, "main", "v1.10.1-0.20260101000000-abcdef012345"),
    missing_from_the_list=("maven", None, "0.9", "0.9"),
)
def test_other_spellings(index, ecosystem, name, asked, found):
    index.serve("/go/code.test/!acme/gear/@v/main.info", {"Version": "v1.10.1-0.20260101000000-abcdef012345"})
    index.serve("/maven/org/acme/gear/0.9/gear-0.9.pom", "<project/>")
    assert look_up(index.environ, ecosystem, name, asked).version == found


def test_an_html_index_with_source_archives_and_a_yanked_release(index):
    links = (
        '<a href="/a-b-1.0.tar.gz#md5=0" data-requires-python=">=3.9">x</a><a data-yanked href=/a_b-2.0.zip>'
    )
    index.serve("/pypi/a-b/", links)
    index.serve("/a-b-1.0.tar.gz", tarred({"setup.py": ""}))
    assert look_up(index.environ, "pypi", "a-b")[1:] == (("1.0", "2.0"), "1.0", {"requires python": ">=3.9"})
    assert look_up(index.environ, "pypi", "a-b", "2").metadata == {"yanked": "yes"}
    assert archive(index.environ, "pypi", "a-b")[1].names == ["setup.py"]


def test_credentials_go_to_the_index_alone(index):
    index.authorization = LOGIN
    with Site() as storage:
        index.redirect("/crates/gear_box/1.10.0/download", storage.serve("/blob", tarred({"lib.rs": ""})))
        environ = {"READU_CARGO_INDEX": f"sparse+http://ann:s3cret@{index.host}/cargo/"}
        assert archive(environ, "cargo")[1].names == ["lib.rs"]
    assert "authorization" not in storage.requests[0].headers


def test_the_users_proxy_is_used_unless_the_host_is_exempt(index):
    with Site() as proxy:
        environ = index.environ | {"HTTP_PROXY": proxy.url}
        assert look_up(environ, "pypi") is None
        assert look_up(environ | {"no_proxy": "a.test, 127.0.0.1"}, "pypi")
    assert proxy.paths == [f"{index.url}/pypi/gear-box/"]


@cases("limit, value, said", size=("MAX_BYTES", 10, "too large"), count=("MAX_REQUESTS", 0, "limit"))
def test_caps(index, monkeypatch, limit, value, said):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(OutsideError, match=said):
        look_up(index.environ, "npm")
