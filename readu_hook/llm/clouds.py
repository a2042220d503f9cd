"""Claude in Amazon Bedrock, Google's Vertex AI and Microsoft Foundry: the same API, behind their sign-ins.

Each function gives None if it finds no credentials.
"""

import asyncio
import os
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import anthropic

from readu_hook.data.options import ModelOptions
from readu_hook.llm.errors import MissingExtraError, ModelError
from readu_hook.llm.messages import MessagesAdapter
from readu_hook.outside.threads import in_thread

T = TypeVar("T")


def open_bedrock(options: ModelOptions) -> MessagesAdapter | None:
    key = options.api_key or os.environ.get("AWS_BEARER_TOKEN_BEDROCK")
    region = os.environ.get("AWS_REGION") or os.environ.get("AWS_DEFAULT_REGION")
    signing = {"api_key": key} if key else _in_time(partial(_aws_identity, region), options)
    if signing is None:
        return None
    given = {"aws_region": region} | signing
    if not given["aws_region"]:
        raise ModelError("the provider `bedrock` needs a region; set AWS_REGION")
    return MessagesAdapter(partial(anthropic.AsyncAnthropicBedrock, **given), key, options)


def open_vertex(options: ModelOptions) -> MessagesAdapter | None:
    signing = {"access_token": options.api_key} if options.api_key else _in_time(_google_identity, options)
    if signing is None:
        return None
    project = os.environ.get("ANTHROPIC_VERTEX_PROJECT_ID") or signing.get("project_id")
    if not project:
        raise ModelError("the provider `vertex` needs a project; set ANTHROPIC_VERTEX_PROJECT_ID")
    if not os.environ.get("CLOUD_ML_REGION"):
        raise ModelError("the provider `vertex` needs a region; set CLOUD_ML_REGION, as to `global`")
    given: dict[str, Any] = signing | {"project_id": project}
    return MessagesAdapter(partial(anthropic.AsyncAnthropicVertex, **given), options.api_key, options)


def open_foundry(options: ModelOptions) -> MessagesAdapter | None:
    key = options.api_key or os.environ.get("ANTHROPIC_FOUNDRY_API_KEY")
    if not key:
        return None
    if not options.base_url and not os.environ.get("ANTHROPIC_FOUNDRY_RESOURCE"):
        raise ModelError("the provider `foundry` needs your resource's name; set ANTHROPIC_FOUNDRY_RESOURCE")
    return MessagesAdapter(partial(anthropic.AsyncAnthropicFoundry, api_key=key), key, options)


def _in_time(sign_in: Callable[[], T], options: ModelOptions) -> T:
    """A cloud's library may wait on a helper program or a token service for as long as that likes."""
    try:
        return asyncio.run(asyncio.wait_for(in_thread(sign_in), options.limits.seconds))
    except TimeoutError:
        name = options.provider.name
        raise ModelError(f"signing in to `{name}` took too long; check its credentials") from None


def _aws_identity(region: str | None) -> dict[str, Any] | None:
    try:
        import boto3  # type: ignore[import-untyped]
    except ImportError:
        raise MissingExtraError("bedrock", "boto3") from None
    session = boto3.Session(region_name=region)
    if (found := session.get_credentials()) is None:
        return None
    frozen = found.get_frozen_credentials()
    return {
        "aws_access_key": frozen.access_key,
        "aws_secret_key": frozen.secret_key,
        "aws_session_token": frozen.token,
        "aws_region": session.region_name,
    }


def _google_identity() -> dict[str, Any] | None:
    try:
        import google.auth
        from google.auth.exceptions import DefaultCredentialsError
        from google.auth.transport.requests import Request
    except ImportError:
        raise MissingExtraError("vertex", "google-auth[requests]") from None
    try:
        credentials, project = google.auth.default(["https://www.googleapis.com/auth/cloud-platform"])
    except DefaultCredentialsError:
        if os.environ.get("GOOGLE_APPLICATION_CREDENTIALS"):  # it names a file that will not do
            raise
        return None
    credentials.refresh(Request())  # type: ignore[no-untyped-call]
    return {"credentials": credentials, "project_id": project}
