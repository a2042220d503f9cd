"""The ways in which code gives a flag, a variable, a key or a field its default."""

import re
from collections.abc import Callable
from typing import NamedTuple

from readu_hook.code.defaults.expressions import arguments_at, expression_at, named_default, stated_default
from readu_hook.text.regex import regex

Reader = Callable[[re.Match[str]], str | None]


class Form(NamedTuple):
    """The pattern has the group `name`, and perhaps `value`. `read` gives the default's expression."""

    hint: str  # a cheaper pattern, without which the form is not looked for
    pattern: re.Pattern[str]
    read: Reader
    files: str = ""  # the endings and names of the only files that have the form
    is_declared: bool = True  # False if only its surroundings can say that it is a default


def _following(found: re.Match[str]) -> str | None:
    return expression_at(found.string, found.end())


def _bare(found: re.Match[str]) -> str:
    """In a format whose strings need no quotes."""
    value = found["value"].strip()
    return value if value[:1] in ("'", '"', "[") else f'"{value}"'


def _chain(found: re.Match[str]) -> str | None:
    """Of methods, such as `.help("…").default_value("3")`, that follow the call."""
    text = found.string[found.start() : found.start() + 1500]
    text = re.split(r"\.(?:option|addOption|argument|command|arg|Flag)\(", text[1:])[0]
    return stated_default(expression_at(re.sub(r"\n\s{0,200}+(?=\.)", " ", text), 0))


def _option(found: re.Match[str]) -> str | None:
    arguments = arguments_at(found.string, found.start("arguments"))
    if (named := named_default(arguments)) is not None:
        return named
    is_commander = found["callee"] == "option" and len(arguments) in (3, 4) and " " in arguments[0]
    return arguments[-1] if is_commander and arguments[-1][0] != "{" else _chain(found)


def _go_flag(found: re.Match[str]) -> str | None:
    arguments = arguments_at(found.string, found.end())
    return arguments[-2] if len(arguments) in (2, 3) else None


def _attribute(found: re.Match[str]) -> str | None:
    return named_default(arguments_at(found.string, found.start("arguments")))


def _flag_in_call(callees: str) -> re.Pattern[str]:
    short = r"""\{?(?:["']-\w["'],\s*)?["'](?:-\w[, |]+)?"""
    return regex(rf"\b(?P<callee>{callees})\((?P<arguments>)\s*(?:names *= *)?{short}(?P<name>[\w-]{{2,}})")


_KEY = r"""["':](?P<name>[A-Za-z_][\w.-]*)["']?"""
_SCRIPTS = ".sh .bash .zsh .yml .yaml Dockerfile"
_DATA = ".yml .yaml .toml .ini .cfg .conf .properties .env"

FORMS = (
    # argparse, click, commander, yargs, cac, picocli, clap's builder, kingpin
    Form(
        r"[oO]ption\(|argument\(|Arg::|Flag\(",
        _flag_in_call("add_argument|add_?option|option|Option|Arg::new|Arg::with_name|Flag"),
        _option,
    ),
    # Go's flag, pflag and cobra
    Form(
        r"[fF](?:lags?|s)(?:\(\))?\.",
        regex(
            r"\.(?:Bool|U?[iI]nt\d*|Float\d*|String|Duration)(?:Slice|Array)?(?:Var)?P?"
            r'\(\s*(?:&[\w.]+,\s*)?"(?P<name>[\w.-]+)",'
        ),
        _go_flag,
        ".go",
    ),
    # Help that prints the variable behind a flag
    Form(
        "printf",
        regex(
            r'printf\([^\n]{0,40}? --(?P<name>[\w-]++)[^"%\n]{0,300}(?:\[|efault:? )%[^"%\n]*",'
            r" *(?P<value>[\w.]+)"
        ),
        lambda found: found["value"].removesuffix(".c_str"),
    ),
    # urfave/cli
    Form(
        "Value:",
        regex(r'Flag\{\s*Name: +"(?P<name>[\w.-]+)",(?:.{0,500}+\n(?!\s*\})){0,7}?.{0,500}?Value: +'),
        _following,
    ),
    # Go's struct tags, under the field's name and under that of its variable or key
    Form(
        r'efault:"',
        regex(r'(?m)^\s(?:\t*)(?P<name>\w+) [^`\n]*`[^`\n]*?[dD]efault:"(?P<value>[^"\n]*)"'),
        _bare,
        ".go",
    ),
    Form(
        r'efault:"',
        regex(
            r'\b(?:env|envconfig|long|yaml|json):"(?P<name>[\w-]++)'
            r'(?=[^`\n]{0,500}?[dD]efault:"(?P<value>[^"\n]*)")'
        ),
        _bare,
        ".go",
    ),
    # clap's derive
    Form(
        "default_value",
        regex(
            r"#\[(?:arg|clap|structopt)\((?P<arguments>)[^#]{0,600}?\)\]\s*(?:pub\S{0,60}+ )?(?P<name>\w+):"
        ),
        _attribute,
        ".rs",
    ),
    # A function that only returns a default, as serde asks for
    Form("fn default_", regex(r"fn (?P<name>default_\w+)\(\) -> [^{\n]{1,60}\{\s*"), _following, ".rs"),
    # Spring, Micronaut, MicroProfile
    Form(r'"\$\{', regex(r'"\$\{(?P<name>[\w.-]+):(?P<value>[^}\n]{0,500}+)\}"'), _bare, ".java .kt"),
    Form("@DefaultValue", regex(r'@DefaultValue\((?P<value>"[^"\n]*")\) [\w.<>]+ (?P<name>\w+)'), _bare),
    # Thor, Rake and the like
    Form("option :", regex(r"option :(?P<name>\w+),[^\n]{0,200}?\bdefault: "), _following, ".rb"),
    # A variable or key that is read with a fallback
    Form(
        r"(?i:env|get|fetch|default)",
        regex(
            r"(?:[eE]nv\w{0,20}|\b(?:get|Get)(?:[bB]ool|[iI]nt|[fF]loat|Long|Boolean|String|Property|OrDefault)?"
            rf"|\bfetch|[sS]et_?[dD]efault)\(\s*{_KEY},\s*(?:(?:default|fallback)=)?"
        ),
        _following,
    ),
    Form(
        r'\("[A-Z]', regex(r'(?<== )[\w.]+\("(?P<name>[A-Z][A-Z\d]*_[A-Z\d_]+)", (?=[^,\n]*\)\n)'), _following
    ),
    Form(
        r"\|\||\?[?:]| or ",
        regex(
            r"""(?:\.|(?:env|ENV|get|fetch)[\[(]["']|\[:)(?P<name>[A-Za-z_]\w*)(?:["']?[\])])?\)? """
            r"(?:\|\|=?|\?\?=?|\?:|or) (?=[^\n]{0,200}\n)(?![^\n]*[{:&?]\s*\n)"
        ),
        _following,
    ),
    # JavaScript's way to have an option on unless it is switched off
    Form(
        "!== false",
        regex(r"\b(?:opt(?:ion)?s|config)\.(?P<name>\w+) !== false"),
        lambda _: "true",
    ),
    Form("=== true", regex(r"\b(?:opt(?:ion)?s|config)\.(?P<name>\w+) === true"), lambda _: "false"),
    Form("env::var", regex(r'env::var\("(?P<name>\w+)"\)'), _chain, ".rs"),
    Form(r"\$\{", regex(r"\$\{(?P<name>[A-Za-z_]\w*):?[-=](?P<value>[^}\n]{0,500}+)\}"), _bare, _SCRIPTS),
    # Make, CMake, Docker, Terraform, and the inputs of actions and schemas in YAML
    Form(
        r"\?=", regex(r"(?m)^(?P<name>\w+)[ \t]*\?=(?P<value>.*)"), _bare, ".mk Makefile makefile GNUmakefile"
    ),
    Form(
        "option", regex(r'option\((?P<name>\w+)\s+"[^"]*"\s+(?P<value>\w+)\)'), _bare, ".cmake CMakeLists.txt"
    ),
    Form(
        "CACHE", regex(r'set\((?P<name>\w+)\s+(?P<value>"[^"]*"|\S+)\s+CACHE'), _bare, ".cmake CMakeLists.txt"
    ),
    Form(
        "ENV|ARG", regex(r'(?m)^(?:ENV|ARG) (?P<name>\w+)[= ](?P<value>"[^"\n]*"|\S+)'), _bare, "Dockerfile"
    ),
    Form(
        "variable",
        regex(r'variable "(?P<name>[\w-]+)" \{(?:\n .*){0,12}?\n  default *= *'),
        _following,
        ".tf",
    ),
    Form(
        "default:",
        regex(r"(?m)^( *)(?P<name>[\w-]+): *(?=\n(?=\1( +))(?:\1\3.*\n){0,12}?\1\3default: (?P<value>.+))"),
        _bare,
        ".yml .yaml",
    ),
    # Constants, fields, parameters, and the entries of objects and of configuration files
    Form("#", regex(r"# *define (?P<name>\w+)[ \t]+"), _following, ".c .h .cc .cpp .hpp", False),
    Form("", regex(r"(?m)^[ \t]*(?P<name>[\w.-]+) *[:=] ?(?P<value>.+)"), _bare, _DATA, False),
    Form(
        "",
        regex(r"""(?m)^(?:export |readonly )?(?P<name>\w+)=(?P<value>"[^"\n]*"|'[^'\n]*'|[^\s(`]*)"""),
        _bare,
        ".sh .bash .zsh",
        False,
    ),
    Form("", regex(r"\b(?P<name>[A-Za-z_]\w*+): *[\w.&'\[\]<>|? ]{1,80}+= *(?![=>])"), _following, "", False),
    Form("", regex(r"(?m)^(?:var |const |\t)(?P<name>\w+) +[\w.\[\]]+ += *"), _following, ".go", False),
    Form("get;", regex(r"\b(?P<name>\w+) \{ get;[\w; ]*\} = "), _following, ".cs", False),
    Form(
        "",
        regex(r"""(?<![\w-])(?P<name>[A-Za-z_][\w-]*+)["']? *+(?::=|=(?![=>~])|:(?!:))[ \t]*"""),
        _following,
        "",
        False,
    ),
)
# Files whose lines are not expressions: only the forms that name them apply.
PLAIN_FILES = frozenset(
    f"{_SCRIPTS} {_DATA} .mk Makefile makefile GNUmakefile .cmake CMakeLists.txt .tf".split()
)
