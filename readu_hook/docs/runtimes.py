"""The languages and platforms that a project runs on, and what docs and manifests call them."""

from readu_hook.text.spelling import word_parts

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
    "flutter": ("Flutter",),
    "elixir": ("Elixir",),
    "terraform": ("Terraform",),
    "kubernetes": ("Kubernetes", "k8s"),
    "vscode": ("VS Code", "VSCode", "Visual Studio Code"),
    ".net": (".NET", ".NET Core", "dotnet"),
    ".net framework": (".NET Framework",),
    ".net standard": (".NET Standard",),
    "android": (
        "minSdk",
        "minSdkVersion",
        "Android minSdk",
        "Android API",
        "Android SDK",
        "API level",
        "(API",
    ),
    **{name.lower(): (name,) for name in ("iOS", "macOS", "tvOS", "watchOS", "visionOS")},
}
# These are too loose to name a runtime in code.
_ONLY_IN_PROSE = ("Android API", "Android SDK", "API level", "(API", "C++", ".NET")
_BY_WORDS = {
    "".join(word_parts(name)): key
    for key, names in RUNTIMES.items()
    for name in names
    if name not in _ONLY_IN_PROSE
}


def runtime_called(name: str) -> str | None:
    return name if name in RUNTIMES else None if "/" in name else _BY_WORDS.get("".join(word_parts(name)))
