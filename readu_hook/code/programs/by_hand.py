"""Reads the flags of a program that goes through its arguments in one file. To teach an idiom, add a line."""

import re
from typing import NamedTuple

from readu_hook.code.programs.model import Convention, Flag, Interface
from readu_hook.code.source import Source
from readu_hook.text.lines import Lines


class _Idiom(NamedTuple):
    shown_by: str
    convention: Convention
    names: tuple[str, ...]  # the group holds a flag, or several with `|` between them
    letters: str = ""  # the group holds getopt's string of short flags
    refuses: bool = False  # the library refuses what it does not know, so the file need not


_FLAG = r"--?[a-zA-Z][\w-]*"
_LITERAL = rf"""["'`]({_FLAG})=?["'`]"""
_CASE = r"""(?m)^[ \t]*\(?(-[\w|=*? "'-]+)\)"""
_TABLE_ROW = r'\{\s*"([\w-]+)"\s*,'  # of getopt_long's options
_IDIOMS = (
    _Idiom(
        r"\bgetopt_long *\(",
        Convention(abbreviates=True),
        (_LITERAL, _TABLE_ROW),
        r'getopt_long *\([^,()]+,[^,()]+,\s*"([^"]*)"',
        refuses=True,
    ),
    _Idiom(
        r"\bgetopt *\(argc", Convention(), (_LITERAL,), r'getopt *\(argc,[^,()]+,\s*"([^"]*)"', refuses=True
    ),
    _Idiom(r"\bgetopts ", Convention(), (_CASE,), r"""getopts +["']?([\w:?]+)(?![\w:?-])"""),
    _Idiom(
        r"\bOptionParser\.new\b",
        Convention("--help -h --version -v", abbreviates=True, is_loose=True),
        (r"""["'](?:--\[no-\]([\w-]+)|(--[\w-]+|-\w))""",),
        refuses=True,
    ),
    _Idiom(r"""\bcase +"?\$\{?\w+\}?"? +in\s+\(?["']?-""", Convention(clusters=False), (_CASE, _LITERAL)),
    _Idiom(
        rf"""(?:== *|\b(?:case|when) +|cmp\([^()]*|equals\()["']{_FLAG}["']|"{_FLAG}" *=>""",
        Convention(clusters=False),
        (_LITERAL,),
    ),
)
_REFUSAL = r"""(?xi)
    (?:unknown|unrecogni[sz]ed|invalid|unexpected|illegal) [ ] (?:\w+[ ])? (?:arg|option|flag|param|switch)
    | \\\?\)   # the case of getopts for any other letter
    """
# Matching by prefix or pattern, names put together, and libraries that read the other arguments.
_LOOSE = r"""(?x)
    (?i:strn(?:case)?cmp|starts?_?with|HasPrefix|r?find|compare|strip_prefix) \( [^()\n]* ["']--?\w
    | ["']--?["'] [ ]* \+
    | ["']--? [\#$]? \{
    | /\^--?
    | (?m: ^[ \t]* \(? -[\w|=-]* (?:\w-?\*|\[) )   # a shell's case with a glob
    | \breplace\( .{0,200} '[_-]'
    | \bgetopt[ ]+- | minimist | \bmri\b | \bdocopt | \bparseArgs\(\{ | getopt\. | absl:: | gflags
    """
# The program takes an argument apart, letter by letter or after its dashes.
_TAKEN_APART = r"""(?x)
    case[ ]+ '\w' [ ]*:
    | '\w' [ ]*=>
    | \] [ ]*\+[ ]* [12]\b   # argv[i] + 2
    | (?<!argv) (?<!Args) (?: \[[12](?::|\.\.)\] | \.s(?:lice|ubstr\w*)\([12]\) )
    """
_HANDED_ON = r"\b(\w+) *\( *&?argc, *&?argv\b"
_MIN_FLAGS = 2  # one string with a dash does not show that the file reads its arguments


def read_by_hand(source: Source) -> Interface | None:
    code = source.rough
    idiom = next((idiom for idiom in _IDIOMS if re.search(idiom.shown_by, code)), None)
    if idiom is None:
        return None
    lines = Lines(code)
    flags: dict[str, Flag] = {}
    for pattern in idiom.names:
        for found in re.finditer(pattern, code):
            for name in re.findall(r"[\w-]+", found[found.lastindex or 0]):
                spelled = name if name.startswith("-") else f"--{name}"
                flags.setdefault(spelled, Flag(source.path, lines.number(found.start())))
    letters = list(re.finditer(idiom.letters, code)) if idiom.letters else []
    for found in letters:
        flags |= {f"-{letter}": Flag(source.path, lines.number(found.start())) for letter in found[1]}
    if len(flags) < _MIN_FLAGS:
        return None
    helpers = set(re.findall(_HANDED_ON, code)) - {"getopt", "getopt_long"}
    is_whole = (
        (idiom.refuses or bool(re.search(_REFUSAL, code)))
        and bool(letters or not idiom.letters)
        and not re.search(_LOOSE, code)
        and (idiom.convention.clusters or not re.search(_TAKEN_APART, code))
        and all(re.search(rf"\b{name} *\( *int\b", code) for name in helpers)
        # A table of options in a header, or made by a macro.
        and ("getopt_long" not in code or bool(re.search(_TABLE_ROW, code)))
    )
    line = min(flag.line for flag in flags.values())
    return Interface(
        source.path,
        line,
        idiom.convention,
        [],
        flags,
        [],
        is_whole,
        takes_operands=True,
        ends_at_operand=True,
    )
