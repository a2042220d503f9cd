"""YAML and TOML. Repeated keys show alternatives, and aliases may come from another example."""

import re
from collections.abc import Iterator

from readu_hook.code.examples.languages import TOML
from readu_hook.docs.placeholders import has_ellipsis, has_placeholder
from readu_hook.rules.examples.brackets import bracket_fault, skeleton, without_omissions
from readu_hook.rules.examples.fault import Fault, indent_at, line_at, line_span, mendable, refused
from readu_hook.rules.examples.parsers import toml_complaint, yaml_complaint
from readu_hook.rules.examples.slips import find_slip
from readu_hook.text.lines import blank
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
_TOML_REPEATS = ("Cannot ", "Duplicate ")
_TOML_1_1 = regex(
    r"""(?x)
    \{[^{}\n]*\n | ,[ ]*\}  # an inline table that spans lines, or ends in a comma
    | [ T]\d\d:\d\d(?!:)    # a time without seconds
    """
)
_TOML_NOTATION = regex(
    r"""(?x)
    =[ ]*$                       # a value for the reader to fill in
    | \| | [ ](?:/|or\b|\() | //  # alternatives, a remark, another language's comment
    | ^\[\w+[ ]_+\]              # a section of git's configuration, with its string blanked
    | \.[xX]\b | \{[\w-]+\} | \.\.\.
    """
)
_PAGE = regex(r"(?m)\A\s*\+\+\+$|^\+\+\+$(?s:.*)")  # what stands around front matter


def yaml_faults(text: str) -> Iterator[Fault]:
    if not _YAML_START.match(text) or has_ellipsis(re.sub(r"#.*", "", text)):
        return
    if (complaint := yaml_complaint(text)) is None:
        return
    offset, words = complaint
    line = line_at(text, offset)
    above = line_at(text, len(text[: line_span(text, offset)[0]].rstrip()))
    if any(has_placeholder(it) or _NOTATION.search(it.replace("://", "")) for it in (line, above)):
        return
    # A list after a mapping, both at the margin, is a second example.
    if re.search(r"(?m)^[ \t-]*\{\{", text) or ("<block end>" in words and not indent_at(text, offset)):
        return
    is_entry = bool(_YAML_ENTRY.match(line))  # rather than prose or output
    for start, end, new, slip in _yaml_repairs(text, offset) if is_entry else ():
        if not yaml_complaint(text[:start] + new + text[end:]):
            yield mendable((start, end), new, slip)._replace(complaint=words)
            return
    plain = (problem for sign, problem in _YAML_PROBLEMS.items() if sign in words)
    yield refused(text, offset, words, is_entry)._replace(problem=next(plain, words))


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


def toml_faults(text: str) -> Iterator[Fault]:
    text = _PAGE.sub(lambda page: blank(page[0]), without_omissions(text))
    complaint = toml_complaint(text)
    if not complaint or complaint.words.startswith(_TOML_REPEATS):
        return
    offset, words = complaint
    bare = skeleton(text, TOML)
    line = line_at(bare, offset)
    if _TOML_1_1.search(bare) or re.search(r"\\[ex]", line_at(text, offset)) or has_placeholder(line):
        return
    if fault := find_slip(text, TOML, (offset, offset), _is_toml) or bracket_fault(text, bare, _is_toml):
        yield fault._replace(complaint=words)
    elif not _TOML_NOTATION.search(line):
        # Prose and output are no entries, a fragment may stop early, and a bare word may name a type.
        is_entry = not words.startswith(("Invalid statement", "Expected '='"))
        is_cut = bare.count("[") > bare.count("]") and not bare[line_span(text, offset)[1] :].strip()
        is_word = words == "Invalid value" and not re.match(r"[\d^~.,=\"'“\u2018]", text[offset:])
        yield refused(text, offset, words, is_entry and not is_cut and not is_word)


def _is_toml(text: str) -> bool:
    return not toml_complaint(text)
