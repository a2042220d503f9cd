"""Python examples. They are parsed, never compiled or run."""

import ast
import re
import warnings
from collections.abc import Iterator

from readu_hook.code.examples.languages import PYTHON
from readu_hook.code.python_syntax import Function
from readu_hook.docs.placeholders import has_ellipsis, has_placeholder
from readu_hook.rules.examples.brackets import bracket_fault, depth_at, skeleton
from readu_hook.rules.examples.fault import Fault, line_at, refused, start_of_line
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
_STATEMENT = regex(r"(?m)^(?:import \w|from [\w.]+ import |(?:async )?def \w|class \w|[\w.]+ = [\w.]+\()")
_CODE = regex(r"(?:async|await|def|class|from|import|return|with) \S|[\w.]+(?:\(| = )")
_OR = regex(r"(?i)# *(?:or|either)\b")
_NO_MISTAKE = regex(r"Missing parentheses|expected 'except'|.* was never closed")  # Python 2, or cut short
_SIGNATURE = regex(r"\*|=None|args|your|other|more|etc|\[,")


def python_faults(text: str, is_session: bool = False) -> Iterator[Fault]:
    tree = _parsed(text)
    if isinstance(tree, ast.Module):
        yield from () if is_session else _methods_without_self(text, tree)
    elif tree and not _parses(text) and not _NOTEBOOK.search(text) and not _is_newer(text, tree):
        fault = _fault(text, tree)
        # A session may leave the prompts off its continuation lines.
        if fault and (not is_session or (fault.severity == "error" and "quote" not in fault.problem)):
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


def _fault(text: str, error: SyntaxError) -> Fault | None:
    start = start_of_line(text, error.lineno or 1)
    near = start, start_of_line(text, error.end_lineno or error.lineno or 1)
    bare, words = skeleton(text, PYTHON), re.sub(r" on line \d+| \(detected at line \d+\)", "", error.msg)
    if fault := find_slip(text, PYTHON, (start, max(near)), _parses) or bracket_fault(text, bare, _parses):
        return fault._replace(complaint=words)
    is_fragment = has_ellipsis(bare) or bare.lstrip("\n")[:1].isspace()
    if not isinstance(error, IndentationError):
        return refused(text, start, words, not is_fragment and _is_program(text, bare, start, words))
    above, line = len(bare[:start].rstrip()), line_at(text, start)
    if not bare[start:].strip() or "#" in text[above:start]:
        return None  # a comment stands for the body
    # Else it is output, or a description under a signature.
    is_code = (_parses(line) and not line.endswith(":")) or line.endswith(("(", "[", "{", ","))
    return refused(text, start, words, is_code and not is_fragment and "\t" not in text)


def _is_program(text: str, bare: str, start: int, complaint: str) -> bool:
    """Whether the line is meant to run. Signatures, output and other languages are fenced as Python too."""
    line = line_at(bare, start)
    if _SIGNATURE.search(line) or has_placeholder(bare) or _OR.search(text) or _NO_MISTAKE.match(complaint):
        return False
    is_inside = depth_at(bare, start) > 0
    return (
        bool(_STATEMENT.search(bare) and (is_inside or _CODE.match(line))) or "argument follows" in complaint
    )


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
