"""How tools name targets and packages, and how objects come by members. To teach one more, add a line."""

from typing import NamedTuple


class Runner(NamedTuple):
    programs: str
    lead: str  # the words between the program and the target
    files: str  # matches the names of the files that define targets
    target: str = ""  # its group is a target's name; empty where facts/targets.py reads the file


RUNNERS = (
    Runner("make gmake", r"(?:-j\d* |\w+=\S* )*", r"(?:GNU)?[Mm]akefile|.*\.mk"),
    Runner("npm", r"run(?:-script)? ", r"package\.json"),
    Runner("pnpm yarn bun", r"(?:run )?", r"package\.json"),
    Runner("tox", r"(?:run )?-e ", r"tox\.(?:ini|toml)|pyproject\.toml"),
    Runner("cmake", r"--build .*(?:--target|-t) ", r"CMakeLists\.txt|.*\.cmake"),
    Runner("nox", r"(?:-s|--session) ", r"noxfile\.py", r"(?m)^def (\w+)\(session"),
    Runner("just", "", r"\.?[Jj]ustfile|.*\.just", r"(?m)^@?([\w-]+)(?: [^:\n]*)?:(?!=)"),
    Runner("task", "", r"[Tt]askfile(?:\.\w+)?\.ya?ml", r"(?m)^  ([\w:-]+):$"),
    Runner("rake", "", r"Rakefile|.*\.rake", r"\btask[ (]+[:\"']?(\w+)"),
    Runner(
        "gradle gradlew",
        "",
        r".*\.gradle(?:\.kts)?",
        r"\b(?:tasks\.(?:register|create)\b\S{0,200}?[\"']|task )(\w+)",
    ),
)

# The group is the package's name. Without a pattern, the manifest's folder gives it.
PACKAGE_MANIFESTS = {
    "package.json": r'(?m)^\{?(?: {0,4}|\t)"name": *"([@\w./-]+)"',
    "composer.json": r'(?m)^\{?(?: {0,4}|\t)"name": *"([\w./-]+)"',
    "Cargo.toml": r'(?m)^name *= *"([\w-]+)"',
    "pyproject.toml": r"""(?m)^name *= *["']([\w.-]+)""",
    "pom.xml": "",
    "build.gradle": "",
    "build.gradle.kts": "",
}

# Members that a compiled extension hands to another language, and those that no keyword declares.
BOUND_MEMBERS = (
    r'rb_define_\w{0,30}(?:method|attr|function)\(\s*(?P<owner>\w+),\s*"(?P<name>\w+)',
    r'\.def(?:_\w+)?\(\s*"(?P<name>\w+)",\s*&(?P<owner>\w+)::',
    r"\battr_(?:accessor|reader|writer) +:(?P<name>\w+)",
    r"\b(?:val|var) +(?P<name>\w+) *:",
)

# The labels of code blocks, and the endings of that language's files.
FENCE_FILES = {
    "py python python3 pycon": (".py", ".pyi"),
    "js javascript jsx mjs cjs ts typescript tsx": (".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx"),
    "rb ruby": (".rb",),
    "go golang": (".go",),
    "rs rust": (".rs",),
    "java kotlin kt groovy scala": (".java", ".kt", ".groovy", ".scala"),
    "c cpp c++": (".c", ".cc", ".cpp", ".h", ".hpp"),
    "cs csharp": (".cs",),
    "swift": (".swift",),
    "php": (".php",),
}
# Here an assignment to a member that does not exist is an error; elsewhere it makes the member.
CLOSED_OBJECTS = "rb ruby go golang rs rust java kotlin kt scala c cpp c++ cs csharp swift"
# Compilers and generators for these files write accessors that no source has.
GENERATES_ACCESSORS = (".java", ".kt", ".groovy", ".scala", ".go", ".proto", ".cs", ".rs")
ACCESSOR_WORDS = frozenset({"get", "set", "is", "has", "with", "clear", "add"})
