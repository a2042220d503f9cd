"""Whether a name that the project lacks is the project's by its company, and what was meant."""

import re
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

from readu_hook.code.vocabulary import Vocabulary, vocabulary_of
from readu_hook.data.kind import Kind
from readu_hook.docs.flags import bare_flag
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.sentences import sentence_around
from readu_hook.docs.stance import is_offered_as_sample
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.verdict import Verdict
from readu_hook.rules.unknown.entries import fellow_entries
from readu_hook.rules.unknown.examples import is_examples_own
from readu_hook.rules.unknown.likeness import Lapse, ranked
from readu_hook.rules.unknown.naming import Naming, Peers
from readu_hook.rules.unknown.prose import Prose

_FIRST_USES = 20  # of a name in a doc; one that contrasts it with another does so early


class Grounds(NamedTuple):
    company: Peers
    real: str = ""  # the neighbour
    path: str = ""  # a file that has it
    is_misspelt: bool = False


class Weighing:
    def __init__(self, context: Context, vocabulary: Vocabulary, prose: Prose, naming: Naming) -> None:
        self._context, self._vocabulary, self._prose = context, vocabulary, prose
        self._naming, self._mention = naming, naming.mention

    def finding(self) -> Finding | None:
        prover = self._context.prover
        if not (proof := prover.prove_use(self._mention, self._exists, self._is_misspelt)):
            return None
        if not self._grounds:
            prover.dismiss(self._mention, "nothing shows that the name is this project's")
            return None
        if excuse := self._excuse(self._grounds):
            prover.dismiss(self._mention, excuse)
            return None
        return self._worded(self._grounds, proof.after)

    def _exists(self, library: Library, mention: Mention) -> Verdict:
        return self._naming.exists(vocabulary_of(library.tree), mention)

    def _is_misspelt(self) -> bool:
        return bool(self._grounds and self._grounds.is_misspelt)

    @cached_property
    def _grounds(self) -> Grounds | None:
        """The first company with a neighbour, else the surest that would have to hold the name."""
        naming, wholes = self._naming, []
        listed = fellow_entries(self._vocabulary, self._mention) if naming.is_word else ()
        for company in chain(naming.companies(self._vocabulary, self._mention), listed):
            if grounds := self._neighbour(company):
                return grounds
            wholes += [company] if company.whole else []
        return Grounds(max(wholes, key=lambda it: it.is_sure)) if wholes else None

    def _neighbour(self, company: Peers) -> Grounds | None:
        name = bare_flag(self._mention.name)
        near = ranked(name, company.names, company.reach)
        for lapse, real in near:
            is_slip = lapse is Lapse.TYPO or company.needs_non_word
            is_misspelt = is_slip and self._prose.is_misspelt(name, real)
            if company.is_sure and lapse is Lapse.OTHER_WORD and len(near) > 1:
                break  # any of them may be meant
            if is_misspelt or not (company.needs_non_word or company.reach is Lapse.TYPO):
                return Grounds(company, real, company.names[real], is_misspelt)
        return next((Grounds(company, *namesake) for namesake in company.namesakes.items()), None)

    def _excuse(self, grounds: Grounds) -> str:
        """The ways to exist that take a search of the whole tree, so they are asked last."""
        mention, name, vocabulary = self._mention, self._mention.name, self._vocabulary
        if mention.kind is Kind.PATH and not mention.is_markup and vocabulary.has(name):
            return "the code makes the file, or looks for it"
        if not self._naming.is_word:
            return ""
        if is_examples_own(mention.doc, name.rpartition(".")[2]):
            return "the doc's own examples bring it into being"
        if vocabulary.has(name):
            return "a test or a data file has the name"
        if grounds.company.is_weak and not grounds.is_misspelt and (other := self._prose.other_home(mention)):
            return f"{other} has it too, and only its words say that it is this project's"
        return "the code may build the name from pieces" if vocabulary.may_build(name) else ""

    def _worded(self, grounds: Grounds, verdict: Verdict) -> Finding:
        mention, (doc, span), (company, real, path, _) = self._mention, self._mention[:2], grounds
        searched = f"{verdict.reason}, while {company.sign}" if company.sign else verdict.reason
        evidence = text_added(self._context, doc, span[0], searched)
        level: Level = "warning" if company.is_sure else "doubt"
        if not real:
            return Finding(doc, span, level, f"`{mention.written}` is not among {company.whole}", evidence)
        guess = mention.written.replace(bare_flag(mention.name), real)
        home = "this page" if path == doc.path else path
        where = "" if path.endswith(guess.strip("./")) else f", as in {home}"
        message = f"`{mention.written}` does not exist; did you mean `{guess}`{where}?"
        # A deliberate name is deliberate all over the page.
        spans = [span] if grounds.is_misspelt else [span, *_first_uses(mention)]
        is_built_on_it = mention.name.startswith(f"{real}_") and is_offered_as_sample(mention)
        level = (
            "doubt" if is_built_on_it or any(_stands_beside(doc, it, guess) for it in spans) else "warning"
        )
        return Finding(doc, span, level, message, evidence, Rewrite(((span, guess),), safe=False))


def _first_uses(mention: Mention) -> list[Span]:
    uses = mention.doc.matches(rf"(?<![\w-]){re.escape(mention.written)}(?![\w-])", mention.written)
    return [it.span() for it in islice(uses, _FIRST_USES)]


def _stands_beside(doc: Doc, span: Span, guess: str) -> bool:
    """Who writes both names in one breath may well know the difference."""
    code = doc.code_at(span[0])
    words = doc.at(doc.lines.bounds_at(span[0])) if code and not code.inline else sentence_around(doc, *span)
    return bool(re.search(rf"(?<![\w#/-]){re.escape(guess)}(?![\w-])", words))
