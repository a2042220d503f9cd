"""What the rest of the docs say of a name and of its words."""

import re
from functools import cached_property

from readu_hook.code.vocabulary import vocabulary_of
from readu_hook.docs.editions import is_translation, work_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.rules.unknown.likeness import odd_words, parts_of
from readu_hook.text.search import has_word


class Prose:
    """Translations repeat their originals' names, so they are not asked."""

    def __init__(self, context: Context) -> None:
        self._library = context.after
        self._rare: dict[str, bool] = {}
        self._known: dict[str, bool] = {}

    def original_of(self, doc: Doc) -> str:
        """Its text; empty if the doc is no translation, or has none."""
        path = self._by_work.get(work_of(doc.path)) if is_translation(doc.path) else None
        return self._originals[path] if path else ""

    def other_home(self, mention: Mention) -> str | None:
        """Another doc that has the name."""
        others = (it for it in self._originals.items() if it[0] != mention.doc.path)
        return next((path for path, text in others if has_word(text, mention.name)), None)

    def has_rare_word(self, name: str) -> bool:
        """A cheap test before the code is read: a name made of the docs' usual words has no typo."""
        if name not in self._rare:
            self._rare[name] = any(len(it) > 2 and not self._is_usual(it, name) for it in parts_of(name))
        return self._rare[name]

    def is_misspelt(self, written: str, real: str) -> bool:
        """Whether the typo makes no word: neither the code nor the prose of any doc has it."""
        return not any(map(self._is_known, odd_words(written, real)))

    def _is_known(self, word: str) -> bool:
        if word not in self._known:
            plain = re.compile(rf" {word}[ ,.]")
            is_in_prose = any(word in text and plain.search(text) for text in self._library.texts.values())
            self._known[word] = is_in_prose or vocabulary_of(self._library.tree).knows_part(word)
        return self._known[word]

    def _is_usual(self, word: str, name: str) -> bool:
        """Copies of the name itself make no word usual."""
        text, whole = self._lower_text, name.lower()
        offset, start = whole.find(word), text.find(word)
        while start >= 0:
            end = start + len(word)
            if word == whole:
                if text[start - 1] == " " and text[end] in " ,.":
                    return True
            elif not (
                text[start - 1].isalpha() or text[end].isalpha() or text.startswith(whole, start - offset)
            ):
                return True
            start = text.find(word, end)
        return False

    @cached_property
    def _originals(self) -> dict[str, str]:
        return {path: text for path, text in self._library.current_texts.items() if not is_translation(path)}

    @cached_property
    def _by_work(self) -> dict[str, str]:
        return {work_of(path): path for path in self._originals}

    @cached_property
    def _lower_text(self) -> str:
        return "\n".join(("", *self._originals.values(), "")).lower()
