"""Whether a name that lost a definition is still alive, in the scope that a doc puts it in."""

import re
from collections.abc import Callable, Iterable
from enum import Enum
from functools import lru_cache, partial
from typing import NamedTuple

from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.keys import binds_key
from readu_hook.code.languages import language_of
from readu_hook.code.members import member_probe
from readu_hook.code.messages import message_probe
from readu_hook.code.modules import module_probe
from readu_hook.code.probes import Probe, has, has_name, homes_of
from readu_hook.code.source import Source
from readu_hook.code.traces import PASSES_ON
from readu_hook.code.units import unit_of, unit_probe
from readu_hook.data.kind import Kind
from readu_hook.project.ownership import example_folder
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word
from readu_hook.text.spelling import is_distinctive, word_parts

# What is made from the code follows it, at times late: bundles, completions, API descriptions and baselines.
_COPY = regex(
    r"""(?xi)
    \.min\.js$
    | (?:^|/) (?:completions?|dist)/
    | completions?\.(?:bash|zsh|fish|sh|in)$
    | (?:swagger|openapi|baseline|PublicAPI\.) [\w.-]{0,60} \.(?:json|ya?ml|xml|txt|neon)$
    | \.api$
    """
)
_STRING = regex(r'"(?:[^"\\\n]|\\.)*+"?')


class Scope(Enum):
    """Each value completes "it is not in"."""

    PROJECT = "the code"
    PARSERS = "the code that reads arguments"
    PROGRAM = "that program"
    MODULE = "that module"
    TYPE = "that type or its bases"
    SECTION = "the types that hold that section"
    KEYS = "the configuration's keys"
    UNIT = "that module, chart or action"


class Question(NamedTuple):
    lost: Definition
    scope: Scope


def look_up(change: Change, questions: Iterable[Question]) -> dict[Question, str | None]:
    """A file that keeps each alive; empty if none does, and None if the scope may hide names."""
    probes = {question: _probe(change, *question) for question in dict.fromkeys(questions)}
    near = next((question.lost.path for question in probes), "")
    homes = homes_of(change, filter(None, probes.values()), near)
    return {asked: probe and (homes[probe].path if probe in homes else "") for asked, probe in probes.items()}


def _probe(change: Change, lost: Definition, scope: Scope) -> Probe | None:
    if scope in (Scope.TYPE, Scope.SECTION):
        return member_probe(change, lost, as_key=scope is Scope.SECTION)
    if scope is Scope.MODULE:
        return module_probe(change, lost)
    if scope is Scope.UNIT:
        return unit_probe(change, lost)
    needle, is_in = _anywhere(lost, scope)
    return Probe(needle, lambda source: is_in(source) and _speaks_for(change, source, lost))


def _anywhere(lost: Definition, scope: Scope) -> Probe:
    name = lost.name
    if (
        scope is Scope.KEYS
        and lost.path.endswith(".json")
        and is_distinctive(leaf := name.rpartition(".")[2])
    ):
        # A schema only mirrors what the program reads.
        quoted = rf"""["']{re.escape(leaf)}["']"""
        return Probe(leaf, lambda it: binds_key(name, it) or (it.language.is_program and has(it, quoted)))
    if scope is Scope.KEYS:
        return Probe(name.partition(".")[0], partial(binds_key, name))
    if lost.kind is Kind.MESSAGE:
        return message_probe(name)
    if lost.kind is Kind.FLAG and not lost.sure and is_distinctive(name):
        return _in_any_spelling(name.removeprefix("--no-"))
    if lost.kind is Kind.FLAG:
        return Probe(max(re.split("[-_]", name), key=len), partial(_takes_flag, lost, scope))
    if lost.kind is Kind.ENTRY:
        return _in_any_spelling(name)
    is_in: Callable[[Source], bool] = partial(_has_word, name)
    if lost.kind is Kind.ROUTE:
        is_in = partial(has, pattern=rf"{re.escape(name)}(?![\w-]|/\w)")
    elif lost.kind is Kind.VARIABLE and lost.sure:
        is_in = partial(_reads_variable, name)
    return Probe(name, is_in)


def _in_any_spelling(name: str) -> Probe:
    """A framework may derive a string from an identifier, as `dry-run` from `DryRun` or `setDryRun`."""
    words = word_parts(name)
    spellings = rf"(?i)(?<!\w)(?:[gs]et|is|_)?{'[-_.]?'.join(words)}_?(?!\w)"
    return Probe(max(words, key=len)[1:], partial(has, pattern=spellings))


def _speaks_for(change: Change, source: Source, lost: Definition) -> bool:
    """A copy, a sample of settings or an example that still has a name does not make the product have it."""
    if _COPY.search(source.path) and not _COPY.search(lost.path):
        return False
    if lost.kind is Kind.MODULE:
        return source.language.is_program
    if not lost.sure or lost.kind in (Kind.VARIABLE, Kind.FLAG, Kind.MESSAGE):
        return True
    if example_folder(source.path) and not example_folder(lost.path):
        return any(found.name == lost.name for found in (*source.symbols, *source.interface))
    if source.language.name != "data" or unit_of(source.path):
        return True
    if not (language_of(lost.path).is_program or unit_of(lost.path)):
        return True
    # Unless the change moved the definition there.
    return lost.name not in (change.before.text(change.origin(source.path) or "") or "")


def _has_word(name: str, source: Source) -> bool:
    if source.language.name != "hcl":
        return has_name(source, name)
    return has_word(_without_sentences(source), name)


@lru_cache(maxsize=1)
def _without_sentences(source: Source) -> str:
    """A description that names a variable does not declare it."""
    return _STRING.sub(lambda text: "" if " " in text[0] and "${" not in text[0] else text[0], source.rough)


def _reads_variable(name: str, source: Source) -> bool:
    """A script or a sample that sets the variable does not make the program read it."""
    if source.language.is_program or source.language.name in ("cmake", "make"):
        return has_name(source, name)
    return has(source, rf"\$\{{?{name}\b|(?<!\w){name}\b(?![\"']? *[=:])")


def _takes_flag(lost: Definition, scope: Scope, source: Source) -> bool:
    """A script that passes the flag, or a message that names it, does not make the program take it."""
    bare = lost.name.removeprefix("--")
    if bare.replace("_", "-") not in source.hyphenated:
        return False
    if scope is Scope.PROGRAM and source.is_entry_point and source.path != lost.path:
        return False
    if any(found.name == lost.name for found in source.rough_interface):
        return True
    # Frameworks that we do not know take the name bare; `dest` only names where the value goes.
    word = re.escape(bare)
    handed_over = rf"""(?i:flag|alias|opt|arg)(?:\w{{0,60}}+\(\s*|.{{0,300}}(?<!dest=))["'`]{word}["'`]"""
    literal = rf"""["'`/]--{word}["'`=/]"""
    if not source.language.is_program:
        return False
    if scope is Scope.PARSERS:
        is_written = any(re.search(literal, row) and not PASSES_ON.search(row) for row in source.rows)
        return is_written or has(source, handed_over)
    return has(source, f"{literal}|{handed_over}")
