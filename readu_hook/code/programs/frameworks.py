"""Frameworks whose commands are built by calls. To teach one more, add a line."""

from typing import NamedTuple

from readu_hook.code.programs.model import Convention

NEVER = "(?!)"


class Framework(NamedTuple):
    """Most fields are expressions that match a method's name, or are searched in `name(arguments)`."""

    language: str
    hint: str  # shows that a program uses it
    convention: Convention
    spelling: str  # which reader in `spellings` takes a flag's names from its call
    flags: str
    also: tuple[str, ...] = ()  # each shows that a file without the hint takes part
    parses: str = ""  # the method without which a command is not the program's
    makes: str = NEVER  # the whole callee that makes a command
    nests: str = NEVER  # makes a subcommand of its receiver
    gives_parent: str = NEVER  # of those, the calls that give their receiver back
    attaches: str = NEVER  # makes its arguments subcommands
    passes_on: str = NEVER  # gives its receiver back, or a view of it
    is_global: str = NEVER  # the command that the framework keeps itself
    names: str = NEVER
    operands: str = NEVER
    ends_at_operand: str = NEVER
    more_flags: str = NEVER  # the command may take flags that we do not see
    more_commands: str = NEVER
    inherited: str = NEVER  # subcommands take the flag too; searched in `previous.name(arguments)`
    settings: str = NEVER  # searched in an assignment's target: the field changes what a command takes
    needs: str = ""  # without this in its files, the program does not refuse what it does not know


CLAP = Convention("--help -h --version -V", "help")

_GO_FLAGS = r"""(?x)
    (?:Bool|String|U?[Ii]nt|Float|Duration|Count|IP|Bytes|Text|Time)
      (?:\d++|Slice|Array|To[A-Z]\w++|Net|Mask|Hex|Base64)*
      (?:Var|Func)? P?   # P: with a short name
    | (?:Var|Func) (?:P|PF)?
    """
_GO_MORE_FLAGS = r"^Add(?:Go)?Flag|Normaliz|UnknownFlags|DisableFlagParsing|^SetArgs"
_GO_SETTINGS = r"\.(?:Args|DisableFlagParsing|UnknownFlags|FParseErrWhitelist)$"
_GO_FLAG = Framework(
    "go",
    r'"flag"',
    Convention("--help -h", clusters=False, ignores_dashes=True),
    "go",
    _GO_FLAGS,
    makes=r"p?flag\.NewFlagSet",
    is_global=r"p?flag(?:\.CommandLine)?",
    ends_at_operand=r"^Parse\(",
    more_flags=_GO_MORE_FLAGS,
    settings=_GO_SETTINGS,
    parses="Parse",
)
_JS_PARTS = (r"\.(?:command|addCommand|option|addOption)\(",)
_JS_FLUENT = r"(?!parse|opts|getOption|helpInformation|outputHelp|create)\w+"

# In a program that has several, the first one reads the command line.
FRAMEWORKS = (
    Framework(
        "python",
        r"\b(?:argparse|optparse)\b",
        Convention(abbreviates=True),
        "python",
        "add_argument|add_option",
        also=(r"\.add_(?:argument|option|parser)\(", r"\.parse_known"),
        makes=r"(?:\w+\.)?(?:Argument|Option)Parser",
        nests="add_parser",
        passes_on=r"add_(?:subparsers|\w+_group)",
        operands=r"""^add_argument\(["'][^-]|^OptionParser""",
        ends_at_operand=r"""REMAINDER|\.PARSER|nargs=["']A?\.\.\.|^disable_interspersed""",
        more_flags=r"""(?x)
        ^parse_known | (?<!_)prefix_chars | parser_class | option_list | ^add_options
        | Parser\( .{0,500} \*\*
        | ^parse_args\( .* argv\[ (?!1:\])   # only a part of the arguments
        """,
        more_commands=r"^parse_known|^add_subparsers\(.*action=",
    ),
    Framework(
        "go",
        r'spf13/cobra"',
        Convention("--help -h --version -v", "help completion", flags_float=True),
        "go",
        _GO_FLAGS,
        also=('spf13/pflag"', r"\.AddCommand\(", r"Flags\(\)"),
        makes=r"cobra\.Command",
        attaches="AddCommand",
        passes_on=r"(?:Persistent|Local)?Flags",
        operands=r"\bArgs: *(?!cobra\.NoArgs)\S|\bRunE?:",
        ends_at_operand=r"^SetInterspersed",
        more_flags=_GO_MORE_FLAGS,
        more_commands=r"^(?:Find|Traverse|SetArgs|SetHelpCommand)\(|DisableFlagParsing",
        inherited=r"^(?!Flags\.)",
        settings=_GO_SETTINGS,
    ),
    _GO_FLAG._replace(hint=r'spf13/pflag"', convention=Convention(), ends_at_operand=r"^SetInterspersed"),
    _GO_FLAG,
    Framework(
        "rust",
        r"\bclap\b|\bArg::(?:new|with_name)\(",
        CLAP,
        "clap",
        "args?",
        also=(r"\.subcommands?\(",),
        makes=r"(?:clap::)?(?:(?:Command|App)::new|SubCommand::with_name|command)",
        attaches="subcommands?",
        passes_on=r"(?!\w*get_|render|print|augment)\w+",
        names=r"name|bin_name|(?:visible_)?alias(?:es)?",
        ends_at_operand=r"^trailing_var_arg|TrailingVarArg|\.(?:trailing_var_arg|raw)\(",
        more_flags=r"""(?x)
        ^(?:ignore_errors|infer_long|allow_hyphen|mut_arg|defer|multicall)
        | AllowLeadingHyphen
        | ^arg_(?!required)
        | ^\w+_from_usage
        """,
        more_commands=r"^(?:allow_external|infer_sub|defer|multicall)|AllowExternal|InferSub",
        inherited=r"\.global\(",
    ),
    Framework(
        "javascript",
        r"""["']@?commander(?:-js/[\w-]+)?["']""",
        Convention("--help -h --version -V", "help"),
        "usage",
        r"option|requiredOption|addOption|helpOption|version",
        also=_JS_PARTS,
        makes=r"(?:\w+\.)?(?:Command|createCommand)",
        nests="command",
        gives_parent=r"""^command\((["'`])[^"'`]*\1, [^{]""",
        attaches="addCommand",
        passes_on=_JS_FLUENT,
        is_global=r"program|commander(?:\.program)?",
        names=r"name|alias(?:es)?",
        operands=r"^(?:arguments?|addArgument|action)\(",
        ends_at_operand=r"^passThroughOptions",
        more_flags=r"^(?:allowUnknownOption|parseOptions)",
        more_commands=r"^on\(.command:|^(?:addH|h)elpCommand",
        inherited="",
    ),
    Framework(
        "javascript",
        r"""["']cac["']""",
        Convention("--help -h --version -v", is_loose=True, flags_float=True),
        "usage",
        "option",
        also=_JS_PARTS,
        makes="cac|CAC",
        nests="command",
        passes_on=_JS_FLUENT,
        names="alias",
        more_flags=r"^allowUnknownOptions|allowUnknownOptions:",
        more_commands=r"^on\(.command:",
        inherited="",
        needs=r"\.action\(",
    ),
    Framework(
        "javascript",
        r"""["']yargs(?:/yargs)?["']""",
        Convention("--help --version", "help completion", is_loose=True, flags_float=True),
        "yargs",
        r"options?|alias|boolean|string|number|array|count|describe|default|choices|demandOption|nargs|help"
        r"|version|coerce|normalize|requiresArg|positional",
        also=_JS_PARTS,
        makes="yargs",
        nests="command",
        gives_parent=r"^command\(",
        passes_on=_JS_FLUENT,
        is_global=r"yargs|require\(.yargs.\)",
        names="scriptName",
        more_flags=r"^(?:parserConfiguration|config|middleware)\(|^strict\w*\(false",
        more_commands=r"^(?:commandDir|commands|completion|usage)\(",
        inherited="",
        needs=r"\.strict(?:Options)?\(",
    ),
)

# Functions that are handed a command and add nothing to it.
HARMLESS = (
    r"autocomplete|print\w*|Print\w*|isinstance|len|BindPFlags?|Gen[A-Z]\w*|generate\w*|log|Ok|Some|hideBin"
)
# Receivers whose methods only share their names with a framework's.
NAMESAKES = r"^(?:s?log|zap|attribute|strings|bytes|time|z|Joi)$|(?i:log(?:ger)?)$|\bCommand::new\("
# The program changes its own arguments, or a library that we cannot read takes part.
UNREADABLE = r"""(?x) argv\.(?: insert\( | unshift\( | splice\([^()]*,[ ]0, ) | \bargs\.insert\(1,
    | \bos\.Args[ ]*=[^=] | \.InitFlags\( | \bgetopt\.Alias | EnablePrefixMatching | EnableCaseInsensitive
    | /[gk]log(?:/v\d)?" | "testing" | urfave/cli | alecthomas/k(?:ong|ingpin) | jessevdk/go-flags
    | alexflint/go-arg | google/subcommands | controller-runtime"""
