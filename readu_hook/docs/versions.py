"""Where a doc states a version: of what the project needs or uses, or of the project itself."""

import re
from collections.abc import Collection, Iterator
from enum import Enum
from itertools import takewhile
from typing import NamedTuple

from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.sentences import sentence_around, sentence_halves
from readu_hook.text.lines import one_line
from readu_hook.text.regex import regex
from readu_hook.text.versions import Version, read_version

_AT_LEAST_REACH = 50  # characters, about a clause, within which "at least" is said of a version


class Phrasing(Enum):
    REQUIRED = "a word says that the project as a whole requires it"
    SAID = "the project supports it, or uses it"
    ROW = "it has a row of its own in a list or a table"
    COPY = "the reader is to copy it, or follow a link with it"
    ASIDE = "the sentence is no statement of what the project as a whole needs or has"


class VersionStatement(NamedTuple):
    mention: Mention
    phrasing: Phrasing
    is_minimum: bool = False
    further: tuple[Span, ...] = ()  # the other versions of "3.9, 3.10 or 3.11"
    release: Version = ()  # of the project, if the sentence speaks of one

    @property
    def version(self) -> Version:
        return read_version(self.mention.value)

    @property
    def others(self) -> list[Version]:
        return [read_version(self.mention.doc.at(span)) for span in self.further]


_NUMBER = r"(?P<number>\d{1,4}(?:\.\d{1,4}){0,2})(?!\w|\.\d|-[a-z]| ?(?:%(?!2B)|[kmg]b\b|bits?\b))"
_MARKUP = r"(?:\]\([^)\s]{0,200}\)|\]\[[^\]\n]{0,40}\]| <[^>\s]{0,200}>|[`*_\]]){0,5}"
_FILLER = (
    r"versions?|or MSRV|MSRV\)|is|of|at least|currently|sdk|toolchain|compiler|provider|level|se\b"
    r"|required|supported|must be|\d\.x(?= ?>=)"
)
_LINK = rf"(?:\s{{0,3}}(?:[(\[`*:|,]|{_FILLER}|[-\u2013] )){{0,7}}"
_OPERATOR = r"\s{0,40}(?P<operator>>=?|≥|&gt;=|\^|~[=>]?|==?|@|-(?:%3E%3D|>=|%E2%89%A5)?)?\s?[`*\[]{0,2}v?"
_MORE = regex(
    r"""(?x) (?:\.[x*])? \+? [`*]* (?: ,?[ ](?:and|or|to|through|\\?\|\\?\|)\s | ,[ ] | [ ]?[-\u2013/][ ]? )
    [`*]* (?:[\^~]|>=)? v? (\d{1,4}(?:\.\d{1,4}){0,2})\b"""
)
_OR_LATER = regex(
    r"""(?xi) (?:\.[x*]|-0)? [`*\])]* (?:\]?\([^)\s]*\))?
    (?: \+ | %2B | \s?(?:以上|或更高|及以上|以降|이상|или[ ]выше|ou[ ]supérieur)
      | (?:\s\(?(?:LTS|SDK|runtime|stable)\)?)? ,?\s\(? (?:or|and)\s(?:any\s|a\s)?
        (?:later|higher|newer|above|greater|up\b|more[ ]recent) )"""
)
_OR_EARLIER = regex(r"(?i)(?:\.x)?[`*]*\s\(?(?:or|and) (?:earlier|older|lower|below|before)")
_AT_LEAST = regex(r"(?i)\b(?:at least|minimum|minimal|oldest|lowest|MSRV|minSdk)")
_REQUIRES = regex(
    r"""(?xi) \b(?:requir\w+|needs?|needed|must|prerequisites?|minimum|MSRV|make[ ]sure|ensure)\b
    | 需要 | 必要 | 필요 | требует | понадоб"""
)
_SUPPORTS = regex(r"(?i)\b(?:support(?:s|ed)|compatible|(?:works?|runs?) (?:on|with)|install(?:ed)?)\b")
_USES = regex(
    r"""(?xi) \b(?: ships? | bundle[sd] | uses | we[ ]use | pin(?:s|ned) | comes[ ]with | targets
    | (?:built|based|depends|relies)[ ](?:on|with|against) | current(?:ly)? | latest )\b"""
)
_SETUP_HEADING = regex(
    r"""(?xi) requir | prerequisite | dependenc | install | support | compatib | build | set[ ]?up
    | getting[ ]started | stack | providers"""
)
_SETUP_DOC = regex(
    r"""(?xi) readme | install | contribut | develop | build | require | start | intro | setup
    | ^(?:[^/]++/){0,2} _?index  # deeper down, some sites call every page so"""
)
# The words before a version that make it a condition, or the need of one part.
_NARROWS = regex(
    r"""(?xi) \b(?: added | dropp?\w* | like | tested | benchmark\w* | not | unlike )\b | n't\b
    | \blast[ ](?:release|version) | \b(?:if|when)[ ]your\b
    | `(?:--[^`]{1,60}|[^`\s]{1,60}[._(][^`\s]{1,60})`+[ ](?:requires|needs)
    | (?: \b(?:if|when|unless|while)\b[^,]* | (?:^|[,(][ ]?)(?:on|in|with|for|under|from|using)
        | \bonly[ ]\w+[ ](?:on|in|with)
        | \b(?:available|required|needed|necessary|(?<!by[ ])default)[ ](?:on|in|with|for) ) [\s\[`*]*$"""
)
_OF_A_FEATURE = regex(
    r"""(?xi) \d(?:\.x)?[`*]*[ ](?:introduce[sd]|add(?:s|ed)|brings|brought|changed)\b
    | \b(?:this|that|these|the[ ]\S+)[ ](?:option|feature|flag|method|function|example|syntax|mode)s?\b
    | \b(?:this|that)[ ](?:API|approach)\b | \b(?:which|that)[ ](?:requires|needs)
    | \bto[ ](?:use|enable)[ ](?!this[ ](?:lib|pack|proj|tool|crate|gem))"""
)
# One version that was tested is a past event. All from some version on are what the project supports.
_TESTED = regex(r"(?i)\btested (?:on|with|against)\b")
_OF_ITSELF = regex(
    r"""(?xi) (?: /badge/(?:version|release|pypi|npm|gem|crates\.io)-
    | \b(?:current|latest)[ ](?:version|release) (?:[ ]is|:) [ `*\[]++ ) v?$"""
)
_RELEASE = regex(r"(?<![\d.])(\d[\d.]{0,20}+)x?[`*]* (?:supports|requires|needs|works|runs)")
_NUMBERED_CELL = regex(r"\|[ `*v]*+\d")
_NAME_BEFORE = regex(r"[\w.+]{0,40}+[^\w\n]{0,8}+v?$")
_ROW_START = r"[ \t>]*+(?:[-*+|]|\d+\.(?= ))"
_LINE_START = regex(rf"(?:{_ROW_START})?\s*+(?:<a [^<>]*></a>)?[\s`*\[]*+(?:https?://\S+\[)?")
_BARE_ROW = regex(rf"(?m)^{_ROW_START}[ `*]++v?{_NUMBER}(?:\.x)?[ `*]*+(?:\|[^\d\n]*+)?$")
_REFUSED = regex(r"(?i)\b(?:no|not|eol|ended)\b|:x:|[❌✗✘]")
# A least version, or the release before the one that is being written.
_NOT_THIS_TREE = regex(r"(?i)(?:>=|≥)[ `v]*+$|\bstable (?:release|version)")
_PINS = regex(
    r"""(?xi) (?: [@:="'] [ ]?[\^~]? | ~>[ ] | <version> | (?:--version|_tag|--branch)[ ]++
    | (?:/download|/archive|/badge)/\S{0,100} | \w- | ^`[\w-]++/ ) v?$"""
)
_VERSION_KEY = regex(r"(?i)\W*+(?:version|rev|tag|git_tag|from)\W*+v?")
_CHECKSUM = regex(r"(?i)checksum|sha\d|_hash")  # holds the reader to that very release
_LOGGED = regex(r"\d:\d\d:\d\d")  # a line with the time of day is a program's output
_INSTALLS = regex(r"\b(?:install|add|i|get)\b")
_MOST_VERSIONS = 20  # in one run; more is data, and the bound keeps the work linear
_LEAD_IN_ROWS = 15  # between a list's lead-in and its last row; lists of requirements are short
_SNIPPET_ROWS = 2  # from a name to its version: `<artifactId>` and `<version>`, `repo:` and `rev:`
_REACH = 200  # characters from a name to its version, with room for an address between them


def versions_after(doc: Doc, names: Collection[str], is_runtime: bool) -> Iterator[VersionStatement]:
    """Whatever version the doc gives to one of the names."""
    spelled = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    name = rf"(?<![\w@.-])(?:(?<!/)|(?<=badge/))(?P<name>{spelled})"
    after = rf"{name}(?:(?![a-z])|(?=v\d)){_MARKUP}{_LINK}{_OPERATOR}{_NUMBER}"
    before = rf"\bv(?:ersion\s)?`?{_NUMBER}`?(?:\+|\sor\s\w+)?\sof\s(?:the\s)?[\[`*]*{name}(?![\w-])"
    for pattern in (after, before):
        for found in re.finditer(pattern, doc.text, re.IGNORECASE):
            yield _statement(doc, found, is_runtime)
    for row in _BARE_ROW.finditer(doc.text) if is_runtime else ():
        title = " ".join(_titles(doc, row.start("number")))
        named = re.search(rf"{name}(?!\w)", title, re.IGNORECASE)
        if named and re.search(r"(?i)(?<!un)support|compatib", title) and not _REFUSED.search(title + row[0]):
            yield VersionStatement(_mention(doc, row.span("number"), named["name"]), Phrasing.ROW)


def versions_beside(doc: Doc, names: list[str], version: str, is_own: bool) -> Iterator[VersionStatement]:
    """Where that very version stands near all the words of a name. The project's own needs no name."""
    # A longer number and a pre-release are other versions.
    number = rf"(?<![\d.]){re.escape(version)}(?![\d+]|\.[\dx*]|-?(?:rc|alpha|beta|SNAPSHOT|test|dev|pre))"
    for found in re.finditer(number, doc.text):
        phrasing, near = _surroundings(doc, found.span())
        is_itself = is_own and _OF_ITSELF.search(doc.text, max(0, found.start() - _REACH), found.start())
        for name in names:
            words = (re.search(rf"(?i)(?<![a-z]){re.escape(it)}(?![a-z])", near) for it in name.split())
            if is_itself or all(words):
                yield VersionStatement(_mention(doc, found.span(), name), phrasing)
                break


def is_stated_as_least(doc: Doc, span: Span) -> bool:
    lead = doc.text[max(0, span[0] - _AT_LEAST_REACH) : span[0]]
    return bool(
        _OR_LATER.match(doc.text, span[1])
        or _AT_LEAST.search(lead)
        or _REQUIRES.search(lead)
        or regex(r">=|≥").search(lead[-6:])
    )


def is_stated_as_used(doc: Doc, span: Span) -> bool:
    lead, rest = sentence_halves(doc, *span)
    return bool(_USES.search(lead) or "default" in lead + rest) and not is_narrowed(doc, span)


def is_narrowed(doc: Doc, span: Span) -> bool:
    """Whether the version is a condition, or what one feature needs."""
    lead, rest = sentence_halves(doc, *span)
    named = _NAME_BEFORE.search(lead[-_AT_LEAST_REACH:])
    opening = lead.removesuffix(named[0] if named else "")
    return bool(_NARROWS.search(opening) or _OF_A_FEATURE.search(lead + doc.at(span) + rest))


def follows_a_release(doc: Doc, span: Span) -> bool:
    """As in "Tool 1.x supports", or in a table's row for that release."""
    lead = sentence_halves(doc, *span)[0]
    return bool(_RELEASE.search(lead) or _NUMBERED_CELL.search(lead))


def is_about_setup(mention: Mention) -> bool:
    """Deep in a manual, what needs a version may be one feature."""
    headings = [heading.text for heading in mention.doc.headings_over(mention.span[0])]
    return any(map(_SETUP_HEADING.search, headings)) or bool(_SETUP_DOC.search(mention.doc.path))


def _mention(doc: Doc, span: Span, name: str) -> Mention:
    first, last = doc.lines.bounds_at(span[0])
    line = max(first, span[0] - _REACH), min(last, span[1] + _REACH)
    return Mention(doc, span, name, Kind.VERSION, value=doc.at(span), statement=line)


def _statement(doc: Doc, found: re.Match[str], is_runtime: bool) -> VersionStatement:
    text, span, operator = doc.text, found.span("number"), found.groupdict().get("operator") or ""
    others: list[Span] = []
    end = span[1]
    while len(others) < _MOST_VERSIONS and (more := _MORE.match(text, end)):
        others.append(more.span(1))
        end = more.end()
    sentence = sentence_around(doc, found.start(), end)
    lead = sentence.partition(one_line(found[0]))[0]
    is_minimum = bool(
        operator not in ("", "=", "==", "@", "-", "^", "~", "~>")
        or _OR_LATER.match(text, span[1])
        or _OR_LATER.match(text, end)
        or _AT_LEAST.search(f"{lead[-_AT_LEAST_REACH:]} {found[0]}")
        or ">=" in text[span[1] : end]
    )
    phrasing = _in_markup(doc, found, is_runtime, is_minimum) or _in_prose(
        doc, found, sentence, lead, is_minimum
    )
    release = _RELEASE.search(lead)
    return VersionStatement(
        _mention(doc, span, found["name"].lstrip("(")),
        Phrasing.ASIDE if _OR_EARLIER.match(text, end) else phrasing,
        is_minimum,
        (*others,),
        read_version(release[1]) if release else (),
    )


def _in_markup(doc: Doc, found: re.Match[str], is_runtime: bool, is_minimum: bool) -> Phrasing | None:
    """In a badge, a link's destination or code, where no sentence says what is meant."""
    at, operator = found.start("number"), found.groupdict().get("operator") or ""
    code = doc.code_at(at)
    if code and not code.inline:
        is_pinned = operator in ("@", "==") and _INSTALLS.search(doc.lines.line(doc.lines.number(at)))
        return Phrasing.SAID if is_pinned and not is_runtime else Phrasing.ASIDE
    if doc.text.endswith("badge/", 0, found.start()):
        return Phrasing.SAID
    # `python3.9` is something to run.
    is_program = (code and operator not in ("^", "~")) or (
        found.end("name") == at and found["name"][-1].isalpha()
    )
    is_aside = (
        at in doc.destinations or operator.startswith("-") or (is_runtime and is_program and not is_minimum)
    )
    return Phrasing.ASIDE if is_aside else None


def _in_prose(doc: Doc, found: re.Match[str], sentence: str, lead: str, is_minimum: bool) -> Phrasing:
    if is_minimum:
        lead, sentence = (_TESTED.sub("supports", it) for it in (lead, sentence))
    if _NARROWS.search(lead) or _OF_A_FEATURE.search(sentence):
        return Phrasing.ASIDE
    if _is_listed(doc, found.start()):
        return Phrasing.REQUIRED if is_minimum else Phrasing.SAID
    if _REQUIRES.search(sentence):
        return Phrasing.REQUIRED
    return Phrasing.SAID if _SUPPORTS.search(sentence) or _USES.search(lead) else Phrasing.ASIDE


def _surroundings(doc: Doc, span: Span) -> tuple[Phrasing, str]:
    """How a bare version stands in the doc, and the text in which its name must be."""
    text, code = doc.text, doc.code_at(span[0])
    first, last = doc.lines.bounds_at(span[0])
    before, after = text[max(first, span[0] - _REACH) : span[0]], text[span[1] : min(last, span[1] + _REACH)]
    if _OR_LATER.match(text, span[1]) or _NOT_THIS_TREE.search(before):
        return Phrasing.ASIDE, before
    if code and not code.inline:
        top = max(
            code.start, first - _REACH, doc.lines.bounds(max(1, doc.lines.number(first) - _SNIPPET_ROWS))[0]
        )
        is_pinned = _PINS.search(before) and not _CHECKSUM.search(text, last, min(code.end, last + _REACH))
        near = text[top:first] if _VERSION_KEY.fullmatch(before) else before + after
        return Phrasing.COPY if is_pinned and not _LOGGED.search(before) else Phrasing.ASIDE, near
    if (code or span[0] in doc.destinations) and _PINS.search(before.rpartition(" ")[2]):
        return Phrasing.COPY, before.rpartition(" ")[2] + after.partition(" ")[0]
    if before.rstrip("v`* ").endswith("|") and after.lstrip("`* ").startswith("|"):
        is_matrix = re.search(r"\d\.[\dx]", before + after)
        return Phrasing.ASIDE if is_matrix else Phrasing.ROW, before
    sentence = sentence_around(doc, *span)
    lead = sentence.partition(doc.at(span))[0]
    is_said = _USES.search(lead) and not (_NARROWS.search(lead) or _OF_A_FEATURE.search(sentence))
    return Phrasing.SAID if is_said else Phrasing.ASIDE, sentence


def _is_listed(doc: Doc, start: int) -> bool:
    """Whether the name opens a line of what a heading or a lead-in calls requirements."""
    number = doc.lines.number(start)
    opening = doc.text[doc.lines.bounds(number)[0] : start]
    is_wrapped = not opening.strip() and number > 1 and doc.lines.line(number - 1).strip()
    if is_wrapped or not _LINE_START.fullmatch(opening):
        return False
    titles = _titles(doc, start)
    return bool(_REQUIRES.search(titles[0]) or any(map(_SETUP_HEADING.search, titles)))


def _titles(doc: Doc, start: int) -> list[str]:
    """The list's lead-in, the head of the table's first column, and the nearest headings."""
    number = doc.lines.number(start)
    above = [doc.lines.line(row).strip("* ") for row in range(number - 1, max(0, number - _LEAD_IN_ROWS), -1)]
    lead_in = next((line for line in above if line.endswith(":") or line.startswith("#")), "")
    rows = [*takewhile(lambda line: line.startswith("|"), above)]
    heads = [row.split("|")[1] for row in rows[-1:]]
    return [lead_in, *heads, *(heading.text for heading in doc.headings_over(start)[-2:])]
