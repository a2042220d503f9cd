"""Signing in to a cloud with made-up credentials, and what its models cost. No metadata service is asked."""

import json
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from harness import cases
from scripted import statuses

FILTER = ("--depth", "filter", "--max-seconds", "60")


class TokenService(BaseHTTPRequestHandler):
    def do_POST(self):
        self.rfile.read(int(self.headers["content-length"]))
        status, body = self.server.outcome
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *arguments):
        pass


@pytest.fixture
def signed_out(provider, monkeypatch):
    def choose(name):
        server = provider(name)
        monkeypatch.delenv("READU_API_KEY")
        return server

    return choose


@pytest.fixture
def token_service(tmp_path, monkeypatch, clean_environment):
    """Of a made-up service account."""
    key = rsa.generate_private_key(65537, 2048).private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    with HTTPServer(("127.0.0.1", 0), TokenService) as server:
        account = {
            "type": "service_account",
            "project_id": "made-up",
            "client_email": "readu@example.invalid",
            "private_key": key.decode(),
            "token_uri": f"http://127.0.0.1:{server.server_port}/token",
        }
        (tmp_path / "account.json").write_text(json.dumps(account))
        monkeypatch.setenv("GOOGLE_APPLICATION_CREDENTIALS", str(tmp_path / "account.json"))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def aws_profile(tmp_path, monkeypatch, clean_environment):
    monkeypatch.setenv("AWS_CONFIG_FILE", str(tmp_path / "aws"))
    return lambda *lines: (tmp_path / "aws").write_text("\n".join(["[default]", *lines]))


def test_bedrock_signs_with_the_users_profile(outdated, signed_out, aws_profile, monkeypatch):
    server = signed_out("bedrock")
    monkeypatch.delenv("AWS_REGION")
    monkeypatch.setenv("AWS_BEARER_TOKEN_BEDROCK", "")
    aws_profile("region = eu-north-1", "aws_access_key_id = MADEUP", "aws_secret_access_key = made-up")
    assert statuses(outdated.report(*FILTER))["filter"] == "ran"
    [signature] = server.authorizations
    assert signature.startswith("AWS4-HMAC-SHA256 Credential=MADEUP/") and "/eu-north-1/bedrock/" in signature


def test_a_sign_in_that_hangs_is_given_up(outdated, signed_out, aws_profile):
    signed_out("bedrock")
    aws_profile(f"credential_process = {sys.executable} -c 'import time; time.sleep(3)'")
    reason = outdated.report("--max-seconds", "0.2")["stages"]["filter"]["reason"]
    assert reason.startswith("signing in to `bedrock` took too long")


def test_vertex_takes_the_token_and_the_project_of_an_account(
    outdated, signed_out, token_service, monkeypatch
):
    server = signed_out("vertex")
    monkeypatch.delenv("ANTHROPIC_VERTEX_PROJECT_ID")
    token_service.outcome = (200, {"access_token": "made-up-token", "expires_in": 3600})
    assert statuses(outdated.report(*FILTER))["filter"] == "ran"
    assert server.authorizations == {"Bearer made-up-token"}


def test_an_account_that_is_refused_or_absent_is_a_failure(outdated, signed_out, token_service, tmp_path):
    signed_out("vertex")
    token_service.outcome = (400, {"error": "invalid_grant", "error_description": "No such account"})
    assert "No such account" in outdated.report(*FILTER)["stages"]["filter"]["reason"]
    (tmp_path / "account.json").unlink()
    assert "was not found" in outdated.report(*FILTER)["stages"]["filter"]["reason"]


@cases(
    "name, arguments, asked, cost",
    bedrock=("bedrock", [], "global.anthropic.claude-haiku-5-5", 0.000165),
    vertex=("vertex", [], "claude-haiku-5-5", 0.000165),
    foundry=("foundry", ["--price", "claude-haiku-5-5=0.1/0.5"], "claude-haiku-5-5", 0.00015),
    with_a_version=("bedrock", None, "eu.anthropic.claude-haiku-4-5-20251001-v1:0", 0.00165),
    with_a_date=("vertex", None, "claude-haiku-4-5@20251001", 0.00165),
)
def test_a_clouds_model_counts_at_the_regional_price(outdated, provider, name, arguments, asked, cost):
    server = provider(name)
    report = outdated.report(*FILTER, *(["--model", asked] if arguments is None else arguments))
    assert (server.requests["filter"][0]["model"], report["usage"]["cost_usd"]) == (asked, cost)


def test_only_agents_ask_for_prompt_caching(outdated, provider):
    server = provider("bedrock")
    outdated.report()
    assert ["cache_control" in server.requests[stage][0] for stage in ("filter", "internal")] == [False, True]
