"""Asks the outside many questions within one time limit. It is slow to import, so rules do that late."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import Awaitable, Callable, Iterable, Mapping
from contextlib import aclosing, suppress
from typing import Generic, NamedTuple, TypeVar
from urllib.parse import urlsplit

from readu_hook.data.options import Network
from readu_hook.outside.errors import OutsideError, RefusedError
from readu_hook.outside.fetch import Fetcher, Page
from readu_hook.outside.packages import Package, Packages

Q = TypeVar("Q")
A = TypeVar("A")
PackageKey = tuple[str, str, str]  # ecosystem, name, version

SECONDS = 20.0  # for all questions together; somebody is waiting for the run
MAX_URLS = 500  # requests in a run, so that a pasted list of links starts no crawl
_AT_ONCE = 16  # enough that a few slow hosts do not hold up the rest
_AT_ONCE_PER_HOST = 2  # few, lest a host take us for a crawler
_SILENCES_PER_HOST = 4  # one may be chance; after several, the host is down
_REASONS_NAMED = 3  # as many as fit a note of one line


class Probed(NamedTuple, Generic[Q, A]):
    """A question that was refused is in neither."""

    answers: dict[Q, A]
    unknown: dict[Q, str]  # why


def probe_urls(network: Network, urls: Iterable[str]) -> Probed[str, Page]:
    async def probe() -> Probed[str, Page]:
        async with aclosing(Fetcher(network, max_requests=MAX_URLS)) as fetcher:
            return await _ask_all(urls, _Visitor(fetcher).visit)

    return asyncio.run(probe())


def probe_packages(network: Network, keys: Iterable[PackageKey]) -> Probed[PackageKey, Package | None]:
    async def probe() -> Probed[PackageKey, Package | None]:
        async with aclosing(Packages(network)) as packages:
            return await _ask_all(keys, lambda key: packages.look_up(*key, details=False))

    return asyncio.run(probe())


def not_checked(noun: str, reasons: Mapping[Q, str], source_of: Callable[[Q], str]) -> str:
    counted = Counter(f"{source_of(question)}: {reason}" for question, reason in reasons.items())
    named = [reason for reason, _ in counted.most_common(_REASONS_NAMED)]
    more = "; …" * (len(counted) > len(named))
    return f"{len(reasons)} {noun}{'s' * (len(reasons) > 1)} could not be checked ({'; '.join(named)}{more})"


async def _ask_all(questions: Iterable[Q], ask: Callable[[Q], Awaitable[A]]) -> Probed[Q, A]:
    probed: Probed[Q, A] = Probed({}, dict.fromkeys(questions, "time ran out"))

    async def settle(question: Q) -> None:
        try:
            with suppress(RefusedError):
                probed.answers[question] = await ask(question)
            del probed.unknown[question]
        except OutsideError as error:
            probed.unknown[question] = str(error)

    with suppress(TimeoutError):
        async with asyncio.timeout(SECONDS), asyncio.TaskGroup() as tasks:
            for question in probed.unknown:
                tasks.create_task(settle(question))
    return probed


class _Visitor:
    """Takes turns at each host, and leaves one alone that says 429 or keeps silent."""

    def __init__(self, fetcher: Fetcher) -> None:
        self._fetcher = fetcher
        self._turns = asyncio.Semaphore(_AT_ONCE)
        self._host_turns: dict[str, asyncio.Semaphore] = defaultdict(
            lambda: asyncio.Semaphore(_AT_ONCE_PER_HOST)
        )
        self._silences: Counter[str] = Counter()
        self._given_up: dict[str, str] = {}

    async def visit(self, url: str) -> Page:
        host = urlsplit(url).netloc.lower()
        async with self._host_turns[host], self._turns:
            if host in self._given_up:
                raise OutsideError(self._given_up[host])
            try:
                page = await self._fetcher.get(url, max_bytes=0)
            except RefusedError:
                raise
            except OutsideError as error:
                self._silences[host] += 1
                if self._silences[host] >= _SILENCES_PER_HOST:
                    self._given_up[host] = str(error)
                raise
            if page.status == 429:
                self._given_up[host] = "answers 429"
        if page.status >= 400 and not page.is_gone:
            raise OutsideError(f"answers {page.status}")
        return page
