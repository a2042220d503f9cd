"""Whether a doc's number is meant as the one that the code replaced, and how sure that is."""

from readu_hook.change.change import Change
from readu_hook.code.numbers import NumberChange
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code
from readu_hook.docs.sentences import sentence_around
from readu_hook.docs.versions import follows_a_release, is_narrowed, is_stated_as_least, is_stated_as_used
from readu_hook.project.ownership import is_helper, project_names
from readu_hook.project.pins import has_pins
from readu_hook.rules.copies.ties import Strength, Tie, telling_words
from readu_hook.text.regex import regex

_FLOOR = regex(
    r"""(?xi) (?<![a-z])min | requir | least | less[ ]than | support | >= | ~> | \d\+
    | (?:or|and)[ ](?:later|higher|newer)"""
)
_CI = regex(r"(?i)workflows/|travis|circleci|-ci\b|appveyor|pipelines|Appraisals")
_TOOLING = regex(r"^\.|^tox\.ini|-wrapper\.|\bdev\.txt")
_OF_TESTING = regex(r"\bCI\b|(?i:\btested\b|\bknown to work)")
_COMMENT = regex(r"\s*+(?:#(?!define)|//|/?\*|--|<!--|;)")
_GOES_ON = regex(r"[A-Za-z%]|-[A-Za-z\d]|\.[x*]")
_COMMAND = regex(r"\S --?[A-Za-z]")  # is an example, even within a sentence
_LABEL_LINE = regex(r"[ \t]*+(?:#|=)")  # a heading or a tab
_AROUND = 3  # lines on either side; as many that are the same make a block a copy, not an example
_BLOCK_REACH = 400  # characters of a block, which hold that many lines


def is_tooling(path: str) -> bool:
    """What the project is built and tested with says little of what it needs or does."""
    return is_helper(path) or bool(_TOOLING.search(path) or _CI.search(path))


def why_not_meant(change: Change, mention: Mention, tie: Tie) -> str:
    replaced = tie.replaced
    if "." not in replaced.old and has_pins(replaced.path):
        return "a whole number in a manifest counts only beside the name of what it pins"
    if tie.strength is Strength.QUOTED:
        return ""
    if _COMMENT.match(replaced.lead):
        return "only a comment had the number, and in other words"
    if tie.strength is Strength.ALIKE and not replaced.is_long and len(tie.words) < 2:
        return "so short a number may agree by chance"
    if tie.strength is Strength.ALIKE and (_is_own(change, tie) or _block_around(mention)):
        return "nothing near it names what the code replaced"
    if is_stated_as_least(mention.doc, mention.span):
        if replaced.new.startswith(f"{replaced.old}."):
            return "the version is the same at the doc's precision"
        if not (_FLOOR.search(replaced.row) or _CI.search(replaced.path)):
            return "a minimum outlives a newer choice"
    return ""


def is_sure(change: Change, mention: Mention, tie: Tie) -> bool:
    doc, span, replaced = mention.doc, mention.span, tie.replaced
    is_quoted, is_named = tie.strength is Strength.QUOTED, tie.strength is Strength.NAMED
    # An example works with the older number too, and a link still leads somewhere.
    if block := _block_around(mention):
        return is_quoted and _is_pasted(change, mention, block, replaced)
    line = doc.lines.line(doc.lines.number(span[0]))
    if span[0] in doc.destinations or _LABEL_LINE.match(line):
        return False
    if not replaced.is_version:
        return is_quoted and not line.lstrip().startswith("|")  # a table's other rows tell what a column is
    if is_quoted:
        return True
    if _is_own(change, tie) or _GOES_ON.match(doc.text, span[1]):
        return False
    if (code := doc.code_at(span[0])) and _COMMAND.search(doc.at(code)):
        return False
    if is_stated_as_least(doc, span):
        is_meant = replaced.is_long or (is_named and not follows_a_release(doc, span))
        return is_meant and not is_narrowed(doc, span)
    if is_tooling(replaced.path):
        return is_named and bool(_OF_TESTING.search(sentence_around(doc, *span)))
    # A short version may be a remark on that release.
    is_a_release = has_pins(replaced.path) or _FLOOR.search(replaced.row)
    is_stated = len(tie.words) > 1 or (is_named and is_stated_as_used(doc, span))
    return replaced.is_long or (is_stated and not is_a_release)


def _is_own(change: Change, tie: Tie) -> bool:
    """The project's name stands beside all its releases, old and new."""
    return tie.words <= telling_words(" ".join(project_names(change.after)))


def _block_around(mention: Mention) -> Code | None:
    code = mention.doc.code_at(mention.span[0])
    return code if code and not code.inline else None


def _is_pasted(change: Change, mention: Mention, block: Code, replaced: NumberChange) -> bool:
    """Whether the block also has the lines that stand around that one in the product."""
    if is_tooling(replaced.path) or has_pins(replaced.path):
        return False
    at, rows = mention.span[0], (change.after.text(replaced.path) or "").split("\n")
    shown = mention.doc.text[max(block.start, at - _BLOCK_REACH) : min(block.end, at + _BLOCK_REACH)]
    around = rows[max(0, replaced.line - 1 - _AROUND) : replaced.line + _AROUND]
    same = set(map(str.strip, around)).intersection(map(str.strip, shown.split("\n")))
    return sum(bool(telling_words(row)) for row in same) >= _AROUND
