"""Reads what the user's flags and environment ask for."""

import math
import os
from argparse import Namespace
from collections.abc import Mapping
from typing import Any

from readu_hook.data.options import (
    DEFAULT_PROVIDER,
    FILTER_SECONDS,
    PROVIDERS,
    STAGES,
    Limits,
    ModelOptions,
    Network,
    Options,
    Provider,
)
from readu_hook.errors import ReaduError
from readu_hook.text.regex import regex

_HOST = regex(r"(?:[\w.-]+|\[[0-9a-f:.]+\])(?::\d{1,5})?")
_RATE = regex(r"\d{1,9}(?:\.\d*)?|\.\d+")


def read_options(arguments: Namespace, environ: Mapping[str, str]) -> Options:
    options = Options(leads=getattr(arguments, "leads", False), pedantic=arguments.pedantic)
    if arguments.offline:
        return options._replace(why_no_model="--offline")
    network = Network(environ, _allowed_hosts(arguments, environ))
    options = options._replace(online=network if arguments.online else None)
    if arguments.command == "explain":
        return options
    key = environ.get("READU_API_KEY", "").strip()
    names = _model_names([environ.get("READU_MODEL", "")], "READU_MODEL")
    given = _model_names(arguments.model, "--model")
    names = given if "" in given else names | given
    limits = _limits(arguments, environ)
    prices = _prices([environ.get("READU_PRICE", "")], "READU_PRICE") | _prices(arguments.price, "--price")
    provider = chosen_provider(arguments, environ)
    if not (key or names or provider):
        return options
    if getattr(arguments, "all", False):
        return options._replace(why_no_model="--all has no change to review")
    provider = provider or DEFAULT_PROVIDER
    model = ModelOptions(
        provider=provider,
        api_key=key or None,
        base_url=environ.get(provider.url_variable, "").strip() or None,
        names=names,
        depth=arguments.depth,
        switched_off=frozenset(stage for stage in STAGES if getattr(arguments, f"no_{stage}")),
        limits=limits,
        prices=prices,
        cache_folder=cache_folder(arguments, environ),
        network=network,
    )
    return options._replace(model=model)


def chosen_provider(arguments: Namespace, environ: Mapping[str, str]) -> Provider | None:
    name = arguments.provider or environ.get("READU_PROVIDER", "").strip()
    if name and name not in PROVIDERS:
        raise ReaduError(
            f"there is no provider `{name}`; give --provider or READU_PROVIDER one of {', '.join(PROVIDERS)}"
            ", where `openai` is for any Chat Completions endpoint."
        )
    return PROVIDERS.get(name)


def cache_folder(arguments: Namespace, environ: Mapping[str, str]) -> str | None:
    """Never in the repository, where a stranger could plant entries."""
    if getattr(arguments, "no_cache", True):
        return None
    home = environ.get("XDG_CACHE_HOME") or environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return environ.get("READU_CACHE_DIR") or os.path.join(home, "readu")


def _items(values: list[str]) -> list[str]:
    return ",".join(values).replace(",", " ").split()


def _allowed_hosts(arguments: Namespace, environ: Mapping[str, str]) -> tuple[str, ...]:
    hosts = tuple(map(str.lower, _items([environ.get("READU_ALLOW_HOSTS", ""), *arguments.allow_host])))
    for host in hosts:
        if not _HOST.fullmatch(host):
            raise ReaduError(
                f"`{host}` is not a host; give --allow-host and READU_ALLOW_HOSTS a HOST or HOST:PORT."
            )
    return hosts


def _model_names(values: list[str], where: str) -> dict[str, str]:
    names = {}
    for item in _items(values):
        stage, _, name = item.rpartition("=")
        if not name or stage not in ("", *STAGES):
            raise ReaduError(
                f"{where} has `{item}`; write NAME, or STAGE=NAME with one of {', '.join(STAGES)}."
            )
        names[stage] = name
    return names


def _prices(values: list[str], where: str) -> dict[str, tuple[float, ...]]:
    prices = {}
    for item in _items(values):
        name, _, written = item.rpartition("=")
        parts = ["0", "0"] if written == "0" else written.split("/")
        if not name or len(parts) not in (2, 3) or not all(map(_RATE.fullmatch, parts)):
            raise ReaduError(
                f"{where} has `{item}`; write MODEL=IN/OUT or MODEL=IN/OUT/CACHED in dollars for a million "
                "tokens, such as my-model=0.5/2, or MODEL=0 for a free one."
            )
        rates = tuple(map(float, parts))
        prices[name] = (*rates, rates[0])[:3]  # not every endpoint charges less for cached tokens
    return prices


def _limits(arguments: Namespace, environ: Mapping[str, str]) -> Limits:
    limits: dict[str, Any] = {"seconds": FILTER_SECONDS} if arguments.depth == "filter" else {}
    for name in Limits._fields:
        flag, variable = getattr(arguments, f"max_{name}"), f"READU_MAX_{name.upper()}"
        if flag is None and not environ.get(variable):
            continue
        where, written = (variable, environ[variable]) if flag is None else (f"--max-{name}", flag)
        kind, wanted = (int, "whole number") if name in ("turns", "tokens") else (float, "number")
        try:
            limits[name] = kind(written)
        except ValueError:
            limits[name] = 0
        if not 0 < limits[name] < math.inf:
            raise ReaduError(f"{where} is `{written}`; make it a {wanted} above 0.")
    return Limits(**limits)
