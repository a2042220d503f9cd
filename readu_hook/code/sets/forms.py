"""How languages and frameworks write a set of names. To teach one more, add a line."""

from typing import Literal, NamedTuple

SetKind = Literal["value", "case", "constant", "field", "flag", "command", "route", "setting", "file"]


class Form(NamedTuple):
    """Members belong together if they agree in the group `owner`, and lie directly in the same block."""

    kind: SetKind
    languages: str  # `*` is every programming language
    member: str  # matches from a row's first character; the group `name`, or `names` for several strings
    block: str = ""  # what the row that opens the block must have; if empty, the whole file is one block


_Q = "[\"'`]"
NAME = r"[\w.+#@/][\w.+#@/:-]{0,60}+"
STRING = rf"{_Q}{NAME}{_Q}"
_QUOTED = rf"{_Q}(?P<name>{NAME}){_Q}"
_STRINGS = rf"(?P<names>{STRING}(?:\s*+[,|]\s*+{STRING}){{0,200}}+)"
_WORD = r"(?P<name>[A-Za-z]\w*+)"
_ANY = "."
_SOMEWHERE = r".{0,120}?"
_LITERAL = r"(?:[=:(,\]>]|\b(?:return|of|ofEntries|mapOf|dict|default)|\][\w.*]+)\s*[{(\[]\s*$"
_REGISTERS = r"(?:put|insert|emplace|set|[aA]dd|[rR]egister\w*|define|decorate\w*)"
_DECLARES = r"(?:#define +|(?:export |pub )?const |public static final \w+ |(?<![ \t]))"
_COMMAND = rf"{_Q}(?P<name>[a-z][\w:-]*+)"

FORMS = (
    # Enumerations
    Form(
        "constant",
        "*",
        r"(?:case )?(?P<name>[A-Za-z]\w*+) *(?:[,;={]|\((?![\w<>.\[\]]+ \w|\) *\{)|$)",
        r"\benum\b",
    ),
    Form("constant", "go", rf"{_WORD}(?: +[\w.]+)?(?: *=| *$)", r"^const \("),
    Form("constant", "python", rf"{_WORD} *=", r"^\s*class .*(?:Enum|Flag|Choices)\b"),
    # Constants with one prefix
    Form("constant", "*", rf"{_DECLARES}(?P<name>(?P<owner>[A-Z]++_)[A-Z\d_]++)(?: *[:=]| +[\d(])"),
    # The fields of a record
    Form("field", "go", r"(?P<name>[A-Z]\w*+) +[\w*\[]", r"\bstruct *\{"),
    Form("field", "rust", rf"(?:pub\S* )?(?:r#)?{_WORD}:", r"\bstruct "),
    Form("field", "python", rf"{_WORD}(?:: *\S| *= *[\w.]*(?:Field|field|ib)\()", r"^\s*class "),
    Form(
        "field",
        "javascript",
        rf"(?:readonly )?{_Q}?(?P<name>[A-Za-z][\w-]*+){_Q}?\??[:(]",
        r"\b(?:interface|type) \w",
    ),
    Form(
        "field",
        "java c other",
        rf"(?!.*\b(?:static|return|using)\b)" rf"(?:[\w:<>,.?\[\]]++[ *&]++){{1,5}}{_WORD} *(?:[;=]|\{{ get)",
        r"\b(?:class|struct|message) ",
    ),
    Form("field", "java", rf"(?:@\S+ )*+[\w<>.?\[\]]++ {_WORD}(?:,$|\))", r"\brecord "),
    Form("field", "other", rf"(?:\w+ )?(?:val|var|let) {_WORD} *:", r"\b(?:class|struct) "),
    # The arms of a switch, and chains of comparisons
    Form("case", "*", rf"(?:case|when) +{_STRINGS}", _ANY),
    Form("case", "rust other", rf"(?:Some\()?{_STRINGS}\)? *[=-]>", r"\b(?:match|when)\b"),
    Form("case", "shell", r"(?P<names>[a-z][\w-]*+(?: *\| *[a-z][\w-]*+)*+)\)", r"\bcase\b"),
    Form("case", "*", rf"(?:\}} *)?(?:else +|el|els)?if *\(?(?P<owner>[\w.\[\]]++) *===? *{_QUOTED}", _ANY),
    Form("case", "c", rf"(?:\}} *)?(?:else +)?if *\(!?str\w*cmp\((?P<owner>[\w.\[\]]++), *{_QUOTED}", _ANY),
    # The keys of a map, the rows of a table, and what is put into a registry
    Form("value", "*", rf"{_QUOTED} *(?::|=>|to )", _LITERAL),
    Form("value", "javascript other", rf":?{_WORD}(?::| *=>|,?$)", _LITERAL),
    Form("value", "javascript", rf"(?:async )?{_WORD}\([^()]*\) *\{{$", _LITERAL),
    Form("value", "*", rf"(?:[\w.:]*+\(|[{{\[]) *(?:\w+: *)?{_QUOTED} *,", _LITERAL),
    Form("value", "*", rf"(?P<owner>(?:\w++\.){{0,3}}{_REGISTERS})\({_QUOTED} *,", _ANY),
    Form("value", "*", rf"(?P<owner>[\w.]++)\[{_QUOTED}\] *=[^=]", _ANY),
    Form("value", "python", rf"@(?P<owner>[\w.]*register\w{{0,60}}+)\({_QUOTED}"),
    # Subcommands: argparse, commander, yargs, click, typer, cobra, clap, Thor
    Form("command", "python", rf"(?:\w+ *= *)?(?P<owner>\w++)\.add_parser\(\s*{_COMMAND}"),
    Form("command", "javascript", rf"(?:const \w+ = )?\w*+\.command\(\s*{_COMMAND}"),
    Form("command", "python", rf"@(?P<owner>\w++)\.command\(\s*(?:name=)?{_COMMAND}"),
    Form(
        "command",
        "python",
        rf"@(?P<owner>\w++)\.command(?:\(\))?\n(?:[@ )].*\n){{0,40}}?(?:async )?def {_WORD}",
    ),
    Form("command", "go", rf"Use: +{_COMMAND}"),
    Form(
        "command", "rust", rf"(?:\.subcommand\()?(?:Sub)?Command::(?:new|with_name)\({_COMMAND}\"\)\s*\.about"
    ),
    Form("command", "other", rf"desc {_COMMAND}"),
    # Flags in help that is written out by hand, and Ruby's OptionParser; `patterns.py` has the other parsers
    Form(
        "flag",
        "* shell",
        r"""(?:[^"'\n]{0,60}["'])? *+(?:-\w[^"\n-]{0,20})?"""
        r"""(?P<name>--[a-zA-Z][\w-]*+)(?:[ =][^\s"]+)?(?:  | \[|\\t|\t) *\S""",
    ),
    Form("flag", "other", rf"""(?P<owner>\w++)\.on[( ]{_SOMEWHERE}["'](?P<name>--[a-zA-Z][\w-]*+)"""),
    # Routes whose verb is an argument
    Form(
        "route", "*", rf"\w+\.(?:Handle|Method|add_route|add)\([\w.\"']+, *{_Q}(?P<name>/[^\s\"'`]*){_Q} *,"
    ),
)

# Whole sets in one expression, of which the group `names` holds the members
RUNS = (
    rf"(?P<names>{STRING}(?:\s*+[,|]\s*+{STRING})++)",
    r"%[wi][\[(](?P<names>[\w\s.-]++)[\])]",
    r"\benum (?:class )?\w+ *\{(?P<names>[\w, ]++)\}",
)
# The name that a field or a constant has outside the code
OUTER_NAME = (
    rf"""(?:\b(?:json|yaml|toml|mapstructure|koanf|env):|\b(?:rename|alias|long) *= *|Property\(|Name\(|"""
    rf"""^[ \t]*+\w+(?: +[\w.]+)? *(?:= *|\())["']({NAME})["',]"""
)
# In the comments, attributes or arguments of a member that is not for users
HIDDEN = (
    r"(?i:\bhid(?:e|den)\W{0,4}(?:true|\)|,|\n|$)|[@(]hidden|hideHelp|\bdeprecat|\binternal\b|\bundocumented"
    r"|\b(?:unstable|experimental|obsolete|legacy|unused|reserved|compatibility)\b"
    r"|\bnot (?:yet )?(?:supp|impl)|\b(?:for|in) (?:tests|testing|debugging)\b|\balias (?:for|of)\b)"
    r"|SUPPRESS|@private|@ignore|JsonIgnore"
    r"""|\bskip\b[_)\],]|:"-"|init=False|include_in_schema=False|nodoc|\bflatten\b|\bsubcommand\)"""
)
# On a field that is part of the interface. Where all documented fields have it, one without is internal.
EXPOSED = r"""\w:"|^\s*(?:pub|public) """
HIDDEN_BY_NAME = r"""Mark(?:Hidden|Deprecated)\("([\w-]+)"|Lookup\("([\w-]+)"\)\.Hidden"""
INNER_NAME = (
    r"^_|^(?i:debug)[-_A-Z]|/debug"
    r"|(?i:(?:^|[-_/])(?:internal|experimental|deprecated|unstable|dummy|noop|mock|fake|test)(?:[-_/]|$))"
)
# A constant that marks the end of an enumeration, or the lack of a value
SENTINEL = r"(?i:(?:^|_)(?:count|unknown|invalid|unspecified|undefined|last|num)$)|[a-z](?:Unknown|Invalid)$"
