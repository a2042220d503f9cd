"""Which docs may embed a file that the change affects."""

from readu_hook import paths
from readu_hook.docs.classify import AGENT_INSTRUCTIONS, Role
from readu_hook.docs.model import Doc
from readu_hook.proof.context import Context
from readu_hook.text.search import Needles

_SIGNS = ("8<-", "<<<", "{{", "{%", "{!", "{*", "@include:", "include::", "file=", "embedme")
_LEAD = 300  # characters from a sign to the file's name: options, and the folders of a long path


def embedding_docs(context: Context) -> list[Doc]:
    change, library, signs = context.change, context.after, Needles(_SIGNS)
    edited = (path for path in change.by_old_path if context.role_of(path) is not Role.HISTORY)
    names = {paths.name(path) for path in (*edited, *change.removed_paths)}
    changed, named = {doc.path for doc in context.changed_docs}, Needles(names)

    def may_embed(path: str) -> bool:
        text = library.tree.text(path) or ""
        if "@" in text and AGENT_INSTRUCTIONS.search(path):
            return True
        if not signs.found_in(text):
            return False
        # A list of snippets has its sign on a line of its own.
        if path in changed or "8<-" in text:
            return True
        return any(signs.found_in(_row(text, start)) for _, start, _ in named.words_in(text))

    return library.docs(filter(may_embed, library.containing(names) | changed))


def _row(text: str, end: int) -> str:
    return text[max(0, end - _LEAD) : end].rpartition("\n")[2]
