"""Which arguments a function takes, and what is wrong with a call that gives it others."""

import ast
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from readu_hook.code.languages import language_of
from readu_hook.code.nodes import field, line_of, of_kinds, parts
from readu_hook.code.python_syntax import Function, last_name, parse_python

# Any other decorator may change what the function takes.
_TRANSPARENT = (
    r"staticmethod|classmethod|abstractmethod|overload|override|final|(?:lru_)?cache|(?:async)?contextmanager"
)
# For each language with a grammar: the nodes that declare a function, and the marks of a parameter that may
# be left out. JavaScript lets every argument be left out.
_DECLARATIONS = {
    "javascript": ("function_declaration method_definition", ""),
    "typescript": (
        "function_declaration method_definition function_signature method_signature",
        r"^[\w ]+\?|=(?!>)|\bvoid$",
    ),
    "go": ("function_declaration method_declaration method_elem", "(?!)"),
    "rust": ("function_item function_signature_item", "(?!)"),
    "java": ("method_declaration constructor_declaration", "(?!)"),
    "c": ("function_declarator", "(?!)"),
    "cpp": ("function_declarator", "="),
}
_DECLARATIONS["tsx"] = _DECLARATIONS["typescript"]
_OWNERS = (
    r"(?:abstract_)?(?:class|interface|enum|record|struct)_(?:declaration|specifier)|impl_item|trait_item"
)


class Signature(NamedTuple):
    name: str
    owner: str
    path: str
    line: int
    positional: tuple[str, ...]
    required: tuple[str, ...]
    has_rest: bool = False
    keywords: tuple[str, ...] | None = ()  # None: any


class Mismatch(NamedTuple):
    """With neither, the call has too many positional arguments."""

    keyword: str = ""  # one that it does not take
    missing: str = ""


def mismatch(signature: Signature, count: int, keywords: Sequence[str]) -> Mismatch | None:
    """For a call with `count` positional arguments."""
    for keyword in keywords:
        if signature.keywords is not None and keyword not in signature.keywords:
            return Mismatch(keyword=keyword)
    if count > len(signature.positional) and not signature.has_rest:
        return Mismatch()
    given = {*signature.positional[:count], *keywords}
    return next((Mismatch(missing=name) for name in signature.required if name not in given), None)


def python_signature(path: str, function: Function, owner: str = "") -> Signature | None:
    """A method's is that of a call on an instance."""
    decorators = [last_name(node) for node in function.decorator_list]
    if not all(re.fullmatch(_TRANSPARENT, name) for name in decorators):
        return None
    listed, bound = function.args, int(bool(owner) and "staticmethod" not in decorators)
    ordered = [parameter.arg for parameter in (*listed.posonlyargs, *listed.args)]
    required = ordered[bound : len(ordered) - len(listed.defaults)]
    required += [
        it.arg for it, default in zip(listed.kwonlyargs, listed.kw_defaults, strict=True) if not default
    ]
    keywords = (*ordered[max(bound, len(listed.posonlyargs)) :], *(it.arg for it in listed.kwonlyargs))
    return Signature(
        function.name,
        owner,
        path,
        function.lineno,
        tuple(ordered[bound:]),
        tuple(required),
        has_rest=bool(listed.vararg),
        keywords=None if listed.kwarg else keywords,
    )


@lru_cache(maxsize=64)
def signatures_in(path: str, text: str) -> list[Signature]:
    grammar = language_of(path, text).grammar
    if grammar == "python":
        return list(_python(path, text))
    return list(_parsed(path, text, grammar)) if grammar in _DECLARATIONS else []


def _python(path: str, text: str) -> Iterator[Signature]:
    module = parse_python(text)
    for outer in module.body if module else ():
        owner, nodes = (outer.name, outer.body) if isinstance(outer, ast.ClassDef) else ("", [outer])
        for node in nodes:
            if isinstance(node, Function):
                anything = Signature(node.name, owner, path, node.lineno, (), (), True, None)
                yield python_signature(path, node, owner) or anything


def _parsed(path: str, text: str, grammar: str) -> Iterator[Signature]:
    from ast_grep_py import SgRoot

    kinds, optional = _DECLARATIONS[grammar]
    for node in of_kinds(SgRoot(text, grammar).root(), kinds.split()):
        name = field(node, "name declarator")
        if name is None:
            continue
        written = []
        for parameter in parts(node.field("parameters")):
            # Go lets parameters share a type.
            shared = [it.text() for it in parts(parameter) if it.kind() == "identifier" and grammar == "go"]
            is_receiver = re.match(r"void$|this\b|(?:&(?:'\w+ )?)?(?:mut )?self\b", parameter.text())
            if not is_receiver and parameter.kind() != "attribute_item":
                written += shared if len(shared) > 1 else [parameter.text()]
        listed = node.field("parameters")
        has_rest = bool(listed and "..." in listed.text()) or bool(re.search(r"\barguments\b", node.text()))
        names = [_parameter_name(it, grammar) or str(place + 1) for place, it in enumerate(written)]
        names = [name if names.count(name) == 1 else str(place + 1) for place, name in enumerate(names)]
        needed = (
            name for name, it in zip(names, written, strict=True) if not re.search(rf"\.\.\.|{optional}", it)
        )
        outer = next((it for it in node.ancestors() if re.fullmatch(_OWNERS, it.kind())), None)
        holder = node.field("receiver") or (outer and field(outer, "name type"))
        scope, _, own = name.text().rpartition("::")
        owner = re.findall(r"\w+", re.sub(r"[<\[].*", "", holder.text() if holder else scope))[-1:]
        yield Signature(own, "".join(owner), path, line_of(name), tuple(names), tuple(needed), has_rest)


def _parameter_name(written: str, grammar: str) -> str:
    words = re.findall(r"\w+", written.partition("=")[0].replace("mut ", ""))
    return "".join(words[-1:] if grammar in ("java", "c", "cpp") else words[:1])
