"""Ranks the sections of the docs that a change most likely touches, without a model."""

from readu_hook.credentials import is_secret_file
from readu_hook.docs.classify import Role
from readu_hook.leads.clues import Clues
from readu_hook.leads.code import add_code_clues
from readu_hook.leads.echoes import doc_hints
from readu_hook.leads.places import add_path_clues, readme_hints
from readu_hook.leads.ranking import rank
from readu_hook.leads.sections import Page
from readu_hook.result import Lead
from readu_hook.rules.context import Context

__all__ = ["rank_leads"]


def rank_leads(context: Context) -> list[Lead]:
    """Best first, and not overlapping."""
    if not context.change.files:
        return []
    pages = {
        path: Page(path, text)
        for path, text in sorted(context.after.texts.items())
        if context.after.roles[path] is Role.CURRENT and not is_secret_file(path)
    }
    clues = Clues()
    add_code_clues(clues, context)
    add_path_clues(clues, context)
    return rank(pages, clues, [*doc_hints(context, pages, clues), *readme_hints(context, pages)])
