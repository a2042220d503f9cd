"""The keys and values of new examples that their shapes lack, and how sure that is."""

import re
from collections.abc import Iterator

from readu_hook.change.tree import Tree
from readu_hook.code.shapes.index import shapes_of
from readu_hook.code.shapes.model import Shape
from readu_hook.code.vocabulary import vocabulary_of
from readu_hook.data.kind import Kind
from readu_hook.docs.keys import is_data
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.grouping import grouped
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.prover import Reader
from readu_hook.proof.verdict import Verdict, fails, holds, unknown
from readu_hook.rules.unknown.likeness import Lapse, parts_of, ranked, respelled
from readu_hook.rules.unknown.shapes.placing import Placed, placed_in, rival_of
from readu_hook.text.regex import regex
from readu_hook.text.spelling import squashed

_NO_CHOICE = regex(r"(?i)true|false|null|none|yes|no|on|off|str(?:ing)?|enum|value")
_ANCHOR = regex(r": ++&")
_SURE = 5  # of support: three keys of which two are telling, say. Fewer are shared with other tools' files
_PER_STRAY = 3  # of support; with more strays, the example is of something else
_MOST = 2 / 3  # of a section's keys must fit, where nothing above it leads to the shape
_MOST_STRAYS = 2  # in a section, of words that the code has; more suggest that another record reads it
_MOST_SHOWN = 8  # choices in a message


def findings(context: Context, mentions: list[Mention], read: Reader) -> Iterator[Finding]:
    """For the keys and values of one doc. A mistake that it repeats is told once, and fixed everywhere."""
    proofs = (context.prover.prove(it, _fits, read) for it in mentions)
    found = [it for proof in proofs if proof and proof.is_new and (it := _finding(context, proof.mention))]
    for first, *repeats in grouped(found, lambda it: (it.message, it.severity)).values():
        edits = tuple(edit for it in (first, *repeats) if it.rewrite for edit in it.rewrite.replacements)
        yield first._replace(rewrite=Rewrite(edits, safe=False) if edits else None)


def _place(library: Library, mention: Mention) -> Placed | None:
    start = (mention.statement or mention.span)[0]
    block = mention.doc.code_at(start)
    return placed_in(library, mention.doc, block).get(start) if block else None


def _fits(library: Library, mention: Mention) -> Verdict:
    placed = _place(library, mention)
    if placed is None:
        return unknown("no record, schema or input of the project matches the keys around it")
    shape, name = placed.shape, mention.name
    if mention.kind is Kind.VALUE:
        inner = shape.under(placed.nest.name)
        if not (inner and inner.choices):
            return unknown("its key has no closed set of choices")
        is_listed = squashed(name) in map(squashed, inner.choices)
        if not is_listed and _is_no_choice(name, placed.nest.name, inner):
            return unknown("it is a switch, or says what kind of value goes there")
        return (holds if is_listed else fails)(
            f"the choices are those of {_title(inner)}", inner.path, inner.line
        )
    if known := shape.fields.get(squashed(name)):
        if not shape.has(name):
            return fails(f"{_title(shape)} spells it `{known.name}`", shape.path, shape.line)
        return holds(f"it is a key of {_title(shape)}", shape.path, shape.line)
    if not shape.fields or "." in name or name.startswith(("x-", "_")):
        return unknown("its section takes any key")
    if _ANCHOR.match(mention.doc.text, mention.span[1]):
        return unknown("it may only hold an anchor for other keys")
    return fails(f"it is no key of {_title(shape)}", shape.path, shape.line)


def _is_no_choice(word: str, key: str, shape: Shape) -> bool:
    is_shouted = word.isupper() and not any(it.isupper() for it in shape.choices or ())
    return (
        is_shouted or bool(_NO_CHOICE.fullmatch(word)) or squashed(word) in map(squashed, (key, shape.name))
    )


def _finding(context: Context, mention: Mention) -> Finding | None:
    placed = _place(context.after, mention)
    if placed is None:
        return None
    is_value = mention.kind is Kind.VALUE
    shape = (is_value and placed.shape.under(placed.nest.name)) or placed.shape
    taken = {squashed(it.name) for it in placed.section.inner if it is not placed.nest}
    names = shape.choices if is_value else [it.name for key, it in shape.fields.items() if key not in taken]
    near = ranked(mention.name, names or (), Lapse.OTHER_WORD)
    level = _weighed(context, mention, placed, shape, near[0][0] if near else None)
    if level is None:
        return None
    guess = _guess(near)
    if is_value:
        message, hint = f"`{mention.name}` is not a value of `{placed.nest.name}`", _choices(shape)
    else:
        message, hint = f"`{mention.name}` is not a key of {_title(shape)}", _home(placed)
        guess = "" if hint else guess if shape.is_exact or not guess else _as_key(guess, mention.name)
    message += f"; did you mean `{guess}`?" if guess else hint
    searched = f"{shape.path}:{shape.line} declares the {'choices' if is_value else 'keys of its section'}"
    rewrite = Rewrite(((mention.span, guess),), safe=False) if guess else None
    evidence = text_added(context, mention.doc, mention.span[0], searched)
    return Finding(mention.doc, mention.span, level, message, evidence, rewrite)


def _weighed(
    context: Context, mention: Mention, placed: Placed, shape: Shape, lapse: Lapse | None
) -> Level | None:
    """The weaker the company or the declaration, the more the name itself must look like a slip."""
    tree, name, is_key = context.after.tree, mention.name, mention.kind is Kind.KEY
    vocabulary, block = vocabulary_of(tree), mention.doc.code_at(mention.span[0])
    siblings = {it.name for it in placed.section.members}
    is_sure = placed.support >= max(_SURE, _PER_STRAY * placed.strays)
    is_sure &= bool(block and is_data(block)) and not (is_key and shape.rest)
    if is_key and not placed.is_reached:
        is_sure &= sum(map(shape.has, siblings)) >= _MOST * len(siblings)
    reach = Lapse.EXTRA_WORD if is_sure else Lapse.NUMBER if placed.support > 1 else Lapse.TYPO
    is_slip = lapse is not None and lapse <= reach
    is_respelled = is_key and squashed(name) in shape.fields
    if not (is_slip or is_sure):
        reason = "too little shows that its section is closed, and this project's"
    elif not ((not is_respelled and vocabulary.spellings(name)) or vocabulary.has(name)):
        # A schema that does not forbid other keys allows them.
        is_closed = placed.top.is_configuration and (shape.is_binding or not _is_schema(shape))
        return "warning" if is_slip or is_closed else "doubt"
    elif is_respelled or not is_sure:
        reason = "the code has the name"
    elif is_key and (rival := rival_of(shapes_of(tree), placed)):
        reason = f"{_title(rival)} suits the section too, and has the key"
    else:
        is_alone = not is_key or sum(not shape.has(it) for it in siblings) <= _MOST_STRAYS
        is_bound = shape.is_binding and placed.top.is_configuration and is_alone
        return "warning" if is_bound and not _may_be_read_otherwise(tree, shape, mention) else "doubt"
    context.prover.dismiss(mention, reason)
    return None


def _is_schema(shape: Shape) -> bool:
    return shape.path.endswith(".json")


def _may_be_read_otherwise(tree: Tree, shape: Shape, mention: Mention) -> bool:
    """A shape may only describe the code, or lag behind it, and code may look a key up by its name."""
    vocabulary, name = vocabulary_of(tree), re.escape(mention.name)
    if mention.kind is Kind.VALUE:
        use = rf"""["']{name}["']"""
    elif _is_schema(shape) and f'"{mention.name}"' not in (tree.text(shape.path) or ""):
        return True
    else:
        section = re.escape(mention.owner.rpartition(".")[2])
        use = rf"""(?:\.(?:Get\w{{0,20}}|IsSet)\("|["'.]{section}\.){name}["']"""
    return any(
        it.language.is_program and re.search(use, it.text) for it in vocabulary.sources_with(mention.name)
    )


def _guess(near: list[tuple[Lapse, str]]) -> str:
    """The one that differs by letters, else the only one that shares the name's other words."""
    closest = [name for lapse, name in near if lapse <= Lapse.ORDER]
    if not closest and len(near) == 1 and near[0][0] <= Lapse.KINDRED_WORD:
        return near[0][1]
    return closest[0] if len(closest) == 1 else ""


def _choices(shape: Shape) -> str:
    choices = sorted(filter(None, shape.choices or ()))
    listed = ", ".join(f"`{it}`" for it in choices[:_MOST_SHOWN])
    return f", which takes {listed}" + ", …" * (len(choices) > _MOST_SHOWN)


def _home(placed: Placed) -> str:
    """A key that is indented too little is one of a section beside it."""
    beside = dict.fromkeys(it.name for it in placed.section.members if it.inner and it is not placed.nest)
    homes = [name for name in beside if (inner := placed.shape.under(name)) and inner.has(placed.nest.name)]
    return f", but of `{homes[0]}` within it" if len(homes) == 1 else ""


def _title(shape: Shape) -> str:
    return f"`{shape.name}` in {shape.path}" if shape.name else shape.path


def _as_key(field: str, written: str) -> str:
    if len(parts_of(written)) == 1 and written.islower():
        return field[0].lower() + field[1:]
    return respelled(field, written)
