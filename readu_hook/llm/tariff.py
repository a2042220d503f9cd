"""What requests for one model count against the limit on dollars, whether its price is known or not."""

from contextlib import suppress
from urllib.parse import urlsplit

from readu_hook.data.options import ModelOptions
from readu_hook.llm.prices import DEAREST, Price, Tokens, price_of

_FREE = Price(0, 0, 0)
# A local address is no sign of a free model: gateways to paid ones listen there too.
_OLLAMA_PORT = 11434
# A cloud charges this much over the list at a regional endpoint, and the limit goes by the worst case.
_REGIONAL_FACTOR = 1.1


class Tariff:
    def __init__(self, model: str, options: ModelOptions) -> None:
        self._model = model
        self._stated = options.prices
        self._factor = _REGIONAL_FACTOR if options.provider.is_cloud else 1
        known = self._known(model) or (_FREE if _runs_on_ollama(model, options.base_url) else None)
        self.price = known or DEAREST
        self._is_assumed = known is None
        self._met = {self.price}

    @property
    def advice(self) -> str:
        """For a run that has reached the limit."""
        flag = f"--price {self._model}=IN/OUT"
        assumed = f", and `{self._model}` counts at the highest known price until {flag} states its own"
        return assumed if self._is_assumed else ""

    def most(self, tokens: Tokens) -> float:
        return max(price.of(tokens) for price in self._met)

    def billed(self, answered_by: str, tokens: Tokens) -> float | None:
        """None if that is not known. An endpoint may stand in another model for the one asked for."""
        price = self._known(self._model if self._model in self._stated else answered_by or self._model)
        if price is None:
            return None
        self._met.add(price)
        return price.of(tokens)

    def _known(self, model: str) -> Price | None:
        listed = price_of(model)
        if model not in self._stated:
            return listed and listed.times(self._factor)
        return Price._make((*self._stated[model], listed.long_prompt_factor if listed else 1))


def _runs_on_ollama(model: str, base_url: str | None) -> bool:
    """It passes the models whose names end in `cloud` on to a paid service."""
    with suppress(ValueError):
        return urlsplit(base_url or "").port == _OLLAMA_PORT and not model.lower().endswith("cloud")
    return False
