"""Quotes and continued lines in shell commands, and the JSON that a command sends."""

import re
from collections.abc import Iterator

from readu_hook.docs.placeholders import has_ellipsis
from readu_hook.rules.examples.fault import Fault, line_at, line_span, mendable
from readu_hook.rules.examples.json_text import json_faults
from readu_hook.text.regex import regex

_PROMPT = regex(r"^[ \t]*(?:\([\w.-]+\) )?(?:[\w@:~/.\[\]-]*\$|%|\u276f|➜) +", re.MULTILINE)
_SUBSTITUTION = r"""\$\((?:[^()"']|"[^"]*+"|'[^']*+'|\([^()]*+\))*+\)"""
_TOKEN = regex(
    rf"""(?x)
    (?P<spaced> (?<=[ ]) \\[ \t]+ (?=\n) )                # a backslash that continues nothing
    | \\(?s:.)
    | (?<![^\s;]) \#.*
    | (?P<end> \n )
    | (?<!<) <<[-~]? [ ]* \\?["']? (?P<tag>[A-Za-z_]\w*)  # a here-document
      (?s:.*?) (?: \n[ \t>]*(?P=tag)\b | \Z )
    | (?P<quoted> \$' (?: [^'\\] | \\(?s:.) )*+ '
        | '[^']*+'
        | " (?: {_SUBSTITUTION} | [^"\\] | \\(?s:.) )*+ " )
    | (?P<open> ["'] )
    | (?P<curly> (?<=[ =]) [“”][^“”"\n]*[“”] )
    | (?P<dash> (?<=[ ]) [\u2013—]-? (?=[a-z]) )
    """
)
# Output and prose start with a capital or a label, or hold a contraction.
_COMMAND = regex(r"[ \t]*(?:[A-Z_]+=|[a-z./~][\w./~+-]*(?:[ =]|\n|\Z))")
_NOT_POSIX = regex(
    r"""(?xm)
    [A-Za-z%]:?\\[\w. ]+\\          # a path on Windows
    | [\^`]\n | \$env:              # cmd and PowerShell
    | `[^`\n]*'                     # GNU's quotes, in output
    | ^[ \t]* (?: >>> | \w+> ) [ ]  # another program's prompt
    | (?i: ^[ ]*usage: )
    """
)
_DATA_FLAG = regex(r"(?:\s-d|--data(?:-raw|-binary)?|--json|--post-data)[ =]*(?:\\\n\s*)?$")
_OPTION = regex(r"[ \t]+--?[A-Za-z]")
_SPLICED = regex(r"""'("?\$[^'\n]*|\\'|"'")'""")
_FLAG_REACH = 40  # characters before a body: its flag, and a continued line's indentation


def shell_faults(text: str) -> Iterator[Fault]:
    if _NOT_POSIX.search(text):
        return
    prompts = list(_PROMPT.finditer(text))
    if prompts:
        for prompt, end in zip(prompts, [*(it.start() for it in prompts[1:]), len(text)], strict=True):
            yield from _command(text[:end], prompt.end())[0]
        return
    position = 0
    while position < len(text):
        faults, end = _command(text, position)
        if _COMMAND.match(text, position) or line_at(text, position) in ('"', "'"):
            yield from faults
        elif faults:  # output, whose quotes mean nothing
            end = text.find("\n", position) + 1 or len(text)
        position = end


def _command(text: str, start: int) -> tuple[list[Fault], int]:
    """The faults of the command that starts here, and where the next one starts."""
    faults: list[Fault] = []
    quoted: list[re.Match[str]] = []
    for token in _TOKEN.finditer(text, start):
        match token.lastgroup:
            case "end":
                faults += _cut_short(text, start, token.start())
                return [*faults, *_bodies(text, start, quoted)], token.end()
            case "quoted":
                quoted.append(token)
            case "open":
                return _unclosed(text, quoted, token), len(text)
            case "spaced" if text[token.end() :].strip():
                faults.append(mendable(token.span(), "\\", "a space after the backslash ends the command"))
            case "curly" if " -" in text[start : token.start()]:
                faults.append(mendable(token.span(), f'"{token[0][1:-1]}"', "the quotes are typographic"))
            case "dash":
                is_short = not text[token.end() + 1 : token.end() + 2].isalpha()
                faults.append(mendable(token.span(), "-" if is_short else "--", "the dash is typographic"))
    return [*faults, *_bodies(text, start, quoted)], len(text)


def _cut_short(text: str, start: int, end: int) -> list[Fault]:
    """A command that is continued elsewhere, and whose options go on without a backslash."""
    line, following = line_at(text, end), line_at(text, end + 1)
    is_continued = "\\\n" in text[start:end] or following.endswith(" \\")
    if not (is_continued and line and _OPTION.match(text, end + 1)) or re.search(r"#|[\\|&(]$", line):
        return []
    if has_ellipsis(line) or ("$" in text[:start] and not following.endswith("\\") and "  " in following):
        return []
    span = line_span(text, end)
    return [
        Fault(span, "a backslash is missing at the end", repair=((span[1] - 1, span[1]), f"{line[-1]} \\"))
    ]


def _unclosed(text: str, quoted: list[re.Match[str]], last: re.Match[str]) -> list[Fault]:
    """After a lone quote, all later ones pair up wrongly: the first odd pair shows where it began."""
    for token in quoted:
        if token[0][:2] in ("'{", "'[") and re.match(r"\w'\w", text[token.end() - 2 :]):
            span = (token.end() - 1, token.end())
            return [mendable(span, "'\\''", "the apostrophe ends the quoted text", "error")]
        if token[0].startswith("'") and re.match(r"\\'\w", text[token.end() - 2 :]):
            span = (token.end() - 2, token.end())
            return [mendable(span, "'\\''", "a backslash does not escape within single quotes", "error")]
    spanning = (it for it in quoted if "\n" in it[0] and not re.match(r".\s*[\n{\[]", it[0]))
    at = next(spanning, last).start()
    quote, end, before = text[at], line_span(text, at)[1], text[at - 1 : at]
    rest = text[at + 1 : end]
    if has_ellipsis(text[at:]) or (before.isalnum() and (quote == "'" or before.isdigit()) and rest):
        return []
    problem = f"the quote `{quote}` is never closed"
    if not rest and not text[at + 1 :].startswith(("\n ", "\n{")):
        return [mendable((at, at + 1), "", f"the quote `{quote}` is stray", "error")]
    final = len(text.rstrip()) if re.match(r"\s*[{\[]", text[at + 1 :]) else end
    is_plain = before in " =" and (text[final - 1] in "}]" or (final == end and " " not in rest))
    repair = ((final - 1, final), text[final - 1] + quote) if is_plain and final > at + 1 else None
    return [Fault((at, end), problem, repair=repair)]


def _bodies(text: str, start: int, quoted: list[re.Match[str]]) -> Iterator[Fault]:
    if not quoted or not re.search(r"\b(?:curl|wget)\b", text[start : quoted[-1].start()]):
        return
    for index, token in enumerate(quoted):
        if not _DATA_FLAG.search(text, max(start, token.start() - _FLAG_REACH), token.start()):
            continue
        end = token.end()
        for later in quoted[index + 1 :]:  # a word may leave its quotes for a variable
            if not re.search(r"\s", text[end : later.start()]):
                end = later.end()
        yield from _body_faults(text[token.start() : end], token.start())


def _body_faults(word: str, start: int) -> Iterator[Fault]:
    if word[0] == '"':
        body = word[1:-1].replace('\\"', ' "') if "\\\\" not in word else ""
    else:
        body = _SPLICED.sub(lambda spliced: "$".ljust(len(spliced[0]), "_"), word[1:-1])
    if re.match(r'\s*(?:\[\s*)?\{\s*(?:"|//)', body):
        for fault in json_faults(body, is_sent=True):
            problem = f"in the JSON that it sends, {fault.problem}"
            moved = fault.moved(lambda offset: start + 1 + offset)._replace(problem=problem)
            yield moved._replace(repair=None) if word[0] == '"' else moved
