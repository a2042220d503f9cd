"""Code spans that are plainly a whole command or a whole call. Most spans are neither."""

import re
from collections.abc import Iterator

from readu_hook.code.examples.languages import JAVA, SCRIPT
from readu_hook.code.examples.mistakes import SLIPS
from readu_hook.rules.examples.brackets import CLOSER, bracket_fault, skeleton
from readu_hook.rules.examples.fault import Fault
from readu_hook.text.regex import regex

_COMMAND = regex(r"(?:\$ )?[a-z./][\w./-]+ (?:[^\n]* )?--?[A-Za-z]")
_CALL = regex(r"(?:new |await )?[@A-Za-z_][\w.:$]+\((?s:.+)\);?")
_MAX_LENGTH = 500  # characters; a longer span is data, or a stray backtick's doing
_ANNOTATION = regex(r"@[A-Z]\w+\(")


def span_faults(text: str) -> Iterator[Fault]:
    if len(text) > _MAX_LENGTH or "`" in text or re.search(r"\\[()\[\]{}]", text):
        return
    if _CALL.fullmatch(text):
        yield from _call_faults(text.replace(" // ", " ** "))  # in a span it divides, and starts no comment
    elif _COMMAND.match(text) and (text.count("'") % 2 or text.count('"') % 2 or "{" in text):
        from readu_hook.rules.examples.shell import shell_faults

        yield from shell_faults(text.replace("\n", " "))


def _call_faults(text: str) -> Iterator[Fault]:
    if not _is_balanced(text):
        # An interval may be half open.
        if re.search(r"[(\[][\w.-]+, ?[\w.-]+\]|\[[\w.-]+, ?[\w.-]+\)", text):
            return
        if fault := bracket_fault(text, skeleton(text, SCRIPT), _is_balanced):
            yield fault
    elif any(slip.in_spans and re.search(slip.pattern, text) for slip in SLIPS):
        from readu_hook.rules.examples.grammars import code_faults

        faults = code_faults(text, JAVA if _ANNOTATION.match(text) else SCRIPT)
        yield from (
            it for it in faults if any(slip.in_spans and slip.problem == it.problem for slip in SLIPS)
        )


def _is_balanced(text: str) -> bool:
    bare = skeleton(text, SCRIPT)
    expected: list[str] = []
    for bracket in re.findall(r"[()\[\]{}]", bare):
        if bracket in CLOSER:
            expected.append(CLOSER[bracket])
        elif not expected or expected.pop() != bracket:
            return False
    return not expected
