"""The messages that code logs, prints or raises. To teach one more way of saying something, add a word."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.edits import CodeEdit
from readu_hook.code.source import Source
from readu_hook.text.regex import regex

# A call or statement whose name has one of these says its string.
_SPEAKER = regex(
    r"(?i)log|print|puts|echo|write|err|warn|info|fatal|panic|bail|anyhow|exception|raise|throw|fail"
    r"|abort|die"
)
# These only look at a message, which may well be another program's, or say it where users do not see it.
_LISTENERS = regex(
    r"(?i)contains|includes|match|equal|startswith|endswith|prefix|suffix|[=!]=|\bin\b|ignore|debug|trace"
)
_STRING = regex(r"""(?<!\\)(?:"((?:[^"\\\n]|\\.)*+)"|'((?:[^'\\\n]|\\.)*+)'|`((?:[^`\\\n]|\\.)*+)`)""")
_HOLE = regex(r"%(?:\(\w+\))?[-+#\d.l]*[a-zA-Z]|[$#]?\{[^{}]*\}|\$\w+|\\.")
_WORD = regex(r"(?<!\S)[^\W\d]{2,}[,:]?(?!\S)")
_MIN_WORDS = 3
_MIN_LENGTH = 18


class Message(NamedTuple):
    text: str  # the longest part with no placeholder in it
    whole: str
    path: str
    line: int


def removed_messages(edit: CodeEdit) -> Iterator[Message]:
    if edit.old.language.is_program or edit.old.language.name == "shell":
        kept = set(edit.new.rows)
        lines = [line for line, row in enumerate(edit.old.rows, 1) if row not in kept]
        yield from (found for found in messages_on(edit.old, lines) if found.text not in edit.new.rough)


def messages_on(source: Source, lines: list[int] | range) -> Iterator[Message]:
    for line in lines:
        row = source.rows[line - 1] if line <= len(source.rows) else ""
        for string in _STRING.finditer(row[:1000]):
            whole = string[string.lastindex or 0]
            if len(whole) < _MIN_LENGTH:
                continue
            parts = (part.strip(" .,:;'\"`()[]") for part in _HOLE.split(whole))
            text = max(filter(_is_sentence, parts), key=len, default="")
            lead = row[: string.start()]
            if len(lead.strip()) < 2 and line > 1:  # the call opens on the row above
                lead = source.rows[line - 2]
            if text and _SPEAKER.search(lead) and not _LISTENERS.search(_STRING.sub("", lead)):
                yield Message(text, whole, source.path, line)


def _is_sentence(text: str) -> bool:
    return len(text) >= _MIN_LENGTH and len(_WORD.findall(text)) >= _MIN_WORDS


def words_of(code: str) -> str:
    """What is left of a message however the code wraps, joins or quotes it."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"""\\[nt]|\b[frb](?=["'])""", " ", code))).lower()


def may_compose(rows: list[str], said: str) -> bool:
    """Whether a string in these rows gives much of the text, and has a placeholder or a joint for more."""
    said = words_of(said)
    for row in rows:
        for string in _STRING.finditer(row[:1000]):
            whole = string[string.lastindex or 0]
            parts = [words for part in _HOLE.split(whole) if (words := words_of(part))]
            is_open = _HOLE.search(whole.removesuffix("\\n")) or re.search(r"\+|<<|%w", row)
            if is_open and all(part in said for part in parts) and sum(map(len, parts)) > len(said) / 3:
                return True
    return False
