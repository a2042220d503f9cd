"""VitePress."""

import re

from readu_hook import paths
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.generated import GeneratedSite


class VitePress(GeneratedSite):
    name = "VitePress"
    folds_case = False
    static_folders = ("public",)

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        chosen = re.search(r"""\bsrcDir: *["']([^"']+)""", self.settings)
        self.root = paths.join(root, chosen[1] if chosen else "")
        self.knows_slugs = "slugify" not in self.settings
        self.styles = (slugs.VITEPRESS,)

    @property
    def makes_files(self) -> bool:
        return "rewrites" in self.settings

    @property
    def makes_routes(self) -> bool:
        return self.makes_files or any("[" in path for path in self.library.under(self.root))

    def falls_back_to_original(self, doc: Doc) -> bool:
        return False

    def roots_of(self, doc: Doc) -> list[str]:
        return super().roots_of(doc)[:-1] if self.makes_files else [self.root, *self.static_roots]
