"""Where manifests state the versions of runtimes and dependencies, and what docs call the runtimes."""

import re
from enum import Enum
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.classify import VENDORED
from readu_hook.text.regex import regex


class Force(Enum):
    FLOOR = "nothing older works"
    CHOICE = "the project is built with it, and others may work"
    TOOL = "the project's own developers use it"


class Form(NamedTuple):
    """The pattern has the group `spec`, and `name` unless the form gives one."""

    files: str  # a pattern of whole file names
    pattern: re.Pattern[str]
    force: Force
    name: str = ""


RUNTIMES = {
    "python": ("Python", "CPython"),
    "node": ("Node.js", "NodeJS", "Node JS", "Node"),
    "go": ("Go", "Golang"),
    "rust": ("Rust", "rustc", "MSRV"),
    "java": ("Java", "JDK", "JRE", "OpenJDK"),
    "ruby": ("Ruby",),
    "php": ("PHP",),
    "cmake": ("CMake",),
    "c++": ("C++",),
    "swift": ("Swift",),
    "dart": ("Dart",),
    "elixir": ("Elixir",),
    "terraform": ("Terraform",),
}
SYNONYMS = {"nodejs": "node", "golang": "go", "jdk": "java"}
# A manifest's section may say that what it lists is only for development.
SECTION = regex(
    r'(?m)^(?:\[.*|  ?"[\w-]+": *\{|\t"[\w-]+": *\{'
    r'|    "(?>[\w-]*(?:ependencies|engines|require))[\w-]*": *\{)'
)
DEVELOPMENT = regex(r"(?i)(?<![a-z])(?:dev|test|lint|docs?\b)|dependency-groups|volta")
IRRELEVANT = regex(r"(?i)override|resolutions|scripts|\[patch|\"pnpm\"|\[tool\.(?!poetry)")

_PYTHON = r"pyproject\.toml|setup\.(?:py|cfg)"
_GRADLE = r"\A.*\.gradle(?:\.kts)?"
_CMAKE = r"CMakeLists\.txt"
_RANGE = r"(?P<spec>[\^~>=v ]{0,4}\d[^\"'\n]{0,80})"
_EXACT = r"(?P<spec>\d[\w.+-]{0,40})"
_JAVA = r"(?:1[._](?=\d\b))?(?P<spec>\d+)"
_PEP_508 = (
    r"(?P<name>[A-Za-z][\w.-]*+)(?:\[[\w, -]*\])? *\(?(?:<[\d.= ]+, *)?(?P<spec>(?:>=|==|~=) *\d[\w.]*)"
)
_TOML_ENTRY = rf'^(?!version|edition|resolver)(?P<name>[\w-]+) *= *(?:\{{[^}}\n]*?\bversion *= *)?"{_RANGE}"'


def _form(files: str, pattern: str, force: Force, name: str = "") -> Form:
    return Form(files, regex(pattern, re.MULTILINE), force, name)


FORMS = (
    _form(_PYTHON, rf"""(?:requires-python|python_requires) *= *["']?{_RANGE}""", Force.FLOOR, "python"),
    _form(_PYTHON, rf"""(?:["']|^[ \t]+){_PEP_508}""", Force.FLOOR),
    _form(r"requirements\.(?:txt|in)", rf"^{_PEP_508}", Force.CHOICE),
    _form(r"Cargo\.toml", rf'^rust-version *= *"{_EXACT}"', Force.FLOOR, "rust"),
    _form(r"\.?clippy\.toml", rf'^msrv *= *"{_EXACT}"', Force.FLOOR, "rust"),
    _form(r"pyproject\.toml|Cargo\.toml", _TOML_ENTRY, Force.FLOOR),
    _form(r"package\.json", rf'"packageManager": *"(?P<name>\w+)@{_EXACT}', Force.TOOL),
    _form(r"(?:package|composer)\.json", rf'"(?!version")(?P<name>[@\w./-]+)": *"{_RANGE}"', Force.FLOOR),
    _form(r"go\.mod", rf"^go {_EXACT}", Force.FLOOR, "go"),
    _form(r"go\.mod", rf"^(?:require |\t)(?P<name>\S+) v{_EXACT}$", Force.CHOICE),
    _form(r".*\.gemspec", rf"""required_ruby_version *=[^"'\n]{{0,100}}+["']{_RANGE}""", Force.FLOOR, "ruby"),
    _form(
        r".*\.gemspec", rf"""add_(?:runtime_)?dependency[ (]+.(?P<name>[\w-]+)., *["']{_RANGE}""", Force.FLOOR
    ),
    _form("Gemfile", rf"""^ *(?:gem .)?(?P<name>[\w-]+)(?:.,)? +["']{_RANGE}""", Force.CHOICE),
    _form(
        _GRADLE,
        rf"""(?:(?:source|target)Compatibility|options\.release)\D{{1,30}}{_JAVA}""",
        Force.FLOOR,
        "java",
    ),
    _form(_GRADLE, rf"(?:JavaLanguageVersion\.of|jvmToolchain)\({_JAVA}", Force.TOOL, "java"),
    _form(_GRADLE, rf"""["'][\w.-]+:(?P<name>[\w.-]+):{_EXACT}["']""", Force.CHOICE),
    _form(
        _GRADLE, rf"""\w\(["'](?P<name>[A-Za-z][\w .-]*)["'](?:,|\) version) ["']{_EXACT}["']""", Force.CHOICE
    ),
    _form(
        rf"{_GRADLE}|gradle\.properties",
        rf"""\b(?P<name>[A-Za-z][\w.-]{{0,60}}?)(?:Version|[._-]version) *= *["']?{_EXACT}""",
        Force.CHOICE,
    ),
    _form(r".*\.versions\.toml", _TOML_ENTRY, Force.CHOICE),
    _form(
        r"(?:gradle|maven)-wrapper\.properties",
        r"(?P<name>gradle|maven)-(?P<spec>\d[\d.]*)-\w+\.zip",
        Force.TOOL,
    ),
    _form(
        r"pom\.xml",
        rf"<(?:maven\.compiler\.(?:release|target)|java\.version|release)>{_JAVA}<",
        Force.FLOOR,
        "java",
    ),
    _form(r"pom\.xml", rf"<(?P<name>[\w.-]+?)[.-]version>{_EXACT}<", Force.CHOICE),
    _form(
        r"pom\.xml",
        rf"<(?:dependency|plugin)>\s*<groupId>[^<]*+</groupId>.{{0,200}}?\s{{0,200}}+"
        rf"<artifactId>(?P<name>[\w.-]+)</artifactId>\s*<version>{_EXACT}<",
        Force.CHOICE,
    ),
    _form(_CMAKE, r"(?i:cmake_minimum_required) *\( *VERSION +(?P<spec>\d+(?:\.\d+)*)", Force.FLOOR, "cmake"),
    _form(_CMAKE, r"(?:CXX_STANDARD +|cxx_std_)(?P<spec>[12]\d)", Force.FLOOR, "c++"),
    _form(_CMAKE, rf"find_package\((?P<name>\w+) +{_EXACT}", Force.FLOOR),
    _form(r"Package\.swift", rf"swift-tools-version: *{_EXACT}", Force.FLOOR, "swift"),
    _form(r"pubspec\.yaml", rf"""^  sdk: *["']?{_RANGE}""", Force.FLOOR, "dart"),
    _form(r"mix\.exs", rf'elixir: "{_RANGE}', Force.FLOOR, "elixir"),
    _form(r"versions\.tf", rf'required_version *= *"{_RANGE}', Force.FLOOR, "terraform"),
    _form(r"\.tool-versions", rf"^(?P<name>[\w-]+) +(?:[a-z]+-)?{_EXACT}", Force.TOOL),
    _form(r"\.?mise\.toml", _TOML_ENTRY, Force.TOOL),
    _form(r"rust-toolchain(?:\.toml)?", rf'^(?:channel *= *")?{_EXACT}', Force.TOOL, "rust"),
    _form(r"\.nvmrc", rf"^v?{_EXACT}", Force.TOOL, "node"),
    *(
        _form(rf"\.{name}-version", rf"\A(?:v|{name}-)?{_EXACT}", Force.TOOL, name)
        for name in ("node", "python", "ruby", "go", "java", "terraform")
    ),
)
_MANIFEST = regex("|".join(dict.fromkeys(form.files for form in FORMS)))


def is_manifest(path: str) -> bool:
    return bool(_MANIFEST.fullmatch(paths.name(path))) and not VENDORED.search(path)
