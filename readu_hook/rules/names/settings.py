"""Uses of environment variables and configuration keys."""

import re
from collections.abc import Iterator
from functools import lru_cache

from readu_hook.change.change import Change
from readu_hook.change.tree import Tree
from readu_hook.code.definition import Definition
from readu_hook.data.alert import Severity
from readu_hook.docs.keys import settings_in
from readu_hook.docs.model import Doc
from readu_hook.project.ownership import project_names
from readu_hook.rules.names.sighting import Sighting, fills_a_span, occurrences, row_around
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

# The system, a runtime or a library goes on reading these when our own code stops.
_FOREIGN = regex(
    r"(?:AWS|AZURE|GOOGLE|GCP|GITHUB|GH|GIT|GITLAB|CI|RUNNER|DOCKER|KUBE[^\W_]*|CUDA|NVIDIA|HIP|ROCM|ROCR|HSA|OMP|MKL|NCCL|VK"
    r"|HF|TORCH|OPENAI|ANTHROPIC|OTEL|SENTRY|XDG|LC|LD|DYLD|SSL|SSH|NODE|NPM|PIP|UV|CARGO|RUST|CGO|JAVA|GRADLE|MAVEN"
    r"|CMAKE|ANDROID|DJANGO|FLASK|PKG|MACOSX)_\w+|\w+_PROXY|(?:NO|FORCE)_COLOR|(?:PYTHON|GO)[A-Z\d]+|\w+FLAGS"
    r"|SHELL|EDITOR|VISUAL|PAGER|DISPLAY|TMPDIR|(?:LOCAL)?APPDATA|USERPROFILE|VIRTUAL_ENV|DESTDIR|PREFIX"
)


def variable_sightings(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    prefix = word_parts(lost.name)[0]
    has_our_prefix = any(word_parts(name)[:1] == [prefix] for name in project_names(change.before))
    if _FOREIGN.fullmatch(lost.name) and not has_our_prefix:
        return
    is_proved = has_our_prefix or (lost.sure and not _imports(change.after, lost.path, prefix))
    for found in occurrences(doc, rf"(?:(?<![\w-])|(?<=-D)){lost.name}(?![\w-])", lost.name):
        if is_distinctive(lost.name):
            yield Sighting(doc, found.span(), lost, "error" if is_proved else "warning")
        elif lost.sure and (
            fills_a_span(doc, found.span()) or row_around(doc, found.span())[1].startswith("=")
        ):
            yield Sighting(doc, found.span(), lost, "warning")


@lru_cache(maxsize=64)
def _imports(tree: Tree, path: str, library: str) -> bool:
    """A library that the file still imports may read its variables by itself."""
    imports = rf"(?im)^(?:[^\w\n]*+(?:import|from|use|(?<=#)include)\W|(?>.*?require\(\W)).*\b{library}\b"
    return bool(re.search(imports, tree.text(path) or ""))


def is_read_by_examples(doc: Doc, name: str) -> bool:
    """Then the variable has a use whether or not our code reads it, as a key for `curl` has."""
    reading = (
        rf"""(?<!echo )(?<!echo ")\$(?:\{{|env:)?{name}\b|"""
        rf"""(?i:env)\w{{0,40}}+(?:\.get)?(?:\.|[(\[]["']){name}\b"""
    )
    return any(doc.code_at(found.start()) for found in doc.matches(reading, name))


def key_sightings(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    distinctive = is_distinctive(lost.name)
    if not (distinctive or lost.sure):
        return
    severity: Severity = "error" if distinctive and lost.sure else "warning"
    for found in occurrences(doc, rf"(?<![\w/-]){re.escape(lost.name)}(?![\w/(-]|\.\w)", lost.name):
        code = doc.code_at(found.start())
        before, after = row_around(doc, found.span())
        is_set = bool(re.match(r"""\\?["']? *[:=]""", after)) and not before.endswith(".")
        if code is None:
            fills_a_cell = before.rstrip().endswith("|") and after.lstrip().startswith("|")
            is_key = distinctive and fills_a_cell
        else:
            is_key = is_set or fills_a_span(doc, found.span()) or (distinctive and code.inline)
        if is_key:
            yield Sighting(doc, found.span(), lost, severity)
    for span, path in settings_in(doc) if "." in lost.name else ():
        if path == lost.name != doc.at(span):
            yield Sighting(doc, span, lost, "warning")
