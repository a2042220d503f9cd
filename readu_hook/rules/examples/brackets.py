"""Brackets that do not pair up, in any language that writes strings and comments in the usual ways."""

import re
from collections.abc import Callable

from readu_hook.code.examples.languages import PYTHON, TOML, ExampleLanguage
from readu_hook.docs.model import Span
from readu_hook.docs.placeholders import has_ellipsis
from readu_hook.rules.examples.fault import Fault, indent_at, line_span, mendable
from readu_hook.text.lines import blank, indent_of
from readu_hook.text.regex import regex

CLOSER = {"(": ")", "[": "]", "{": "}"}
_STRING = r""""(?<!\\")(?:[^"\\\n]|\\(?s:.))*+"|'(?<!\\')(?:[^'\\\n]|\\(?s:.))*+'"""
_OMITTED_LINE = regex(r"^[ \t]*(?:\.\.\.|…),?[ \t]*$", re.MULTILINE)
_MAX_SPAN = 25  # lines; a longer alert would not fit a screen


def skeleton(text: str, dialect: ExampleLanguage) -> str:
    """The text with its comments blanked and its strings filled with underscores."""
    comment = "#.*" if dialect in (PYTHON, TOML) else r"//.*|/\*(?s:.*?)(?:\*/|\Z)"
    lexer = "|".join(filter(None, (f"(?P<comment>{comment})", dialect.literals, _STRING)))
    return re.sub(lexer, lambda it: blank(it[0]) if it["comment"] else "_" * len(it[0]), text)


def without_omissions(text: str) -> str:
    return _OMITTED_LINE.sub(lambda line: blank(line[0]), text)


def depth_at(bare: str, offset: int) -> int:
    return sum(
        bare.count(opener, 0, offset) - bare.count(closer, 0, offset) for opener, closer in CLOSER.items()
    )


def bracket_fault(text: str, bare: str, parses: Callable[[str], bool] | None = None) -> Fault | None:
    """A fragment may start or stop anywhere, so a lone bracket counts only if the layout looks complete."""
    if re.search(r"""["'`]|^[ \t]*# *(?:else|elif)""", bare, re.MULTILINE) or has_ellipsis(bare):
        return None
    opened: list[int] = []
    askew = None  # the first opener whose closer stands further out than it does
    for found in re.finditer(r"[(\[{]|([)\]}])", bare):
        at = found.start()
        if not found[1]:
            opened.append(at)
        elif not opened:
            first = indent_of(bare)
            if indent_at(bare, first) > indent_at(bare, at) or not re.search(r"[(\[{]", bare[:at]):
                return None
            repair = _first_repair(text, [((at, at + 1), "")], parses)
            return Fault(found.span(), f"`{found[0]}` closes nothing", repair=repair)
        elif CLOSER[bare[opener := opened.pop()]] != found[0]:
            return _mismatch(text, opener, at, parses)
        elif askew is None and line_span(bare, at)[0] == at and indent_at(bare, at) < indent_at(bare, opener):
            askew = opener
    return _unclosed(text, bare, opened, askew, parses) if opened else None


def _mismatch(text: str, opener: int, at: int, parses: Callable[[str], bool] | None) -> Fault:
    """Either end may be the wrong one, so the alert runs from one to the other."""
    wanted, here = CLOSER[text[opener]], (at, at + 1)
    repairs = [(here, ""), (here, wanted), (here, wanted + text[at])]
    if doubled := re.search(r"([(\[{]) *\1", text[opener:at]):
        repairs.insert(0, ((opener + doubled.start() + 1, opener + doubled.end()), ""))
    span = (opener, at + 1) if text.count("\n", opener, at) < _MAX_SPAN else here
    problem = f"`{text[opener]}` is closed by `{text[at]}`"
    return Fault(span, problem, repair=_first_repair(text, repairs, parses))


def _unclosed(
    text: str, bare: str, opened: list[int], askew: int | None, parses: Callable[[str], bool] | None
) -> Fault | None:
    opener, end = opened[-1], len(bare.rstrip().removesuffix(";"))
    problem = f"`{text[opener]}` is never closed"
    if askew is not None and text[opener] != "(":
        return Fault((askew, askew + 1), f"`{text[askew]}` is never closed")
    ends_flush = indent_at(bare, end - 1) <= indent_at(bare, opened[0]) and bare[end - 1] not in "([{,:"
    if not ends_flush or (text[opener] == "{" and "}" not in bare[opener:]):
        return None
    if text[opener] == "{" and bare[opener + 1 :].lstrip(" ")[0] == "\n":
        body = len(bare) - len(bare[opener + 1 :].lstrip())
        if indent_at(bare, body) <= indent_at(bare, opener):  # a namespace, or no layout to go by
            return None
    # The statement ends before the next line that starts as far out as it does.
    margin = indent_at(bare, opener)
    if following := re.compile(rf"\n {{0,{margin}}}[^\s)\]}}]").search(bare, opener):
        end = len(bare[: following.start()].rstrip().removesuffix(";"))
    last = (end - 1, end)
    if _first_repair(text, [(last, text[end - 1] + CLOSER[text[opener]])], parses) and text[opener] != "{":
        return mendable(last, text[end - 1] + CLOSER[text[opener]], problem)
    return Fault((opener, opener + 1), problem)


def _first_repair(
    text: str, repairs: list[tuple[Span, str]], parses: Callable[[str], bool] | None
) -> tuple[Span, str] | None:
    working = (it for it in repairs if parses and parses(text[: it[0][0]] + it[1] + text[it[0][1] :]))
    return next(working, None)
