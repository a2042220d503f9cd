"""Whether a name at the top of a file is out of reach of the project's users."""

import re

from readu_hook.code.definition import Definition
from readu_hook.code.source import Source

_JS_EXPORT = r"""(?x)
    \bexport \s* \{[^{}]*
    | \bexports\b [^={}\n]{0,200}+ = \s* (?: \{[^{}]* | .* )
    | \bexport[ ].*
    """


def is_private(source: Source, found: Definition) -> bool:
    if found.owner or found.line > len(source.rows):
        return False
    language, row = source.language.name, source.rows[found.line - 1]
    if language == "javascript":
        exports = re.findall(_JS_EXPORT, source.rough)
        return bool(exports) and not row[:1].isspace() and not any(found.name in export for export in exports)
    if language == "rust":
        return not re.search(r"\bpub |macro_rules", row)
    if language == "c":
        return row.startswith("static ") and not source.path.endswith((".h", ".hpp", ".hh", ".hxx"))
    return language == "go" and found.name[0].islower()


def is_borrowed(source: Source, found: Definition) -> bool:
    """`const name = require("library")` defines nothing of ours."""
    row = "".join(source.rows[found.line - 1 : found.line])
    return bool(re.search(r"""= *(?:require|await import)\(["'][^.]""", row))
