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
_RUST = rf"""(?x)
    \#(?P<test> (?<![^\n]\#)   # in the first column
      \[ (?: cfg\(test\) | (?:\w+::)?test ) \] [^;{{]{{0,300}}
      \{{ (?: \}} | (?s:.*?) (?:\n\}}|\Z) ) )
    | {_SLASHES}
    """
_HASHES = rf"{_STRING}|#(?P<comment>(?<!\S#).*)"
_DASHES = rf"{_STRING}|(?P<comment>--.*)"
_HCL = rf"{_STRING}|(?P<comment>(?<!\S)(?:#.*|//.*|/\*{_TO_COMMENTS_END}))"
_DOCSTRING = r"""(?<![^:\n])[ \t]*+r?(?:"{3}(?s:.*?)"{3}|'{3}(?s:.*?)'{3})"""
_PYTHON = rf"""(?P<comment>#.*|{_DOCSTRING})|"{{3}}(?s:.*?)"{{3}}|{_STRING}"""


class Language(NamedTuple):
    name: str
    files: str  # endings and whole names
    lexer: str  # matches strings, and comments and tests with the groups `comment` and `test`
    fences: str = ""  # the labels of code blocks that may use its symbols
    grammar: str = ""  # tree-sitter's
    nodes: Mapping[str, Kind] = {}  # those that define a name; without any, a program's are guessed
    is_program: bool = True

    def is_among(self, names: str) -> bool:
        """In the tables of forms, `*` stands for every programming language."""
        return self.name in names.split() or (self.is_program and "*" in names)


def _nodes(types: str, functions: str, values: str) -> dict[str, Kind]:
    kinds = {Kind.TYPE: types, Kind.FUNCTION: functions, Kind.VALUE: values}
    return {node: kind for kind, nodes in kinds.items() for node in nodes.split()}


_JS_FENCES = "js javascript jsx mjs cjs node ts typescript tsx vue svelte html"
_JVM_FENCES = "java kotlin kt kts groovy gradle scala"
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
_RUBY_NODES = _nodes("class module", "method singleton_method alias", "assignment")
_PHP_NODES = _nodes(
    "class_declaration interface_declaration trait_declaration enum_declaration",
    "function_definition method_declaration",
    "const_element property_element enum_case",
)
_CSHARP_NODES = _nodes(
    "class_declaration interface_declaration struct_declaration record_declaration enum_declaration "
    "delegate_declaration",
    "method_declaration",
    "property_declaration event_declaration variable_declarator enum_member_declaration",
)
_KOTLIN_NODES = _nodes(
    "class_declaration object_declaration type_alias",
    "function_declaration",
    "property_declaration class_parameter enum_entry",
)
_SWIFT_NODES = _nodes(
    "class_declaration protocol_declaration typealias_declaration",
    "function_declaration protocol_function_declaration",
    "property_declaration protocol_property_declaration enum_entry",
)
_SCALA_NODES = _nodes(
    "class_definition object_definition trait_definition enum_definition type_definition",
    "function_definition function_declaration",
    "val_definition var_definition val_declaration class_parameter simple_enum_case full_enum_case",
)
_DART_NODES = _nodes(
    "class_declaration enum_declaration mixin_declaration",
    "function_signature getter_signature",
    "initialized_identifier static_final_declaration enum_constant",
)
_LUA_NODES = _nodes("", "function_declaration", "")

LANGUAGES = (
    Language("python", ".py .pyi", _PYTHON, "py python python3 pycon ipython", "python", _PYTHON_NODES),
    Language("javascript", ".js .jsx .mjs .cjs", _SLASHES, _JS_FENCES, "javascript", _JS_NODES),
    Language("javascript", ".ts .mts .cts", _SLASHES, _JS_FENCES, "typescript", _TS_NODES),
    Language("javascript", ".tsx", _SLASHES, _JS_FENCES, "tsx", _TS_NODES),
    Language("go", ".go", _SLASHES, "go golang", "go", _GO_NODES),
    Language("rust", ".rs", _RUST, "rs rust", "rust", _RUST_NODES),
    Language("java", ".java", _SLASHES, _JVM_FENCES, "java", _JAVA_NODES),
    Language("c", ".c", _SLASHES, "c cpp c++ objc", "c", _C_NODES),
    Language("c", ".h .cc .cpp .cxx .hh .hpp .hxx .cu", _SLASHES, "c cpp c++ objc", "cpp", _CPP_NODES),
    Language("shell", ".sh .bash .zsh", _HASHES, "sh bash zsh shell console", "bash", _SHELL_NODES, False),
    Language("ruby", ".rb .rake", _HASHES, "rb ruby erb irb", "ruby", _RUBY_NODES),
    Language("php", ".php", _SLASHES, "php", "php", _PHP_NODES),
    Language("csharp", ".cs", _SLASHES, "cs csharp c# fsharp razor", "csharp", _CSHARP_NODES),
    Language("kotlin", ".kt .kts", _SLASHES, _JVM_FENCES, "kotlin", _KOTLIN_NODES),
    Language("swift", ".swift", _SLASHES, "swift", "swift", _SWIFT_NODES),
    Language("scala", ".scala", _SLASHES, "scala java", "scala", _SCALA_NODES),
    Language("dart", ".dart", _SLASHES, "dart", "dart", _DART_NODES),
    Language("lua", ".lua", _DASHES, "lua", "lua", _LUA_NODES),
    Language("elixir", ".ex .exs", _HASHES, "elixir iex", "elixir"),
    Language("groovy", ".groovy", _SLASHES, _JVM_FENCES),
    Language("other", ".zig .m .mm .proto .vue .svelte", _SLASHES),
    Language("other", ".pl .pm .r .jl .nim .cr .pyx", _HASHES),
    Language("other", ".hs", _DASHES),
    Language("powershell", ".ps1 .psm1", _HASHES, is_program=False),
    Language("make", ".mk Makefile makefile GNUmakefile", _HASHES, is_program=False),
    Language("cmake", ".cmake CMakeLists.txt", _HASHES, is_program=False),
    Language("hcl", ".tf .hcl", _HCL, "hcl tf terraform", "hcl", is_program=False),
    Language("data", ".yml .yaml", _HASHES, "yml yaml", "yaml", is_program=False),
    Language("data", ".json .jsonc", _SLASHES, "json jsonc json5", "json", is_program=False),
    Language("data", ".toml .ini .cfg .conf .properties Dockerfile", _HASHES, is_program=False),
    Language("data", ".json5 .gradle", _SLASHES, is_program=False),
)
UNKNOWN = Language("unknown", "", r"(?P<comment>(?m:^)[ \t]*(?:#|//) .*)", is_program=False)

_BY_FILE = {file: language for language in LANGUAGES for file in language.files.split()}
_INTERPRETER = regex(r"#!.*?\b(?:(?P<py>python)|(?P<js>node)|(?P<sh>(?:ba|z|da)?sh)\b)")


def language_of(path: str, text: str = "") -> Language:
    ending = paths.ending(path)
    if not ending and (interpreter := _INTERPRETER.match(text)):
        ending = f".{interpreter.lastgroup}"
    return _BY_FILE.get(paths.name(path)) or _BY_FILE.get(ending, UNKNOWN)
