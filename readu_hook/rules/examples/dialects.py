"""Hands an example to the check for its language. Each is imported on demand, as most changes need none."""

from readu_hook.code.examples.languages import JSON, LENIENT_JSON, PYTHON, SHELL, TOML, YAML
from readu_hook.docs.placeholders import is_template
from readu_hook.docs.sentences import introduction
from readu_hook.rules.examples.fault import Fault
from readu_hook.rules.snippets import Snippet
from readu_hook.text.regex import regex

# Characters. Beyond these a block is pasted data, which nobody typed and is slow to parse.
_MAX_LENGTH = 20_000
_MAX_LINE = 2_000
_MAX_UNCLOSED = 50  # parsers slow down with the depth
_LENIENT_JSON = regex(f"(?i){LENIENT_JSON}")


def faults_in(text: str, like: Snippet) -> list[Fault]:
    """The text is read as if it stood in the place of `like`."""
    dialect = like.dialect
    is_data = len(text) > _MAX_LENGTH or max(map(len, text.split("\n"))) > _MAX_LINE
    is_data = is_data or sum(map(text.count, "([{")) - sum(map(text.count, ")]}")) > _MAX_UNCLOSED
    if not dialect or is_data or is_template(text):
        return []
    if dialect is SHELL:
        from readu_hook.rules.examples.shell import shell_faults

        return list(shell_faults(text))
    if dialect is JSON:
        from readu_hook.rules.examples.json_text import json_faults

        return json_faults(
            text, allows_commas=bool(_LENIENT_JSON.search(introduction(like.doc, like.code) + text))
        )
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
