"""What the user asked for, by flags and environment. Unlike `Config`, none of it is the repository's."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

STAGES = ("filter", "internal", "external", "judge", "repair")
DEPTHS = ("filter", "full")
DEFAULT_MODEL = "claude-haiku-5-5"
NO_MODEL, NO_KEY = "no model", "no key"
FILTER_SECONDS = 10  # someone is waiting for their commit


class Provider(NamedTuple):
    name: str
    url_variable: str  # its SDK's own
    default_model: str  # "" if it has none
    is_cloud: bool = False


DEFAULT_PROVIDER = Provider("anthropic", "ANTHROPIC_BASE_URL", DEFAULT_MODEL)
PROVIDERS = {
    provider.name: provider
    for provider in (
        DEFAULT_PROVIDER,
        Provider("bedrock", "ANTHROPIC_BEDROCK_BASE_URL", f"global.anthropic.{DEFAULT_MODEL}", is_cloud=True),
        Provider("vertex", "ANTHROPIC_VERTEX_BASE_URL", DEFAULT_MODEL, is_cloud=True),
        Provider("foundry", "ANTHROPIC_FOUNDRY_BASE_URL", DEFAULT_MODEL, is_cloud=True),
        Provider("openai", "OPENAI_BASE_URL", ""),
    )
}


class Limits(NamedTuple):
    """`turns` holds for each agent, the others for the whole run."""

    turns: int = 12
    tokens: int = 600_000
    seconds: float = 300
    dollars: float = 0.5

    def lowered_to(self, others: Mapping[str, float]) -> "Limits":
        return Limits._make(min(own, others.get(name, own)) for name, own in self._asdict().items())


class Network(NamedTuple):
    """Leave to look outside the repository."""

    environ: Mapping[str, str]
    allowed_hosts: tuple[str, ...] = ()  # `host` or `host:port`; these may have any address


class ModelOptions(NamedTuple):
    provider: Provider
    api_key: str | None  # None: the SDK's usual credentials
    base_url: str | None
    names: Mapping[str, str]  # by stage; "" stands for every stage
    depth: str
    switched_off: frozenset[str]
    limits: Limits
    prices: Mapping[str, tuple[float, ...]]  # by model: for input, output and cache reads
    cache_folder: str | None
    network: Network
    on_charge: Callable[[int, float], None] | None = None  # hears what counts as tokens and dollars


class Options(NamedTuple):
    model: ModelOptions | None = None
    why_no_model: str = NO_MODEL
    online: Network | None = None
    leads: bool = False
    pedantic: bool = False
    findings: str | None = None  # the answer of the user's own agent, which stands in for a model
    docs: frozenset[str] | None = None  # those to report on; None for all
