"""The languages that we know: how to tell their files, their comments and their definitions."""

from collections.abc import Mapping
from typing import NamedTuple

from readu_hook import paths
from readu_hook.data.kind import Kind
from readu_hook.text.regex import regex

_STRING = r""""(?<!\\")(?:[^"\\\n]|\\.)*+"|'(?<!\\')(?:[^'\\\n]|\\.)*+'"""
_COMMENTED = r"(?:[^*/]++|\*(?!/)|/(?!\*))*+"
# A comment that is never closed is given up after 50 further openings.
_TO_COMMENTS_END = rf"(?:{_COMMENTED}/){{0,50}}+{_COMMENTED}\*/"
# Where every branch starts with a plain character, `re` skips to those several times as fast.
_SLASHES = rf"{_STRING}|`[^`]{{0,5000}}+`|/(?P<comment>(?<![:\\]/)/.*|\*{_TO_COMMENTS_END})"
# Rust keeps its tests in the source file, formatted with their closing brace in the first column.
_RUST = (
    r"#(?P<test>(?<![^\n]#)\[(?:cfg\(test\)|(?:\w+::)?test)\][^;{]{0,300}\{(?:\}|(?s:.*?)(?:\n\}|\Z)))|"
    + _SLASHES
)
_HASHES = rf"{_STRING}|#(?P<comment>(?<!\S#).*)"
_DOCSTRING = r"""(?<![^:\n])[ \t]*+r?(?:"{3}(?s:.*?)"{3}|'{3}(?s:.*?)'{3})"""
_PYTHON = rf"""(?P<comment>#.*|{_DOCSTRING})|"{{3}}(?s:.*?)"{{3}}|{_STRING}"""


class Language(NamedTuple):
    name: str
    files: str  # endings and whole names
    lexer: str  # matches strings, and comments and tests with the groups `comment` and `test`
    fences: str = ""  # the labels of code blocks that may use its symbols
    grammar: str = ""  # tree-sitter's; without one, definitions are guessed from keywords
    nodes: Mapping[str, Kind] = {}  # the grammar's nodes that define a name
    is_program: bool = True

    def is_among(self, names: str) -> bool:
        """In the tables of forms, `*` stands for every programming language."""
        return self.name in names.split() or (self.is_program and "*" in names)


def _nodes(types: str, functions: str, values: str) -> dict[str, Kind]:
    kinds = {Kind.TYPE: types, Kind.FUNCTION: functions, Kind.VALUE: values}
    return {node: kind for kind, nodes in kinds.items() for node in nodes.split()}


_JS_FENCES = "js javascript jsx mjs cjs node ts typescript tsx vue svelte html"
_JS_NODES = _nodes(
    "class_declaration",
    "function_declaration generator_function_declaration method_definition",
    "variable_declarator assignment_expression pair",
)
_TS_NODES = _JS_NODES | _nodes(
    "abstract_class_declaration interface_declaration type_alias_declaration enum_declaration",
    "function_signature method_signature abstract_method_signature",
    "public_field_definition property_signature enum_assignment",
)
_C_NODES = _nodes(
    "struct_specifier union_specifier enum_specifier type_definition",
    "function_declarator preproc_function_def",
    "enumerator preproc_def field_declaration init_declarator",
)
_CPP_NODES = _C_NODES | _nodes("class_specifier alias_declaration", "", "")
_PYTHON_NODES = _nodes("class_definition", "function_definition", "assignment")
_GO_NODES = _nodes(
    "type_spec type_alias",
    "function_declaration method_declaration method_elem",
    "const_spec var_spec field_declaration",
)
_RUST_NODES = _nodes(
    "struct_item enum_item union_item trait_item type_item",
    "function_item function_signature_item macro_definition",
    "const_item static_item enum_variant field_declaration",
)
_JAVA_NODES = _nodes(
    "class_declaration interface_declaration enum_declaration record_declaration annotation_type_declaration",
    "method_declaration annotation_type_element_declaration",
    "variable_declarator enum_constant",
)
_SHELL_NODES = _nodes("", "function_definition", "")

LANGUAGES = (
    Language("python", ".py .pyi", _PYTHON, "py python python3 pycon ipython", "python", _PYTHON_NODES),
    Language("javascript", ".js .jsx .mjs .cjs", _SLASHES, _JS_FENCES, "javascript", _JS_NODES),
    Language("javascript", ".ts .mts .cts", _SLASHES, _JS_FENCES, "typescript", _TS_NODES),
    Language("javascript", ".tsx", _SLASHES, _JS_FENCES, "tsx", _TS_NODES),
    Language("go", ".go", _SLASHES, "go golang", "go", _GO_NODES),
    Language("rust", ".rs", _RUST, "rs rust", "rust", _RUST_NODES),
    Language("java", ".java", _SLASHES, "java kotlin groovy scala", "java", _JAVA_NODES),
    Language("c", ".c", _SLASHES, "c cpp c++ objc", "c", _C_NODES),
    Language("c", ".h .cc .cpp .cxx .hh .hpp .hxx .cu", _SLASHES, "c cpp c++ objc", "cpp", _CPP_NODES),
    Language("shell", ".sh .bash .zsh", _HASHES, "sh bash zsh shell console", "bash", _SHELL_NODES, False),
    Language(
        "other", ".kt .kts .scala .groovy .cs .swift .dart .php .zig .m .mm .proto .vue .svelte", _SLASHES
    ),
    Language("other", ".rb .pl .pm .ex .exs .r .jl .nim .cr .pyx", _HASHES),
    Language("other", ".lua .hs", rf"{_STRING}|(?P<comment>--.*)"),
    Language("powershell", ".ps1 .psm1", _HASHES, is_program=False),
    Language("make", ".mk Makefile makefile GNUmakefile", _HASHES, is_program=False),
    Language("cmake", ".cmake CMakeLists.txt", _HASHES, is_program=False),
    Language("data", ".yml .yaml .toml .ini .cfg .conf .properties Dockerfile", _HASHES, is_program=False),
    Language("data", ".json .jsonc .json5 .gradle", _SLASHES, is_program=False),
)
UNKNOWN = Language("unknown", "", r"(?P<comment>(?m:^)[ \t]*(?:#|//) .*)", is_program=False)

_BY_FILE = {file: language for language in LANGUAGES for file in language.files.split()}
_INTERPRETER = regex(r"#!.*?\b(?:(?P<py>python)|(?P<js>node)|(?P<sh>(?:ba|z|da)?sh)\b)")


def language_of(path: str, text: str = "") -> Language:
    ending = paths.ending(path)
    if not ending and (interpreter := _INTERPRETER.match(text)):
        ending = f".{interpreter.lastgroup}"
    return _BY_FILE.get(paths.name(path)) or _BY_FILE.get(ending, UNKNOWN)
