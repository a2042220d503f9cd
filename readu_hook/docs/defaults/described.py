"""Numbers in sentences that describe a setting, as "uploads are limited to 100 MB" does `MAX_UPLOAD_SIZE`."""

import re
from collections.abc import Iterable, Iterator

from readu_hook.docs.defaults.stated import NUMBER, Manner, StatedValue, stated_at
from readu_hook.docs.model import Doc
from readu_hook.docs.sentences import sentence_around
from readu_hook.grouping import grouped
from readu_hook.text.regex import regex
from readu_hook.text.spelling import word_parts
from readu_hook.text.values import UNITS, Value, same

_FIGURE = regex(rf"(?<![\w.,/:#@-])(?=\d){NUMBER}")
_UPPER = regex(
    r"""(?xi) \b(?: max(?:imum)? | limit(?:s|ed)? | cap(?:s|ped)? | up\ to | at\ most | exceed\w* | truncated
    | (?:more|longer|larger|greater|older)\ than )\b"""
)
_LOWER = regex(r"(?i)\b(?:min(?:imum)?|at least|(?:less|fewer|shorter|smaller) than)\b")
_TIMED = regex(r"(?i)\b(?:after|every|within)\b")
# What a sentence must say, for each word of a name that tells what kind of number it is.
_CUES = {
    **dict.fromkeys(("max", "maximum", "limit", "cap"), _UPPER),
    **dict.fromkeys(("min", "minimum"), _LOWER),
    **dict.fromkeys(("timeout", "interval", "period", "ttl", "delay"), _TIMED),
}
_ANY_NUMBER = frozenset(
    {"default", "size", "length", "len", "count", "num", "number", "value", "per", "of", "in", "k", "n"}
)
_RIGHT_AFTER_NAME = regex(
    r"""(?x) (?<![\w-]) ([\w-]++) `*+ ,? \s
    (?: \( (?:currently,?\ )? | (?:which\ )? is\ (?:currently\ )? | currently\ ) [`*]*+ $"""
)
_STEM = 5  # letters that a word's inflections share
_MOST_RIVALS = 20  # settings with one word; a sentence cannot tell more apart


def topic_of(name: str, project: Iterable[str] = ()) -> set[str]:
    """The stems of the words that say what the setting is about."""
    words = {*word_parts(name)} - _ANY_NUMBER - UNITS - {*project}
    return {_stem(word) for word in (words - _CUES.keys() or words & {"timeout", "ttl"}) if word.isalpha()}


class Descriptions:
    """Of settings, each with a number that it had."""

    def __init__(self, settings: Iterable[tuple[str, Value]], project: Iterable[str]) -> None:
        topics = [(name, value, topic_of(name, project)) for name, value in settings]
        self._by_word = grouped(topics, lambda it: min(it[2], default=_stem(word_parts(it[0])[0])))

    def stated_in(self, doc: Doc) -> Iterator[StatedValue]:
        for figure in _FIGURE.finditer(doc.text):
            code, at = doc.code_at(figure.start()), figure.start()
            if at in doc.destinations or (code and code[:2] != figure.span()):
                continue
            sentence = sentence_around(doc, *figure.span())
            stems = {_stem(word) for word in word_parts(sentence)}
            groups = (self._by_word.get(stem, []) for stem in sorted(stems))
            start = at - doc.text.count("`", max(0, at - 2), at)
            for name, value, topic in (it for group in groups if len(group) <= _MOST_RIVALS for it in group):
                for said in stated_at(doc, name, (start, len(doc.text)), Manner.DESCRIBED):
                    # One word and one digit meet by chance.
                    is_told = topic and topic <= stems and (len(topic) > 1 or said.value.amount >= 10)
                    if same(said.value, value) and (
                        _follows_name(doc, at, name) or (is_told and _has_cue(sentence, name))
                    ):
                        yield said._replace(mention=said.mention._replace(statement=doc.lines.bounds_at(at)))


def _follows_name(doc: Doc, offset: int, name: str) -> bool:
    named = _RIGHT_AFTER_NAME.search(doc.text, max(0, offset - 120), offset)
    return bool(named and word_parts(named[1]) == word_parts(name))


def _has_cue(sentence: str, name: str) -> bool:
    prose = re.sub(r"`[^`]*`", "", sentence)
    return "default" in prose.lower() or any(
        _CUES[it].search(prose) for it in word_parts(name) if it in _CUES
    )


def _stem(word: str) -> str:
    return regex(r"(?:ies|es|s|e|y)$").sub("", word)[:_STEM] or word
