"""Writes a file's new path in the manner of its old one."""

import re
from unicodedata import normalize

from readu_hook import paths
from readu_hook.change.change import Move
from readu_hook.docs.model import Doc
from readu_hook.docs.path_mentions import PathMention
from readu_hook.proof.finding import Rewrite


def respelled(doc: Doc, mention: PathMention, old: str, move: Move) -> Rewrite | None:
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
