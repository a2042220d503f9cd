"""Docsify."""

from readu_hook import paths
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.generated import GeneratedSite


class Docsify(GeneratedSite):
    name = "Docsify"

    def folders_of(self, doc: Doc) -> list[str]:
        """Unless told otherwise, it starts a relative link beside the page that loads it."""
        files = self.library.tree.entries
        roots = (it for it in paths.ancestors(doc.path) if paths.join(it, "index.html") in files)
        return [*super().folders_of(doc), *roots]
