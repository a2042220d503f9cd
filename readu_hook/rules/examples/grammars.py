"""Languages that tree-sitter parses. Its grammars lag behind, so a failure alone proves nothing."""

from collections.abc import Iterator
from functools import partial

from ast_grep_py import SgNode, SgRoot

from readu_hook.code.examples.languages import SCRIPT, ExampleLanguage
from readu_hook.rules.examples.brackets import bracket_fault, skeleton, without_omissions
from readu_hook.rules.examples.fault import Fault, refused
from readu_hook.rules.examples.script_names import name_faults
from readu_hook.rules.examples.slips import find_slip
from readu_hook.text.regex import regex

_MARKUP = regex(r"</\w*>|/>")


def code_faults(text: str, dialect: ExampleLanguage) -> Iterator[Fault]:
    fault, parses = None, partial(_parses, dialect) if dialect.grammars else None
    if parses:
        root = SgRoot(without_omissions(text), dialect.grammars[0]).root()
        if parses(text):
            yield from name_faults(text, root) if dialect is SCRIPT and not _errors(root) else ()
            return
        places = [node.range() for node in _errors(root)]
        near = min(place.start.index for place in places), max(place.end.index for place in places)
        fault = find_slip(text, dialect, near, parses)
    bare = skeleton(text, dialect)
    if not fault and not _MARKUP.search(bare):  # JSX holds prose
        fault = bracket_fault(text, bare, parses)
    if fault or parses:
        yield fault or refused(text, near[0], "Invalid syntax", is_sure=False)


def is_accepted(text: str, grammar: str) -> bool:
    return not _errors(SgRoot(text, grammar).root())


def _parses(dialect: ExampleLanguage, text: str) -> bool:
    filled = without_omissions(text)
    grammars = dialect.grammars if _MARKUP.search(text) else dialect.grammars[:1]
    framed = (frame.replace("…", filled) for frame in ("…", *dialect.frames))
    return any(is_accepted(source, grammar) for source in framed for grammar in grammars)


def _errors(root: SgNode) -> list[SgNode]:
    """A token that the parser had to make up has no text."""
    return root.find_all(kind="ERROR") or [node for node in root.find_all(regex="^$") if node.parent()]
