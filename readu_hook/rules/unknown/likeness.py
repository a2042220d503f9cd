"""How a name that does not exist differs from one that does."""

from collections.abc import Iterable
from enum import IntEnum
from functools import lru_cache
from itertools import zip_longest

from readu_hook.text.spelling import squashed, word_parts

# In letters. The shorter two words are, the more often they are alike by chance.
_SHORTEST_WORD = 3  # of which a lapse can be told at all
_SHORTEST_STEM = 4  # that makes two words kin
_SHORTEST_EDITED = 4  # below it, only swapped letters count
_SHORTEST_WITH_GAP = 5  # in which a letter more or less seldom makes another word
_SHORTEST_WITH_WRONG_LETTER = 7  # likewise for a wrong letter, or one at the end
_LONGEST_ENDING = 3  # as `ing`


class Lapse(IntEnum):
    """The closest first. The further a lapse, the surer we must be that the name is this project's."""

    SPACING = 1  # the same letters, parted elsewhere
    TYPO = 2  # one letter, where that seldom makes another word
    NUMBER = 3  # singular for plural, or the reverse
    LETTER = 4  # any other single letter, or another ending: it may well make another word
    ORDER = 5
    EXTRA_WORD = 6  # in either name
    KINDRED_WORD = 7  # one that starts alike, or is easily taken for the right one
    OTHER_WORD = 8
    ANY_LETTER = 9  # the first one too


# Names that share only these have nothing in common.
_FILLER_WORDS = """get set is has to from on add new with of for by as use create make remove delete max min
    default enable disable no all name id type value data file path url key config options"""
_FILLERS = frozenset(_FILLER_WORDS.split())
_KINDRED = (
    {"get", "has", "is"},
    {"get", "fetch", "find", "load", "read"},
    {"remove", "delete", "del", "clear", "unset"},
    {"create", "make", "new", "build"},
    {"add", "append", "register"},
    {"dir", "directory", "folder", "path"},
)
_OPPOSITES = ("un", "de", "re", "in", "dis", "non", "a", "pre", "sub")
_ENDINGS = ("", "e", "d", "ed", "ing", "ion", "er", "or")


@lru_cache(maxsize=1 << 16)
def parts_of(name: str) -> tuple[str, ...]:
    return tuple(word_parts(name))


def lapse_between(written: str, real: str) -> Lapse | None:
    ours, theirs = parts_of(written), parts_of(real)
    if written == real or not ours or not theirs:
        return None
    if "".join(ours) == "".join(theirs):
        return Lapse.SPACING
    if abs(len(ours) - len(theirs)) > 1:
        return None
    # Names that differ in a number are neighbours by design.
    if [*filter(str.isdigit, ours)] != [*filter(str.isdigit, theirs)]:
        return None
    if len(ours) != len(theirs):
        if _has_lost_capital(ours, theirs):
            return Lapse.TYPO
        shorter, longer = sorted((ours, theirs), key=len)
        is_inside = any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer)))
        return Lapse.EXTRA_WORD if is_inside and not _FILLERS.issuperset(shorter) else None
    pairs = [(one, other) for one, other in zip(ours, theirs, strict=True) if one != other]
    if len(pairs) > 1:
        return Lapse.ORDER if sorted(ours) == sorted(theirs) else None
    if lapse := _word_lapse(*pairs[0]):
        return lapse
    if _FILLERS.issuperset(set(ours) - set(pairs[0])):
        return Lapse.ANY_LETTER if _is_one_edit(*pairs[0]) else None
    has_stem = len(_common_start(*pairs[0])) >= _SHORTEST_STEM
    is_kindred = has_stem or any(kin.issuperset(pairs[0]) for kin in _KINDRED)
    return Lapse.KINDRED_WORD if is_kindred else Lapse.OTHER_WORD


def odd_words(written: str, real: str) -> list[str]:
    """The words that only the first name has."""
    return [part for part in parts_of(written) if part not in parts_of(real)]


def has_same_stems(one: str, other: str) -> bool:
    """Whether each word is the other name's, or the start of it: `host` and `hostname`."""
    pairs = zip_longest(parts_of(one), parts_of(other), fillvalue="-")
    return all(ours.startswith(theirs) or theirs.startswith(ours) for ours, theirs in pairs)


def shares_stems(one: str, other: str) -> bool:
    """Whether each word starts as the other name's does: `related` and `relational`."""
    pairs = zip_longest(parts_of(one), parts_of(other), fillvalue="")
    return all(ours == theirs or len(_common_start(ours, theirs)) >= _SHORTEST_STEM for ours, theirs in pairs)


def is_garbling(written: str, real: str) -> bool:
    """Whether one word is a letter off, or two where more words agree. It may well be another word."""
    ours, theirs = parts_of(written), parts_of(real)
    if len(ours) != len(theirs) or not same_style(written, real):
        return False
    pairs = [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]]
    if len(pairs) != 1 or min(map(len, pairs[0])) < _SHORTEST_EDITED:
        return False
    shorter, longer = sorted(pairs[0], key=len)
    is_derived = longer.startswith(shorter[:-1]) or longer.removesuffix(shorter) in _OPPOSITES
    return not is_derived and _distance(shorter, longer) <= min(len(ours) - 1, 2)


def telling_words(name: str) -> set[str]:
    return set(parts_of(name)) - _FILLERS


def ranked(written: str, names: Iterable[str], furthest: Lapse) -> list[tuple[Lapse, str]]:
    """The neighbours, the likeliest first."""
    ours, letters = set(parts_of(written)), len(squashed(written))
    if furthest <= Lapse.TYPO:
        alike = (name for name in set(names) if abs(len(squashed(name)) - letters) <= 1)
    else:  # a name of one word may differ by an ending; a longer one keeps some word
        reach = range(len(written) - _LONGEST_ENDING, len(written) + _LONGEST_ENDING + 1)
        alike = (name for name in set(names) if len(name) in reach or not ours.isdisjoint(parts_of(name)))
    lapses = ((lapse_between(written, name), name) for name in alike)
    near = [(lapse, name) for lapse, name in lapses if lapse and lapse <= furthest]
    return sorted(near, key=lambda it: (min(it[0], Lapse.EXTRA_WORD), _distance(written, it[1]), it[1]))


def _has_lost_capital(ours: tuple[str, ...], theirs: tuple[str, ...]) -> bool:
    """The letter that is missing began a word, so two have run together."""
    joined = (
        (*theirs[: at - 1], theirs[at - 1] + theirs[at][1:], *theirs[at + 1 :])
        for at in range(1, len(theirs))
    )
    return ours in joined and min(map(len, theirs)) >= _SHORTEST_WORD


def _is_one_edit(one: str, other: str) -> bool:
    left, right = _cores(one, other)
    return max(len(left), len(right)) == 1 or (len(left) == 2 and left == right[::-1])


def respelled(real: str, written: str) -> str:
    """The real name in the doc's manner: kebab, snake, camel or upper case."""
    if _style(real) == _style(written) or len(parts_of(written)) == 1:
        return real
    separator, is_upper, is_capital = _style(written)
    parts = parts_of(real)
    if separator:
        return separator.join(parts).upper() if is_upper else separator.join(parts)
    camel = "".join(map(str.capitalize, parts))
    return camel if is_capital else camel[0].lower() + camel[1:]


def same_style(one: str, other: str) -> bool:
    """A name of one word fits any separator."""
    is_plain = 1 in (len(parts_of(one)), len(parts_of(other)))
    return _style(one)[is_plain:] == _style(other)[is_plain:]


def _style(name: str) -> tuple[str, bool, bool]:
    return "-" if "-" in name else "_" if "_" in name else "", name.isupper(), name[:1].isupper()


def _word_lapse(written: str, real: str) -> Lapse | None:
    shorter, longer = sorted((written, real), key=len)
    if len(shorter) < _SHORTEST_WORD or any(longer == prefix + shorter for prefix in _OPPOSITES):
        return None
    plurals = (f"{shorter}s", f"{shorter}es", f"{shorter[:-1]}ies")
    if longer in plurals and not longer.endswith("ss") and longer != "https":
        return Lapse.NUMBER
    stem = _common_start(written, real)
    if len(stem) >= _SHORTEST_STEM and written[len(stem) :] in _ENDINGS and real[len(stem) :] in _ENDINGS:
        return Lapse.LETTER
    if not _is_one_edit(written, real) or (
        len(longer) < _SHORTEST_EDITED and sorted(written) != sorted(real)
    ):
        return None
    left, right = _cores(written, real)
    is_doubled = not (left and right) and stem[-1:] == left + right
    is_inner = bool(stem) and written[-1] == real[-1]
    shortest = _SHORTEST_WITH_WRONG_LETTER if left and right else _SHORTEST_WITH_GAP
    if len(left) == 2 or is_doubled or (is_inner and len(longer) >= shortest):
        return Lapse.TYPO
    if stem and len(shorter) >= _SHORTEST_WITH_WRONG_LETTER and not written.endswith(("d", "r", "s", "e")):
        return Lapse.TYPO  # a last letter that inflects nothing
    return Lapse.LETTER if stem else None


def _common_start(one: str, other: str) -> str:
    differences = (at for at, (left, right) in enumerate(zip(one, other, strict=False)) if left != right)
    return one[: next(differences, len(other))]


def _cores(one: str, other: str) -> tuple[str, str]:
    """What is left of each without their common start and end."""
    start = len(_common_start(one, other))
    end = len(_common_start(one[start:][::-1], other[start:][::-1]))
    return one[start : len(one) - end], other[start : len(other) - end]


def _distance(one: str, other: str) -> int:
    return max(map(len, _cores(one, other)))
