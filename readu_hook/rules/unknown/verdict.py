"""From the names in new text to findings: the cheap doubts first, then the code, then each kind's judge."""

import re
from collections.abc import Iterator

from readu_hook.docs.model import Doc
from readu_hook.docs.stance import sentence_around, speaks_of_past
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.unknown import files, flags, keys, members, packages, qualified, routes, targets, words
from readu_hook.rules.unknown.likeness import Slip, parts_of, slip_between
from readu_hook.rules.unknown.scene import Guess, Mention, Scene
from readu_hook.text.regex import regex
from readu_hook.text.search import Needles

# Where two kinds read the same words, the earlier one speaks.
_KINDS = (qualified, routes, targets, files, packages, flags, members, keys, words)
_STAND_INS = frozenset({"my", "your", "foo", "bar", "baz", "xxx", "xyz", "some", "acme", "another", "fake"})
_REPLACES = regex(r"\S* (?:which |that )?replaces ")
_OPPOSES = regex(r"\b(?:not|instead|than|vs|correct\w*|suggest\w*|wrong|error|alias\w*)\b|[-=]>|→")
_NOT_MEANT = regex(
    r"\b(?:typos?|mis-?spel\w+|mistyp\w+|did you mean|there(?: is|'s| are) no|has no|(?:is|are)n't an?"
    r"|no such|(?:unknown|unrecogni[sz]ed|invalid|undefined) \w+|doesn't exist|not found|todo|planned"
    r"|proposed|in (?:the|a) future|hypothetical|will be added|coming soon"
    r"|(?:could|might|would) be (?:named|called))\b",
    re.IGNORECASE,
)


def findings(context: Context, docs: list[Doc]) -> Iterator[Finding]:
    scene = Scene(context)
    mentions = [
        mention
        for doc in docs
        for kind in _KINDS
        for mention in kind.mentions(scene, doc)
        if _is_new_claim(scene, mention)
    ]
    for mention in _unheard_of(scene, mentions):
        guess = mention.judge(scene, mention)
        if guess is None or not _is_meant(mention) or _is_contrast(mention, guess):
            continue
        if not (mention.is_word and scene.vocabulary.has(mention.name)):
            yield _finding(context, mention, guess)


def _is_new_claim(scene: Scene, mention: Mention) -> bool:
    doc, (start, end) = mention.doc, mention.span
    if start in doc.hidden or scene.was_written(mention.name):
        return False
    is_template = re.search(r"(?:[*}>]|\.\.\.)[-_]?$", doc.text[max(0, start - 4) : start].replace("->", ""))
    is_template = is_template if doc.code_at(start - 1) else None
    return not (is_template or re.match(r"[-_.][*{<$\[]|\$?\{\w", doc.text[end : end + 3]))


def _unheard_of(scene: Scene, mentions: list[Mention]) -> list[Mention]:
    """A name that another doc or the code has may be somebody else's, but it is no slip."""
    names = {mention.name for mention in mentions if mention.is_word}
    if needles := Needles(names):
        for text in scene.other_docs.values():
            names -= {name for name, _, _ in needles.words_in(text)}
    absent = scene.vocabulary.absent_from_code(names)
    return [mention for mention in mentions if not mention.is_word or mention.name in absent]


def _is_meant(mention: Mention) -> bool:
    return not (
        _STAND_INS.intersection(parts_of(mention.name))
        or _is_past(mention)
        or _NOT_MEANT.search(_surroundings(mention))
    )


def _is_past(mention: Mention) -> bool:
    """What replaces something is of the present, unless its whole section is history."""
    doc, (start, end) = mention.doc, mention.span
    if _REPLACES.match(doc.text, end) and start not in doc.history:
        return any(speaks_of_past(doc, title.start, title.start) for title in doc.headings_over(start)[-1:])
    return speaks_of_past(doc, start, end)


def _is_contrast(mention: Mention, guess: Guess) -> bool:
    """Who writes both names in one breath knows the difference. A typo beside the right name is common."""
    words = _surroundings(mention)
    if slip_between(mention.name, guess.name) is Slip.TYPO and not _OPPOSES.search(words):
        return False
    return bool(re.search(rf"(?<![\w#/-]){re.escape(guess.name)}(?![\w-])", words))


def _surroundings(mention: Mention) -> str:
    doc, code = mention.doc, mention.doc.code_at(mention.span[0])
    if code and not code.inline:
        return doc.lines.line(doc.lines.number(mention.span[0]))
    return sentence_around(doc, *mention.span)


def _finding(context: Context, mention: Mention, guess: Guess) -> Finding:
    doc = mention.doc
    source = "this page" if guess.path == doc.path else guess.path
    where = "" if guess.path.endswith(guess.name.strip("./")) else f", as in {source}"
    message = f"`{mention.name}` does not exist; did you mean `{guess.name}`{where}?"
    rewrite = Rewrite(((mention.span, guess.name),), safe=False)
    return Finding(doc, mention.span, "warning", message, text_added(context, doc, mention.span[0]), rewrite)
