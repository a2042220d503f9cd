"""A project on a server, the clones and events that CI services make of it, and GitHub's API."""

import json
import os
import re
import subprocess
import threading
import time
from base64 import b64encode
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

from code_scanning import CodeScanning
from harness import FLAG, Repo, block

ZEROS = "0" * 40
TOKEN = "made-up-token"
DENIED = 403, {}, {"message": "Resource not accessible by integration"}
TOO_FAST = 403, {}, {"message": "You have exceeded a secondary rate limit."}


def invalid(*errors):
    return 422, {}, {"message": "Unprocessable Entity", "errors": errors}


class Origin:
    """`main` has an old bug, and moves on after the fork. The first commit of `topic` breaks a doc."""

    def __init__(self, repo, filler=2):
        self.repo = repo
        repo.commit({"README.md": block("tool --workers 4"), "old.md": "[dead](gone.md)\n", "tool.py": FLAG})
        self.fork = self.commits("main", filler)
        repo.git("switch", "-c", "topic")
        self.breaking = repo.commit({"tool.py": FLAG.replace("workers", "jobs")})
        self.head = self.commits("topic", filler)
        repo.git("switch", "main")
        repo.commit({"later.md": "[dead too](gone.md)\n"})
        self.main = self.commits("main", filler)
        self._clones = 0

    def commits(self, branch, number):
        self.repo.git("switch", branch)
        return [
            self.repo.commit({f"{branch}.txt": f"{id(self)} {n} {self.tip('HEAD')}"}) for n in range(number)
        ][-1]

    def tip(self, name):
        return self.repo.git("rev-parse", name).strip()

    def trial_merge(self):
        self.repo.git("switch", "--detach", "main")
        self.repo.git("merge", "--no-edit", "topic")
        self.repo.git("update-ref", "refs/pull/7/merge", "HEAD")
        return self.tip("HEAD")

    def clone(self, commit, depth=1):
        """As the services do it: one commit, no branches."""
        self._clones += 1
        clone = Repo.create(self.repo.path.parent / f"clone-{self._clones}")
        clone.git("remote", "add", "origin", self.repo.path.as_uri())
        clone.git("fetch", "--no-tags", *([f"--depth={depth}"] if depth else []), "origin", commit)
        clone.git("checkout", "--detach", commit)
        return clone

    def github(self, name, commit, **payload):
        path = self.repo.path.parent / "event.json"
        path.write_text(json.dumps({"repository": {"default_branch": "main"}} | payload))
        return {
            "GITHUB_ACTIONS": "true",
            "GITHUB_EVENT_NAME": name,
            "GITHUB_EVENT_PATH": str(path),
            "GITHUB_SHA": commit,
            "GITHUB_REF": "refs/pull/7/merge"
            if "pull_request" in payload
            else payload.get("ref", "refs/heads/main"),
        }

    def pull_request(self):
        merge = self.trial_merge()
        ends = {"number": 7, "base": {"sha": self.main}, "head": {"sha": self.tip("topic")}}
        return self.clone(merge), self.github("pull_request", merge, pull_request=ends)

    def push(self, ref, before, after, forced=False):
        return self.clone(after), self.github(
            "push", after, ref=ref, before=before, after=after, forced=forced
        )

    def gitlab(self, commit, **variables):
        env = {
            "GITLAB_CI": "true",
            "CI_COMMIT_SHA": commit,
            "CI_DEFAULT_BRANCH": "main",
            "CI_COMMIT_BEFORE_SHA": ZEROS,
        }
        return self.clone(commit), env | {f"CI_{name.upper()}": value for name, value in variables.items()}


class GitHubApi:
    """For pull request 7 of own/project. `lines` are those that its diff shows."""

    def __init__(self):
        self.comments, self.review_comments, self.writes = [], [], []
        self.failures = []  # (status, headers, body) for the next writes
        self.user = DENIED  # a job's own token has none
        self.lines, self.last_write, self.tries = None, None, 0
        self.scanning = CodeScanning()
        api = self

        class Handler(BaseHTTPRequestHandler):
            def serve(self):
                body = json.loads(self.rfile.read(int(self.headers["content-length"] or 0)) or "null")
                is_known = self.headers["authorization"] == f"Bearer {TOKEN}"
                unknown = 401, {}, {"message": "Bad credentials"}
                status, headers, answer = api.answer(self.command, self.path, body) if is_known else unknown
                self.send_response(status)
                for name, value in headers.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(json.dumps(answer).encode())

            do_GET = do_POST = do_PATCH = serve

            def log_message(self, *arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self._server.shutdown()
        self._server.server_close()

    def add_comment(self, body, kind="User"):
        self.comments.append({"id": len(self.comments), "body": body, "user": {"type": kind, "login": kind}})

    def answer(self, method, url, body):
        path, query = urlsplit(url).path.removeprefix("/repos/own/project"), parse_qs(urlsplit(url).query)
        lists = {"/issues/7/comments": self.comments, "/pulls/7/comments": self.review_comments}
        if path == "/code-scanning/alerts":
            refusal, lists[path] = self.scanning.listed(
                **{name: query[name][0] for name in ("ref", "tool_name", "state")}
            )
            if refusal:
                return refusal
        if method == "GET":
            if path not in lists:
                return self.user if path == "/user" else DENIED
            size, page = min(100, int(query["per_page"][0])), int(query["page"][0])
            return 200, {}, lists[path][size * (page - 1) : size * page]
        previous, self.last_write, self.tries = self.last_write, time.monotonic(), self.tries + 1
        if previous and self.last_write - previous < 1:
            return TOO_FAST
        if self.failures:
            return self.failures.pop(0)
        lines = {(it["path"], it["line"]) for it in body.get("comments", ())}
        if len(body["body"]) > 65_536:
            return invalid("Body is too long")
        if self.lines is not None and lines - self.lines:
            return invalid("Line could not be resolved")
        self.writes.append(f"{method} {path}")
        if path == "/pulls/7/reviews":
            self.review_comments += body["comments"]
        elif edited := re.fullmatch(r"/issues/comments/(\d+)", path):
            self.comments[int(edited[1])]["body"] = body["body"]
        else:
            self.add_comment(body["body"], "Bot")
        return 200, {}, {}


@contextmanager
def private_server(repo):
    """Serves the repository over HTTP, to the job's token alone. Gives the server's address."""
    login = "basic " + b64encode(f"x-access-token:{TOKEN}".encode()).decode()

    class Handler(BaseHTTPRequestHandler):
        def serve(self):
            body, url = self.rfile.read(int(self.headers["content-length"] or 0)), urlsplit(self.path)
            if self.headers["authorization"] != login:
                return self.send_error(403)
            env = {
                "GIT_PROJECT_ROOT": str(repo.path),
                "GIT_HTTP_EXPORT_ALL": "1",
                "REQUEST_METHOD": self.command,
            }
            env |= {"PATH_INFO": url.path, "QUERY_STRING": url.query, "CONTENT_LENGTH": str(len(body))}
            env |= {f"HTTP_{name.upper().replace('-', '_')}": value for name, value in self.headers.items()}
            env |= {"CONTENT_TYPE": self.headers["content-type"] or ""}
            answer = subprocess.check_output(["git", "http-backend"], input=body, env=os.environ | env)
            return self.wfile.write(b"HTTP/1.0 200 OK\r\n" + answer)

        do_GET = do_POST = serve

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
