"""The slips that one token repairs. To teach one more, add a line."""

from typing import NamedTuple

from readu_hook.data.alert import Severity


class Mistake(NamedTuple):
    """It counts only where the example does not parse, and does once the pattern's match is replaced."""

    pattern: str
    new: str
    problem: str
    only_in: str = ""  # dialects; all if empty
    in_spans: bool = False  # also in a code span, whose language is unknown
    severity: Severity = "error"  # a warning if notation may look like it


_LINE_END = r"(?=[ \t]*+(?://|[#]|$))"
MISSING_COMMA = Mistake(
    rf"""[\w"'`)\]}}]{_LINE_END}""",
    r"\g<0>,",
    "a comma is missing",
    "Python JavaScript Go Rust Java Ruby TOML",
)
# The string ends before the next one, at the end of the line, or else at the first punctuation.
OPEN_QUOTES = tuple(
    Mistake(
        rf"""(?<![\w"'])(["'])([^"'\n]{{0,200}}?[^"'\s(\[{{])(?={end})""", r"\1\2\1", "a quote is not closed"
    )
    for end in (
        r"""[)\]]{0,20}+[,:] ?(?:[\[{]|["']|\w+[:=] ?["'])""",
        r"(?: ?[)\]}]){0,20}+[,;:]?$",
        r"[,:] |[)\]]",
    )
)
SLIPS = (
    Mistake(
        r"""(?x)
        (?<=[\w)\]]) \. (?=[ ]*=)   # a. = 1
        | (?<=[)\]]) \. (?=[;,)])   # f().;
        | (?<=[\w)]\.) \. (?=\w)    # a..b
        """,
        "",
        "a dot is stray",
    ),
    Mistake(r"(?<=,),", "", "a comma is doubled"),
    Mistake(
        rf"""(?<=[\w"'`)\]}}]);{_LINE_END}""",
        ",",
        "a semicolon stands for a comma",
        "JavaScript Python",
        severity="warning",
    ),
    Mistake(
        r"""[“”]([^“”"\n]*)[“”"]|"([^“”"\n]*)”""", r'"\1\2"', "the quotes are typographic", in_spans=True
    ),
    Mistake(r"[\u2018’]([^\u2018’'\n]*)[\u2018’']", r"'\1'", "the quotes are typographic", in_spans=True),
    Mistake(r'\$\{"([^"\n]*)"\}', r'"${\1}"', "the quotes belong around the placeholder", "Java", True),
    Mistake(r"\{ (\{ ?[A-Za-z_][^{}\n]*\}) \}", r"\1", "the braces are doubled", "JavaScript", True),
    Mistake(r"""(?<=(["']))\1(?=[,;)\]} ]|$)|(?<=[)\]};])["'`]$""", "", "a quote is stray"),
    Mistake(
        r"""(?<!\w)(["'])([^"'\n]++)(?!\1)["'](?!\w)""", r"\1\2\1", "the quotes do not match", in_spans=True
    ),
    *OPEN_QUOTES,
    Mistake(
        rf"""(?x)
        ^[ ]*
        (?: (?:async[ ])? def[ ]\w+\(.*\) (?: [ ]->[ ] [^:#\n]{{0,200}} [^:#\s] )? (?=\n[ ]+\S)
          | class[ ]\w+ (?:\(.*\))? (?=\n+[ ]+\S)
          | (?:if|elif|for|while|with|except) [ ] [^#\n]* [^:#\s]
          | else | try | except | finally )
        {_LINE_END}
        """,
        r"\g<0>:",
        "a colon is missing",
        "Python",
        severity="warning",
    ),
    Mistake(
        r"(\bfunction\b[^()\n]{0,200}+\([^()\n]*\)) =>", r"\1", "a `function` takes no arrow", "JavaScript"
    ),
    Mistake(r"[\w)\"]$(?=\n+.*;$)", r"\g<0>;", "a semicolon is missing", "Java Rust", severity="warning"),
    Mistake(r"""(?<=[\w"]): (?=\S)""", " = ", "a colon stands for `=`", "TOML", severity="warning"),
    Mistake(r"(?<== )True\b", "true", "TOML writes `true`", "TOML", severity="warning"),
    Mistake(r"(?<== )False\b", "false", "TOML writes `false`", "TOML", severity="warning"),
    Mistake(
        r"""(?<=["'\]\de])[,;]$""", "", "the line must not end in a separator", "TOML", severity="warning"
    ),
    Mistake(r"(?<=[\w\"']) = ", ": ", "`=` stands for a colon", "JavaScript", severity="warning"),
    MISSING_COMMA,
)
KEYWORDS = {
    "Python": "from import class def return async await with while except finally yield raise assert elif",
    "JavaScript": "const function import export from return async await class default interface extends",
    "Go": "func package import return defer struct range",
    "Rust": "impl struct match return async",
    "Java": "import package return extends implements class throws",
}
