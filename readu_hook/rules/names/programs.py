"""Which program a flag in a doc is given to, and whether that program is ours."""

import re

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.commands import Command
from readu_hook.project.ownership import project_names
from readu_hook.text.regex import regex

_FOREIGN = regex(
    r"git|gh|docker(?:-compose)?|podman|kubectl|helm|curl|wget|pipx?3?|conda|apt(?:-get)?|brew|dnf|yum|pacman"
    r"|cmake|ctest|make|ninja|gcc|clang|mvnw?|gradlew?|pytest|tox|nox|mypy|ruff|black|pre-commit|eslint|tsc"
    r"|prettier|jest|rustup|tar|grep|ls|cp|rm|rsync|ssh|systemctl|journalctl|ffmpeg|aws|gcloud|az|terraform"
    r"|jq|openssl|uvicorn|gunicorn|celery|flask|torchrun|webpack|playwright|cargo|npm|pnpm|yarn|uv|poetry"
)
# These run the program that their first operand names; the second kind after `run` or the like.
_INTERPRETER = regex(r"python[\d.]*|py|node|bunx?|npx|uvx|java|(?:ba|z)?sh")
_RUNNER = regex(r"go|cargo|npm|pnpm|yarn|deno|uv|poetry|pipenv|pipx|docker|podman")
_TITLE = regex(r"(?m)^# `?([\w-]+)")
_RUNS = ("run", "exec", "start", "dlx")
_MANIFESTS = ("pyproject.toml", "setup.py", "setup.cfg", "package.json", "Cargo.toml")

THIS_PROJECT = "."  # as in `cargo run --` and `go run .`


def program_given(tree: Tree, command: Command, offset: int) -> str | None:
    """The program that takes the word at the offset; None if a launcher keeps the word for itself."""
    program = command.program
    words = [word.text for word in command.words[1:] if word.end <= offset]
    while program not in project_names(tree) and (
        _INTERPRETER.fullmatch(program) or _RUNNER.fullmatch(program)
    ):
        if _RUNNER.fullmatch(program):
            if not words or words[0] not in _RUNS:
                return None
            if program in ("cargo", "npm"):
                return THIS_PROJECT if "--" in words else None
            words = words[1:]
        operands = [index for index, word in enumerate(words) if not word.startswith("-")]
        if not operands:
            return None
        if program in ("docker", "podman"):
            images = (paths.name(word).partition(":")[0] for word in words if not word.startswith(("-", "/")))
            return next(
                (image for image in images if image in project_names(tree) and words[-1][0] != "-"), None
            )
        if program == "go":
            return THIS_PROJECT
        program, words = paths.name(words[operands[0]].replace("\\", "/")), words[operands[0] + 1 :]
    return program


def is_foreign(tree: Tree, program: str) -> bool:
    return bool(_FOREIGN.fullmatch(program)) and program not in project_names(tree)


def is_named_after(program: str, path: str) -> bool:
    """`train.py` and `train` are the programs of train.py, and of train/main.go."""
    names = (paths.name(path), paths.stem(path), paths.name(paths.parent(path)))
    return _folded(program) in map(_folded, names) or f"/{path}".endswith(f"/{program.replace('.', '/')}.py")


def is_ours(tree: Tree, program: str, path: str) -> bool:
    """Whether the program may be the one that the file at `path` is part of."""
    if not project_names(tree):
        return True  # nothing says what its program is called, and the flag is in its docs
    title = _TITLE.search(tree.text("README.md") or "")
    names = (*project_names(tree), *path.split("/"), title[1] if title else "")
    if program == THIS_PROJECT or is_named_after(program, path) or _folded(program) in map(_folded, names):
        return True
    name = re.escape(program)
    entry_point = rf"""(?m)(?:^|["'\s]){name}["']? *(?:= *["']?[\w.]+:\w|: *"[\w./-]+\.[cm]?[jt]s")"""
    own_name = rf"""(?:prog *= *|Use: *|name *[=(] *|::new\(|scriptName\()["']{name}\b"""
    texts = (tree.text(file) or "" for file in (path, *_MANIFESTS))
    return any(re.search(f"{entry_point}|{own_name}", text) for text in texts)


def _folded(name: str) -> str:
    return name.lower().replace("_", "-")
