"""What every rule looks at: the change, and the docs on both sides of it."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from readu_hook import paths
from readu_hook.change.change import Change
from readu_hook.data.config import Config
from readu_hook.data.options import Network
from readu_hook.data.result import Notice
from readu_hook.docs.classify import ASCIIDOC, Classifier, Role
from readu_hook.docs.library import Library
from readu_hook.docs.model import Doc
from readu_hook.proof.prover import Prover
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from readu_hook.docs.linking.address import OwnAddress
    from readu_hook.docs.linking.resolver import Resolver

T = TypeVar("T")

_URL = regex(r"""https://[^\s<>"'`\[\]()]+""")
_ATTRIBUTE_URL = regex(r"\{[\w-]+\}/[^\s\[\]]{1,500}+(?=\[)")


class Context:
    def __init__(
        self,
        change: Change,
        config: Config,
        network: Network | None = None,
        only: frozenset[str] | None = None,
    ) -> None:
        self.change = change
        self.config = config
        self.network = network
        self.only = only  # the docs to report on; None for all
        self.wants_doubts = False  # a search that can give nothing surer is otherwise spared
        self.notices: list[Notice] = []  # what a rule could not settle
        classifier = Classifier(config)
        self.role_of = classifier.role
        parsed: dict[tuple[str, str], Doc | str] = {}
        self.before = Library(change.before, classifier, parsed)
        self.after = Library(change.after, classifier, parsed)
        self.prover = Prover(change, self.before, self.after, lambda: self.replaced_docs)
        self._shared: dict[Callable[[Context], Any], Any] = {}

    @cached_property
    def address(self) -> "OwnAddress":
        from readu_hook.docs.linking.address import OwnAddress
        from readu_hook.project.project import project_of

        return OwnAddress(
            self.change, self.config, project_of(self.change.after).repositories, self._all_urls
        )

    @cached_property
    def links_before(self) -> "Resolver":
        return self._resolver(self.before)

    @cached_property
    def links_after(self) -> "Resolver":
        return self._resolver(self.after)

    def shared(self, work: "Callable[[Context], T]") -> T:
        """The result of work that several rules need, done once."""
        if work not in self._shared:
            self._shared[work] = work(self)
        result: T = self._shared[work]
        return result

    @cached_property
    def changed_docs(self) -> list[Doc]:
        """In an audit no doc's edit bears on another, so only those to report on are read."""
        is_audit = self.change.subject.kind == "all"
        docs = (path for path in self.change.by_new_path if path in self.after.roles)
        return self.after.docs(filter(self.reports_on, docs) if is_audit else docs)

    def reports_on(self, path: str) -> bool:
        return self.only is None or path in self.only

    @cached_property
    def changed_current_docs(self) -> list[Doc]:
        return [doc for doc in self.changed_docs if not self.is_history(doc)]

    @cached_property
    def replaced_docs(self) -> list[Doc]:
        """The edited, moved and deleted docs as they were: new text may have been moved from any of them."""
        return self.before.docs(path for path in self.change.by_old_path if self.role_of(path))

    def earlier(self, doc: Doc) -> Doc | None:
        return self.before.doc(self.change.origin(doc.path))

    def is_history(self, doc: Doc) -> bool:
        return self.after.roles[doc.path] is Role.HISTORY

    def current_docs_with(self, needles: set[str]) -> list[Doc]:
        found = self.after.containing(needles)
        return self.after.docs(path for path in found if self.after.roles[path] is Role.CURRENT)

    def _resolver(self, library: Library) -> "Resolver":
        from readu_hook.docs.linking.resolver import Resolver

        return Resolver(library, self.address)

    def _all_urls(self) -> Iterator[str]:
        for path, text in self.after.texts.items():
            yield from _URL.findall(text)
            written = _ATTRIBUTE_URL.findall(text) if paths.ending(path) in ASCIIDOC else []
            if written and (doc := self.after.doc(path)):
                site = self.links_after.sites.of(doc)
                yield from (site.expand(doc, url) for url in written)
