"""Uses of environment variables, of plain configuration keys, and of names that the code only spells."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.data.kind import Kind
from readu_hook.docs.keys import end_of, keys_with, path_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.named import symbols_named, variables_named
from readu_hook.docs.places import (
    fills_a_span,
    heads_entry,
    is_given_a_value,
    is_in_block,
    is_in_span,
    row_around,
)
from readu_hook.project.ownership import project_names
from readu_hook.proof.finding import Level
from readu_hook.rules.names.use import Use
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

# The system, a runtime or a library goes on reading these when our own code stops.
_FOREIGN = regex(
    r"""(?x) (?: AWS | AZURE | GOOGLE | GCP | GITHUB | GH | GIT | GITLAB | CI | RUNNER | DOCKER | KUBE[^\W_]*
      | CUDA | NVIDIA | HIP | ROCM | ROCR | HSA | OMP | MKL | NCCL | VK | HF | TORCH | OPENAI | ANTHROPIC
      | OTEL | SENTRY | XDG | LC | LD | DYLD | SSL | SSH | NODE | NPM | PIP | UV | CARGO | RUST | CGO | JAVA
      | GRADLE | MAVEN | CMAKE | ANDROID | DJANGO | FLASK | PKG | MACOSX ) _\w+
    | \w+_PROXY | (?:NO|FORCE)_COLOR | (?:PYTHON|GO)[A-Z\d]+ | \w+FLAGS | SHELL | EDITOR | VISUAL | PAGER
    | DISPLAY | TMPDIR | (?:LOCAL)?APPDATA | USERPROFILE | VIRTUAL_ENV | DESTDIR | PREFIX"""
)
_NOUN = r"""(?x: option | setting | key | param(?:eter)? | argument | property | attribute | input | field
    | flag | task | goal | subcommand )s?\b"""
_CALLED_BEFORE, _CALLED_AFTER = regex(rf"(?i)\b{_NOUN} `+:?$"), regex(rf"`+ (?:\w+ )?{_NOUN}")


def variable_uses(change: Change, doc: Doc, variable: Definition) -> Iterator[Use]:
    prefix = word_parts(variable.name)[0]
    has_our_prefix = any(word_parts(name)[:1] == [prefix] for name in project_names(change.before))
    if _FOREIGN.fullmatch(variable.name) and not has_our_prefix:
        return
    is_proved = has_our_prefix or (variable.sure and not _imports(change.after, variable.path, prefix))
    for mention in variables_named(doc, variable.name):
        if is_distinctive(variable.name):
            yield Use(mention, variable, "error" if is_proved else "warning")
        elif variable.sure and (fills_a_span(doc, mention.span) or doc.text.startswith("=", mention.span[1])):
            yield Use(mention, variable, "warning")


@lru_cache(maxsize=64)
def _imports(tree: Tree, path: str, library: str) -> bool:
    """A library that the file still imports may read its variables by itself."""
    imports = rf"(?im)^(?:[^\w\n]*+(?:import|from|use|(?<=#)include)\W|(?>.*?require\(\W)).*\b{library}\b"
    return bool(re.search(imports, tree.text(path) or ""))


def key_uses(change: Change, doc: Doc, key: Definition) -> Iterator[Use]:
    distinctive = is_distinctive(key.name)
    level: Level = "error" if distinctive and key.sure else "warning"
    for whole, mention in _ending_in(doc, key.name) if distinctive or key.sure else ():
        span = mention.span
        if mention.name != key.name:
            yield Use(mention, key, "warning")
        elif (
            fills_a_span(doc, span)
            or (whole == mention and is_given_a_value(doc, span))
            or (distinctive and (is_in_span(doc, span) or heads_entry(doc, whole.span)))
        ):
            yield Use(mention, key, level)


def literal_uses(change: Change, doc: Doc, literal: Definition) -> Iterator[Use]:
    """The doc shows that the word is ours by giving it an entry, or by calling it an option."""
    for whole, mention in _ending_in(doc, literal.name):
        before, after = row_around(doc, whole.span)
        is_called = _CALLED_BEFORE.search(before) or _CALLED_AFTER.match(after)
        if heads_entry(doc, whole.span) or (is_called and is_in_span(doc, whole.span)):
            yield Use(mention, literal, "warning")
        elif literal.owner and (is_in_block(doc, mention.span) or "(" in before.rpartition("`")[2]):
            continue  # `invalid-usage` knows which function a call gives the argument to
        elif is_in_span(doc, mention.span) or is_given_a_value(doc, mention.span):
            yield Use(mention, literal, "doubt")
    # A build script sets a property without a sign: `size 3`, `size.set(3)`, `<size>`.
    for mention in () if literal.owner else symbols_named(doc, literal.name, Kind.KEY):
        is_first = row_around(doc, mention.span)[0].strip() in ("", "<")
        if is_first and is_in_block(doc, mention.span) and not is_given_a_value(doc, mention.span):
            yield Use(mention, literal, "doubt")


def _ending_in(doc: Doc, name: str) -> Iterator[tuple[Mention, Mention]]:
    """The keys that end so, each with as much of it as spells the name."""
    for whole in keys_with(doc, name.rpartition(".")[2]):
        if f".{whole.name}".endswith(f".{name}"):
            yield whole, whole if whole.name == name else end_of(whole, name)
        elif path_of(whole) == name:
            yield whole, whole
