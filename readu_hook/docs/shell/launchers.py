"""Which program a command starts, once launchers such as `python -m`, `npx` and `cargo run` are set aside."""

from collections.abc import Container
from typing import Literal, NamedTuple

from readu_hook import paths
from readu_hook.docs.shell.commands import Command, Word, program_name
from readu_hook.text.regex import regex

THIS_PROJECT = "."  # the program of `cargo run --`, `go run .` and `npm start --`

_INTERPRETER = regex(r"python[\d.]*|py|node|ruby|java|(?:ba|z)?sh")
_FETCHER = regex(r"npx|bunx|uvx")
_RUNNER = regex(r"go|cargo|npm|pnpm|yarn|bun|deno|uv|poetry|pipenv|pipx|pdm|hatch|bundle|docker|podman")
_RUNS = ("run", "exec", "start", "dlx")
_TOOL = regex(
    r"""(?x) git | gh | docker(?:-compose)? | podman | kubectl | helm | terraform | aws | gcloud | az
    | pipx?3? | conda | uv | poetry | apt(?:-get)? | brew | dnf | yum | pacman
    | cargo | rustup | npm | pnpm | yarn | cmake | ctest | make | ninja | gcc | clang | mvnw? | gradlew?
    | pytest | tox | nox | mypy | ruff | black | pre-commit | eslint | prettier | jest | playwright
    | curl | wget | tar | grep | ls | cp | rm | rsync | ssh | systemctl | journalctl | ffmpeg | jq | openssl
    | uvicorn | gunicorn | celery | flask | torchrun | tsc | webpack"""
)
# The launchers' own options that a value follows
_VALUED = regex(
    r"""(?x) --?(?: from | with | package | python | extra | group | project | directory | require
    | cp | classpath | tags | ldflags | gcflags | mod | modfile | buildmode | exec | [oprCWX] )"""
)
_MOST_OPTIONS = 60  # words of a launcher's own; the bound keeps the work linear

Way = Literal["name", "script", "module", "go", "cargo", "npm", "image"]


class Invocation(NamedTuple):
    way: Way
    command: Command
    first: int  # the place of the first argument among the command's words

    @property
    def target(self) -> Word:
        """The name, file, module, package or image that is run."""
        return self.command.words[self.first - 1]

    @property
    def arguments(self) -> tuple[Word, ...]:
        return self.command.words[self.first :]

    @property
    def program(self) -> str:
        if self.way in ("go", "cargo", "npm"):
            return THIS_PROJECT
        return _image(self.target) if self.way == "image" else program_name(self.target)


def invocation_of(command: Command, own: Container[str]) -> Invocation:
    """`own` has the project's names: it may be a launcher itself."""
    found = Invocation("name", command, 1)
    while found.way == "name" and found.program not in own and (inner := _launched(found, own)):
        found = inner
    return found


def is_well_known(program: str) -> bool:
    """Whether it is a tool that many projects' docs tell their readers to run."""
    return bool(_TOOL.fullmatch(program))


def is_launcher(program: str) -> bool:
    return any(kind.fullmatch(program) for kind in (_INTERPRETER, _FETCHER, _RUNNER))


def _launched(outer: Invocation, own: Container[str]) -> Invocation | None:
    launcher, command, first = outer.program, outer.command, outer.first
    words = command.words[first : first + _MOST_OPTIONS] if first < _MOST_OPTIONS else ()
    if not words or not is_launcher(launcher):
        return None
    if _RUNNER.fullmatch(launcher):
        if words[0].text not in _RUNS:
            return None
        words, first = words[1:], first + 1
    way: Way
    if launcher in ("cargo", "npm"):
        way = "cargo" if launcher == "cargo" else "npm"
        place = next((at for at, word in enumerate(words) if word.text == "--"), None)
    elif launcher in ("docker", "podman"):
        way, place = "image", _own_image(words, own)
    elif (place := first_operand(words)) is not None and _INTERPRETER.fullmatch(launcher):
        way = "module" if place and words[place - 1].text == "-m" else "script"
    else:
        way = "go" if launcher == "go" else "name"
    return None if place is None else Invocation(way, command, first + place + 1)


def first_operand(words: tuple[Word, ...]) -> int | None:
    """The place of the first word that is no option of a launcher's, nor its value."""
    for place, word in enumerate(words):
        if not word.text.startswith("-") and not (place and _VALUED.fullmatch(words[place - 1].text)):
            return place
    return None


def _own_image(words: tuple[Word, ...], own: Container[str]) -> int | None:
    """The last such word, since a container or a volume may bear the name too."""
    places = (
        place
        for place, word in enumerate(words)
        if _image(word) in own and word.text[0] not in "-/" and ":/" not in word.text
        if not (place and words[place - 1].text == "--name")
    )
    return max(places, default=None)


def _image(word: Word) -> str:
    return paths.name(word.text).partition(":")[0]
