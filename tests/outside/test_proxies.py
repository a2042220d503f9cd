"""Whatever the proxy settings are, the rules' alerts stand, and no proxy is gone around."""

import socket
import socketserver
import threading
from contextlib import suppress

import pytest
from harness import FLAG, block, brief, cases
from outside_servers import PackageIndex, Site, use_only
from scripted import statuses

STALE, MISSING = "error stale-name --workers", "error unknown-package gaer"


class Socks(socketserver.StreamRequestHandler):
    """SOCKS 5 with no login, to ports of the loopback."""

    def handle(self):
        self.rfile.read(self.rfile.read(2)[1])
        self.wfile.write(self.server.greeting)
        if len(request := self.rfile.read(10)) < 10:
            return
        self.server.ports.add(port := int.from_bytes(request[8:]))
        with socket.create_connection(("127.0.0.1", port)) as target:
            self.wfile.write(b"\5\0\0\1" + bytes(6))
            threading.Thread(target=relay, args=(self.request, target), daemon=True).start()
            relay(target, self.request)


def relay(source, sink):
    with suppress(OSError):
        while data := source.recv(65536):
            sink.sendall(data)


@pytest.fixture
def socks():
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Socks) as server:
        server.daemon_threads, server.greeting, server.ports = True, b"\5\0", set()
        server.host = f"127.0.0.1:{server.server_address[1]}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def index(monkeypatch, clean_environment):
    with PackageIndex() as index:
        use_only(index, monkeypatch)
        yield index


@pytest.fixture
def check(repo, model, index, monkeypatch):
    """With the SDK's own variable for the key, the client is set up before any stage starts."""
    monkeypatch.delenv("READU_API_KEY")
    repo.commit({"tool.py": FLAG, "README.md": block("tool --workers 4")})
    repo.stage({"tool.py": FLAG.replace("workers", "jobs"), "docs/get.md": block("pip install gaer")})

    def run(**variables):
        for name, value in {"ANTHROPIC_API_KEY": "made-up", **variables}.items():
            monkeypatch.setenv(name, value)
        return repo.report("--staged", "--online", "--model", "claude-haiku-5-5", "--no-repair")

    return run


@cases(
    "proxy, said",
    socks4=("socks4://ann:s3cret@{}", "is not an http, https or socks5 URL"),
    as_a_desktop_writes_it=("socks://{}/", "is not an http, https or socks5 URL"),
    malformed=("http://ann:s3cret@{}x", "is not an http, https or socks5 URL"),
)
def test_a_proxy_that_cannot_be_used_is_named(check, model, index, socks, proxy, said):
    report = check(ALL_PROXY=proxy.format(socks.host))
    assert brief(report["alerts"]) == [STALE]
    assert f"the proxy in ALL_PROXY {said}" in report["stages"]["internal"]["reason"]
    assert f"the proxy in ALL_PROXY {said}" in report["notices"][0]["message"]
    assert (model.counts, index.requests, "s3cret" in str(report)) == ({}, [], False)


def test_it_does_not_matter_to_a_host_that_is_exempt(check, socks):
    report = check(ALL_PROXY=f"socks4://{socks.host}", NO_PROXY="127.0.0.1")
    assert (brief(report["alerts"]), statuses(report)["internal"]) == ([STALE, MISSING], "ran")


def test_nor_to_a_scheme_that_has_a_proxy_of_its_own(check, model, index, socks):
    with Site() as proxy:
        report = check(ALL_PROXY=f"socks4://{socks.host}", HTTP_PROXY=proxy.url)
    assert proxy.paths == [f"{index.url}/pypi/gaer/"]
    assert "(501" in report["stages"]["internal"]["reason"]  # this proxy takes no POST


def test_a_socks_proxy_carries_both(check, model, index, socks):
    report = check(ALL_PROXY=f"socks5://{socks.host}")
    assert (brief(report["alerts"]), statuses(report)["internal"]) == ([STALE, MISSING], "ran")
    assert socks.ports == {index.port, int(model.url.rpartition(":")[2])}


def test_a_proxy_that_speaks_no_socks_leaves_the_outcome_unknown(check, socks):
    socks.greeting = b"HTTP/1.1 400 Bad Request\r\n\r\n"
    report = check(ALL_PROXY=f"socks5://{socks.host}")
    assert brief(report["alerts"]) == [STALE]
    assert "the transfer failed" in report["notices"][0]["message"]
    assert "the proxy" in report["stages"]["internal"]["reason"]


def test_certificates_that_are_not_there_fail_only_the_model(check, tmp_path):
    report = check(SSL_CERT_FILE=str(tmp_path / "absent.pem"))
    assert brief(report["alerts"]) == [STALE, MISSING]
    assert "SSL_CERT_FILE" in report["stages"]["internal"]["reason"]
