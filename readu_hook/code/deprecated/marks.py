"""How languages and frameworks deprecate a name. To teach one more way, add a line."""

from typing import Literal, NamedTuple

from readu_hook.text.regex import regex


class Mark(NamedTuple):
    # What it deprecates: the definition that it stands at or above; the one whose body it opens; the flag
    # whose definition it is part of; or what the group that matched names.
    target: Literal["next", "enclosing", "this flag", "flag", "function", "message"]
    languages: str  # `*` is every programming language
    regex: str


_START = r"(?m)^[ \t]*+"
_COMMENT = r"(?://[/!]?|/\*\*?|\*|#) *"
_NAME = r"""[`'"\\]{0,3}(?:--)?[A-Za-z_][\w.:#-]*+(?:\(\))?[`'"\\]{0,3}"""
_NOUN = (
    r"(?:setting|option|flag|key|field|property|attribute|method|function|class|module|parameter"
    r"|(?:env(?:ironment)?[ ])?var(?:iable)?)"
)

MARKS = (
    # Annotations, decorators and attributes
    Mark("next", "*", rf"{_START}@(?:[\w.]+\.)?_?[dD]eprecated?(?:ConfigurationProperty|_func(?:tion)?)?\b"),
    Mark("next", "rust", rf"{_START}#\[deprecated\b"),
    Mark("next", "c", rf"{_START}(?:\[\[deprecated\b|(?>[A-Z_]*DEPRECATED)[A-Z_]*\b(?!\(\s*\w))"),
    Mark("next", "csharp swift", rf"{_START}(?:\[Obsolete\b|@available\(.*deprecated)"),
    # Javadoc, JSDoc, Doxygen, YARD; Go's convention
    Mark("next", "*", rf"{_COMMENT}[@\\]deprecated\b"),
    Mark("next", "*", rf"{_COMMENT}(?:Deprecated|DEPRECATED)(?:[:.,]| *$|(?m:$))"),
    # A macro around a C declaration, or an attribute after it; Ruby's helpers; Node's
    Mark("function", "c", rf"{_START}(?>[A-Z_]*DEPRECATED)[A-Z_]*\(\s*(?:\w++[\s*]++)+(\w+) *\("),
    Mark("function", "c", r"\b(\w++) *\([^()]*+\)\s*+(?:__attribute__ *\(\(deprecated|[A-Z_]*DEPRECATED)"),
    Mark("function", "ruby", rf"{_START}(?:rubygems_)?deprecate :(\w+)"),
    Mark("function", "javascript", r"\b(\w++) *= *(?:util\.)?deprecate\("),
    # Docstrings, and warnings that every call gives
    Mark("enclosing", "python", rf'{_START}(?:\.\. deprecated::|r?"""\W{{0,3}}(?:Deprecated|DEPRECATED)\b)'),
    Mark("enclosing", "python", rf"{_START}(?:warnings\.)?warn\((?:[^()]|\([^()]*+\)){{0,600}}?Deprecat"),
    Mark(
        "enclosing",
        "javascript",
        rf"{_START}(?:process\.emitWarning|console\.warn)\([^()]{{0,300}}?[dD]eprecat",
    ),
    # cobra; argparse, click and picocli; any help text
    Mark("flag", "go", r'\.MarkDeprecated\(\s*"([\w-]+)"'),
    Mark("this flag", "*", r"""\bdeprecated *[=:] *(?:[tT]rue|["'])"""),
    Mark("this flag", "*", r"""(?i)(?:["'`]|/// )[(\[]?deprecated\b|[(\[]deprecated[)\],:;]"""),
    # "The X setting is deprecated", but not "Passing a list to X is deprecated"
    Mark(
        "message",
        "* shell cmake",
        rf"""(?x)
        ["'`] (?: \W{{0,3}} (?:\w+[:\]]|\{{\w+\}}) [ ] )?   # a label, as "Warning:"
        (?: [Tt]he[ ] | [Uu]sing[ ](?:the[ ])? )?
        ( (?:(?i:{_NOUN})[ ])? {_NAME} (?:[ ]{_NOUN})? )
        [ ] (?:is|has[ ]been) [ ] (?:now[ ])? deprecated
        (?! [ ] (?:for|when|if|with|on|as[ ]an?|here) \b )   # only some uses of it are
        """,
    ),
)

SUCCESSOR = regex(
    r"""(?x) (?i: in[ ]favou?r[ ]of | \buse | \bprefer | (?:replaced|superseded)[ ](?:by|with)
      | (?:renamed|moved|switch)[ ]to | replacement[ ]*= | ReplaceWith\( | alias[ ](?:for|of) )
    [\s*/\#"']*+ (?:the[ ])? (?: \{@(?:link|code)[ ]+ | :\w+: )?
    (?P<quote> [`'"\[\\~\#]*+ )
    (?: [A-Z]\w*+ \\ (?=[A-Z]) ){0,9}   # a PHP namespace
    (?P<name> (?:--|@)? [A-Za-z_] (?:[\w.:\#/-]*\w)? ) (?P<rest> .{0,12} )"""
)
