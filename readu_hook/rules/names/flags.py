"""Uses of command-line flags. Other programs have flags of the same names."""

import re
from collections.abc import Iterator

from readu_hook import paths
from readu_hook.alert import Severity
from readu_hook.change.change import Change
from readu_hook.docs.commands import Command, command_at
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.past import sentence_around
from readu_hook.facts.files import project_names
from readu_hook.facts.model import Definition
from readu_hook.rules.names.sighting import Sighting, occurrences, row_around

_FOREIGN = re.compile(
    r"git|gh|docker(?:-compose)?|podman|kubectl|helm|curl|wget|pipx?3?|conda|apt(?:-get)?|brew|dnf|yum|pacman|cmake"
    r"|ctest|make|ninja|gcc|clang|mvnw?|gradlew?|pytest|tox|nox|mypy|ruff|black|pre-commit|eslint|prettier|tsc|jest"
    r"|rustup|tar|grep|ls|cp|rm|rsync|ssh|systemctl|journalctl|ffmpeg|aws|gcloud|az|terraform|jq|openssl|uvicorn"
)
# These run other programs, ours among them.
_LAUNCHER = re.compile(
    r"python[\d.]*|py|node|deno|bunx?|npx|npm|pnpm|yarn|uvx?|poetry|pipenv|go|cargo|java|(?:ba|z)?sh"
)
_RUNS = frozenset({"run", "exec", "start", "dlx", "-jar", "--"})
_UNIVERSAL = frozenset({"--help", "--version"})  # frameworks supply these unasked


def flag_sightings(change: Change, doc: Doc, lost: Definition) -> Iterator[Sighting]:
    if lost.name in _UNIVERSAL:
        return
    dashes = "--?" if lost.path.endswith(".go") else "--"
    for found in occurrences(doc, rf"(?<![\w-]){dashes}{re.escape(lost.name[2:])}(?![\w-])"):
        if severity := _severity(change, doc, found.span(), lost):
            yield Sighting(doc, found.span(), lost, severity)


def _severity(change: Change, doc: Doc, span: Span, lost: Definition) -> Severity | None:
    code, command = doc.code_at(span[0]), command_at(doc, span[0])
    has_one_dash = not doc.text.startswith("--", span[0])
    if command and re.match(r"[\w./]", command.words[0].text):
        return _in_command(change, command, span[0], lost, has_one_dash)
    if code and not code.inline:
        # Pasted help starts its lines with the flags. Elsewhere in a program, a flag is some child process's.
        is_listed = re.fullmatch(r"[\s\[]*(?:-\w+(?: \w+)?,? +)?", row_around(doc, span)[0])
        return _by_heading(change, doc, span, lost) if is_listed else None
    if has_one_dash and code is None:
        return None
    named = re.findall(r"[\w-]+", sentence_around(doc, *span))
    if any(_is_foreign(change, word) for word in named if word != "make"):
        return "warning" if any(word.lower() in project_names(change.before) for word in named) else None
    return _by_heading(change, doc, span, lost)


def _by_heading(change: Change, doc: Doc, span: Span, lost: Definition) -> Severity | None:
    """For a flag with no program beside it."""
    titles = " ".join(heading.text for heading in doc.headings_over(span[0])[-1:]).lower().split()
    if any(_is_foreign(change, word) for word in titles):
        return None
    # A helper script's flag is meant only where the doc speaks of that script.
    is_helper = re.search(r"(?:^|/)(?:scripts?|tools?|hack|ci|\.github|utils|examples?)/", lost.path)
    is_beside = paths.parent(doc.path) == paths.parent(lost.path)
    return None if is_helper and not is_beside and paths.stem(lost.path) not in doc.text else "error"


def _in_command(
    change: Change, command: Command, offset: int, lost: Definition, has_one_dash: bool
) -> Severity | None:
    leading = [word.text for word in command.words[1:] if word.end <= offset]
    program = command.program
    if _LAUNCHER.fullmatch(program) or program in ("docker", "podman"):
        if program in ("cargo", "npm") and _RUNS.intersection(leading):
            return "error" if "--" in leading else None
        operands = [word for word in leading if word not in _RUNS and not word.startswith("-")]
        needs_run = program in ("go", "cargo", "npm", "uv", "poetry", "pipenv", "docker", "podman")
        if not operands or (needs_run and not _RUNS.intersection(leading)):
            return None
        if program == "go":
            return "error"
        operands = [word for word in operands if not _LAUNCHER.fullmatch(word)] or operands
        program = paths.name(operands[-1 if program in ("docker", "podman") else 0].replace("\\", "/"))
        if command.program in ("docker", "podman"):
            return "warning" if program.partition(":")[0] in project_names(change.before) else None
    if _is_foreign(change, program):
        return None
    names = {*project_names(change.before), *paths.without_ending(lost.path).lower().split("/")}
    if paths.stem(program).lower().replace("_", "-") in {name.replace("_", "-") for name in names}:
        return "error"
    if paths.ending(program) and program in change.after.by_name and lost.path.endswith((".sh", ".bash")):
        return None  # another script of ours
    if has_one_dash:
        return None
    return "error" if _is_declared(change, program, lost) else "warning"


def _is_foreign(change: Change, program: str) -> bool:
    return bool(_FOREIGN.fullmatch(program)) and program not in project_names(change.before)


def _is_declared(change: Change, program: str, lost: Definition) -> bool:
    """Whether a manifest or the defining file gives the program that name."""
    texts = [
        change.before.text(path) or ""
        for path in ("pyproject.toml", "setup.py", "package.json", "Cargo.toml")
    ]
    name = re.escape(program)
    entry_point = rf"""(?m)(?:^|["'\s]){name}["']? *(?:= *["']?[\w.]+:\w|: *"[\w./-]+\.[cm]?[jt]s")|^name *= *"{name}\""""
    own_name = rf"""(?:prog *= *|Use: *|name *[=(] *|::new\(|scriptName\()["']{name}\b"""
    return any(re.search(entry_point, text) for text in texts) or bool(
        re.search(own_name, change.before.text(lost.path) or "")
    )
