"""Uses of functions, types, constants and members."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.code.definition import Definition
from readu_hook.code.keys import folded
from readu_hook.code.languages import language_of
from readu_hook.code.lookup import Scope
from readu_hook.code.members import section_of
from readu_hook.code.modules import module_of
from readu_hook.code.source import source_of
from readu_hook.code.visibility import is_borrowed, is_private
from readu_hook.data.kind import Kind
from readu_hook.docs.bindings import imported_from, is_assigned, is_declared, makers_of
from readu_hook.docs.keys import end_of, keys_with, path_of
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Code, Doc, Span
from readu_hook.docs.named import symbols_named
from readu_hook.docs.places import fills_a_span, heads_entry, is_in_block, is_in_span, row_around
from readu_hook.project.ownership import project_names
from readu_hook.proof.finding import Level
from readu_hook.rules.names.use import Use
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive, word_parts

_OPEN_CALL = regex(r"\b(\w[\w.]{0,200}+)\((?:[^()]|\([^()]*+\)){0,500}+$")
_NAMESPACE = regex(r"(?m)^ *+(?:namespace|package|module) +(\w+)\s*(?:[{;]|$)")
_FILE_ENDING = regex(r"\.[a-z]{1,4}(?![\w(.])")
_DATA = frozenset({"json", "jsonc", "json5", "yaml", "yml", "toml", "ini", "xml"})
_UNLABELLED = frozenset({"", "text", "none", "txt", "diff"})
_CALL_REACH = 500  # characters, some ten lines, from an argument back to its call's start


def symbol_uses(change: Change, doc: Doc, symbol: Definition) -> Iterator[Use]:
    mentions = list(symbols_named(doc, symbol.name, symbol.kind))
    is_docs_own = bool(mentions) and _has_its_own(change, doc, symbol)
    for mention in mentions:
        if not is_docs_own and (level := _level(change, mention, symbol)):
            yield from _if_reachable(change, Use(mention, symbol, level))
            if _names_module(change, mention, symbol):
                yield from _if_reachable(change, Use(mention, symbol, level, Scope.MODULE))
        if names_owner(mention.owner, symbol) and not is_declared(doc, symbol.owner):
            yield Use(mention, symbol, "warning", Scope.TYPE)
    if symbol.kind is Kind.VALUE and section_of(symbol.owner) and not is_declared(doc, symbol.owner):
        yield from _as_key(doc, symbol)


def names_owner(qualifier: str, symbol: Definition) -> bool:
    return bool(symbol.owner) and re.split(r"\W+", qualifier)[-1] == symbol.owner


def _names_module(change: Change, mention: Mention, symbol: Definition) -> bool:
    module = module_of(change.before, symbol.path) if mention.owner and not symbol.owner else ""
    if symbol.path.endswith(".rs"):
        return bool(module) and mention.owner.endswith(f"::{module}")
    if not module or mention.owner != module:
        return False
    if not symbol.path.endswith(".go"):
        return "." in module
    # An example's `model.Load` may as well be a variable's method.
    is_plain = not is_distinctive(symbol.name) and is_in_block(mention.doc, mention.span)
    return not is_plain or f'/{module}"' in mention.doc.text


def _as_key(doc: Doc, field: Definition) -> Iterator[Use]:
    """`pool.max-size` for the field `maxSize` of `PoolOptions`."""
    words = word_parts(field.name)
    camel = "".join([*words[:1], *map(str.title, words[1:])])
    for spelled in sorted({field.name, camel, "-".join(words), "_".join(words)} - {""}):
        for mention in keys_with(doc, spelled):
            *outer, last = path_of(mention).split(".")
            is_key = last == spelled and (mention.group or is_in_span(doc, mention.span))
            if is_key and outer and folded(outer[-1]) == section_of(field.owner):
                yield Use(end_of(mention, last), field, "warning", Scope.SECTION)


def _if_reachable(change: Change, use: Use) -> Iterator[Use]:
    """No example can use a private name, and a private variable is often named after another's option."""
    symbol = use.definition
    source = source_of(symbol.path, change.before.text(symbol.path) or "")
    if not is_borrowed(source, symbol):
        is_variable = symbol.kind is Kind.VALUE and not symbol.name.isupper()
        is_in_example = is_in_block(use.mention.doc, use.mention.span)
        if (is_variable or is_in_example) and is_private(source, symbol):
            use = use._replace(level="doubt" if is_in_example and not symbol.owner else "warning")
        yield use


def _level(change: Change, mention: Mention, lost: Definition) -> Level | None:
    doc, span = mention.doc, mention.span
    qualifier = "" if mention.owner in imported_from(doc, lost.name) else mention.owner
    code, distinctive = doc.code_at(span[0]), is_distinctive(lost.name)
    before, after = row_around(doc, span)
    is_ours = bool(qualifier) and _is_our_qualifier(change, doc, qualifier, lost)
    if lost.kind is Kind.FUNCTION and not qualifier and _FILE_ENDING.match(after):
        return None
    if code is None:
        is_constant = distinctive and lost.name.isupper()
        if not (is_ours or is_constant or after.startswith("()")):
            # Products are written in camel case too, but no word of prose has an underscore.
            is_code = distinctive and ("_" in lost.name or heads_entry(doc, span))
            return "warning" if is_code and lost.sure and not qualifier else None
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


def _as_everyday_word(doc: Doc, span: Span, lost: Definition, is_called: bool) -> Level | None:
    is_called_in_span = is_called and is_in_span(doc, span)
    if lost.owner:
        return "warning" if is_called_in_span else None
    if lost.kind is not Kind.VALUE and (imported_from(doc, lost.name) or is_called_in_span):
        return "error"
    return "warning" if fills_a_span(doc, span) or (is_called and lost.kind is not Kind.VALUE) else None


def _is_given_to_owner(change: Change, doc: Doc, span: Span, lost: Definition) -> bool:
    """In an example, a member's bare name is a key or an argument, and may be meant for another library."""
    code = doc.code_at(span[0])
    if code is None or code.inline:
        return True
    after = row_around(doc, span)[1]
    call = _OPEN_CALL.search(doc.text[max(code.start, span[0] - _CALL_REACH) : span[0]])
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
