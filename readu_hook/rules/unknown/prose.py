"""What the rest of the docs say of a name and of its words."""

import re
from functools import cached_property

from readu_hook.code.vocabulary import vocabulary_of
from readu_hook.docs.editions import is_translation
from readu_hook.docs.mention import Mention
from readu_hook.proof.context import Context
from readu_hook.rules.unknown.likeness import odd_words, parts_of
from readu_hook.text.search import Needles


class Prose:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._usual: dict[str, bool] = {}
        self._known: dict[str, bool] = {}

    def documented(self, mentions: list[Mention]) -> set[Mention]:
        """Those that a doc outside the change has. A translation's are judged in the original."""
        needles = Needles(mention.name for mention in mentions)
        settled: set[str] = set()
        in_originals: set[str] = set()
        for path, text in self._context.after.current_texts.items() if needles else ():
            names = {name for name, _, _ in needles.words_in(text)}
            if path not in self._context.change.by_new_path:
                settled |= names
            elif not is_translation(path):
                in_originals |= names
        return {
            it
            for it in mentions
            if it.name in settled or (it.name in in_originals and is_translation(it.doc.path))
        }

    def has_rare_word(self, name: str) -> bool:
        """A cheap test before the code is read: a name made of the docs' usual words has no typo."""
        return any(len(part) > 2 and not self._is_usual(part) for part in parts_of(name))

    def is_misspelt(self, written: str, real: str) -> bool:
        """Whether the typo makes no word: neither the code nor the prose of any doc has it."""
        return not any(map(self._is_known, odd_words(written, real)))

    def _is_known(self, word: str) -> bool:
        if word not in self._known:
            plain, library = re.compile(rf" {word}[ ,.]"), self._context.after
            is_in_prose = any(word in text and plain.search(text) for text in library.texts.values())
            self._known[word] = is_in_prose or vocabulary_of(library.tree).knows_part(word)
        return self._known[word]

    def _is_usual(self, word: str) -> bool:
        if word not in self._usual:
            whole = rf"{word}(?![a-z])(?<![a-z]{word})"
            self._usual[word] = word in self._usual_text and bool(re.search(whole, self._usual_text))
        return self._usual[word]

    @cached_property
    def _usual_text(self) -> str:
        texts, changed = self._context.after.current_texts, self._context.change.by_new_path
        others = (text for path, text in texts.items() if path not in changed)
        return "\n".join((*(doc.text for doc in self._context.replaced_docs), *others)).lower()
