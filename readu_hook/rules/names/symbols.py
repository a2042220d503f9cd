"""Uses of functions, types, constants and members."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.languages import language_of
from readu_hook.data.alert import Severity
from readu_hook.data.kind import Kind
from readu_hook.docs.bindings import imported_from, is_assigned, is_declared, makers_of
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.project.ownership import project_names
from readu_hook.rules.names.sighting import Sighting, fills_a_span, occurrences, row_around, whole
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

_QUALIFIER = regex(r"(?<![\w.])((?:\w++(?:\.|::|->|[#$])){0,20}\w++)(?:\.|::|->|[#$])$")
_IMPORT = regex(r"\bfrom ([\w.]+) import [\w, ]{0,300}+$")
_OPEN_CALL = regex(r"\b(\w[\w.]{0,200}+)\((?:[^()]|\([^()]*+\)){0,500}+$")
_NAMESPACE = regex(r"(?m)^(?:namespace|package) +(\w+)\s*(?:\{|$)")
_DATA = frozenset({"json", "jsonc", "json5", "yaml", "yml", "toml", "ini"})
_UNLABELLED = frozenset({"", "text", "none", "txt", "diff"})
_FILE_ENDING = regex(r"\.(?:md|rst|html|txt|py|js|ts|go|rs|java|c|h|cpp|sh|json|ya?ml|toml)\b")


def symbol_sightings(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    seen = list(_uses(change, doc, lost))
    if seen and not _has_its_own(change, doc, lost):
        yield from seen


def _uses(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    for found in occurrences(doc, whole(lost.name, r"\w/-"), lost.name):
        before, after = row_around(doc, found.span())
        qualified = _QUALIFIER.search(before)
        qualifier = qualified[1] if qualified else ""
        if _FILE_ENDING.match(after) or "://" in before.rpartition(" ")[2]:
            continue
        if severity := _severity(change, doc, found.span(), lost, qualifier):
            module = "".join(_IMPORT.findall(before))
            yield Sighting(doc, found.span(), lost, severity, qualifier or module)


def names_owner(qualifier: str, lost: Definition) -> bool:
    return bool(lost.owner) and re.split(r"\W+", qualifier)[-1] == lost.owner


def _severity(change: Change, doc: Doc, span: Span, lost: Definition, qualifier: str) -> Severity | None:
    code, distinctive = doc.code_at(span[0]), is_distinctive(lost.name)
    before, after = row_around(doc, span)
    is_ours = bool(qualifier) and _is_our_qualifier(change, doc, qualifier, lost)
    if code is None:
        is_constant = distinctive and lost.name.isupper()
        if not (is_ours or is_constant or after.startswith("()")):
            return None
    elif not (code.inline or _may_use(code, lost) or names_owner(qualifier, lost)):
        return None
    if is_ours:
        return "error" if lost.sure else "warning"
    if qualifier or before.endswith("."):
        # Any variable may hold our object; a capital, or a name at the top level, says that it is another's.
        is_foreign = not lost.owner or re.split(r"\W+", qualifier)[-1][:1].isupper()
        return "warning" if distinctive and not is_foreign and not imported_from(doc, qualifier) else None
    if distinctive:
        is_doubtful = bool(lost.owner) and not _is_given_to_owner(change, doc, span, lost)
        return "error" if lost.sure and not is_doubtful else "warning"
    return _as_everyday_word(doc, span, lost, is_called=after.startswith("(")) if lost.sure else None


def _as_everyday_word(doc: Doc, span: Span, lost: Definition, is_called: bool) -> Severity | None:
    code = doc.code_at(span[0])
    is_inline = code is not None and code.inline
    if lost.owner:
        return "warning" if is_called and is_inline else None
    if lost.kind is not Kind.VALUE and (imported_from(doc, lost.name) or (is_called and is_inline)):
        return "error"
    return "warning" if fills_a_span(doc, span) or (is_called and lost.kind is not Kind.VALUE) else None


def _is_given_to_owner(change: Change, doc: Doc, span: Span, lost: Definition) -> bool:
    """In an example, a member's bare name is a key or an argument, and may be meant for another library."""
    code = doc.code_at(span[0])
    if code is None or code.inline:
        return True
    after = row_around(doc, span)[1]
    call = _OPEN_CALL.search(doc.text[max(code.start, span[0] - 500) : span[0]])
    if not (call and after.startswith("=")):
        return bool(re.match(r"""["']? *[:=(]""", after))
    names = call[1].split(".")
    return any(
        _is_our_module(change, name, lost) or set(word_parts(name)) <= set(word_parts(lost.owner))
        for name in names
    )


def _may_use(block: Code, lost: Definition) -> bool:
    if block.language in _DATA:
        return lost.kind is Kind.VALUE and (bool(lost.owner) or lost.name.isupper())
    fences = language_of(lost.path).fences.split()
    return not fences or block.language in _UNLABELLED or block.language.partition(",")[0] in fences


def _is_our_qualifier(change: Change, doc: Doc, qualifier: str, lost: Definition) -> bool:
    last = re.split(r"\W+", qualifier)[-1]
    if lost.owner:
        names = (last, *makers_of(doc, last))
        is_owner = word_parts(lost.owner) in map(word_parts, names)  # `client.send` for `Client.send`
        return is_owner or any(_is_our_module(change, name, lost) for name in names[1:])
    return _is_our_module(change, last, lost) or _comes_from_us(change, imported_from(doc, last), lost)


def _is_our_module(change: Change, name: str, lost: Definition) -> bool:
    declared = _NAMESPACE.findall(change.before.text(lost.path) or "")
    ours = {*paths.without_ending(lost.path).split("/"), *project_names(change.before), *declared}
    return word_parts(name) in map(word_parts, ours)


def _comes_from_us(change: Change, modules: list[str], lost: Definition) -> bool:
    parts = {part for module in modules for part in re.split(r"[./:@]+", module)} - {"", "org", "com"}
    return any(_is_our_module(change, part, lost) for part in parts)


def _has_its_own(change: Change, doc: Doc, lost: Definition) -> bool:
    """Whether the doc's examples define the name themselves, or import it from another project."""
    if modules := imported_from(doc, lost.name):
        return not _comes_from_us(change, modules, lost)
    # Assigning to a constant or a field is how a reader sets it.
    is_settable = lost.name.isupper() or lost.owner
    return is_declared(doc, lost.name) or (not is_settable and is_assigned(doc, lost.name))
