"""YAML and TOML. Repeated keys show alternatives, and aliases may come from another example."""

import re
import warnings
from collections.abc import Iterator

from readu_hook.code.examples.languages import TOML
from readu_hook.docs.placeholders import has_ellipsis, has_placeholder
from readu_hook.rules.examples.brackets import bracket_fault, skeleton
from readu_hook.rules.examples.fault import Fault, indent_at, line_at, line_span, mendable, start_of_line
from readu_hook.rules.examples.slips import find_slip
from readu_hook.text.regex import regex

_YAML_START = regex(r"""(?:[ \t]*(?:#.*|---)?\n)*+(?:- |[\w"'./$-]+:(?:\s|$))""")
_YAML_ENTRY = regex(r"""- |[\w"'./$-]+ ?[:=]|[\w-]+$""")
_NOTATION = regex(
    r"""(?x)
    \[[^\[\]\n]*\] [ ]* [^\s,#\]}]   # text after a part in brackets
    | ["'\]] [ ]* (?: \| | or\b )    # alternatives
    | //                             # another language's comment
    | @[\w.-]+@ | (?<!\S)\{[\w-]+\}  # placeholders
    | :[ ][*%]                       # a wildcard or a template for a value
    """
)
_YAML_PROBLEMS = {
    "'\\t'": "a tab indents it",
    "<block ": "its indentation fits no level",
    "mapping values": "a key stands inside a value",
}
_TOML_LENIENCE = regex(r"Cannot (?:overwrite|declare|mutate|redefine)|Duplicate")
_TOML_VALUE = regex(r"""[\w."-]+ *= *(?:[\d^~][\w.*-]*\.[\w*-]+|["'][^"']*$)""")


def yaml_faults(text: str) -> Iterator[Fault]:
    if not _YAML_START.match(text) or has_ellipsis(re.sub(r"#.*", "", text)):
        return
    if (failure := _yaml_failure(text)) is None:
        return
    offset, context, problem = failure
    if re.search("could not find expected ':'|end of stream", problem):
        offset = context
    line = line_at(text, offset)
    above = line_at(text, len(text[: line_span(text, offset)[0]].rstrip()))
    if any(has_placeholder(it) or _NOTATION.search(it.replace("://", "")) for it in (line, above)):
        return
    if not _YAML_ENTRY.match(line) or re.search(r"(?m)^[ \t-]*\{\{", text):
        return
    # A list after a mapping, both at the margin, is a second example.
    if "<block end>" in problem and not indent_at(text, offset):
        return
    for start, end, new, slip in _yaml_repairs(text, offset):
        if _yaml_failure(text[:start] + new + text[end:]) is None:
            yield mendable((start, end), new, slip)
            return
    plain = (words for sign, words in _YAML_PROBLEMS.items() if sign in problem)
    yield Fault(line_span(text, offset), next(plain, problem))


def _yaml_repairs(text: str, offset: int) -> Iterator[tuple[int, int, str, str]]:
    here = line_span(text, offset)
    for start, end in here, line_span(text, len(text[: here[0]].rstrip())):
        line = text[start:end]
        if re.fullmatch(r"[\w.-]+", line):
            yield start, end, f"{line}:", "a colon is missing"
        elif key := re.match(r"[\w.-]+(:(?=[^\s/])| ?= ?)", line):
            yield start + key.start(1), start + key.end(), ": ", "a key needs a colon and a space"
        elif unclosed := re.search(r"""[:-] (["'])[^"']+$""", line):
            yield end - 1, end, line[-1] + unclosed[1], "a quote is not closed"
        elif line.endswith(('",', "',", "],")):
            yield end - 1, end, "", "a comma is stray"
        elif value := re.fullmatch(r"(?:- )?[\w.-]+: ++([@`][^']*|(?>[^'\"\[{#]+: )[^'#]*)", line):
            yield start + value.start(1), end, f"'{value[1]}'", "the value needs quotes"


def _yaml_failure(text: str) -> tuple[int, int, str] | None:
    """Where the parser gave up, where the construct began, and why."""
    from ruamel.yaml import YAML
    from ruamel.yaml.error import MarkedYAMLError, YAMLError

    try:
        with warnings.catch_warnings(action="ignore"):
            for _ in YAML(typ="safe", pure=True).parse(text):
                pass
    except MarkedYAMLError as error:
        mark = error.problem_mark
        return mark.index, (error.context_mark or mark).index, str(error.problem)
    except (YAMLError, ValueError, OverflowError, AssertionError, RecursionError):
        pass  # control characters, odd escapes and directives
    return None


def toml_faults(text: str) -> Iterator[Fault]:
    problem = _toml_problem(text)
    if not problem or _TOML_LENIENCE.match(problem):
        return
    number = re.search(r"at line (\d+)", problem)
    start = start_of_line(text, int(number[1]) if number else len(text))
    bare = skeleton(text, TOML)
    # TOML 1.1 lets an inline table span lines and end in a comma.
    if re.search(r"\{[^{}\n]*\n|, *\}", bare) or has_placeholder(line_at(bare, start)):
        return
    fault = find_slip(text, TOML, (start, start), _is_toml) or bracket_fault(text, bare, _is_toml)
    if fault:
        yield fault
    elif _TOML_VALUE.match(line_at(text, start)) and not re.search(r"\.[xX]\b", line_at(text, start)):
        yield Fault(line_span(text, start), "the value is not a whole string or number")


def _is_toml(text: str) -> bool:
    return not _toml_problem(text)


def _toml_problem(text: str) -> str:
    import tomllib

    try:
        tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        return str(error)
    return ""
