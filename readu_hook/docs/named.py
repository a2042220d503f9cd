"""The places where a doc has a given symbol, variable, module, route or message."""

import re
from collections.abc import Iterator

from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.places import fills_a_span, is_in_block, is_in_span, occurrences, row_around
from readu_hook.text.lines import indent_of
from readu_hook.text.regex import regex

_QUALIFIER = regex(r"(?<![\w.])((?:\w++(?:\.|::|->|[#$])){0,20}\w++)(?:\.|::|->|[#$])$")
_IMPORT = regex(r"\bfrom ([\w.]+) import [\w, ]{0,300}+$")
_FILE_ENDING = regex(r"\.(?:md|rst|html|txt|py|js|ts|go|rs|java|c|h|cpp|sh|json|ya?ml|toml)\b")
_WITHIN_DIRECTIVE = regex(
    r"""(?x) \s++ (?: :(?:(?:private|special)-)?members: [\w, ]*+
    | \.\.[ ] (?:py:|auto)? (?:method|attribute|property) ::[ ]++ )"""
)
_OBJECT = regex(r"\.\. (?:py:|auto)?(?:class|module|exception):: ++([\w.]++)")
_DIRECTIVE_REACH = 500  # rows that a class's reference may take
_REQUEST = regex(
    r"""(?x) (?: \b(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) [`*| ]+
    | (?:localhost|127\.0\.0\.1|0\.0\.0\.0) (?::[\w${}]+)?
    | \$\{? (?>\w*(?:URL|HOST)) \w* \}? )$"""
)
_OUTPUT = regex(r"|te?xt|plain(?:text)?|none|logs?|output|console|(?:ba|z)?sh|shell(?:-?session)?|pytb")
_SAID_BY_EXAMPLE = regex(r"""(?:\w\(|echo +)f?["'`][^"'`]*$|^\s*(?:#|//) """)


def symbols_named(doc: Doc, name: str, kind: Kind) -> Iterator[Mention]:
    """The owner is what qualifies the name, the module that the row imports it from, or Sphinx's object."""
    word = re.escape(name)  # with a literal start, the search is fast
    for found in occurrences(doc, rf"{word}(?![\w/-])(?<![\w/-]{word})", name):
        before, after = row_around(doc, found.span())
        is_label = before == ".. " and after == ":"
        if is_label or _FILE_ENDING.match(after) or "://" in before.rpartition(" ")[2]:
            continue
        owners = _QUALIFIER.findall(before) or _IMPORT.findall(before)
        if not owners and _WITHIN_DIRECTIVE.fullmatch(before):
            owners = _OBJECT.findall(_outer_row(doc, found.start()))
        yield Mention(doc, found.span(), name, kind, "".join(owners[-1:]))


def _outer_row(doc: Doc, offset: int) -> str:
    """The nearest row above that is indented less."""
    line = doc.lines.number(offset)
    depth = indent_of(doc.lines.line(line))
    above = map(doc.lines.line, range(line - 1, max(0, line - _DIRECTIVE_REACH), -1))
    return next((row for row in above if row.strip() and indent_of(row) < depth), "")


def variables_named(doc: Doc, name: str) -> Iterator[Mention]:
    for found in occurrences(doc, rf"(?:(?<![\w-])|(?<=-D)){re.escape(name)}(?![\w-])", name):
        yield Mention(doc, found.span(), name, Kind.VARIABLE)


def modules_named(doc: Doc, name: str) -> Iterator[Mention]:
    for found in occurrences(doc, rf"(?<![\w.-]){re.escape(name)}(?![\w-])", name):
        before, after = row_around(doc, found.span())
        # In a program, `app.config` may as well be a variable and its attribute.
        is_sure = name.count(".") > 1 or is_in_span(doc, found.span()) or re.match(r"\.[A-Z]", after)
        if is_sure or re.search(r"(?:import|from|-m) +$", before):
            yield Mention(doc, found.span(), name, Kind.MODULE)


def routes_like(doc: Doc, pattern: str) -> Iterator[Mention]:
    """After a verb or a local host, or as a span."""
    for found in re.finditer(rf"{pattern}(?![\w-]|[/.]\w|/[{{:<])", doc.text):
        if _REQUEST.search(row_around(doc, found.span())[0]) or fills_a_span(doc, found.span()):
            yield Mention(doc, found.span(), found[0], Kind.ROUTE)


def quotations_of(doc: Doc, text: str) -> list[Mention]:
    """In output, a span or quotation marks; none if an example's own code says the words."""
    mentions = []
    for found in occurrences(doc, rf"(?<!\w){re.escape(text)}(?!\w)"):
        code, (before, _) = doc.code_at(found.start()), row_around(doc, found.span())
        if is_in_block(doc, found.span()) and _SAID_BY_EXAMPLE.search(before):
            return []
        if (code.inline or _OUTPUT.fullmatch(code.language)) if code else before.endswith(('"', "“")):
            mentions.append(Mention(doc, found.span(), text, Kind.MESSAGE))
    return mentions
