"""What tokens cost, by the providers' lists of December 2026."""

from typing import NamedTuple

from readu_hook.text.regex import regex

_CACHE_WRITE_FACTOR = 1.25
_LONG_PROMPT = 100_000
_AROUND_A_NAME = regex(
    r"""(?x) ^ (?: [a-z]{2,6} \. )? anthropic \.    # Bedrock's region and vendor
      | [-@] \d{8} (?: -v\d:\d )? $                # a date, and Bedrock's version"""
)


class Tokens(NamedTuple):
    """Of one request, by how they are billed."""

    fresh: int = 0
    cache_written: int = 0
    cache_read: int = 0
    output: int = 0

    @property
    def prompt(self) -> int:
        return self.fresh + self.cache_written + self.cache_read


class Price(NamedTuple):
    """Dollars for a million tokens."""

    input: float
    output: float
    cache_read: float
    long_prompt_factor: float = 1

    def times(self, factor: float) -> "Price":
        return Price(
            self.input * factor, self.output * factor, self.cache_read * factor, self.long_prompt_factor
        )

    def of(self, tokens: Tokens) -> float:
        written = tokens.fresh + tokens.cache_written * _CACHE_WRITE_FACTOR
        total = written * self.input + tokens.cache_read * self.cache_read + tokens.output * self.output
        return total * (self.long_prompt_factor if tokens.prompt > _LONG_PROMPT else 1) / 1e6


# Where a rate for cache reads is not published, a tenth of the input's. DeepSeek's are its peak rates.
_PRICES = {
    "claude-haiku-5-5": Price(0.10, 0.50, 0.01, long_prompt_factor=5),
    "claude-sonnet-5-5": Price(2, 10, 0.10),
    "claude-opus-5-5": Price(4, 20, 0.20),
    "claude-fable-5-1": Price(10, 50, 1),
    "claude-haiku-4-5": Price(1, 5, 0.10),
    "deepseek-flash": Price(0.30, 1.20, 0.006),
    "deepseek-v4-flash": Price(0.30, 1.20, 0.006),
    "deepseek-v4-pro": Price(1.32, 3.96, 0.044),
}
DEAREST = Price._make(map(max, *_PRICES.values()))  # in each respect


def price_of(model: str) -> Price | None:
    return _PRICES.get(_AROUND_A_NAME.sub("", model))
