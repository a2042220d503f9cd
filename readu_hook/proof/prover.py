"""The two-tree proof. Whether text is new, and whether its stance excuses it, is decided here alone."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from readu_hook.change.change import Change
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc
from readu_hook.docs.stance import Stance, is_excused_for_good, stance_of
from readu_hook.grouping import grouped
from readu_hook.proof.verdict import State, Verdict
from readu_hook.text.regex import regex

if TYPE_CHECKING:
    from readu_hook.proof.passages import Passages

Test = Callable[[Library, Mention], Verdict]  # the library is that of the tree to ask
Reader = Callable[[Library, Doc], Iterable[Mention]]

# Without what rewrapping or requoting changes
_TOKEN = regex(r"""\w++|[^\s\w\\>'",]""")
_NAME = regex(r"\w[\w-]*+")


class Proof(NamedTuple):
    """The mention fails after the change. Either it held before, or the docs did not make its claim."""

    mention: Mention
    after: Verdict
    before: Verdict | None = None
    earlier: Mention | None = None  # as the docs made the claim before

    @property
    def is_new(self) -> bool:
        return self.before is None


class Trial(NamedTuple):
    """What became of a mention, for `readu explain`."""

    rule: str
    mention: Mention
    before: Verdict | None
    after: Verdict | None
    silence: str  # why it was let go; empty if it was proved


class Prover:
    def __init__(
        self, change: Change, before: Library, after: Library, replaced_docs: Callable[[], list[Doc]]
    ) -> None:
        self._change, self._before, self._after = change, before, after
        self._replaced_docs = replaced_docs
        self._claims: dict[tuple[Reader, Doc], dict[object, list[Mention]]] = {}
        self._passages: dict[Reader, Passages] = {}
        self.rule = ""  # that is running
        self.watched: tuple[str, int] | None = None  # the doc and line whose trials are kept
        self.trials: list[Trial] = []

    def prove(self, mention: Mention, test: Test, read: Reader | None = None) -> Proof | None:
        """`read` finds the same claim in the earlier docs. Without it, the same words count as that."""
        if not (after := self._failure(mention, test)):
            return None
        if not mention.is_markup and (excuse := is_excused_for_good(mention.doc, mention.span)):
            self._keep(mention, None, after, excuse.value)
            return None
        return self._against(mention, after, test, self._earlier(mention, read))

    def prove_edit(self, mention: Mention, test: Test, read: Reader) -> Proof | None:
        """For a passage, whose name is its whole text: the old one that is most like it made its claim."""
        if not (after := self._failure(mention, test)):
            return None
        # An edit may turn a sound passage into a mistake on purpose.
        if (stance := stance_of(mention)) is not Stance.ASSERTED:
            self._keep(mention, None, after, stance.value)
            return None
        if read not in self._passages:
            from readu_hook.proof.passages import Passages

            old = [it for doc in self._replaced_docs() for it in read(self._before, doc)]
            self._passages[read] = Passages(old)
        return self._against(mention, after, test, self._passages[read].most_like(mention.name))

    def prove_use(self, mention: Mention, test: Test, is_misspelt: Callable[[], bool]) -> Proof | None:
        """For a name, each further use of which is a new claim. Few stances excuse a misspelling."""
        if not (after := self._failure(mention, test)):
            return None
        if not self.is_new_use(mention):
            return self._against(mention, after, test, [mention])
        if not mention.is_markup and stance_of(mention) in _OF_REAL_NAMES and is_misspelt():
            self._keep(mention, None, after, "")
            return Proof(mention, after)
        return self._as_new(mention, after)

    def failed_before(self, test: Test, kin: Iterable[Mention]) -> bool:
        """Whether any of the old mentions that a new one copies or respells was a bug already."""
        return any(test(self._before, it).state is State.FAILS for it in kin)

    def dismiss(self, mention: Mention, reason: str) -> None:
        """For a rule that lets a mention go on grounds of its own."""
        self._keep(mention, None, None, reason)

    def is_new(self, mention: Mention) -> bool:
        """Whether the change wrote its words. Those that it only moved or rewrapped are not new."""
        if mention.doc.path not in self._change.by_new_path:
            return False
        tokens = _TOKEN.findall(mention.doc.at(mention.statement or mention.span))
        if not self._old_tokens.issuperset(tokens):
            return True
        return len(tokens) > 1 and f" {' '.join(tokens)} " not in self._old_text

    def is_new_use(self, mention: Mention) -> bool:
        """Whether the change wrote its words, or wrote them once more."""
        words = _NAME.findall(mention.written) if mention.doc.path in self._change.by_new_path else ()
        return self.is_new(mention) or (bool(words) and all(word in self._gained_words for word in words))

    def _failure(self, mention: Mention, test: Test) -> Verdict | None:
        after = test(self._after, mention)
        if after.state is State.FAILS:
            return after
        self._keep(mention, None, after, f"it {after.state.value} after the change")
        return None

    def _against(self, mention: Mention, after: Verdict, test: Test, olds: list[Mention]) -> Proof | None:
        if not olds:
            return self._as_new(mention, after)
        tried = ((test(self._before, it), it) for it in olds)
        before, earlier = min(tried, key=lambda pair: _WEIGHT[pair[0].state])
        self._keep(mention, before, after, _SILENCE[before.state])
        return Proof(mention, after, before, earlier) if before.state is State.HOLDS else None

    def _as_new(self, mention: Mention, after: Verdict) -> Proof | None:
        """Only a new claim can be a plan or a placeholder: one that held was of something real."""
        stance = Stance.ASSERTED if mention.is_markup else stance_of(mention)
        self._keep(mention, None, after, "" if stance is Stance.ASSERTED else stance.value)
        return Proof(mention, after) if stance is Stance.ASSERTED else None

    def _earlier(self, mention: Mention, read: Reader | None) -> list[Mention]:
        """In the doc's own earlier version, else in a doc from which the text may have been moved."""
        if mention.doc.path not in self._change.by_new_path:
            return [mention]
        if read is None:
            return [] if self.is_new(mention) else [mention]
        own = self._before.doc(self._change.origin(mention.doc.path))
        if own and (found := self._claims_in(own, read).get(mention.claim)):
            return found
        written = mention.written
        others = (
            doc
            for doc in self._replaced_docs()
            if doc is not own and ((read, doc) in self._claims or written in doc.text)
        )
        return [it for doc in others for it in self._claims_in(doc, read).get(mention.claim, ())]

    def _claims_in(self, doc: Doc, read: Reader) -> dict[object, list[Mention]]:
        if (read, doc) not in self._claims:
            self._claims[read, doc] = grouped(read(self._before, doc), lambda mention: mention.claim)
        return self._claims[read, doc]

    def _keep(self, mention: Mention, before: Verdict | None, after: Verdict | None, silence: str) -> None:
        if self.watched and mention.doc.path == self.watched[0]:
            first, last = map(mention.doc.lines.number, mention.span)
            if first <= self.watched[1] <= last:
                self.trials.append(Trial(self.rule, mention, before, after, silence))

    @cached_property
    def _gained_words(self) -> Counter[str]:
        docs = self._after.docs(path for path in self._change.by_new_path if path in self._after.roles)
        old, new = ("\n".join(doc.text for doc in side) for side in (self._replaced_docs(), docs))
        return Counter(_NAME.findall(new)) - Counter(_NAME.findall(old))

    @cached_property
    def _old_text(self) -> str:
        return "".join(f" {' '.join(_TOKEN.findall(doc.text))} \n" for doc in self._replaced_docs())

    @cached_property
    def _old_tokens(self) -> set[str]:
        return set(self._old_text.split())


_OF_REAL_NAMES = (Stance.PAST, Stance.PLANNED, Stance.CONTRASTED)  # of another time, or another project
# Where the docs made a claim twice, that it failed once makes it an old bug.
_WEIGHT = {State.FAILS: 0, State.HOLDS: 1, State.UNKNOWN: 2}
_SILENCE = {
    State.HOLDS: "",
    State.FAILS: "it failed before the change too",
    State.UNKNOWN: "nothing shows that it held before the change",
}
