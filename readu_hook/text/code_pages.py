"""Guesses the encoding of a text that is not valid UTF-8."""

import re
from collections.abc import Iterator

# A byte that an encoding lacks is most often a quote or a letter pasted from a Western code page.
WESTERN_BY_SURROGATE = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or "\ufffd" for byte in range(0x80, 0x100)
}
_LATIN = ("cp1252", "cp1250", "cp1254", "cp1257", "iso8859-2")
_OTHER_ALPHABETS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp866", "cp874", "iso8859-7", "koi8-r")
_DOUBLE_BYTE = ("cp932", "cp949", "euc_jis_2004", "gb18030", "big5hkscs")
# chardet names the widest of a family, in which a fix could write what the file's other readers lack.
_USUAL = {"euc_jis_2004": "euc_jp", "gb18030": "gbk", "big5hkscs": "cp950"}
# Of French, German, Spanish, Portuguese, Italian, the Nordic languages, and Icelandic.
_WESTERN_ALPHABETS = (
    *("àâæçéèêëîïôœùûü", "äöüßé", "áéíóúüñ", "áàâãçéêíóôõúü"),
    *("àèéìòù", "åäöæøéü", "áðéíóúýþæö"),
)
_WESTERN_SIGNS = "\u2018\u2019“”„«»\u2013—…•·©®™°±µ\u00d7§€£¡¿ªº\xa0"
_ASCII = bytes(range(0x80))
_SAMPLE = 20_000  # words
# The fewer bytes tell, the further the best reading must lead: by half with 4 of them, by 1% with 200.
_CLEAR_LEAD = 2


def likely_encodings(data: bytes) -> tuple[str, ...]:
    """The likeliest first. There are several only if the text leaves a doubt."""
    high = len(data.translate(None, _ASCII))
    valid = data.decode("utf-8", "ignore")
    if 3 * (len(data) - len(valid.encode())) <= high:  # a few stray bytes
        return ("utf-8",)
    first = max(0, len(data) - len(data.lstrip(_ASCII)) - 20)
    # In a doc, code and English drown the few words that tell.
    words = b" ".join(word for word in re.split(rb"[\0-\x2f]+", data[first:])[:_SAMPLE] if not word.isascii())
    if _is_western(words):
        return ("cp1252",)
    readings: dict[str, tuple[str, float]] = {}
    for family, score in _scores(words, _candidates(data, words)):
        if encoding := next((it for it in (_USUAL.get(family, family), family) if _can_read(data, it)), ""):
            readings.setdefault(words.decode(encoding, "replace"), (encoding, score))
    best = max((score for _, score in readings.values()), default=0)
    close = tuple(name for name, score in readings.values() if score * (1 + _CLEAR_LEAD / high) >= best)
    return close or ("ascii", "cp1252")


def _is_western(words: bytes) -> bool:
    """The commonest case, on which statistics fail: a few accents of one language, among plain letters."""
    text = words.decode("cp1252", "replace").lower()
    letters = re.sub(f"[{_WESTERN_SIGNS}]", " ", text)
    # Other scripts make runs. A backslash is often the second byte of a Japanese or Chinese character.
    if re.search(r"[^\0-\x7f](?:[^\0-\x7f]{3}|\\)", text) or re.search(r"[^\0-\x7f]{3}", letters):
        return False
    if any(run.strip(_WESTERN_SIGNS) for run in re.findall(r"(?<!\w)[^\0-\x7f]{2,3}(?!\w)", text)):
        return False
    accents = set(re.findall(r"[^\0-\x7f]", letters))
    return any(accents <= set(alphabet) for alphabet in _WESTERN_ALPHABETS)


def _candidates(data: bytes, words: bytes) -> tuple[str, ...]:
    # No alphabet has a backslash after a word of one letter, or before a bracket.
    ends_in_backslash = re.search(rb"(?:^|[ \[])[\x81-\xfe]\\|[\x81-\xfe]\\\]", words)
    if ends_in_backslash and any(_can_read(data, encoding) for encoding in _DOUBLE_BYTE):
        return _DOUBLE_BYTE
    # Accents stand among plain letters, where another alphabet makes whole words.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{2,}", words)))
    others = _OTHER_ALPHABETS if 2 * in_runs >= len(words.translate(None, _ASCII)) else ()
    return (*_LATIN, *others, *_DOUBLE_BYTE)


def _scores(words: bytes, encodings: tuple[str, ...]) -> Iterator[tuple[str, float]]:
    """The likeliest first. charset-normalizer misreads about half of all Western docs, so this is chardet."""
    from chardet import detect_all

    for found in detect_all(
        words,
        ignore_threshold=True,
        compat_names=False,
        include_encodings=encodings,
        no_match_encoding=encodings[0],
    ):
        if name := found["encoding"]:
            yield name, found["confidence"]


def _can_read(data: bytes, encoding: str) -> bool:
    """Some characters have two codes, so only the length need come back the same."""
    try:
        return len(data.decode(encoding).encode(encoding)) == len(data)
    except UnicodeError:
        return False
