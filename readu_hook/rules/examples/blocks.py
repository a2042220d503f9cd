"""The faults that a change brings into code blocks."""

import re
from collections import Counter
from collections.abc import Iterator

from readu_hook.docs.model import Doc
from readu_hook.facts.examples import JSON, PYTHON, SCRIPT, SHELL, TOML, YAML
from readu_hook.regex import regex
from readu_hook.rules.context import Context
from readu_hook.rules.examples.fault import Fault, line_at
from readu_hook.rules.examples.intent import introduction, is_template, is_wrong_on_purpose
from readu_hook.rules.examples.snippet import Snippet, snippets_of

_MAX_LENGTH = 20_000  # characters
_MAX_LINE = 2_000
# Files that are called JSON and take trailing commas.
_LENIENT_JSON = regex(
    r"json[c5]|[tj]sconfig|compilerOptions|vs ?code|devcontainer|(?:settings|launch|tasks|deno|turbo)\.json|\bzed\b|sublime",
    re.IGNORECASE,
)


def block_faults(context: Context, doc: Doc) -> Iterator[Fault]:
    earlier = context.earlier(doc)
    for snippet in snippets_of(doc):
        written = doc.text[snippet.code.start : snippet.code.end]
        if not snippet.dialect or (earlier and f"{snippet.opener}\n{written}```" in earlier.text):
            continue
        if snippet.text.strip() in context.shared(_old_texts):
            continue
        faults = _faults(snippet.text, snippet)
        if not faults or is_wrong_on_purpose(snippet):
            continue
        for fault in _new(context, snippet, faults):
            if told := _told(context, snippet, fault):
                yield told.moved(snippet.place)


def _faults(text: str, like: Snippet) -> list[Fault]:
    """Parsers are imported on demand: most changes have examples in one language, or none."""
    dialect = like.dialect
    if (
        not dialect
        or len(text) > _MAX_LENGTH
        or max(map(len, text.split("\n"))) > _MAX_LINE
        or is_template(text)
    ):
        return []
    if dialect is SHELL:
        from readu_hook.rules.examples.shell import shell_faults

        return list(shell_faults(text))
    if dialect is JSON:
        from readu_hook.rules.examples.json_text import json_faults

        return json_faults(text, allows_commas=bool(_LENIENT_JSON.search(introduction(like) + text)))
    if dialect is PYTHON:
        from readu_hook.rules.examples.python import python_faults

        return list(python_faults(text, like.is_session))
    if dialect is YAML and like.doc.markup != "markdown" and "\t" in text:
        return []  # the renderer may expand tabs
    if dialect in (YAML, TOML):
        from readu_hook.rules.examples.settings import toml_faults, yaml_faults

        return list(yaml_faults(text) if dialect is YAML else toml_faults(text))
    from readu_hook.rules.examples.grammars import code_faults

    return list(code_faults(text, dialect))


def _new(context: Context, snippet: Snippet, faults: list[Fault]) -> Iterator[Fault]:
    """The block is held against the old one that is most like it, read in the same language."""
    old = max(context.shared(_old_snippets), key=lambda it: _likeness(it, snippet), default=None)
    old_faults = _faults(old.text, snippet) if old and _likeness(old, snippet) > 0.3 else []
    # A fault hides those after it, and one that is edited stays the same fault.
    was_broken = any(not fault.unbound for fault in old_faults)
    spare = Counter(fault.problem for fault in faults) - Counter(fault.problem for fault in old_faults)
    for fault in faults:
        line = "".join(line_at(snippet.text, fault.span[0]).split())
        is_old_line = old is not None and line in old.lines
        if fault.unbound:
            is_old = any(it.unbound == fault.unbound for it in old_faults) or (was_broken and is_old_line)
        else:
            is_old = was_broken and (is_old_line or not spare[fault.problem])
        if not is_old:
            yield fault


def _likeness(old: Snippet, new: Snippet) -> float:
    """By words, so that it outlasts reformatting."""
    return len(old.words & new.words) / (len(old.words | new.words) or 1)


def _told(context: Context, snippet: Snippet, fault: Fault) -> Fault | None:
    if not fault.unbound:
        name = "TypeScript" if snippet.dialect is SCRIPT and re.match("t|.ts", snippet.label) else ""
        subject = f"{name or (snippet.dialect and snippet.dialect.name)} example"
        opening = "the command is broken" if snippet.dialect is SHELL else f"the {subject} does not parse"
        return fault._replace(problem=f"{opening}: {fault.problem}")
    if fault.unbound != "self" and _is_bound_elsewhere(snippet, fault.unbound):
        return None
    from readu_hook.rules.examples.imports import with_import
    from readu_hook.rules.examples.python_names import NOT_IMPORTED

    return with_import(context, snippet, fault) if fault.problem == NOT_IMPORTED else fault


def _is_bound_elsewhere(snippet: Snippet, name: str) -> bool:
    """An example may go on from an earlier one, at its top level."""
    word = re.escape(name)
    binding = re.compile(
        rf"^(?:(?:export |async )*(?:const|let|var|def|class|function) (?:\{{[^{{}}]*)?{word}\b|{word} *[:=]"
        rf"|(?:from \S+ )?import (?:\([^()]*|\{{[^{{}}]*|.*)(?:\b{word}\b|\*$))",
        re.MULTILINE,
    )
    others = (it for it in snippets_of(snippet.doc) if it.code.start < snippet.code.start)
    return any(binding.search(other.text) for other in others)


def _old_snippets(context: Context) -> list[Snippet]:
    return [snippet for doc in context.replaced_docs for snippet in snippets_of(doc)]


def _old_texts(context: Context) -> set[str]:
    return {snippet.text.strip() for snippet in context.shared(_old_snippets)}
