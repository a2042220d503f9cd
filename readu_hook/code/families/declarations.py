"""The words of one declaration that may be its name, and the traits of how it is written."""

import re
from collections.abc import Iterator

from readu_hook.code.families.model import Slot
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_STRING = regex(
    r"""(?x)
    (?<!\\) (?: "((?:[^"\\\n]|\\.)*+)" | '((?:[^'\\\n]|\\.)*+)' | `([^`]*+)` )
    | (?<![\w:]) :([a-z]\w*+)    # a Ruby symbol
    """
)
_NAME_IN_STRING = regex(
    r"""(?x)
    (?:\w++:")?                                    # a Go struct tag
    (?P<name>[\w.+@/][\w.+\#@/:{}-]{1,80}+)
    (?:$ | [,"] | \ ?[<>~=!\[] | \ [A-Z_]{2,}+\b)  # then nothing, options, a version or arguments
    """
)
_FLAG_IN_STRING = regex(r"\ *+(?:-\w[^-]{0,20}+)?(?P<name>--[a-zA-Z][\w-]*+(?:\.[\w-]++)*+)")
_LABEL = regex(
    r"""(?x)
    (?: \b(?:json|yaml|toml|mapstructure|koanf|env):   # a tag
      | \b(?:rename|long|alias|name|[Uu]se)\ *+[=:(]\ *+
      | (?:Property|Name)\(
    ) ["'] (?P<name>[\w.-]++)
    """
)
_ANNOTATION = regex(r"(?:@[\w.:]++(?:\([^()]{0,300}+\))?\s++)*+")
_GENERICS = regex(r"(?<=\w)<[\w\s,.?<>\[\]&*:]{0,200}>")
_HEAD = regex(r"""(?:[^(=:;{,\n]|::){0,200}+""")
_NAME = regex(r"[A-Za-z_][\w-]*+")
_ARGUMENT = regex(
    r"[(,{=]\s*+(?:new |&)?(?:\w++(?:\.|::|\\))*?(?P<name>[A-Za-z]\w*+)(?=\(|::class|\.class|\)|\{)"
)
_CALLEE = regex(
    r"""(?x)
    (?<!\w) (?: (?P<receiver>[A-Za-z_]\w*+) (?:\(\))? (?:(?:\.|::|->)\w++(?:\(\))?){0,8}+ \s?[({\[]
              | [a-z_]++\ [:'"] )    # Ruby's calls need no brackets
    """
)
_MARK = regex(
    r"""(?x)
    \b(?:pub|public|export|private|protected|internal|static|const|abstract)\b(?![(:=])
    | (?<![\w"'])@[\w.]++ | \#\[\w++ | `(?=\w++:")     # a decorator, an attribute, a tag
    """
)
_BASE = regex(r"\bclass \w++(?:\(| extends | implements | < | ?: )([\w.:]++)")
# What marks a member as not for users
_HIDING = regex(
    r"""(?x)
    (?i: \bhid(?:e|den)(?=\W{0,4}(?:true|\)|,|\n|$)) | [@(]hidden | hideHelp | deprecat
       | \binternal\b
       | \b(?:undocumented|unstable|experimental|obsolete|legacy|unused|reserved|compatibility)\b
       | \bnot\ (?:yet\ )?(?:supp|impl) | \b(?:for|in)\ (?:tests|testing|debugging)\b
       | \balias\ (?:for|of)\b )
    | SUPPRESS | @private | @ignore | JsonIgnore | nodoc | \b(?:private|protected|abstract)(?=\ \w)
    | \bskip\b[_)\],] | :"-" | (?:init|include_in_schema)=False | \bflatten\) | \bsubcommand\)
    """
)
_HIDDEN_BY_NAME = regex(r"""(?:Hidden|Deprecated)\("([\w-]++)"|\("([\w-]++)"\)\.Hidden""")
_INNER_WORDS = frozenset(
    {
        "debug",
        "internal",
        "experimental",
        "deprecated",
        "unstable",
        "mock",
        "fake",
        "test",
    }
)
_INNER_TYPES = frozenset({"abstract", "base"})  # of a type or a file; a field may well be a `base_url`
_TYPE = regex(r"\b(?:class|interface|trait|import)\b")
# These end an enumeration, or stand for the lack of a value.
_SENTINELS = frozenset({"unknown", "invalid", "unspecified", "undefined"})
_COUNTERS = ("_COUNT", "_LAST", "_NUM")

Place = tuple[str, int]  # a name, and its offset


def strings_in(head: str) -> Iterator[tuple[Slot, Place]]:
    """The names that stand in a declaration's string literals."""
    slots: list[Slot] = ["string", "second string"]
    has_flag = False
    for string in _STRING.finditer(head):
        inside = string.span(string.lastindex or 0)
        if not has_flag and (flag := _FLAG_IN_STRING.match(head, *inside)):
            has_flag = True
            yield "flag", _place(flag)
        elif slots and (name := _NAME_IN_STRING.match(head, *inside)):
            yield slots.pop(0), _place(name)


def label_in(head: str) -> Place | None:
    """The name that an attribute or a tag gives a member outside the code."""
    return _place(found) if (found := _LABEL.search(head)) else None


def argument_in(head: str) -> Place | None:
    """What a call registers: the `Teal` of `add(new Teal())`."""
    return _place(found) if (found := _ARGUMENT.search(head)) else None


def name_in(head: str) -> Place | None:
    """Where the grammar names no field, the last word before a type, a value or a body."""
    start = _ANNOTATION.match(head)
    plain = _GENERICS.sub(lambda it: " " * len(it[0]), head)
    opening = _HEAD.match(plain, start.end() if start else 0)
    words = list(_NAME.finditer(plain, *opening.span())) if opening else []
    return (words[-1][0], words[-1].start()) if words else None


def traits_of(name: str, lead: str, head: str) -> set[str]:
    """`lead` is what stands before the name. The traits that all listed members share are the doc's form."""
    traits = set(_MARK.findall(head)) | {f"base {base}" for base in _BASE.findall(head)}
    if call := _CALLEE.search(_STRING.sub("''", lead) + "'"):
        traits.add(f"call {call['receiver'] or call[0]}")
    if lead.endswith("."):
        # `self.size = size` takes an option over, where `self.count = 0` starts some state.
        traits |= {"taken over"} if head.count(name) > 1 else set()
        traits.add(f"on {lead.split()[-1]}")
    return traits | spelling_traits(name)


def constant_traits(name: str) -> set[str]:
    """One file may hold the strings of several sets, as `INPUT_SIZE = "size"` and `STATE_PID = "pid"`."""
    prefix, gap, _ = name.partition("_")
    return {f"first of constant {prefix}"} if gap and name.isupper() else set()


def spelling_traits(name: str) -> set[str]:
    words = word_parts(name)
    case = (
        "upper"
        if name.isupper()
        else "title"
        if name[0].isupper()
        else "lower"
        if name[0].isalpha()
        else name[0]
    )
    return {f"case {case}", *((f"first {words[0]}", f"last {words[-1]}") if len(words) > 1 else ())}


def hiding_marks(name: str, statement: str) -> set[str]:
    words = word_parts(name)
    marks = {mark.lower() for mark in _HIDING.findall(statement)}
    if not statement or _TYPE.search(statement):
        marks |= _INNER_TYPES.intersection(words if len(words) > 1 else ())
    marks |= _INNER_WORDS.intersection(words if len(words) > 1 else ()) | _SENTINELS.intersection(words[-1:])
    return marks | {name} if name.endswith(_COUNTERS) else marks | {"_"} if name[0] == "_" else marks


def hidden_by_name(code: str) -> set[str]:
    """The members that a later statement hides."""
    return {"".join(groups) for groups in _HIDDEN_BY_NAME.findall(code)}


def _place(found: re.Match[str]) -> Place:
    return found["name"], found.start("name")
