"""A web site and a package index on the loopback, and an environment that leads nowhere else."""

import io
import json
import os
import re
import tarfile
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

ECOSYSTEMS = ("pypi", "npm", "cargo", "go", "maven")


class Request(NamedTuple):
    path: str
    headers: dict  # names in lower case


class Site:
    """Use it in a `with`. Unknown paths answer 404, and `requests` records what came."""

    def __init__(self, tls=None):
        self.requests = []
        self.authorization = None  # if set, any other gets 401
        self.fallback = (404, {}, b"")
        self._answers = {}
        self._closing = threading.Event()
        self._server = _Server(("127.0.0.1", 0), _Handler)
        self._server.site = self
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.port = self._server.server_address[1]
        self.host = f"127.0.0.1:{self.port}"  # for --allow-host
        self.url = f"{'https' if tls else 'http'}://{self.host}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()

    @property
    def paths(self):
        return [request.path for request in self.requests]

    def serve(self, path, body="", status=200, content_type="text/html", headers=None):
        """Gives the URL. A dict is sent as JSON."""
        if isinstance(body, dict):
            body, content_type = json.dumps(body), "application/json"
        body = body.encode() if isinstance(body, str) else body
        self._answers[path] = (status, {"Content-Type": content_type, **(headers or {})}, body)
        return self.url + path

    def redirect(self, path, target):
        return self.serve(path, status=302, headers={"Location": target})

    def stall(self, path):
        self._answers[path] = None
        return self.url + path

    def answer(self, request):
        self.requests.append(request)
        if self.authorization and request.headers.get("authorization") != self.authorization:
            return 401, {}, b""
        answer = self._answers.get(request.path, self.fallback)
        if answer is None:
            self._closing.wait()
        return answer


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request, client_address):
        """A client that has read enough hangs up."""


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        request = Request(self.path, {name.lower(): value for name, value in self.headers.items()})
        if answer := self.server.site.answer(request):
            status, headers, body = answer
            self.send_response(status)
            for name, value in {"Content-Length": len(body), **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


class PackageIndex(Site):
    """Serves each ecosystem under `/<ecosystem>/`, in that ecosystem's own protocol."""

    def __init__(self, tls=None):
        super().__init__(tls)
        self._published = {}
        self.serve("/cargo/config.json", {"dl": f"{self.url}/crates"})

    @property
    def environ(self):
        return {f"READU_{name.upper()}_INDEX": f"{self.url}/{name}" for name in ECOSYSTEMS}

    def copy_to(self, folder):
        """As indexes on the file system, of which pip's has only the HTML form. Gives the folder's URL."""
        for path, (_, _, body) in self._answers.items():
            if path.startswith("/pypi/"):
                links = (f'<a href="{it["url"]}">{it["filename"]}</a>' for it in json.loads(body)["files"])
                path, body = f"{path}index.html", "".join(links).encode()
            if not path.startswith("/npm/"):
                (folder / path[1:]).parent.mkdir(parents=True, exist_ok=True)
                (folder / path[1:]).write_bytes(body)
        return folder.as_uri()

    def publish(self, ecosystem, name, version, files=None, *, summary="", runtime="", yanked=False):
        """`files` maps the archive's paths, as they are, to their text."""
        release = _Release(version, files or {"README": name}, summary, runtime, yanked)
        releases = self._published.setdefault((ecosystem, name), [])
        releases.append(release)
        getattr(self, f"_{ecosystem}")(name, release, releases)

    def _pypi(self, name, new, releases):
        def wheel(release):
            return f"{re.sub(r'[-_.]+', '_', name)}-{release.version}-py3-none-any.whl"

        self.serve(f"/files/{wheel(new)}", zipped(new.files))
        self.serve(f"/files/{wheel(new)}.metadata", f"Name: {name}\nSummary: {new.summary}\n")
        files = [
            {"filename": wheel(it), "url": f"../../files/{wheel(it)}#sha256=0", "core-metadata": True}
            | {"requires-python": it.runtime or None, "yanked": it.yanked}
            for it in releases
        ]
        self.serve(f"/pypi/{re.sub(r'[-_.]+', '-', name).lower()}/", {"files": files})

    def _npm(self, name, new, releases):
        def manifest(release):
            tarball = f"{self.url}/npm/{name}/-/{release.version}.tgz"
            fields = {"engines": release.runtime and {"node": release.runtime}, "deprecated": release.yanked}
            return {"dist": {"tarball": tarball}} | {key: value for key, value in fields.items() if value}

        page = f"/npm/{name.replace('/', '%2f')}"
        self.serve(f"/npm/{name}/-/{new.version}.tgz", tarred(new.files))
        self.serve(f"{page}/{new.version}", manifest(new) | {"description": new.summary})
        tags = {"next" if "-" in it.version else "latest": it.version for it in releases}
        self.serve(page, {"dist-tags": tags, "versions": {it.version: manifest(it) for it in releases}})

    def _cargo(self, name, new, releases):
        self.serve(f"/crates/{name}/{new.version}/download", tarred(new.files))
        folder = (
            f"{name[:2]}/{name[2:4]}" if len(name) > 3 else f"3/{name[0]}" if len(name) == 3 else len(name)
        )
        entries = [
            {"name": name, "vers": it.version, "deps": [], "yanked": it.yanked, "rust_version": it.runtime}
            for it in releases
        ]
        self.serve(f"/cargo/{folder}/{name}".lower(), "".join(f"{json.dumps(it)}\n" for it in entries))

    def _go(self, name, new, releases):
        folder = "/go/" + re.sub("[A-Z]", lambda capital: "!" + capital[0].lower(), name) + "/@v"
        self.serve(f"{folder}/{new.version}.zip", zipped(new.files))
        self.serve(f"{folder}/{new.version}.info", {"Version": new.version})
        self.serve(
            f"{folder}/{new.version}.mod", f"module {name}\n" + (new.runtime and f"go {new.runtime}\n")
        )
        self.serve(f"{folder}/list", "".join(f"{it.version}\n" for it in releases))

    def _maven(self, name, new, releases):
        group, artifact = name.split(":")
        folder = f"/maven/{group.replace('.', '/')}/{artifact}"
        stem = f"{folder}/{new.version}/{artifact}-{new.version}"
        self.serve(f"{stem}-sources.jar", zipped(new.files))
        self.serve(f"{stem}.jar", zipped({"META-INF/MANIFEST.MF": ""}))
        java = f"<properties><java.version>{new.runtime}</java.version></properties>"
        self.serve(
            f"{stem}.pom",
            f'<project xmlns="urn:pom"><description>{new.summary}</description>{java}</project>',
        )
        versions = "".join(f"<version>{it.version}</version>" for it in releases)
        listing = f"<metadata><versioning><versions>{versions}</versions></versioning></metadata>"
        self.serve(f"{folder}/maven-metadata.xml", listing)


class _Release(NamedTuple):
    version: str
    files: dict
    summary: str
    runtime: str
    yanked: bool


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(files, compression="gz"):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode=f"w:{compression}") as archive:
        for name, content in files.items():
            entry = name if isinstance(name, tarfile.TarInfo) else tarfile.TarInfo(name)
            entry.size = len(content.encode())
            archive.addfile(entry, io.BytesIO(content.encode()))
    return data.getvalue()


def use_only(index, monkeypatch):
    """For readu run in this process: every look-up goes to `index`, and through no proxy."""
    for name in list(os.environ):
        if name.lower().endswith("_proxy") or name in ("GOPRIVATE", "GONOPROXY"):
            monkeypatch.delenv(name)
    for name, url in index.environ.items():
        monkeypatch.setenv(name, url)
