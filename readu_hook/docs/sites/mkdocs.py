"""MkDocs."""

import re
from collections.abc import Iterable

from readu_hook import paths
from readu_hook.docs.library import Library
from readu_hook.docs.linking import slugs
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.generated import GeneratedSite
from readu_hook.text.regex import regex

_MAKES_FILES = regex(
    r"gen-files|monorepo|multirepo|i18n|autolinks|ezlinks|roamlinks|api-autonav|^hooks:|^INHERIT", re.M
)


class MkDocs(GeneratedSite):
    name = "MkDocs"
    folds_case = False
    static_folders = ()

    def __init__(self, library: Library, root: str, config: str) -> None:
        super().__init__(library, root, config)
        chosen = re.search(r"""^docs_dir: *["']?([^\s"'#]+)""", self.settings, re.MULTILINE)
        self.root = paths.join(root, chosen[1] if chosen else "docs")
        self.knows_slugs = not re.search(r"slugify|separator: *.?_|^INHERIT", self.settings, re.MULTILINE)
        self.styles = (
            (slugs.MKDOCS,) if self.knows_slugs else (slugs.GITHUB._replace(repeat="_"), slugs.MKDOCS)
        )

    @property
    def makes_files(self) -> bool:
        return bool(_MAKES_FILES.search(self.settings))

    def roots_of(self, doc: Doc) -> list[str]:
        return [self.root]

    def redirect_sources(self) -> Iterable[str]:
        return re.findall(r"""^[ \t]++["']?([^\s"':]+)\.md["']?: """, self.settings, re.MULTILINE)
