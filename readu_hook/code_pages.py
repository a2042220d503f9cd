"""Guesses the encoding of a text that is not valid UTF-8. Any guess gives the same bytes back."""

import re

# A byte that an encoding lacks is most often a quote or a letter pasted from a Western code page.
WESTERN_BY_SURROGATE = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or "\ufffd" for byte in range(0x80, 0x100)
}
_KANA = "[\u3041-\u30fc]{2,}"
_CYRILLIC = "[\u0430-\u044f]{3,}"
# What much of a text in that code page matches, and little of another text that is misread in it.
_TYPICAL = {
    "cp932": _KANA,
    "euc_jp": _KANA,
    "gbk": "[\u3002\uff0c的一是不了在有和用中为个以可要上使文件这请如果安装行]",
    "cp950": "[\u3002\uff0c的一是不了在有和用中為個以可要上使文件這請如果安裝行]",
    "cp949": "[이다는의에을를하고가로서한지니합사용있수기시]",
    "cp1251": _CYRILLIC,
    "koi8_r": _CYRILLIC,
    "cp866": _CYRILLIC,
}
_LEAST_TYPICAL = 0.15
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
    shares = {encoding: _typical_share(data, first, encoding) for encoding in _TYPICAL}
    best = max(shares, key=shares.__getitem__)
    return best if shares[best] >= _LEAST_TYPICAL else "ascii"


def _typical_share(data: bytes, first: int, encoding: str) -> float:
    try:
        text = data.decode(encoding)
        if text.encode(encoding) != data:
            return 0
    except UnicodeError:
        return 0
    sample = text[first : first + _SAMPLE]
    typical = sum(map(len, re.findall(_TYPICAL[encoding], sample)))
    return typical / max(1, len(sample) - len(sample.encode("ascii", "ignore")))
