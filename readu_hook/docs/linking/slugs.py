"""How each renderer turns a heading into an anchor."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from readu_hook.docs.model import Heading


class SlugStyle(NamedTuple):
    slug: Callable[[str], str]
    repeat: str = "-"  # stands before the number of a repeated heading
    first_repeat: int = 1
    takes_ids: bool = True  # whether `{#id}` replaces the slug
    taken: tuple[str, ...] = ()  # names that are numbered from their first use

    def assign(self, headings: Iterable[Heading]) -> Iterator[tuple[str, Heading]]:
        repeats = dict.fromkeys(self.taken, self.first_repeat)
        for heading in headings:
            if heading.id:
                yield heading.id, heading
                if self.takes_ids:
                    continue
            name = base = self.slug(unicodedata.normalize("NFC", heading.text))
            while name in repeats:
                name = f"{base}{self.repeat}{repeats[base]}"
                repeats[base] += 1
            repeats[name] = self.first_repeat
            yield name, heading


def _ascii(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


def _github(text: str) -> str:
    kept = (char for char in text.lower() if char in " -_" or unicodedata.category(char)[0] in "LNM")
    return "".join(kept).replace(" ", "-")


def _python_markdown(text: str) -> str:
    return re.sub(r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", _ascii(text)).strip().lower())


def _vitepress(text: str) -> str:
    plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    slug = re.sub(r"[\s!-/:-@\[-`{-~\u2018\u2019\u201c\u201d]+", "-", plain).strip("-").lower()
    return f"_{slug}" if slug[:1].isdigit() else slug


def _docutils(text: str) -> str:
    return re.sub(r"^[-\d]+|-+$", "", re.sub(r"[^a-z\d]+", "-", _ascii(text.lower().replace("ß", "sz"))))


def _asciidoctor(text: str) -> str:
    return re.sub(r"[ ._-]+", "_", "_" + re.sub(r"[^\w .-]", "", text.lower())).rstrip("_")


def _hugo(text: str) -> str:
    without_attributes = re.sub(r"\{[^{}]*\} *$", "", text)
    return re.sub(r"[^\w -]", "", without_attributes.strip().lower()).replace(" ", "-")


def _mdbook(text: str) -> str:
    def is_kept(char: str) -> bool:
        is_vowel_sign = "VOWEL" in unicodedata.name(char, "")
        return char.isalnum() or char in " -_" or is_vowel_sign

    return "".join(filter(is_kept, text.strip())).replace(" ", "-")


def typeset(style: SlugStyle) -> SlugStyle:
    """Outside code, smart punctuation makes a dash of two hyphens, and no slug keeps that."""
    return style._replace(slug=lambda text: style.slug(re.sub(r"---?", "\u2013", text)))


def essence(name: str) -> str:
    """What is left of an anchor under any style: for renderers whose own we cannot know."""
    return "".join(
        filter(str.isalnum, re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name.lower())))
    )


GITHUB = SlugStyle(_github, takes_ids=False)
# Forges differ on the space before a closing badge, and on an emoji's invisible variation selector.
GITHUB_TRIMMED = SlugStyle(lambda text: _github(text.strip().replace("\ufe0f", "")), takes_ids=False)
DOCUSAURUS = SlugStyle(_github)
MKDOCS = SlugStyle(_python_markdown, repeat="_", taken=("",))
VITEPRESS = SlugStyle(_vitepress)
DOCUTILS = SlugStyle(_docutils)
ASCIIDOCTOR = SlugStyle(_asciidoctor, repeat="_", first_repeat=2)
# Mintlify keeps some punctuation and counts repeats from 2.
MINTLIFY = SlugStyle(_github, first_repeat=2)
HUGO = SlugStyle(_hugo)
KRAMDOWN = SlugStyle(_github)
ASTRO = SlugStyle(lambda text: _github(text).removesuffix("-"))
MDBOOK = SlugStyle(lambda text: _mdbook(text.lower()))
# Before 0.5, only ASCII letters were lowered.
OLD_MDBOOK = SlugStyle(lambda text: re.sub("[A-Z]", lambda it: it[0].lower(), _mdbook(text)))
ALL_STYLES = (GITHUB, MKDOCS, VITEPRESS, DOCUTILS, ASCIIDOCTOR, MINTLIFY)
