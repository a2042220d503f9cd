"""The versions that build scripts and one-line files ask for. To teach one more, add a line."""

from typing import NamedTuple

from readu_hook.project.pins.model import Force


class PinForm(NamedTuple):
    """The pattern has the group `spec`, and `name` unless the form gives one."""

    pattern: str
    force: Force
    name: str = ""


_RANGE = r"(?P<spec>[\^~>=v ]{0,4}\d[^\"'\n]{0,80})"
_EXACT = r"(?P<spec>\d[\w.+-]{0,40})"
_JAVA = r"(?:1[._](?=\d\b))?(?P<spec>\d+)"
_APPLE = r"(?P<name>(?i:ios|macos|tvos|watchos|visionos))"
_REQUIREMENTS = (
    PinForm(r"^(?P<name>[A-Za-z][\w.-]*+)(?:\[[\w, -]*\])? *(?P<spec>[>=~]= *\d[\w.]*)", Force.CHOICE),
)
_PROPERTY = PinForm(
    rf"""\b(?P<name>[A-Za-z][\w.-]{{0,60}}?)(?:Version|[._-]version) *= *["']?{_EXACT}""", Force.CHOICE
)
_GRADLE = (
    PinForm(
        rf"(?:(?:source|target)Compatibility|options\.release|jvmTarget)\D{{1,30}}{_JAVA}",
        Force.FLOOR,
        "java",
    ),
    PinForm(rf"(?:JavaLanguageVersion\.of|jvmToolchain)\({_JAVA}", Force.CHOICE, "java"),
    PinForm(r"\bminSdk(?:Version)?[ =(]++(?P<spec>\d+)", Force.FLOOR, "android"),
    PinForm(rf"""["'][\w.-]+:(?P<name>[\w.-]+):{_EXACT}["']""", Force.CHOICE),
    PinForm(rf"""\b(?P<name>kotlin)(?:\("|\.)[\w.]{{1,40}}+["')]++ version ["']{_EXACT}""", Force.CHOICE),
    PinForm(rf"""\w\(["'](?P<name>[A-Za-z][\w .-]*)["'](?:,|\) version) ["']{_EXACT}["']""", Force.CHOICE),
    _PROPERTY,
)
_WRAPPER = (PinForm(r"(?P<name>gradle|maven)-(?P<spec>\d[\d.]*)-\w+\.zip", Force.TOOL),)

# By a file's name, or by `*` and its ending.
SCRIPTED: dict[str, tuple[PinForm, ...]] = {
    **dict.fromkeys(("requirements.txt", "requirements.in"), _REQUIREMENTS),
    "go.mod": (
        PinForm(rf"^go {_EXACT}", Force.FLOOR, "go"),
        PinForm(rf"^(?:require |\t)(?P<name>\S+) v{_EXACT}$", Force.CHOICE),
    ),
    "*.gemspec": (
        PinForm(rf"""required_ruby_version *=[^"'\n]{{0,100}}+["']{_RANGE}""", Force.FLOOR, "ruby"),
        PinForm(rf"""add_(?:runtime_)?dependency[ (]+.(?P<name>[\w-]+)., *["']{_RANGE}""", Force.FLOOR),
    ),
    "Gemfile": (PinForm(rf"""^ *(?:gem .)?(?P<name>[\w-]+)(?:.,)? +["']{_RANGE}""", Force.CHOICE),),
    **dict.fromkeys(("*.gradle", "*.kts"), _GRADLE),
    "gradle.properties": (_PROPERTY,),
    **dict.fromkeys(("gradle-wrapper.properties", "maven-wrapper.properties"), _WRAPPER),
    "CMakeLists.txt": (
        PinForm(r"(?i:cmake_minimum_required) *\( *VERSION +(?P<spec>\d+(?:\.\d+)*)", Force.FLOOR, "cmake"),
        PinForm(r"(?:CXX_STANDARD +|cxx_std_)(?P<spec>[12]\d)", Force.FLOOR, "c++"),
        PinForm(rf"find_package\((?P<name>\w+) +{_EXACT}", Force.FLOOR),
    ),
    "Package.swift": (
        PinForm(rf"swift-tools-version: *{_EXACT}", Force.FLOOR, "swift"),
        PinForm(rf'\.{_APPLE}\((?:\.v|"){_EXACT}', Force.FLOOR),
    ),
    "*.podspec": (PinForm(rf"""\.{_APPLE}\.deployment_target *= *["']{_EXACT}""", Force.FLOOR),),
    "mix.exs": (PinForm(rf'elixir: "{_RANGE}', Force.FLOOR, "elixir"),),
    "*.tf": (
        PinForm(rf'required_version *= *"{_RANGE}', Force.FLOOR, "terraform"),
        PinForm(rf'^ ++(?P<name>[\w-]++) *= *\{{\s*+source *=.*+\s*+version *= *"{_RANGE}', Force.FLOOR),
        PinForm(rf'^module "(?P<name>[\w-]++)" \{{\s*+source *=.*+\s*+version *= *"{_RANGE}', Force.EXACT),
    ),
    ".tool-versions": (PinForm(rf"^(?P<name>[\w-]+) +(?:[a-z]+-)?{_EXACT}", Force.TOOL),),
    "rust-toolchain": (PinForm(rf'^(?:channel *= *")?{_EXACT}', Force.TOOL, "rust"),),
    ".nvmrc": (PinForm(rf"^v?{_EXACT}", Force.TOOL, "node"),),
    **{
        f".{name}-version": (PinForm(rf"\A(?:v|{name}-)?{_EXACT}", Force.TOOL, name),)
        for name in ("node", "python", "ruby", "go", "java", "terraform")
    },
    **dict.fromkeys(("VERSION", "version.txt"), (PinForm(rf"\Av?{_EXACT}", Force.OWN),)),
}
