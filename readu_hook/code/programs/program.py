"""Gathers the files of one program, and has the right reader read them."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.code.languages import language_of
from readu_hook.code.programs import decorated, derived
from readu_hook.code.programs.by_hand import read_by_hand
from readu_hook.code.programs.entries import EntryPoint, go_files, go_modules
from readu_hook.code.programs.frameworks import FRAMEWORKS, UNREADABLE, Framework
from readu_hook.code.programs.model import COMPUTED, Convention, Flag, Interface
from readu_hook.code.programs.stored import remembered_roots
from readu_hook.code.source import Source
from readu_hook.project.ownership import is_helper, is_own_code
from readu_hook.text.regex import regex

_MAX_FILES = 3000  # of one program; more are too slow to read in a hook
_MAX_PARSED = 1_500_000  # characters, which take about a second to parse
_NEAR = 3  # lines; a name may stand this far below the start of its definition


class Program(NamedTuple):
    root: Interface
    texts: dict[str, str]  # the files that deal with its arguments

    def root_mentions(self, word: str) -> bool:
        return bool(re.search(rf"[\"'`]{re.escape(word)}[\"'`]", self.texts.get(self.root.path, "")))

    def handles_elsewhere(self, word: str) -> bool:
        """Whether the code has the word as a literal that no definition accounts for."""
        places = {
            (path, line + step)
            for member in self.root.family()
            for path, line in ((member.path, member.line), *(flag[:2] for flag in member.flags.values()))
            for step in range(_NEAR)
        }
        pattern = re.compile(rf"""["'`|^/]{re.escape(word)}["'`=|$)]""")
        for path, text in self.texts.items():
            rows = Source(path, text).rows if pattern.search(text) else []
            if any(pattern.search(row) and (path, line) not in places for line, row in enumerate(rows, 1)):
                return True
        return False


@lru_cache(maxsize=32)
def program_at(tree: Tree, entry: EntryPoint, name: str) -> Program | None:
    texts = dict(_go_texts(tree, entry.path) if entry.language == "go" else _texts(tree, entry))
    starts = {path: text for path, text in texts.items() if entry.path in (path, paths.parent(path))}
    root, used = None, starts
    for roots, files in _by_framework(entry.language, texts):
        used = used | files
        # Two frameworks in one Go program are linked into it; elsewhere they may be separate scripts'.
        if (root := _pick(roots, entry, name, starts)) or entry.language == "go" or files.keys() & starts:
            break
    else:
        read = [it for path, text in starts.items() if (it := read_by_hand(Source(path, text)))]
        root = read[0] if len(read) == 1 else None
    if root and any(regex(UNREADABLE).search(text) for text in used.values()):
        root.opened()
    if root is None or not (root.commands or root.has_all_flags):
        root = _by_folder(entry, texts) or root
    return Program(root, used) if root else None


def _by_framework(language: str, texts: dict[str, str]) -> Iterator[tuple[list[Interface], dict[str, str]]]:
    """For each framework in use, the programs that it makes and the files that take part."""

    def having(hint: str, *also: str) -> dict[str, str]:
        hinted = {path for path, text in texts.items() if regex(hint).search(text)}
        if not hinted:
            return {}
        found = {
            path: it
            for path, it in texts.items()
            if path in hinted or any(regex(sign).search(it) for sign in also)
        }
        return found if sum(map(len, found.values())) < _MAX_PARSED else dict.fromkeys(found, "")

    if language == "python" and (used := having(decorated.HINT, decorated.ALSO)):
        yield decorated.decorated_roots(used), used
    if language == "rust" and (used := having(derived.HINT, derived.ALSO)):
        yield derived.derived_roots(used), used
    for framework in FRAMEWORKS:
        used = having(framework.hint, *framework.also) if framework.language == language else {}
        if any(re.search(framework.needs, text) for text in used.values()):
            yield remembered_roots(partial(_built, framework, used), repr(framework), used), used


def _built(framework: Framework, texts: dict[str, str]) -> list[Interface]:
    from readu_hook.code.programs.built import built_roots

    if framework.language == "rust":  # it keeps its tests in the same file
        texts = {path: Source(path, text).rough for path, text in texts.items()}
    return built_roots(framework, texts)


def _pick(roots: list[Interface], entry: EntryPoint, name: str, starts: dict[str, str]) -> Interface | None:
    named = [root for root in roots if name in root.names]
    here = [root for root in roots if root.path in starts]
    if entry.language == "go" and not named:
        # Sets of flags that bear other names are those of subcommands, which the program picks by hand.
        own = [root for root in roots if not root.names or (root.names == [COMPUTED] and root in here)]
        nested = [root for root in roots if root.commands]
        if here and not own and not nested:
            first = here[0]
            return Interface(first.path, first.line, first.convention, commands=here).opened(
                are_inherited=False
            )
        here = roots = own or nested
    elif entry.language == "python":
        # A package may hold other scripts; ours is in the entry's file, or in one that it imports.
        words = set(re.findall(r"\w+", " ".join(re.findall(r"(?m)^.*import .*", "\n".join(starts.values())))))
        roots = [root for root in roots if paths.stem(root.path.removesuffix("/__init__.py")) in words]
    elif entry.language == "javascript":
        roots = [root for root in roots if root.names in ([], [COMPUTED])]
    if entry.mark:
        roots = [it for it in (*here, *roots) if entry.mark in (*it.names, paths.stem(it.path))][:1]
        here = [] if entry.language == "python" else here
    best = named or here or roots
    return best[0] if len(best) == 1 else None


def _by_folder(entry: EntryPoint, texts: dict[str, str]) -> Interface | None:
    """A module for each command, in a folder beside the entry. Plugins and base classes may add more."""
    folder = paths.join(paths.parent(entry.path), "commands")
    commands = []
    for path, text in texts.items():
        if paths.parent(path) == folder and not paths.name(path).startswith(("_", "index.", "mod.")):
            command = Interface(path, 1, Convention(), [paths.stem(path)]).opened()
            for line, row in enumerate(text.split("\n"), 1):
                names = re.findall(r"""["'](--?[a-zA-Z][\w-]*)["']""", row)
                command.flags |= dict.fromkeys(names, Flag(path, line))
            commands.append(command)
    return Interface(entry.path, 1, Convention(), commands=commands).opened() if commands else None


def _texts(tree: Tree, entry: EntryPoint) -> Iterator[tuple[str, str]]:
    home, files = entry.home, [entry.path] if entry.path in tree.entries else []
    if home is not None:
        files += [
            path
            for path in tree.entries
            if paths.is_within(path, home)
            and language_of(path).name == entry.language
            and is_own_code(tree, path)
            and not is_helper(path[len(home) :].lstrip("/") if home else f"./{path}")
            and not _is_other_binary(path, entry.path)
        ]
    return tree.stream(dict.fromkeys(files) if len(files) < _MAX_FILES else [])


def _is_other_binary(path: str, ours: str) -> bool:
    binary = r"(?:^|/)src/(bin/[\w-]+|main\.rs)"
    found, own = re.search(binary, path), re.search(binary, ours)
    return path.endswith(".rs") and found is not None and (own is None or own[1] != found[1])


def _go_texts(tree: Tree, start: str) -> Iterator[tuple[str, str]]:
    """The package, and those of the project that it imports."""
    modules, folders = go_modules(tree), [start]
    for folder in folders:
        for path, text in tree.stream(go_files(tree, folder)):
            if ":build ignore" in text:
                continue
            yield path, text
            head = text.partition("\nfunc ")[0]
            for module, home in modules.items():
                for inner in re.findall(rf'"{re.escape(module)}(/[^"\s]*)?"', head):
                    if (imported := paths.join(home, inner.lstrip("/"))) not in folders:
                        folders.append(imported)
