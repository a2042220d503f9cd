"""Values as code and docs spell them, and when two spellings mean the same."""

import re
from math import isclose
from typing import Literal, NamedTuple

from readu_hook.text.regex import regex


class Value(NamedTuple):
    kind: Literal["number", "truth", "nothing", "text", "list", "member"]
    text: str  # as written, without quotes
    amount: float = 0  # of a number, in its unit; of a truth, 0 or 1
    unit: str = ""  # of a number; of an enum's member, the enum
    items: tuple["Value", ...] = ()

    @property
    def is_blank(self) -> bool:
        return self.kind == "nothing" or not self.text or (self.kind == "list" and not self.items)

    @property
    def may_mean_unset(self) -> bool:
        """Code often starts from such a value, and works out the real default later."""
        return self.is_blank or self.text == "auto" or (self.kind == "number" and self.amount in (0, -1))

    @property
    def is_common(self) -> bool:
        """Too many settings have it for it to tell one from another."""
        return self.may_mean_unset or self.kind == "truth" or (self.kind == "number" and self.amount == 1)


def _units(*table: tuple[str, tuple[float, ...]]) -> dict[str, tuple[float, ...]]:
    return {name: sizes for names, sizes in table for name in names.split()}


# A unit has several sizes where people disagree on what it means.
_TIMES = _units(
    ("ns nanos nanosecond nanoseconds", (1e-9,)),
    ("us µs micros microsecond microseconds", (1e-6,)),
    ("ms msec millis millisecond milliseconds", (1e-3,)),
    ("s sec secs second seconds", (1,)),
    ("m min mins minute minutes", (60,)),
    ("h hr hour hours", (3600,)),
    ("d day days", (86400,)),
    ("week weeks", (604800,)),
)
_SIZES = _units(
    ("b byte bytes", (1,)),
    ("k kb ki kib kilobyte kilobytes", (1 << 10, 1e3)),
    ("m mb mi mib megabyte megabytes", (1 << 20, 1e6)),
    ("g gb gi gib gigabyte gigabytes", (1 << 30, 1e9)),
)
_DIMENSIONS = (_TIMES, _SIZES, _units(("% percent", (0.01,)), ("whole", (1,))))
UNITS = frozenset(unit for dimension in _DIMENSIONS for unit in dimension)

TRUTHS = (("false", "true"), ("off", "on"), ("no", "yes"), ("disabled", "enabled"))
_TRUTH = {word: index for pair in TRUTHS for index, word in enumerate(pair)}
_NOTHING = frozenset({"none", "null", "nil", "nullptr", "undefined", "unset", "empty"})
_NUMBER = regex(r"([-+]?(?:\d{1,3}(?:,\d{3})+|\d[\d_]{0,30})?\.?\d{0,30}(?:e[-+]?\d\d?)?) ?([a-zµ%]*)")
_RADIX = regex(r"0x[\da-f]{1,16}|0o[0-7]{1,16}|0b[01]{1,64}")
_TYPE_SUFFIX = regex(r"[ulf]{1,3}|[uif](?:8|16|32|64|size)")
_CLOCK = regex(r"(?:(\d{1,9})h)?(?:(\d{1,9})m)?(?:(\d{1,9})s)?")
_ITEM = regex(r""""[^"]*"|'[^']*'|[^,\s][^,]*""")


def read_value(written: str) -> Value:
    """Quotes do not count: a flag's default is often the string of a number."""
    text = written.strip()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'`" and text[0] not in text[1:-1]:
        text = text[1:-1]
    elif text[:1] + text[-1:] in ("[]", "()", "{}"):
        items = () if text[1:2] in "[({" else _ITEM.findall(text[1:-1])
        return Value("list", text, items=tuple(map(read_value, items)))
    lower = text.lower()
    if lower in _TRUTH:
        return Value("truth", text, _TRUTH[lower])
    return Value("nothing", text) if lower in _NOTHING else _number(text) or Value("text", text)


def _number(text: str) -> Value | None:
    lower = text.lower().replace("\u2212", "-")
    if _RADIX.fullmatch(lower):
        return Value("number", text, int(lower, 0))
    if found := _NUMBER.fullmatch(re.sub(rf"(?<=[\d.])_?(?:{_TYPE_SUFFIX.pattern})$", "", lower)):
        try:
            amount = float(re.sub("[,_]", "", found[1]))
        except ValueError:
            return None
        return Value("number", text, amount, found[2]) if not found[2] or found[2] in UNITS else None
    if clock := _CLOCK.fullmatch(lower):
        hours, minutes, seconds = (int(part or 0) for part in clock.groups())
        return Value("number", text, hours * 3600 + minutes * 60 + seconds, "s")
    return None


def same(one: Value, other: Value) -> bool:
    """In doubt they are the same: a bare number may be in any unit."""
    if one.is_blank or other.is_blank:
        return all(it.is_blank or (it.kind in ("truth", "number") and not it.amount) for it in (one, other))
    if "list" in (one.kind, other.kind):
        ours, theirs = _items(one), _items(other)
        return all(any(same(a, b) for b in theirs) for a in ours) and all(
            any(same(a, b) for a in ours) for b in theirs
        )
    if {one.kind, other.kind} <= {"number", "truth"}:
        return any(isclose(one.amount * rate, other.amount) for rate in rates(one.unit, other.unit))
    return _plain(one) == _plain(other)


def rates(unit: str, to: str) -> list[float]:
    """What an amount may have to be multiplied by to be in another unit."""
    if unit == to:
        return [1]
    return [
        size / other
        for dimension in _DIMENSIONS
        for size in _sizes(dimension, unit)
        for other in _sizes(dimension, to)
    ]


def _sizes(dimension: dict[str, tuple[float, ...]], unit: str) -> tuple[float, ...]:
    return dimension.get(unit, ()) if unit else sum(dimension.values(), ())


def _items(value: Value) -> tuple[Value, ...]:
    return value.items or tuple(map(read_value, value.text.split(",")))


def _plain(value: Value) -> str:
    text = re.sub(r"^(?:[A-Z]\w*(?:\.|::))+(?=[A-Z])|^\./|(?<=.)/$", "", value.text).replace("\\\\", "\\")
    return re.sub(r"(?<=\w)[-_ ](?=\w)", "", text.lower())
