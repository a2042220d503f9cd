"""The versions that manifests in JSON, TOML, YAML, XML and INI ask for."""

import re
from collections.abc import Callable, Iterator

from readu_hook.project.parsing import Data
from readu_hook.project.pins.model import Force, Pin
from readu_hook.text.regex import regex

_Pins = Iterator[Pin]
_FOR_DEVELOPERS = regex(r"(?i)(?<![a-z])(?:dev|test|lint|docs?\b)")
_PEP_508 = regex(r"(?m)^ *+([A-Za-z][\w.-]*+)(?:\[[\w, -]*\])? *+\(?([<>=~!][^;)\n]*)")
_CLASSIFIER = regex(r"Programming Language :: Python :: (3\.\d+)")
_FRAMEWORK = regex(r"\bnet(standard|coreapp)?(\d[\d.]*)")
_JAVA_PROPERTIES = ("maven.compiler.release", "maven.compiler.target", "java.version")
_NAMED_VERSION = regex(r"(.+?)(?:[.-]v|V)ersion|version\.(.+)")


def _table(table: Data, force: Force) -> _Pins:
    return (Pin(name, (it | it["version"]).text, force) for name, it in table.items())


def _pep_508(listed: Data, force: Force) -> _Pins:
    return (Pin(name, spec, force) for name, spec in _PEP_508.findall("\n".join(listed.texts)))


def _python(minimum: Data, needed: Data, extras: Data, classifiers: Data) -> _Pins:
    yield Pin("python", minimum.text, Force.FLOOR)
    yield Pin("python", "|".join(_CLASSIFIER.findall("\n".join(classifiers.texts))), Force.LISTED)
    yield from _pep_508(needed, Force.FLOOR)
    for extra, listed in extras.items():
        yield from _pep_508(listed, Force.TOOL if _FOR_DEVELOPERS.search(extra) else Force.FLOOR)


def _pyproject(data: Data) -> _Pins:
    table, poetry = data["project"], data["tool"]["poetry"]
    needed = table["dependencies"] | data["build-system"]["requires"]
    classifiers = (table | poetry)["classifiers"]
    yield from _python(table["requires-python"], needed, table["optional-dependencies"], classifiers)
    yield from _table(poetry["dependencies"], Force.FLOOR)
    for _, group in (data["dependency-groups"] | poetry["group"]).items():
        yield from (*_pep_508(group, Force.TOOL), *_table(group["dependencies"], Force.TOOL))


def _setuptools(data: Data) -> _Pins:
    table = data | data["metadata"] | data["options"]
    extras = data["extras_require"] | data["options.extras_require"]
    return _python(table["python_requires"], table["install_requires"], extras, table["classifiers"])


def _npm(data: Data) -> _Pins:
    yield from _table(data["engines"] | data["peerDependencies"] | data["dependencies"], Force.FLOOR)
    yield from _table(data["devDependencies"] | data["volta"], Force.TOOL)
    name, _, version = data["packageManager"].text.partition("@")
    yield Pin(name, version, Force.TOOL)


def _composer(data: Data) -> _Pins:
    yield from (*_table(data["require"], Force.FLOOR), *_table(data["require-dev"], Force.TOOL))


def _cargo(data: Data) -> _Pins:
    data |= data["workspace"]
    yield Pin("rust", data["package"]["rust-version"].text, Force.FLOOR)
    yield from _table(data["dependencies"] | data["build-dependencies"], Force.FLOOR)
    yield from _table(data["dev-dependencies"], Force.TOOL)


def _maven(data: Data) -> _Pins:
    build = data["build"] | data["build"]["pluginManagement"]
    plugins = build["plugins"]["plugin"]
    for name, value in data["properties"].items():
        if name in _JAVA_PROPERTIES:
            yield Pin("java", value.text.removeprefix("1."), Force.FLOOR)
        elif named := _NAMED_VERSION.fullmatch(name):
            yield Pin(named[1] or named[2], value.text, Force.CHOICE)
    settings = plugins["configuration"]
    yield Pin("java", (settings["release"] | settings["target"]).text.removeprefix("1."), Force.FLOOR)
    for it in (data | data["dependencyManagement"])["dependencies"]["dependency"] | plugins:
        yield Pin(it["artifactId"].text, it["version"].text, Force.CHOICE)


def _dotnet(data: Data) -> _Pins:
    properties, items = data["PropertyGroup"], data["ItemGroup"]
    monikers = ";".join((properties["TargetFramework"] | properties["TargetFrameworks"]).texts)
    families: dict[str, list[str]] = {}
    for family, number in _FRAMEWORK.findall(monikers):
        if family == "standard":
            families.setdefault(".net standard", []).append(number)
        elif "." in number:
            families.setdefault(".net", []).append(number)
        else:
            families.setdefault(".net framework", []).append(".".join(number))
    for name, numbers in families.items():
        # A build for .NET Standard runs on the older runtimes too, so the other targets ask for nothing.
        if ".net standard" not in families or name == ".net standard":
            yield Pin(name, "|".join(numbers), Force.FLOOR)
    for it in items["PackageReference"] | items["PackageVersion"]:
        yield Pin(it["Include"].text, it["Version"].text, Force.CHOICE)


def _chart(data: Data) -> _Pins:
    yield Pin("kubernetes", data["kubeVersion"].text, Force.FLOOR)
    yield Pin("appVersion", data["appVersion"].text, Force.EXACT)
    yield from (Pin(it["name"].text, it["version"].text, Force.EXACT) for it in data["dependencies"])


def _pubspec(data: Data) -> _Pins:
    for pin in _table(data["environment"] | data["dependencies"], Force.FLOOR):
        yield pin._replace(name=re.sub(r"^sdk$", "dart", pin.name))


def _catalog(data: Data) -> _Pins:
    for pin in _table(data["versions"], Force.CHOICE):
        yield pin._replace(force=Force.FLOOR) if pin.key == "android" and pin.name != "android" else pin


def _one(name: str, force: Force, *keys: str) -> Callable[[Data], _Pins]:
    def read(data: Data) -> _Pins:
        for key in keys:
            data = data[key]
        yield Pin(name, data.text, force)

    return read


# By a file's name, or by `*` and its ending.
PARSED: dict[str, Callable[[Data], _Pins]] = {
    "pyproject.toml": _pyproject,
    **dict.fromkeys(("setup.cfg", "setup.py"), _setuptools),
    "package.json": _npm,
    "composer.json": _composer,
    "Cargo.toml": _cargo,
    "pom.xml": _maven,
    **dict.fromkeys(("*.csproj", "*.fsproj", "*.props"), _dotnet),
    "Chart.yaml": _chart,
    "pubspec.yaml": _pubspec,
    "libs.versions.toml": _catalog,
    "global.json": _one(".net", Force.TOOL, "sdk", "version"),
    "rust-toolchain.toml": _one("rust", Force.TOOL, "toolchain", "channel"),
    **dict.fromkeys(("clippy.toml", ".clippy.toml"), _one("rust", Force.FLOOR, "msrv")),
    **dict.fromkeys(("mise.toml", ".mise.toml"), lambda data: _table(data["tools"], Force.TOOL)),
}
