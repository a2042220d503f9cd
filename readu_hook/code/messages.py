"""The messages that code logs, prints or raises. To teach one more way of saying something, add a word."""

import re
from collections.abc import Iterator

from readu_hook.code.definition import Definition
from readu_hook.code.edits import CodeEdit
from readu_hook.code.probes import Probe
from readu_hook.code.source import Source
from readu_hook.data.kind import Kind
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
_STRING = regex(
    r"""(?x)
    (?<!\\)
    (?: " ((?:[^"\\\n]|\\.)*+) "
      | ' ((?:[^'\\\n]|\\.)*+) '
      | ` ((?:[^`\\\n]|\\.)*+) ` )
    """
)
_HOLE = regex(
    r"""(?x)
    % (?:\(\w+\))? [-+#\d.l]* [a-zA-Z]   # as printf's
    | [$#]? \{[^{}]*\}
    | \$\w+
    | \\.
    """
)
_WORD = regex(r"(?<!\S)[^\W\d]{2,}[,:]?(?!\S)")
# A shorter text stands in a doc by chance.
_MIN_WORDS = 3
_MIN_LENGTH = 18
_MAX_ROW = 1000  # characters that are read of a row; a longer one is minified or data
_MUCH = 1 / 3  # of a message; a template that gives less may share those words by chance


def removed_messages(edit: CodeEdit) -> Iterator[Definition]:
    if edit.old.language.is_program or edit.old.language.name == "shell":
        kept = set(edit.new.rows)
        lines = [line for line, row in enumerate(edit.old.rows, 1) if row not in kept]
        yield from (found for found in messages_on(edit.old, lines) if found.name not in edit.new.rough)


def messages_on(source: Source, lines: list[int] | range) -> Iterator[Definition]:
    """A message's name is its longest part with no placeholder, and its value the whole of it."""
    for line in lines:
        row = source.rows[line - 1] if line <= len(source.rows) else ""
        for string in _STRING.finditer(row[:_MAX_ROW]):
            whole = string[string.lastindex or 0]
            if len(whole) < _MIN_LENGTH:
                continue
            parts = (part.strip(" .,:;'\"`()[]") for part in _HOLE.split(whole))
            text = max(filter(_is_sentence, parts), key=len, default="")
            lead = row[: string.start()]
            if len(lead.strip()) < 2 and line > 1:  # the call opens on the row above
                lead = source.rows[line - 2]
            if text and _SPEAKER.search(lead) and not _LISTENERS.search(_STRING.sub("", lead)):
                yield Definition(Kind.MESSAGE, text, source.path, line, value=whole)


def _is_sentence(text: str) -> bool:
    return len(text) >= _MIN_LENGTH and len(_WORD.findall(text)) >= _MIN_WORDS


def message_probe(text: str) -> Probe:
    words = map(re.escape, _words_of(text).split())
    pattern = re.compile(r"(?:[\W_]|\\n|\b[frb]\b)+".join(words), re.IGNORECASE)
    needle = max(re.findall(r"[^\W_]+", text), key=len)[1:]  # its first letter may change case
    return Probe(needle, lambda source: bool(pattern.search(source.text) and pattern.search(source.rough)))


def _words_of(code: str) -> str:
    """What is left of a message however the code wraps, joins or quotes it."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"""\\[nt]|\b[frb](?=["'])""", " ", code))).lower()


def may_compose(rows: list[str], said: str) -> bool:
    """Whether a string in these rows gives much of the text, and has a placeholder or a joint for more."""
    said = _words_of(said)
    for row in rows:
        for string in _STRING.finditer(row[:_MAX_ROW]):
            whole = string[string.lastindex or 0]
            parts = [words for part in _HOLE.split(whole) if (words := _words_of(part))]
            is_open = _HOLE.search(whole.removesuffix("\\n")) or re.search(r"\+|<<|%w", row)
            if is_open and all(part in said for part in parts) and sum(map(len, parts)) > len(said) * _MUCH:
                return True
    return False
