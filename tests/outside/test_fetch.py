"""The guard is tried with a made-up resolver and transport only, so no packet leaves even if it is broken."""

import asyncio
import gzip
import shutil
import ssl
import subprocess
import sys
import time

import httpx2
import pytest
from harness import cases
from outside_servers import Site

from readu_hook.data.options import Network
from readu_hook.outside import fetch
from readu_hook.outside.errors import OutsideError, RefusedError
from readu_hook.outside.fetch import Fetcher, Page

PUBLIC = "11.22.33.44"
TOKEN = "ghp_" + "a1" * 18


class Pretence:
    def __init__(self, addresses, redirect=None, allowed=(), **options):
        self.addresses, self.redirect, self.sent = addresses, redirect, []
        transport = httpx2.MockTransport(self.answer)
        self.fetcher = Fetcher(Network({}, allowed), resolve=self.resolve, transport=transport, **options)

    async def resolve(self, host):
        found = self.addresses[host]
        return found if isinstance(found, list) else next(found)

    def answer(self, request):
        self.sent.append(request)
        if self.redirect and request.url.path == "/":
            return httpx2.Response(302, headers={"Location": self.redirect})
        return httpx2.Response(200, text="fine")

    def get(self, url):
        return asyncio.run(self.fetcher.get(url))


@pytest.fixture
def site():
    with Site() as site:
        yield site


def get(site, url, environ=None, **options):
    return asyncio.run(Fetcher(Network(environ or {}, (site.host,))).get(url, **options))


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "10.1.2.3", "172.16.0.9", "192.168.1.1", "169.254.7.7", "100.64.0.1", "0.0.0.0"),
        *(
            "224.0.1.1",
            "255.255.255.255",
            "192.0.0.77",
            "::1",
            "::",
            "fe80::1",
            "fc00::1",
            "fec0::1",
            "ff0e::1",
        ),
        *("::ffff:10.1.2.3", "::10.1.2.3", "2002:a01:203::1", "64:ff9b::a01:203", "64:ff9b:1::a01:203"),
    ],
)
def test_an_address_that_is_not_global_is_refused(address):
    web = Pretence({"a.test": [PUBLIC, address]})
    for host in ("a.test", f"[{address}]" if ":" in address else address):
        with pytest.raises(RefusedError, match="private address"):
            web.get(f"http://{host}/")
    assert web.sent == []


@pytest.mark.parametrize("address", [PUBLIC, "2a00:1:2::3", "64:ff9b::b16:212c"])
def test_the_request_goes_to_the_address_that_was_checked(address):
    web = Pretence({"a.test": iter([[address], ["10.1.2.3"]])})
    assert web.get("https://a.test:8443/x?y=1").url == "https://a.test:8443/x?y=1"
    [sent] = web.sent
    assert (sent.url.host, sent.headers["host"]) == (address, "a.test:8443")
    assert (sent.method, sent.extensions["sni_hostname"]) == ("GET", "a.test")


@cases(
    "url",
    private_host="http://inner.test/x",
    file="file:///notes.txt",
    ftp="ftp://a.test/x",
    user="http://ann@a.test/x",
    token=f"http://a.test/x?q={TOKEN}",
    encoded_token=f"http://a.test/{TOKEN.replace('_', '%5F')}",
    token_as_host=f"http://{TOKEN}.a.test/",
    long="http://a.test/" + "x" * 3000,
    bad_port="http://a.test:99999/",
    malformed="http://[a/",
)
def test_a_url_is_refused_at_first_and_after_a_redirect(url):
    web = Pretence({"a.test": [PUBLIC], "inner.test": ["10.1.2.3"]}, redirect=url)
    for start in (url, "http://a.test/"):
        with pytest.raises(RefusedError) as raised:
            web.get(start)
        assert TOKEN not in str(raised.value)
    assert len(web.sent) == 1


def test_a_name_is_resolved_and_checked_again_at_a_redirect():
    web = Pretence({"a.test": iter([[PUBLIC], ["10.1.2.3"]])}, redirect="/next")
    with pytest.raises(RefusedError):
        web.get("http://a.test/")


def test_only_the_allowed_host_and_port_is_let_through():
    inner = dict.fromkeys(("a.test", "b.test", "sub.a.test"), ["10.1.2.3"])  # noqa: RUF024
    web = Pretence(inner, allowed=("a.test", "b.test:443", "[fc00::1]"))
    for url in ("http://A.test:81/", "https://b.test/", "http://[fc00::1]/"):
        assert web.get(url).text == "fine"
    for url in ("http://b.test/", "http://sub.a.test/", "http://10.1.2.3/", f"http://a.test/{TOKEN}"):
        with pytest.raises(RefusedError):
            web.get(url)


def test_requests_and_redirects_are_counted():
    web = Pretence({"a.test": [PUBLIC]}, redirect="/", max_requests=1)
    for said in ("too many redirects", "limit on requests"):
        with pytest.raises(OutsideError, match=said):
            web.get("http://a.test/")
    assert len(web.sent) == 6


def test_a_hung_name_look_up_does_not_hold_up_the_exit():
    script = """
import asyncio, socket, time, httpx2
from readu_hook.data.options import Network
from readu_hook.outside.fetch import Fetcher
socket.getaddrinfo = lambda *_, **__: time.sleep(600)
fetcher = Fetcher(Network({}), transport=httpx2.MockTransport(print))
asyncio.run(asyncio.wait_for(fetcher.get("http://a.test/"), 0.2))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=30)
    assert done.stderr.endswith("TimeoutError\n")


def test_no_cookie_login_or_proxy_is_used(site, tmp_path, monkeypatch):
    (tmp_path / "netrc").write_text("machine 127.0.0.1 login ann password s3cret\n")
    start = site.serve("/a", status=301, headers={"Location": "b", "Set-Cookie": "id=1"})
    site.serve("/b", status=410)
    with Site() as proxy:
        environ = {"NETRC": str(tmp_path / "netrc"), "http_proxy": proxy.url, "no_proxy": ""}
        for name, value in environ.items():
            monkeypatch.setenv(name, value)
        page = get(site, start, environ)
    assert (page.url, page.is_gone, proxy.requests) == (f"{site.url}/b", True, [])
    assert not {"cookie", "authorization"} & {name for it in site.requests for name in it.headers}


def test_size_is_capped_after_decompression(site):
    url = site.serve("/big", gzip.compress(b"0" * 30_000_000), headers={"Content-Encoding": "gzip"})
    assert get(site, url, max_bytes=5)[3:] == (b"00000", True)
    assert get(site, site.serve("/small", "12345"), max_bytes=5)[3:] == (b"12345", False)


def test_faults_are_unknown_and_not_refusals(site, monkeypatch):
    monkeypatch.setattr(fetch, "SECONDS", 1)
    cut = site.serve("/cut", "abc", headers={"Content-Length": "9"})
    garbled = site.serve("/garbled", "abc", headers={"Content-Encoding": "gzip"})
    half = site.serve("/half", gzip.compress(b"abc")[:-4], headers={"Content-Encoding": "gzip"})
    for url, said in {site.stall("/slow"): "in time", cut: "failed", garbled: "failed", half: "cut"}.items():
        with pytest.raises(OutsideError, match=said) as raised:
            get(site, url)
        assert raised.type is OutsideError


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl is not installed")
def test_the_certificate_is_checked_against_the_name(tmp_path):
    key, certificate = tmp_path / "key", tmp_path / "certificate"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=a.test -addext subjectAltName=DNS:a.test"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)

    async def loopback(host):
        return ["127.0.0.1"]

    def status(host, environ):
        fetcher = Fetcher(Network(environ, (host,)), resolve=loopback)
        return asyncio.run(fetcher.get(f"https://{host}:{site.port}/")).status

    with Site(tls) as site:
        trusting = {"SSL_CERT_FILE": str(certificate)}
        assert status("a.test", trusting) == 404
        for host, environ in (("b.test", trusting), ("a.test", {})):
            with pytest.raises(OutsideError, match="TLS"):
                status(host, environ)


@cases(
    "content_type, body, text",
    html=(
        "text/html",
        b"<script>a<b</script><h1>A &amp;\n <b>B</b></h1><!-- c --><pre>if x:\n  <i>y</i></pre><p>End",
        "A & B\nif x:\n  y\nEnd",
    ),
    plain=("text/plain", b"List<T>\n\n x", "List<T>\n\n x"),
    charset=("text/plain; charset=koi8-r", "щи".encode("koi8-r"), "щи"),
    cut_in_a_character=("text/plain", "éé".encode()[:-1], "é"),
    binary=("image/png", b"\x89PNG\0\0\0\xff", ""),
)
def test_text(content_type, body, text):
    assert Page("", 200, content_type, body, False).text == text


@pytest.mark.parametrize("piece", ["<", "<a ", "<p ", "<!--", "<pre ", "<script ", "&#1"])
def test_unclosed_markup_is_read_quickly(piece):
    started = time.monotonic()
    assert "<b>" not in Page("", 200, "text/html", b"<b>" + piece.encode() * 300_000, False).text
    assert time.monotonic() - started < 5
