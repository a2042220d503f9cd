"""Every word that a tree's files hold outside its docs. No file is read until a question needs it."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.source import Source
from readu_hook.docs.classify import MARKUP, looks_like_doc
from readu_hook.project.ownership import MEDIA, is_code, is_own_code
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word
from readu_hook.text.spelling import squashed, word_parts

_NO_WORDS = regex(rf"\.(?:{MEDIA}|map)$")
_MAX_READ = 200_000_000  # characters; more would not fit in memory
_MAX_HANDWRITTEN = 500_000  # a larger file is data: it keeps a name alive, but nobody means its words
_MAX_WORD = 80  # characters; more is a hash or a token
_END = 2  # letters at either end of a name; one slip cannot reach both ends of any but the shortest
_SPACED = bytes(byte if re.match(rb"[\w-]", bytes([byte])) else ord(" ") for byte in range(256))


def words_of(text: str) -> set[str]:
    """`dry-run` gives `dry` and `run` too, since the hyphen may be a minus."""
    return _decoded(set(_split(text)))


def _split(text: str) -> list[bytes]:
    return text.encode("ascii", "replace").translate(_SPACED).split()


def _decoded(runs: set[bytes]) -> set[str]:
    text = b" ".join([run for run in runs if len(run) <= _MAX_WORD]).decode()
    hyphenated = (word.strip("-") for word in text.split() if "-" in word)
    return {*text.replace("-", " ").split(), *hyphenated} - {""}


class Vocabulary:
    """Neighbours come from the code. Tests and lock files are read last, to show that a name is no slip."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self._found: dict[str, list[str]] = {}
        self._matched: dict[tuple[str, str], bool] = {}
        self._sources: dict[str, list[Source]] = {}

    @cached_property
    def code(self) -> list[tuple[str, str]]:
        """Each file's path and text."""
        return self._read(is_code)

    def has(self, name: str) -> bool:
        return any(has_word(text, name) for text in self._texts())

    def matches(self, needle: str, pattern: str) -> bool:
        """Whether any file that has the needle matches."""
        if (needle, pattern) not in self._matched:
            self._matched[needle, pattern] = any(
                needle in it and re.search(pattern, it) for it in self._texts()
            )
        return self._matched[needle, pattern]

    def knows_part(self, part: str) -> bool:
        """Whether a plain word stands anywhere, alone or in a name."""
        title, upper = part.title(), part.upper()
        pattern = rf"(?:{part}(?<![A-Za-z]{part})|{title})(?![a-z])|{upper}(?<![A-Z]{upper})(?![A-Z])"
        texts = (text for text in self._texts() if len(text) <= _MAX_HANDWRITTEN)
        return any(part in text.lower() and re.search(pattern, text) for text in texts)

    def may_build(self, name: str) -> bool:
        """Whether the code has one end of the name as a piece to join, and the rest as a word."""
        for joint in re.finditer(r"[-_]|(?<=[a-z])(?=[A-Z])", name) if name[0].isalpha() else ():
            head, tail = name[: joint.end()], name[joint.start() :]
            open_head = rf"""["'`]{head}(?:\$?\{{|%[sv]|#\{{|["'`] *\+)"""
            if joint[0]:
                open_head += rf"""|(?<!\w){head}(?:["'`{{$%<]| *##)|(?i:prefix\W{{1,6}}{head[:-1]})["'`]"""
            # A variable may spell out the path to a nested key.
            is_nested = name.isupper() and head.count("_") == 1 and all(map(self.spellings, word_parts(tail)))
            is_stem = name.isupper() and head.count("_") > 1  # more than the project's prefix
            may_join = is_nested or is_stem or self.spellings(tail)
            needles = {head[:-1], head[:-1].lower()} if may_join else ()
            if any(self.matches(needle, open_head) for needle in needles):
                return True
            if self.spellings(head) and self.matches(tail, rf"""(?:\}}|%[sv]|## *|\+ *["'`]){tail}\b"""):
                return True
        return False

    def sources_with(self, needle: str) -> list[Source]:
        """The project's own code only."""
        if needle not in self._sources:
            self._sources[needle] = [source for source in self._own if needle in source.text]
        return self._sources[needle]

    def spellings(self, name: str) -> list[str]:
        return self._words(f"\n{squashed(name)}\n")

    def has_within(self, name: str) -> bool:
        """Whether a longer word of the code ends in the name, in any spelling."""
        return bool(self._words(f"{squashed(name)}\n"))

    def starting_with(self, start: str) -> list[str]:
        return [word for word in self._words(f"\n{squashed(start)}") if word.startswith(start)]

    def around(self, name: str) -> list[str]:
        """The words that begin or end as the name does. One slip leaves one of its ends intact."""
        fold = squashed(name)
        return list({*self._words(f"\n{fold[:_END]}"), *self._words(f"{fold[-_END:]}\n")}) if fold else []

    def _texts(self) -> Iterator[str]:
        yield from (text for _, text in self.code)
        yield from (text for _, text in self._rest)

    @cached_property
    def _own(self) -> list[Source]:
        handwritten = (file for file in self.code if len(file[1]) <= _MAX_HANDWRITTEN)
        return [Source(path, text) for path, text in handwritten if is_own_code(self.tree, path)]

    @cached_property
    def _rest(self) -> list[tuple[str, str]]:
        return self._read(_is_other_material)

    def _read(self, is_wanted: Callable[[str], bool]) -> list[tuple[str, str]]:
        files, size = [], 0
        for file in self.tree.stream(
            path for path, it in self.tree.entries.items() if it.is_file and is_wanted(path)
        ):
            if (size := size + len(file[1])) > _MAX_READ:
                break
            files.append(file)
        return files

    def _words(self, needle: str) -> list[str]:
        """Those whose folded spelling, between line ends, has the needle."""
        if needle not in self._found:
            words, folds = self._all_words
            found, index, offset = [], -1, 0
            while (start := folds.find(needle, offset)) >= 0:
                index += folds.count("\n", offset, start + 1)
                found.append(words[index])
                offset = start + 1
            self._found[needle] = found
        return self._found[needle]

    @cached_property
    def _all_words(self) -> tuple[list[str], str]:
        """With their folded spellings as the lines of one text, which is far quicker to make than a table."""
        runs: set[bytes] = set(_split(" ".join(self.tree.entries)))
        for _, text in self.code:
            if len(text) <= _MAX_HANDWRITTEN:
                runs.update(_split(text))
        words = list(_decoded(runs))
        return words, squashed("\n".join(["", *words, ""]))


@lru_cache(maxsize=1)
def vocabulary_of(tree: Tree) -> Vocabulary:
    return Vocabulary(tree)


def _is_other_material(path: str) -> bool:
    is_doc = paths.ending(path) in MARKUP or looks_like_doc(path)
    return not (is_doc or is_code(path) or _NO_WORDS.search(path))
