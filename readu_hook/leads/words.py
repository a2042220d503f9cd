"""One spelling for names and prose, so that `maxRetries`, `MAX_RETRIES` and "max retry" all meet."""

from readu_hook.text.regex import regex

# Starts with the capital, since the engine finds that much faster than a look-behind.
_HUMP = regex(r"[A-Z](?:(?<=[a-z0-9].)|(?<=[A-Z].)(?=[a-z]{2}))")
_WORD = regex(r"[A-Za-z0-9]+")
_SEPARATORS = bytes(byte if bytes([byte]).isalnum() else 32 for byte in range(256)).lower()
_ENDINGS = ((b"ies ", b"y "), (b"s ", b" "), (b"ing ", b" "), (b"ed ", b" "), (b"e ", b" "))


def fold(text: str) -> str:
    """The stems of the text's ASCII words, with one space around each."""
    words = f"{_spaced(text)} ".encode("ascii", "replace").translate(_SEPARATORS)
    for ending, stem in _ENDINGS:
        words = words.replace(ending, stem)
    return f" {b' '.join(words.split()).decode()} "


def words_of(name: str) -> list[str]:
    return _WORD.findall(_spaced(name))


def _spaced(text: str) -> str:
    return _HUMP.sub(lambda capital: " " + capital[0], text)


# Keywords of programming languages, the words that any code or example has, and those that any sentence has.
_FILLER = frozenset(
    fold(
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
        when where which will with would you your already always because both cannot could did either even
        every just like many might most much need now once otherwise over own same see since still sure
        those through too under until up very why without foo bar baz qux
        """
    ).split()
)


def is_filler(folded: str) -> bool:
    """Whether none of the words says anything."""
    return all(len(stem) < 2 + stem.isdigit() or stem in _FILLER for stem in folded.split())
