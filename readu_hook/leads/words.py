"""One spelling for names and prose, so that `maxRetries`, `MAX_RETRIES` and "max retry" all meet."""

from functools import lru_cache

from readu_hook.regex import regex

# Starts with the capital, since the engine finds that much faster than a look-behind.
_HUMP = regex(r"([A-Z])(?:(?<=[a-z0-9].)|(?<=[A-Z].)(?=[a-z]{2}))")
_SEPARATORS = bytes(byte if bytes([byte]).isalnum() else 32 for byte in range(256)).lower()
_ENDINGS = ((b"ies ", b"y "), (b"s ", b" "), (b"ing ", b" "), (b"ed ", b" "), (b"e ", b" "))


def fold(text: str) -> str:
    """The stems of the text's ASCII words, with one space around each."""
    words = f"{' '.join(_humps(text))} ".encode("ascii", "replace").translate(_SEPARATORS)
    for ending, stem in _ENDINGS:
        words = words.replace(ending, stem)
    return f" {b' '.join(words.split()).decode()} "


def _humps(text: str) -> list[str]:
    head, *rest = _HUMP.split(text)
    return [head, *map(str.__add__, rest[::2], rest[1::2])]


@lru_cache(maxsize=50_000)
def stems(name: str) -> tuple[str, ...]:
    return tuple(fold(name).split())


# Keywords of programming languages, the words that any code has, and those that any sentence has.
_FILLER = frozenset(
    stems(
        """
        abstract async await bool boolean break byte case catch char class const continue def defer elif
        else end enum except export extends extern false final finally float fn for from func function go if
        impl implements import include instanceof int interface lambda let long mut namespace new nil none
        null override package pass private protected pub public raise range return self sizeof static std
        str string struct super switch this throw throws true try type typeof undefined unsigned use var
        void while yield add append arg args assert com cpp ctx data err error file fmt get index init
        internal item java js key len lib list main make map name obj object org param print printf py
        result set size src tmp util val value a about after all also an and any are as at be been before
        but by can do does each has have here how in into is it its may more must no not of on one only or
        other our should so some such than that the their them then there these they to via was we were what
        when where which will with would you your
        """
    )
)


def is_filler(stem: str) -> bool:
    return len(stem) < 2 or stem in _FILLER or (len(stem) < 3 and stem.isdigit())
