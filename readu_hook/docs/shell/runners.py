"""How each build tool is asked for a target. To teach one more, add a line."""

from typing import NamedTuple

WORKSPACE = "workspace"  # in the place of a tool, for the name of a package


class Runner(NamedTuple):
    """Options and verbs are lists of words."""

    tool: str
    verbs: str = ""  # after which targets follow
    bare: str = ""  # matches a first operand that is a target without any verb
    naming: str = ""  # options whose value is a target
    folder: str = ""  # options whose value is the folder to run in
    file: str = ""  # options whose value is the file of targets
    package: str = ""  # options whose value is a package of the workspace
    valued: str = ""  # its other options with a value
    elsewhere: str = ""  # options after which we cannot tell whose target it is
    last: str = ""  # verbs whose one target takes the remaining words; with `*`, every target does
    spelling: str = "(.+)"  # its group is the name, without parameters
    is_closed: bool = True

    def takes_value(self, option: str) -> bool:
        return option in f"{self.naming} {self.folder} {self.file} {self.package} {self.valued}".split()

    def hands_on(self, operands: list[str]) -> bool:
        """Whether what follows these operands is the target's own."""
        if operands[0] == WORKSPACE:
            return False
        if operands[0] in self.verbs.split():
            return len(operands) > 1 and (self.last == "*" or operands[0] in self.last.split())
        return self.last == "*"


_MAKE = Runner("make", bare=".+", folder="-C --directory", file="-f --file", valued="-I -o -W")
_NPM = Runner(
    "npm",
    verbs="run run-script",
    bare="test|start",
    folder="--prefix --cwd --dir -C",
    package="-w --workspace",
    elsewhere="--workspaces -ws --if-present -r --recursive",
    last="*",
)
_YARN = _NPM._replace(
    bare=r"(?!(?:install|add|remove|publish|pack|init|link|version|audit|dlx|workspaces)$).+",
    package="--filter -F",
)
_COMPOSE = Runner(
    "compose",
    verbs="up run exec logs build start stop restart pull push rm kill ps create down",
    folder="--project-directory",
    file="-f --file",
    valued="-p -e -u -v -w -t -n --env --env-file --profile --project-name --user --volume --workdir --name "
    "--entrypoint --tail --since --scale --build-arg --timeout --pull --exit-code-from --publish",
    last="run exec",
)
_GRADLE = Runner(
    "gradle",
    bare=".+",
    folder="-p --project-dir",
    valued="-x --tests --args",
    spelling=r"(?:[\w-]*+:)*+(\w+)",
    is_closed=False,
)
RUNNERS = {
    **dict.fromkeys(("make", "gmake"), _MAKE),
    "npm": _NPM,
    **dict.fromkeys(("yarn", "pnpm", "bun"), _YARN),
    "composer": Runner("composer", verbs="run run-script", bare=r"\w.*", folder="-d --working-dir", last="*"),
    "tox": Runner("tox", naming="-e", elsewhere="-c --conf"),
    "nox": Runner(
        "nox",
        naming="-s -e --session --sessions",
        file="-f --noxfile",
        spelling=r"([^(]{1,100}?)(?:-(?:pypy)?\d[\d.]*+t?)?(?:\(.*)?",
    ),
    "cmake": Runner("cmake", naming="--target -t"),
    "ninja": Runner("cmake", bare=".+", valued="-C -t"),
    "rake": Runner("rake", bare=".+", file="-f", spelling=r"([^\[]+)(?:\[.*)?", is_closed=False),
    "just": Runner("just", bare=".+", file="-f --justfile", elsewhere="-g --set --completions", last="*"),
    "task": Runner("task", bare=".+", folder="-d --dir", file="-t --taskfile", elsewhere="-g --global"),
    **dict.fromkeys(("gradle", "gradlew"), _GRADLE),
    **dict.fromkeys(("docker-compose", "podman-compose"), _COMPOSE),
    "cargo": Runner(
        "cargo",
        naming="--features -F",
        package="-p --package",
        elsewhere="add --manifest-path --workspace --git",
        is_closed=False,
    ),
    "turbo": Runner("turbo", package="--filter -F"),
    "uv": Runner("uv", package="--package"),
}
