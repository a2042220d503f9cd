"""What stands for something of the reader's own: in a name, an address or an example."""

import re

from readu_hook.docs.model import Doc, Span
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts

_STAND_IN_WORDS = frozenset({"my", "your", "foo", "foobar", "baz", "xxx", "xyz", "acme"})
_STAND_IN_OPENINGS = frozenset({"some", "another", "fake", "bar"})  # `progress_bar` is a real name
_STAND_IN = r"""
    (?:my|your|some|our)
    (?: (?:[-_]|own)[^/.]{0,100} | app|org|company|project|package|pkg|lib\w*|repo\w*|user\w*|name|site
      | domain|server|host|module|plugin|crate|scope|team|bucket|thing|group )
    | your\w+ | foo(?:[-_]?bar)? | bar | baz | xyz | x{3,} | acme | placeholder | owner
    | (?:user|owner|org|repo|project|package|pkg|module|crate|plugin|lib|host)[-_]?name
    | name[-_]of[-_][^/.]{0,100} | v?x\.y(?:\.z)? | v?1\.2\.3
"""
_IN_URL = regex(
    rf"""(?xi) [{{}}<>*|"`\\^…$] | %7[BD] | %3[CE] | %[sd]\b | \.\.\. | /:\w | /path/to/ | /user/repo\b
    | [/=](?:{_STAND_IN})(?=[/.?&\#]|$)"""
)
_IN_LINK = regex(
    r"""(?xi) [{}<>*|"…] | \$[A-Z_(] | %[sd]\b | \.\.\. | (?:^|/)(?:path/to/|your[-_])
    | ^~ | ^(?:url|link|todo|tbd|xxx)$ | ^(?-i:[A-Z][A-Z_]{0,60}_(?:URL|LINK))$ | ^@(?!site/)"""
)
_SHOUTED = regex(
    r"""(?x) [/=.@-] (?:[A-Z]+_)*
    (?:VERSION|TAG|USER|USERNAME|OWNER|REPO|ORG|NAME|ID|KEY|TOKEN|BRANCH|HOST|PORT|ARCH|OS)\b"""
)
_EXAMPLE_HOST = regex(
    rf"""(?xi) [^.]*
    | (?:.*\.)? (?:{_STAND_IN} | example(?:-[\w-]+)? | [\w-]+-example | domain|company|hostname) \.(?s:.*)
    | .*\.(?:example|test|invalid|localhost|local|localdomain|internal|lan|home|corp|svc|arpa|tld|onion)"""
)
_IN_PACKAGE = regex(
    rf"""(?xi) (?:^|[@/:.])
      (?:{_STAND_IN} | example(?:[-_][^/.]{{0,100}})? | sample|scope|user|repo|company) (?=[/:.]|$)
    | (?:^|/) (?:package|pkg|module|crate|plugin|library|dependency|name|artifact)s? [-_]?[\dabxy]?$
    | ^group(?:Id)?: | [-_](?:x{{3,}}|foo|bar|name)$"""
)
_IN_PATH = regex(rf"(?xi) (?:^|/) (?: path/to/ | (?:{_STAND_IN})(?=[/.]|$) )")
_SYNOPSIS_WORD = regex(r"-*(?:(?:sub-?)?command|cmd|arg(?:ument)?|flag|opt(?:ion)?)(?:s|-?name|\d)?")
_OPEN_START = regex(r"(?:[*}]|(?<!-)>|\.\.\.)[-_]?$")
_OPEN_END = regex(r"[-_.][*{<$\[]|\$?\{\w")
_ELLIPSIS = regex(
    r"""(?x)
    …
    | (?<![\w)\]]) \.\.\. (?![\w\[({$])  # neither a spread nor a variadic parameter
    | (?<!\S) \.\. (?![^\s,])
    | \.\.\.\w+\.\.\.
    | \.[ ]\.[ ]\.
    """
)
_BLANK = regex(r"(?<![\w>.:])<[A-Za-z][^<>\n=]*>|\.<[A-Z][A-Z_]++>|\{\{|\$\{|\$[A-Z]|/\*.{0,300}\*/|\[,")
_NOT_LITERAL = regex(
    r"""(?xm) ^[ \t]* (?: include:: | ifn?def:: | -+8<-+ | \{! | \{\* | <<< | @@[ ] )  # filled from a file
    | \{% | <% | \{\{[\#<%/-] | \{\{[ ]?(?:if|range|end)\b                             # a template
    | \[!code[ ](?:--|\+\+) | ^\+(?!\+)                                                # a diff
    """
)


def is_stand_in(name: str) -> bool:
    words = word_parts(name)
    return not (_STAND_IN_WORDS.isdisjoint(words) and _STAND_IN_OPENINGS.isdisjoint(words[:1]))


def is_stand_in_path(path: str) -> bool:
    return bool(_IN_PATH.search(path))


def is_stand_in_package(name: str) -> bool:
    return bool(_IN_PACKAGE.search(name) or _SHOUTED.search(name)) or name.isupper()


def is_stand_in_version(version: str) -> bool:
    return version.removeprefix("v") in ("1.2.3", "0.0.0") or bool(re.search(r"\b[xX]\b", version))


def is_synopsis_word(word: str) -> bool:
    """A synopsis has the grammar's own words, such as `command`, where the reader's would stand."""
    return bool(_SYNOPSIS_WORD.fullmatch(word))


def is_part_of_pattern(doc: Doc, span: Span) -> bool:
    """As `APP_` is of `APP_<NAME>`, and `_TOKEN` of `*_TOKEN`."""
    start, end = span
    if doc.text.startswith("<", start - 1) and doc.text.startswith(">`", end):
        return "_" in doc.at(span)  # a blank to fill in; an element of XML seldom has an underscore
    is_tail = doc.code_at(start - 1) and _OPEN_START.search(doc.text[max(0, start - 4) : start])
    return bool(is_tail or _OPEN_END.match(doc.text, end))


def is_example_host(host: str) -> bool:
    return bool(_EXAMPLE_HOST.fullmatch(host.rstrip(".")))


def is_url_template(url: str) -> bool:
    return bool(_IN_URL.search(url) or _SHOUTED.search(url))


def is_link_template(target: str) -> bool:
    """Stricter than for a URL, since the tree shows for sure whether `foo.md` is there."""
    return bool(_IN_LINK.search(target))


def has_ellipsis(code: str) -> bool:
    return bool(_ELLIPSIS.search(code))


def has_placeholder(code: str) -> bool:
    return has_ellipsis(code) or bool(_BLANK.search(code))


def is_template(code: str) -> bool:
    """Also a diff, and a block that the site fills from a file."""
    return bool(_NOT_LITERAL.search(code))
