"""JSON as docs write it: with comments, ellipses and placeholders, as a run of values, or as bare members."""

import re
from itertools import pairwise

from readu_hook.code.examples.languages import JSON
from readu_hook.code.examples.mistakes import OPEN_QUOTES
from readu_hook.data.alert import Severity
from readu_hook.rules.examples.brackets import bracket_fault, skeleton
from readu_hook.rules.examples.fault import Fault, line_span, mendable
from readu_hook.text.regex import regex

_TOKEN = regex(
    r"""(?x)
    (?P<string> "(?<!\\") (?:[^"\\\n]|\\.)*+ " )
    | (?P<comment> //.* | \#.* | /\* (?s:.*?) (?:\*/|\Z) )
    | (?P<gap> \.\.+ | … )
    | (?P<value> -?\d[\d.eE+-]{0,200}+(?!\w) | (?:true|false|null)\b
        | <[^<>\n]*> | \$\{[^{}\n]*\} | \$\w+ | \{\{[^{}\n"]*\}\} | \{[\w.-]+\} )  # placeholders
    | (?P<open> [\[{] )
    | (?P<close> [\]}] )
    | (?P<comma> , )
    | (?P<colon> : )
    | (?P<other> '[^'"\n]*' | [“”][^“”"\n]*[“”"] | [\w-]+ | \S )
    """
)
_FOREIGN = {"True": "true", "False": "false", "None": "null"}
_ENDS, _STARTS = ("string", "value", "close"), ("string", "value", "open")


def json_faults(text: str, is_sent: bool = False, allows_commas: bool = False) -> list[Fault]:
    """`is_sent` for the body of a request, which a strict parser will read."""
    every = list(_TOKEN.finditer(text))
    tokens = [token for token in every if token.lastgroup != "comment"]
    if not tokens or tokens[0].lastgroup not in ("open", "string"):
        return []
    if strangers := [token for token in tokens if token.lastgroup == "other"]:
        return _strangers(text, tokens, strangers)
    has_comments = len(every) > len(tokens)
    is_abridged = any(it.lastgroup == "gap" or (it.lastgroup == "comment" and ".." in it[0]) for it in every)
    if not is_abridged and (fault := bracket_fault(text, skeleton(text, JSON), _is_json)):
        return [] if "#" in skeleton(text, JSON) else [fault]
    faults: list[Fault] = []
    depth = 0
    for token, following in pairwise(tokens):
        kind, coming = token.lastgroup, following.lastgroup
        depth += (kind == "open") - (kind == "close")
        between = text[token.end() : following.start()]
        if kind == "comma" and coming == "close" and not between.strip():
            # With comments it may be a dialect that takes such commas.
            if is_sent or not (allows_commas or has_comments or is_abridged):
                severity: Severity = "error" if is_sent else "warning"
                faults.append(mendable(token.span(), "", "a comma trails the last item", severity))
        elif kind == "comma" and coming == "comma":
            faults.append(mendable(following.span(), "", "a comma is doubled", "error"))
        elif kind in _ENDS and coming in _STARTS and depth > 0 and not re.search(r"\.\.|\bor\b", between):
            faults += _run_together(text, token, following)
    return faults


def _run_together(text: str, token: re.Match[str], following: re.Match[str]) -> list[Fault]:
    if following[0][0] in "<$" or token[0][0] in "<$" or "{{" in (token[0][:2], following[0][:2]):
        return []
    last = (token.end() - 1, token.end())
    if "\n" in text[token.end() : following.start()]:
        return [Fault(token.span(), "a comma is missing", "error", (last, f"{token[0][-1]},"))]
    for mark, name in (",", "comma"), (":", "colon"):
        if _is_json(text[: token.end()] + mark + text[token.end() :]):
            return [Fault(token.span(), f"a {name} is missing", "error", (last, token[0][-1] + mark))]
    return []


def _strangers(text: str, tokens: list[re.Match[str]], found: list[re.Match[str]]) -> list[Fault]:
    """Bare words make a schema, or another language. A few in otherwise sound JSON are slips."""
    if lone := next((token for token in found if token[0] == '"'), None):
        line = line_span(text, lone.start())
        for slip in OPEN_QUOTES:
            for string in re.compile(slip.pattern).finditer(text, *line):
                if _is_json(f'{text[: string.end()]}"{text[string.end() :]}'):
                    return [mendable(string.span(), f'{string[0]}"', slip.problem, "error")]
    if sum(token.lastgroup == "string" for token in tokens) < 2 * len(found):
        return []
    respelled = [(token, _respelled(text, token)) for token in found]
    mended = text
    for token, new in reversed(respelled):
        mended = mended[: token.start()] + (token[0] if new is None else new) + mended[token.end() :]
    if _is_json(mended):
        return [mendable(it.span(), new or "", f"`{it[0]}` has no place in it") for it, new in respelled]
    return []


def _respelled(text: str, token: re.Match[str]) -> str | None:
    word = token[0]
    if len(word) > 1 and word[0] in "'“”":
        return f'"{word[1:-1]}"'
    if word[0].isalpha() and text.startswith(":", token.end()):
        return f'"{word}"'
    if word == ";":
        return "," if text[token.end() :].lstrip()[:1] == '"' else ""
    return {"=": ":", '"': "", **_FOREIGN}.get(word)


def _is_json(text: str) -> bool:
    import json

    try:
        json.loads(f"{{{text}}}" if text.lstrip().startswith('"') else text)
    except (ValueError, RecursionError):
        return False
    return True
