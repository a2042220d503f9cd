"""Paths in code spans and commands that no longer lead to a file, or never did."""

import re
from collections.abc import Iterator
from unicodedata import normalize

from readu_hook import paths
from readu_hook.change.change import Move
from readu_hook.data.alert import Severity
from readu_hook.docs.classify import is_for_contributors, is_test_material
from readu_hook.docs.model import Doc
from readu_hook.docs.path_mentions import PathMention, is_made_by_reader, path_mentions
from readu_hook.docs.stance import speaks_of_past
from readu_hook.project.ownership import example_folder
from readu_hook.project.vendored import vendored_in
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import path_gone, text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.neighbours import misspelt_path
from readu_hook.text.regex import regex
from readu_hook.text.spelling import is_distinctive

# The reader's own project may have these too: the files of common tools, and the names that everyone picks.
_TOOL_FILE = (
    r"\.[\w./-]+|(?>[\w.-]*(?:\.config|tsconfig|requirements|compose|lock))[\w.-]*"
    r"|[A-Z][a-z]+file|go\.(?:mod|sum)"
    r"|(?:setup|package|pyproject|Cargo|pom|build|tox|conftest|__init__|AGENTS|CLAUDE|CMakeLists)(?:\.\w+)+"
)
_COMMONPLACE = regex(
    rf"{_TOOL_FILE}|(?:(?:src|app)/)?(?:main|index|app|server|lib)\.\w+|(?:config|settings|README|LICENSE)\.\w+"
    r"|src|lib|app|tests?|docs?|config|public|static|build|dist|bin|scripts|examples?"
)
_TEMPLATE_ENDINGS = (".in", ".example", ".sample", ".template", ".tmpl", ".dist", ".j2")


def findings(context: Context) -> Iterator[Finding]:
    removed = context.change.removed_paths
    names = {normalize("NFC", paths.name(path)) for path in removed}
    for doc in context.current_docs_with(names):
        for mention in path_mentions(doc):
            name = normalize("NFC", paths.name(mention.path))
            if name in names and (finding := _stale(context, doc, mention)):
                yield finding
    for doc in context.changed_current_docs:
        if "./" in doc.text:
            yield from _misspelt_scripts(context, doc)


def _stale(context: Context, doc: Doc, mention: PathMention) -> Finding | None:
    change = context.change
    if any(change.after.find(paths.join(base, mention.path)) is not None for base in mention.bases(doc.path)):
        return None
    bases = mention.bases(change.origin(doc.path) or doc.path)
    meant = (change.before.as_stored(paths.join(base, mention.path)) for base in bases)
    exact = next((path for path in meant if path in change.removed_paths), None)
    old = exact or _named_by_its_end(context, doc, mention)
    if (
        old is None
        or change.after.ignores(old)
        or any(old + end in change.after for end in _TEMPLATE_ENDINGS)
    ):
        return None
    if speaks_of_past(doc, *mention.span) or is_made_by_reader(doc, mention):
        return None
    move = change.move_of(old)
    if mention.is_bare_name and mention.path in change.after.by_name:
        return None  # a name alone does not say which folder
    severity = _severity(doc, mention, is_exact=exact is not None)
    if doc.path in change.by_new_path and context.is_new_text(doc.at(mention.span)):
        # Who writes the old path in the very change that drops it may mean another file.
        severity = "warning" if severity == "error" else None
    if severity is None:
        return None
    message = f"`{old}` was {f'moved to `{move.path}`' if move and move.certain else 'deleted'}"
    message += f"; did you mean `{move.path}`?" if move and not move.certain else ""
    rewrite = move and _rewrite(doc, mention, old, Move(move.path, move.certain and severity == "error"))
    return Finding(doc, mention.span, severity, message, path_gone(change, old), rewrite)


def _named_by_its_end(context: Context, doc: Doc, mention: PathMention) -> str | None:
    """Docs shorten paths. That counts if just one file ended so, and none does now."""
    if mention.path.startswith(".") or _COMMONPLACE.fullmatch(mention.path) or not paths.ending(mention.path):
        return None
    before, after = (
        [path for path in tree.by_name.get(paths.name(mention.path), []) if path.endswith(f"/{mention.path}")]
        for tree in (context.change.before, context.change.after)
    )
    if (
        len(before) != 1
        or after
        or is_test_material(before[0])
        or vendored_in(context.change.before)(before[0])
    ):
        return None
    # In a guide for users, a plain name, or an example's, is as likely a file that the reader writes.
    is_telling = (
        "/" in mention.path or is_distinctive(paths.stem(mention.path)) or is_for_contributors(doc.path)
    )
    return before[0] if is_telling and paths.is_within(doc.path, example_folder(before[0]) or "") else None


def _severity(doc: Doc, mention: PathMention, is_exact: bool) -> Severity | None:
    if not _COMMONPLACE.fullmatch(mention.path):
        return "error" if is_exact else "warning"
    is_readme = paths.stem(doc.path).upper() == "README"
    if mention.in_command:
        return "error" if is_readme or is_for_contributors(doc.path) else "warning"
    is_meant = is_for_contributors(doc.path) or (is_readme and not re.fullmatch(_TOOL_FILE, mention.path))
    return "warning" if is_meant else None


def _rewrite(doc: Doc, mention: PathMention, old: str, move: Move) -> Rewrite | None:
    """Relative to the folder that the old path was written from."""
    if re.search(r"[^\w./@+-]", move.path):
        return None  # it would need quoting
    written = doc.at(mention.span)
    composed, mentioned = normalize("NFC", old), normalize("NFC", mention.path)
    if f"/{composed}".endswith(f"/{mentioned}"):
        base = "/".join(old.split("/")[: -1 - mentioned.count("/")])
    else:
        base = next(
            base
            for base in (*mention.bases(doc.path), "")
            if not base or paths.join(base, mentioned) == composed
        )
    if mention.is_bare_name:
        new = paths.name(move.path)
    elif paths.is_within(move.path, base) or mention.in_command or mention.path.startswith(".."):
        new = paths.relative(move.path, base)
    else:
        new = move.path
    new = f"./{new}" if written[:2] in ("./", ".\\") and not new.startswith("../") else new
    new += "/" * written.endswith(("/", "\\"))
    return Rewrite(((mention.span, new.replace("/", "\\") if "\\" in written else new),), move.certain)


def _misspelt_scripts(context: Context, doc: Doc) -> Iterator[Finding]:
    tree = context.change.after
    for mention in path_mentions(doc):
        written = doc.at(mention.span)
        if not (written.startswith("./") and paths.ending(written) and context.is_new_text(written)):
            continue
        places = [paths.join(base, mention.path) for base in mention.bases(doc.path)]
        if any(place in tree for place in places) or is_made_by_reader(doc, mention):
            continue
        for place in places:
            if (meant := misspelt_path(tree, place)) and not tree.ignores(place):
                message = f"`{place}` does not exist; did you mean `{meant}`?"
                evidence = text_added(context, doc, mention.span[0])
                rewrite = _rewrite(doc, mention, place, Move(meant, certain=False))
                yield Finding(doc, mention.span, "warning", message, evidence, rewrite)
                break
