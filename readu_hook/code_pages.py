"""Guesses the encoding of a text that is not valid UTF-8. Any guess gives the same bytes back."""

import re

# A byte that an encoding lacks is most often a quote or a letter pasted from a Western code page.
WESTERN_BY_SURROGATE = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or "\ufffd" for byte in range(0x80, 0x100)
}
_KANA = ("[\u3041-\u30fc]{2,}", 0.15)
_CYRILLIC = ("[\u0430-\u044f]{2,}", 0.65)
_CHINESE = "\u3002\uff0c的一是不了在有和用中以可要上使文件如果安行法出名目令定能到此指式效未示"
# What a text in that code page has and a misread one lacks, and its least share of the text's own letters.
_TYPICAL = {
    "cp932": _KANA,
    "euc_jp": _KANA,
    "gbk": (f"[{_CHINESE}为个这请装无时数]", 0.05),
    "cp950": (f"[{_CHINESE}為個這請裝無時數]", 0.05),
    "cp949": ("[이다는의에을를하고가로서한지니합사용있수기시]", 0.1),
    "cp1251": _CYRILLIC,
    "koi8_r": _CYRILLIC,
    "cp866": _CYRILLIC,
}
_SAMPLE = 20_000  # bytes or characters
_ASCII = bytes(range(0x80))


def likeliest_encoding(data: bytes) -> str:
    """`ascii` if it cannot be told, so that no other character is ever written to the file."""
    high = len(data.translate(None, _ASCII))
    valid = data.decode("utf-8", "ignore")
    if 3 * (len(data) - len(valid.encode())) <= high:  # a few stray bytes
        return "utf-8"
    first = len(data) - len(data.lstrip(_ASCII))
    sample = data[first : first + _SAMPLE]
    # Western accents stand alone or in pairs, among plain letters. Other scripts make runs.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}|(?:[\x81-\x9f][\x40-\xfc]){3,}", sample)))
    if 4 * in_runs < len(sample.translate(None, _ASCII)):
        return "cp1252"
    margins = {encoding: _margin(data, first, encoding) for encoding in _TYPICAL}
    best = max(margins, key=margins.__getitem__)
    return best if margins[best] > 0 else "ascii"


def _margin(data: bytes, first: int, encoding: str) -> float:
    try:
        text = data.decode(encoding)
        if text.encode(encoding) != data:
            return 0
    except UnicodeError:
        return 0
    sample = text[first : first + _SAMPLE]
    pattern, least = _TYPICAL[encoding]
    letters = len(sample) - len(sample.encode("ascii", "ignore"))
    return sum(map(len, re.findall(pattern, sample))) / max(1, letters) - least
