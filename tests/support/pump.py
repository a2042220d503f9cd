"""Looks for a text on which a regular expression takes more than linear time."""

import math
import time
from collections import deque
from functools import partial
from itertools import product
from re import _compiler, _parser
from typing import NamedTuple

_CHARACTERS = "a \nA1-./_\t:,\"'`([{<>=*#\\@$|&;!?+~%^)]}"
_REPEATS = (_parser.MAX_REPEAT, _parser.MIN_REPEAT, _parser.POSSESSIVE_REPEAT)
_SINGLE = (_parser.IN, _parser.ANY, _parser.NOT_LITERAL)
_ENDING = "\0\n\0"  # little matches it, so the engine has to try every other way
_VARIETY = 8  # samples of each part of a pattern
_REPEATS_TRIED = 64
_BEYOND_BOUNDS = 15_000  # characters; on less, a bounded repeat looks quadratic too
_MEASURABLE = 0.05  # seconds
_ENDLESS = 1
_TICK = 0.016


class Attack(NamedTuple):
    lead: str
    unit: str

    def text(self, repeats):
        return self.lead + self.unit * repeats + _ENDING


def slow_attack(pattern, method):
    run = (
        (lambda text: deque(pattern.finditer(text), 0)) if method == "finditer" else getattr(pattern, method)
    )
    tree = _parser.parse(pattern.pattern, pattern.flags)
    attacks = dict.fromkeys(attack for attack in _attacks(tree, [""]) if attack.unit)
    return next((it for it in attacks if _is_suspect(run, it) and _is_slow(run, it)), None)


def _is_suspect(run, attack):
    """The texts start short, in case the pattern is exponential."""
    before = after = 0
    for repeats in (24, _REPEATS_TRIED, 4 * _REPEATS_TRIED):
        text, started = attack.text(repeats), time.perf_counter()
        run(text)
        before, after = after, time.perf_counter() - started
        if after > _MEASURABLE:
            return True
    return after > 6 * before


def _is_slow(run, attack):
    """Four times the text costs a linear pattern four times as much, and a quadratic one sixteen times."""
    if cpu_seconds(partial(run, attack.text(24))) > _MEASURABLE:
        return True
    repeats = _REPEATS_TRIED
    while True:
        short, long = attack.text(repeats), attack.text(4 * repeats)
        # In turns, so that a spell of load slows both.
        for _ in range(3):
            allowed = 8 * cpu_seconds(partial(run, short))
            if (taken := cpu_seconds(partial(run, long), enough=math.inf)) <= allowed:
                return False
        if taken > _ENDLESS or (taken > _MEASURABLE and len(long) > _BEYOND_BOUNDS):
            return True
        repeats *= 4


def cpu_seconds(work, enough=0):
    """The least of three tries, as a busy machine only ever adds."""
    least = math.inf
    for _ in range(3):
        wall, cpu = time.perf_counter(), time.process_time()
        work()
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        # On some systems the processor's clock is too coarse for a short run.
        least = min(least, wall, max(cpu, _TICK))
        if least <= enough or least > enough + _ENDLESS:
            break
    return least


def _attacks(tree, leads):
    """For each repeat: a long run of it, and many starts of the pattern that each reach it."""
    for node in tree:
        kind, value = node
        if kind in _REPEATS and value[1] > 1:
            units = _samples(value[2])
            for lead in leads:
                yield from (Attack(lead, unit) for unit in units)
                yield Attack("", lead)
                yield from (Attack("", lead + unit) for unit in units[:3])
            yield from (Attack(leads[0], units[0] + unit) for unit in units[1:])
            yield from (Attack("", leads[0] + unit) for unit in units[3:])
            # An escaped quote does not end a string, and may start another.
            yield from (Attack("", unit[0] + leads[0]) for unit in units if unit[1:])
        for inner in _parts(node):
            yield from _attacks(inner, leads)
        leads = _joined(leads, _samples_of(node, tree.state))[:3]


def _parts(node):
    kind, value = node
    if kind is _parser.BRANCH:
        return value[1]
    if kind in (*_REPEATS, _parser.SUBPATTERN, _parser.ASSERT, _parser.ASSERT_NOT):
        return [value[-1]]
    return [value] if kind is _parser.ATOMIC_GROUP else []


def _samples(tree):
    """Texts that match, the shortest way first."""
    found = [""]
    for node in tree:
        found = _joined(found, _samples_of(node, tree.state))
    return found


def _samples_of(node, state):
    kind, value = node
    if kind is _parser.LITERAL:
        return [chr(value)]
    if kind in _SINGLE:
        key = (kind, str(value), state.flags)
        if key not in _members:
            single = _compiler.compile(_parser.SubPattern(state, [node]), state.flags)
            _members[key] = [*filter(single.match, _CHARACTERS)][:_VARIETY] or _first_member(value)
        return _members[key]
    if kind is _parser.ASSERT_NOT or (kind is _parser.ASSERT and value[0] > 0):
        return [""]
    samples = [_samples(part) for part in _parts(node)]
    if kind in _REPEATS:
        return [sample * value[0] for sample in samples[0]] if value[0] else ["", *samples[0]]
    return [*(it[0] for it in samples), *(sample for it in samples for sample in it[1:])] or [""]


_members = {}


def _first_member(members):
    kind, value = members[0]
    return [chr(value) if kind is _parser.LITERAL else chr(value[0]) if kind is _parser.RANGE else "\0"]


def _joined(heads, tails):
    """Varies one side at a time."""
    pairs = (*product(heads[:1], tails[:2]), *product(heads[1:], tails[:1]), *product(heads[:1], tails[2:]))
    return list(dict.fromkeys(head + tail for head, tail in pairs))[:_VARIETY]
