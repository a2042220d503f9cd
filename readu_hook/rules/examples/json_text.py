"""JSON as docs write it: with comments, ellipses and placeholders, as a run of values, or as bare members.

The parser gets one token a line, so its complaint names a token. That one is filled in or mended, and the
parser is asked again.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.examples.languages import JSON
from readu_hook.code.examples.mistakes import OPEN_QUOTES
from readu_hook.rules.examples.brackets import bracket_fault, skeleton
from readu_hook.rules.examples.fault import Fault, line_span, mendable, refused
from readu_hook.rules.examples.parsers import json_complaint
from readu_hook.text.regex import regex

_TOKEN = regex(
    r"""(?x)
    (?P<string> "(?<!\\") (?:[^"\\\n]|\\.)*+ " )
    | (?P<comment> //.* | \#.* | /\* (?s:.*?) (?:\*/|\Z) )
    | (?P<gap> \.\.+ | … )
    | (?P<placeholder> <[^<>\n]*> | \$\{[^{}\n]*\} | \$\w+ | \{\{[^{}\n"]*\}\} | \{[\w.-]+\} )
    | (?P<value> -?\d[\d.eE+-]{0,200}+(?!\w) | (?:true|false|null)\b )
    | (?P<mark> [\[\]{},:] )
    | (?P<other> '[^'"\n]*' | [“”][^“”"\n]*[“”"] | [\w-]+ | \S )
    """
)
_FOREIGN = {"True": "true", "False": "false", "None": "null", "=": ":", '"': ""}
_FILLINGS = ("", ",", "0", "0,", '""', '"":0')  # all that a gap may stand for
_MAX_ROUNDS = 60  # each parses the example several times


class _Reading(NamedTuple):
    """Another word for a token. If that is a mistake of the doc's, the fault."""

    at: int
    word: str
    fault: Fault | None = None


def json_faults(text: str, is_sent: bool = False, allows_commas: bool = False) -> list[Fault]:
    """`is_sent` for the body of a request, which a strict parser will read."""
    if (
        not (complaint := json_complaint(text))
        or not (example := _Example(text, is_sent, allows_commas)).words
    ):
        return []
    if example.words[0][0] not in '[{"':
        return []
    if '"' in example.words and (
        fault := _open_quote(text, example.tokens[example.words.index('"')].start())
    ):
        return [fault._replace(complaint=complaint.words)]
    # Many bare words make a schema, or another language.
    strings = sum(token.lastgroup == "string" for token in example.tokens)
    return example.faults() if strings >= 2 * example.strangers else []


def _open_quote(text: str, offset: int) -> Fault | None:
    for slip in OPEN_QUOTES:
        for string in re.compile(slip.pattern).finditer(text, *line_span(text, offset)):
            if _parses(f'{text[: string.end()]}"{text[string.end() :]}'):
                return mendable(string.span(), f'{string[0]}"', slip.problem, "error")
    return None


class _Example:
    def __init__(self, text: str, is_sent: bool, allows_commas: bool) -> None:
        every = list(_TOKEN.finditer(text))
        self.text, self.is_sent = text, is_sent
        self.tokens = [token for token in every if token.lastgroup != "comment"]
        self.words = [token[0] for token in self.tokens]
        self.strangers = sum(token.lastgroup == "other" for token in self.tokens)
        self.is_abridged = any(
            it.lastgroup in ("gap", "comment") and re.search(r"\.\.|…", it[0]) for it in every
        )
        # With comments it may be a dialect that takes trailing commas.
        self.allows_commas = not is_sent and (
            allows_commas or self.is_abridged or len(every) > len(self.words)
        )

    def faults(self) -> list[Fault]:
        text, faults = self.text, list[Fault]()
        at, complaint = self.stop()
        bare = skeleton(text, JSON)
        if not self.is_abridged and not self.strangers and (fault := bracket_fault(text, bare, _parses)):
            return [] if "#" in bare else [fault._replace(complaint=complaint)]
        for _ in range(_MAX_ROUNDS):
            if at >= len(self.words):  # a fragment may stop anywhere
                break
            if self.is_outside(at):
                if not self.start_anew(at):
                    break
            elif best := self.best_reading(at):
                self.words[best.at] = best.word
                faults += [best.fault._replace(complaint=complaint)] if best.fault else []
            else:
                unmended = self.unmended(at, complaint)
                return unmended if self.strangers else faults or unmended
            at, complaint = self.stop()
        return faults

    def stop(self, reading: _Reading | None = None) -> tuple[int, str]:
        """The token at which the parser gives up, and why."""
        words = [*self.words]
        if reading:
            words[reading.at] = reading.word
        source = "\n".join(words)
        source = f"{{{source}" if source.lstrip().startswith('"') else source
        complaint = json_complaint(source)
        if complaint is None or complaint.offset >= len(source):
            return len(words), complaint.words if complaint else ""
        is_at_comma = "trailing comma" in complaint.words  # since Python 3.13; before, at the bracket
        return source.count("\n", 0, complaint.offset) + is_at_comma, complaint.words

    def is_outside(self, at: int) -> bool:
        """Whether a whole value or member has ended before the token."""
        depth = sum((word in ("[", "{")) - (word in ("]", "}")) for word in self.words[:at])
        return depth <= 0 and self.words[at - 1] != ":"

    def start_anew(self, at: int) -> bool:
        """Whether another value or member follows, rather than prose."""
        at += self.words[at] == ","
        is_stuck = not any(self.words[:at])
        self.words[:at] = [""] * at
        return not is_stuck and (
            self.words[at : at + 1] in (["{"], ["["]) or self.words[at + 1 : at + 2] == [":"]
        )

    def best_reading(self, at: int) -> _Reading | None:
        """The one with which the parser gets furthest. A repair must take it past the next token too."""
        reach = {reading: self.stop(reading)[0] for reading in self.readings(at)}
        best = max(reach, key=reach.__getitem__, default=None)
        return best if best and reach[best] > min(at + bool(best.fault), len(self.words) - 1) else None

    def readings(self, at: int) -> Iterator[_Reading]:
        token, last = self.tokens[at], self.tokens[max(at - 1, 0)]
        between = self.text[last.end() : token.start()]
        if token.lastgroup in ("gap", "placeholder"):
            yield from (_Reading(at, filling) for filling in _FILLINGS)
        elif token.lastgroup == "other":
            if (new := self.respelled(token)) is not None:
                yield _Reading(at, new, mendable(token.span(), new, f"`{token[0]}` has no place in it"))
        elif last[0] == token[0] == ",":
            yield _Reading(at, "", mendable(token.span(), "", "a comma is doubled", "error"))
        elif last[0] == "," and token[0] in "]}":
            fault = mendable(
                last.span(), "", "a comma trails the last item", "error" if self.is_sent else "warning"
            )
            yield _Reading(at - 1, "", None if self.allows_commas or between.strip() else fault)
        elif re.search(r"\.\.|\bor\b", between):
            yield from (_Reading(at - 1, self.words[at - 1] + filling) for filling in _FILLINGS)
        elif at and last.lastgroup not in ("gap", "placeholder", "other") and token[0] not in ",:]}":
            for mark, name in (",", "comma"), (":", "colon"):
                repair = (last.end() - 1, last.end()), last[0][-1] + mark
                fault = Fault(last.span(), f"a {name} is missing", "error", repair)
                yield _Reading(at - 1, self.words[at - 1] + mark, fault)

    def respelled(self, token: re.Match[str]) -> str | None:
        word = token[0]
        if len(word) > 1 and word[0] in "'“”":
            return f'"{word[1:-1]}"'
        if word[0].isalpha() and self.text.startswith(":", token.end()):
            return f'"{word}"'
        if word == ";":
            return "," if self.text[token.end() :].lstrip()[:1] == '"' else ""
        return _FOREIGN.get(word)

    def unmended(self, at: int, complaint: str) -> list[Fault]:
        text, token = self.text, self.tokens[at]
        line = line_span(text, token.start())
        if self.is_abridged or token[0] in "]}" or any(it.lastgroup == "placeholder" for it in self.tokens):
            return []  # the parser may have lost its place
        # A bare word may name a type. One that touches a quote is inside a string that the quote has ended.
        is_sure = not self.strangers or (
            token[0].isalnum() and text[token.start() - 1] == '"' and not text.count('"', *line) % 2
        )
        return [refused(text, token.start(), complaint, is_sure)]


def _parses(text: str) -> bool:
    return not json_complaint(f"{{{text}}}" if text.lstrip().startswith('"') else text)
