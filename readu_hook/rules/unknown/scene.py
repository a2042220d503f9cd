"""What the kinds of name share: the new text, the project's words, a question and its answer."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from readu_hook import paths
from readu_hook.code.vocabulary import Vocabulary, words_of
from readu_hook.docs.model import Doc, Span, Spans
from readu_hook.project.ownership import project_names
from readu_hook.proof.context import Context
from readu_hook.rules.unknown.likeness import Slip, odd_words, parts_of
from readu_hook.text.search import has_word
from readu_hook.text.spelling import squashed

_MAX_LINE = 2000  # characters; a longer one is data


class Guess(NamedTuple):
    name: str  # to stand in the mention's place
    path: str  # of a file that has it


class Mention(NamedTuple):
    doc: Doc
    span: Span
    judge: "Callable[[Scene, Mention], Guess | None]"
    owner: str = ""  # what the name belongs to, where the doc says so
    is_word: bool = True  # so any file that has it settles the matter, and the judge is not asked

    @property
    def name(self) -> str:
        return self.doc.at(self.span)


class Scene:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.tree = context.change.after
        self.vocabulary = Vocabulary(self.tree, context.change.by_new_path)
        self._new_lines: dict[str, list[Span]] = {}
        self._usual: dict[str, bool] = {}
        self._in_prose: dict[str, bool] = {}

    def new_lines(self, doc: Doc) -> list[Span]:
        if doc.path not in self._new_lines:
            self._new_lines[doc.path] = [
                doc.lines.bounds(number)
                for number, row in enumerate(doc.text.split("\n"), 1)
                if len(row) <= _MAX_LINE and row.strip() not in self._old_rows
            ]
        return self._new_lines[doc.path]

    def new_spans(self, doc: Doc) -> Spans:
        return Spans(self.new_lines(doc))

    def find(self, doc: Doc, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        for line in self.new_lines(doc):
            yield from pattern.finditer(doc.text, *line)

    def was_written(self, name: str) -> bool:
        """Whether a changed doc had the name before."""
        return name in self._old_words or (not name.isidentifier() and has_word(self._old_text, name))

    @cached_property
    def other_docs(self) -> dict[str, str]:
        """The texts of the current docs that the change leaves alone."""
        changed = self.context.change.by_new_path
        return {path: text for path, text in self.context.after.current_texts.items() if path not in changed}

    def is_misspelt(self, written: str, real: str, slip: Slip) -> bool:
        """A typo that makes no word: neither the code nor the prose of any doc has it."""
        if slip is not Slip.TYPO:
            return False
        return not any(
            self._is_in_prose(word) or self.vocabulary.knows_part(word) for word in odd_words(written, real)
        )

    def has_rare_word(self, name: str) -> bool:
        """A cheap test before the code is read: a name made of the docs' usual words has no typo."""
        return any(len(part) > 2 and not self._is_usual(part) for part in parts_of(name))

    def bears_project_name(self, name: str) -> bool:
        parts = parts_of(name)
        return any("".join(parts[:length]) in self.own_names for length in range(1, len(parts)))

    @cached_property
    def own_names(self) -> set[str]:
        title = re.match(r"\W*+([\w-]++)[\w.]*+[^\S\n]*+\n", self.tree.text("README.md") or "")
        names = (*project_names(self.tree), *(title.groups() if title else ()))
        return {squashed(name.partition(".")[0]) for name in names}

    def home_of(self, doc: Doc) -> str:
        """The folder that a README speaks for; the root for any other doc."""
        return paths.parent(doc.path) if paths.is_readme(doc.path) else ""

    def is_only_in(self, folder: str, endings: tuple[str, ...]) -> bool:
        """Whether the folder has files of a language, and the rest of the tree has none."""
        homes = {home for ending in endings for home in self._folders_by_ending.get(ending, ())}
        return bool(homes) and all(paths.is_within(home, folder) for home in homes)

    @cached_property
    def _folders_by_ending(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for path in self.tree.entries:
            found.setdefault(paths.ending(path), set()).add(paths.parent(path))
        return found

    def _is_usual(self, word: str) -> bool:
        if word not in self._usual:
            whole = rf"{word}(?![a-z])(?<![a-z]{word})"
            self._usual[word] = word in self._usual_text and bool(re.search(whole, self._usual_text))
        return self._usual[word]

    def _is_in_prose(self, word: str) -> bool:
        if word not in self._in_prose:
            plain, texts = re.compile(rf" {word}[ ,.]"), self.context.after.texts.values()
            self._in_prose[word] = any(word in text and plain.search(text) for text in texts)
        return self._in_prose[word]

    @cached_property
    def _old_text(self) -> str:
        return "\n".join(doc.text for doc in self.context.replaced_docs)

    @cached_property
    def _usual_text(self) -> str:
        return "\n".join((self._old_text, *self.other_docs.values())).lower()

    @cached_property
    def _old_rows(self) -> set[str]:
        return {"", *map(str.strip, self._old_text.split("\n"))}

    @cached_property
    def _old_words(self) -> set[str]:
        return words_of(self._old_text)
