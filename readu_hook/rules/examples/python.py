"""Python examples. They are parsed, never compiled or run."""

import ast
import re
import warnings
from collections.abc import Iterator

from readu_hook.code.examples.languages import PYTHON
from readu_hook.code.python_syntax import Function
from readu_hook.docs.placeholders import has_ellipsis
from readu_hook.rules.examples.brackets import bracket_fault, skeleton
from readu_hook.rules.examples.fault import Fault, line_at, line_span, start_of_line, unexplained
from readu_hook.rules.examples.slips import find_slip
from readu_hook.text.regex import regex

# What a fragment may have been cut from; it stands at the `…`.
_FRAMES = ("{…\n}", "f(…\n)", "…\ndef f(): pass", "…: pass", "def …: pass", "if a: pass\n…", "try: pass\n…")
_NOTEBOOK = regex(r"^[ \t]*(?:[%!$]\S* ?\w|In \[\d*\]:|Out\[)", re.MULTILINE)
_NEWER = regex(
    r"""(?xm)
    \b(?:def|class)[ ]\w+\[  # type parameters
    | ^[ ]* (?: type[ ]\w+ | lazy[ ](?:import|from)[ ] )
    | \b[rR]?[tT]["']        # a template string
    """
)
# What no fragment, placeholder or newer syntax brings about.
_TELLING = regex(
    r"positional argument follows|non-default argument|parameter without a default|unindent does not match"
    r"|unexpected indent|expected an indented block"
)
_SIGNATURE = regex(r"\*|=None|args|your|other|more|etc|\[,")


def python_faults(text: str, is_session: bool = False) -> Iterator[Fault]:
    tree = _parsed(text)
    if isinstance(tree, ast.Module):
        yield from () if is_session else _methods_without_self(text, tree)
    elif tree and not _parses(text) and not _NOTEBOOK.search(text) and not _is_newer(text, tree):
        fault = _explained(text, tree) or unexplained(text, start_of_line(text, tree.lineno or 1))
        # A session may leave the prompts off its continuation lines.
        if not is_session or (fault.severity == "error" and "quote" not in fault.problem):
            yield fault


def _methods_without_self(text: str, tree: ast.Module) -> Iterator[Fault]:
    """A class within a function may mean that function's `self`."""
    for method in (it for owner in tree.body if isinstance(owner, ast.ClassDef) for it in owner.body):
        if not isinstance(method, Function) or method.decorator_list:
            continue
        inside = list(ast.walk(method))
        uses = [node.ctx for node in inside if isinstance(node, ast.Name) and node.id == "self"]
        takes_it = any(isinstance(node, ast.arg) and node.arg in ("self", "cls") for node in inside)
        start = text.find(f"{method.name}(", start_of_line(text, method.lineno))
        if uses and all(isinstance(use, ast.Load) for use in uses) and not takes_it and start >= 0:
            span = start, start + len(method.name) + 1
            new = f"{method.name}(self" + {")": "", "\n": ","}.get(text[span[1]], ", ")
            yield Fault(
                span, f"`{method.name}` uses `self` but does not take it", "error", (span, new), "self"
            )


def _is_newer(text: str, error: SyntaxError) -> bool:
    """Than the Python that we run on. Before 3.12, an f-string could not hold its own quotes."""
    if _NEWER.search(text) or error.msg.startswith(
        ("multiple exception types", "f-string", "iterable unpacking")
    ):
        return True
    from readu_hook.rules.examples.grammars import is_accepted

    line = line_at(text, start_of_line(text, error.lineno or 1))
    return bool(re.search(r"""\b[rR]?[fF][rR]?["'].{0,300}\{""", line)) and is_accepted(text, "python")


def _explained(text: str, error: SyntaxError) -> Fault | None:
    start = start_of_line(text, error.lineno or 1)
    near = start, start_of_line(text, error.end_lineno or error.lineno or 1)
    bare = skeleton(text, PYTHON)
    if fault := find_slip(text, PYTHON, (start, max(near)), _parses) or bracket_fault(text, bare, _parses):
        return fault
    if not _TELLING.match(error.msg) or has_ellipsis(bare) or bare.lstrip("\n")[:1].isspace():
        return None
    if isinstance(error, IndentationError):
        above = len(bare[:start].rstrip())
        is_left_out = (
            not bare[start:].strip() or line_at(bare, start).endswith(":") or "#" in text[above:start]
        )
        if is_left_out or "\t" in text:
            return None
        line = line_at(text, start)
        if not (_parses(line) or line.endswith(("(", "[", "{", ","))):
            return None  # output, or a description under a signature
    elif _SIGNATURE.search(line_at(bare, start)):
        return None
    return Fault(line_span(text, start), error.msg.partition(" on line")[0])


def _parses(text: str) -> bool:
    framed = (frame.replace("…", text.rstrip()) for frame in ("…", *_FRAMES))
    return any(not isinstance(_parsed(source), SyntaxError) for source in framed)


def _parsed(text: str) -> ast.Module | SyntaxError | None:
    with warnings.catch_warnings(action="ignore"):
        try:
            return ast.parse(text)
        except SyntaxError as error:
            return error
        except (ValueError, RecursionError, MemoryError):
            return None
