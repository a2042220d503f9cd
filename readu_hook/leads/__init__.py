"""Ranks the sections of the docs that a change most likely touches, without a model."""

from readu_hook.data.result import Lead
from readu_hook.docs.classify import Role
from readu_hook.leads.clues import merged
from readu_hook.leads.code import code_clues, sources
from readu_hook.leads.echoes import doc_clues, doc_hints
from readu_hook.leads.editions import without_copies
from readu_hook.leads.edits import read_edits
from readu_hook.leads.finds import find_clues
from readu_hook.leads.places import readme_hints, removed_path_clues
from readu_hook.leads.ranking import RankedLead, rank
from readu_hook.leads.sections import DocSections
from readu_hook.proof.context import Context
from readu_hook.text.credentials import is_secret_file

__all__ = ["RankedLead", "leads_from_code", "rank_leads"]


def rank_leads(context: Context) -> list[Lead]:
    """Best first, and not overlapping."""
    return [ranked.lead for ranked in _ranked(context, follows_docs=True)]


def leads_from_code(context: Context) -> list[RankedLead]:
    """Without those that only an edit to a doc gives."""
    return _ranked(context, follows_docs=False)


def _ranked(context: Context, follows_docs: bool) -> list[RankedLead]:
    change = context.change
    pages = {
        path: DocSections(path, text)
        for path, text in sorted(context.after.texts.items())
        if context.after.roles[path] is Role.CURRENT and not is_secret_file(path)
    }
    if not pages:
        return []
    code = sources(context)
    docs = read_edits(change, (file for file in change.files if follows_docs and file.new_path in pages))
    clues = merged([*code_clues(code), *map(doc_clues, docs), removed_path_clues(change)])
    finds = find_clues(change, without_copies(pages), clues)
    return rank(pages, finds, [*doc_hints(docs, pages), *readme_hints(code, pages)])
