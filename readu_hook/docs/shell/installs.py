"""The packages that a doc's commands install from the usual index."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from readu_hook.data.kind import Kind
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.shell.commands import Command, Word, commands_in
from readu_hook.text.regex import regex

_SEMVER = r"\d+\.\d+\.\d+(?:-[\w.-]+)?"
_PYTHON = regex(
    r"""(?x)
    (?P<name> [A-Za-z\d][\w.-]* )
    (?: \[[\w, .-]*\] )? [ ]*                                             # extras
    (?: (?: == | @(?=\d+\.\d+\.) ) (?P<version> \d[\w.!]* ) (?:[ ]*;.*)?  # one version, and a marker
      | (?: [<>~!=]=? | @[\^~\d] | @latest ) [^+/]* )?                    # a range
    """
)
_NODE = regex(
    rf"""(?x)
    (?P<name> (?:@[\w.-]+/)? [a-z\d][\w.-]* )
    (?: @ (?: [=v]?(?P<version>{_SEMVER}) | [^:/]* ) )?  # one version, or a range or a tag
    """
)
# `cargo add a@1.2.0` means that version or a later one; `cargo install` means just it.
_CRATE_ADDED = regex(rf"(?P<name>[A-Za-z][\w-]*)(?:@(?:=(?P<version>{_SEMVER})|.*))?")
_CRATE_INSTALLED = regex(rf"(?P<name>[A-Za-z][\w-]*)(?:@(?:=?(?P<version>{_SEMVER})|.*))?")
_MODULE = regex(
    rf"""(?x)
    \A (?P<name> [a-z\d-]+ (?:\.[a-z\d-]+)+ (?:/\w[\w.~-]*)+ )
    (?: /\.\.\. )?
    (?: @ (?: (?P<version>v{_SEMVER}) | (?!none).* ) )?  # `@none` removes it
    """
)


class _Installer(NamedTuple):
    command: re.Pattern[str]
    ecosystem: str
    operand: re.Pattern[str]
    runs: bool = False  # the words after the first operand are that program's


_INSTALLERS = (
    _Installer(
        regex(
            r"""(?x)
            (?: (?:python[\d.]*|py)[ ]-m[ ] | uv[ ] )? [%!]? pip[\d.]* [ ]install  # `%pip` in a notebook
            | (?:uv|poetry|pdm) [ ]add
            | (?:pipx|uv[ ]tool) [ ]install
            """
        ),
        "pypi",
        _PYTHON,
    ),
    _Installer(regex(r"uvx|uv tool run|pipx run"), "pypi", _PYTHON, runs=True),
    _Installer(regex(r"(?:p?npm|bun) (?:install|i|add)|yarn (?:global )?add"), "npm", _NODE),
    _Installer(regex(r"npx|(?:pnpm|yarn) dlx"), "npm", _NODE, runs=True),
    _Installer(regex(r"cargo add"), "cargo", _CRATE_ADDED),
    _Installer(regex(r"cargo (?:\+\S+ )?install"), "cargo", _CRATE_INSTALLED),
    _Installer(regex(r"go (?:get|install)"), "go", _MODULE),
)
_OTHER_SOURCE = regex(
    r"""(?x)
    -[if]
    | --(?: (?>[\w-]*(?:index|registry)) [\w-]*
          | @.*  # the registry of one scope
          | find-links | source | git | path | pip-args | offline | workspace | link | userconfig
          | no-install | no )
    """
)
# After any other option, the next word may be its value.
_SWITCH = regex(
    r"""(?x)
    -[UgDSEOvquxy]+
    | --(?: upgrade | user | pre | global | dev | save(?:-\w+)? | exact | force(?:-reinstall)? | locked
          | quiet | yes | verbose | system
          | no-(?!binary)[\w-]+  # pip's `--no-binary` takes a value
          | legacy-peer-deps | break-system-packages )
    """
)
_NAMES_PACKAGE = ("--from", "--spec", "--package")
_ENDS_OPERANDS = regex(r"\d?>|[<(\[{&#…]|//|--$|\.\.\.")
# Words that show the line to be a sentence, or a requirement of the form `name @ url`.
_PROSE = regex(r"the|an?|to|and|or|is|will|with|from|for|in|if|then|fail(?:s|ed)|@|.*[,:]|.*\w\.")
_LOCAL_FILE = regex(r".*\.(?:whl|zip|t?gz|tar|bz2|txt|toml|lock|py|json|egg)")


def installs_in(doc: Doc) -> Iterator[Mention]:
    for code in doc.code:
        for command in commands_in(doc, code):
            lead = [command.program, *command.arguments[:3]]
            for length in range(1, len(lead) + 1):
                for installer in _INSTALLERS:
                    if installer.command.fullmatch(" ".join(lead[:length])):
                        yield from _requirements(doc, command, installer, command.words[length:])


def _requirements(
    doc: Doc, command: Command, installer: _Installer, words: Sequence[Word]
) -> Iterator[Mention]:
    operands, options = _read(words, installer.runs)
    if any(map(_OTHER_SOURCE.fullmatch, options)) or any(_PROSE.fullmatch(word.text) for word in operands):
        return
    named = [options.get(option) for option in (*_NAMES_PACKAGE, *["-p"] * (command.program == "npx"))]
    if installer.runs and any(named):
        operands = list(filter(None, named))
    elif command.program == "npx" and not {"-y", "--yes"} & set(options):
        # A bare name may be the program of a package that is installed under another name.
        operands = [word for word in operands if "@" in word.text]
    pinned = options.get("--version") if installer.operand is _CRATE_INSTALLED else None
    for word in operands:
        found = installer.operand.fullmatch(f"{word.text}@{pinned.text}" if pinned else word.text)
        if found and not _LOCAL_FILE.fullmatch(found["name"]) and found["name"][-1].isalnum():
            yield Mention(
                doc, word[:2], found["name"], Kind.PACKAGE, installer.ecosystem, found["version"] or ""
            )


def _read(words: Sequence[Word], stops_at_operand: bool) -> tuple[list[Word], dict[str, Word | None]]:
    operands: list[Word] = []
    options: dict[str, Word | None] = {}
    waiting, is_over = "", False
    for word in words:
        if word.text.startswith("-") and word.text != "--":
            name, equals, value = word.text.partition("=")
            options[name] = Word(word.end - len(value), word.end, value) if equals else None
            waiting = "" if equals or _SWITCH.fullmatch(name) else name
        elif waiting:
            options[waiting], waiting = word, ""
        elif is_over or _ENDS_OPERANDS.match(word.text):
            is_over = True
        else:
            operands.append(word)
            if stops_at_operand:
                break
    return operands, options
