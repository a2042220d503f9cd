"""Why the mentions on one line of a doc were reported, or were not."""

from collections.abc import Iterator
from typing import NamedTuple

from readu_hook.code.source import Source
from readu_hook.data.alert import Alert
from readu_hook.data.kind import Kind
from readu_hook.docs.library import Library
from readu_hook.docs.listings.reading import listings_in
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.stance import Stance, stance_of
from readu_hook.grouping import grouped
from readu_hook.project.ownership import is_code
from readu_hook.proof.context import Context
from readu_hook.proof.prover import Trial
from readu_hook.proof.verdict import State, Verdict, fails, holds
from readu_hook.rules.run import Outcome, run_rules
from readu_hook.text.lines import Lines
from readu_hook.text.regex import regex
from readu_hook.text.search import has_word, lines_holding
from readu_hook.text.spelling import is_distinctive

_NAME = regex(r"(?<![\w-])(?:--?)?[A-Za-z_][\w-]*+")


class Account(NamedTuple):
    """Of one mention."""

    column: int
    written: str
    kind: Kind | None
    rule: str  # empty if none took it up
    before: Verdict | None
    after: Verdict | None
    outcome: str


def explain(context: Context, doc: Doc, line: int) -> list[Account]:
    context.prover.watched = doc.path, line
    outcome = run_rules(context)
    fates = list(_fates(outcome, doc.path, line))
    trials = grouped(context.prover.trials, lambda it: (it.rule, it.mention.span))
    accounts = [_of_trials(its, fates) for its in trials.values()]
    told = {(it.rule, it.column) for it in accounts}
    accounts += [
        Account(alert.column, alert.quote, None, alert.rule, None, None, fate)
        for alert, fate in fates
        if (alert.rule, alert.column) not in told
    ]
    for span in _names_on(doc, line):
        start = doc.lines.position(span[0])[1]
        if not any(
            it.column < start + span[1] - span[0] and start < it.column + len(it.written) for it in accounts
        ):
            accounts.append(_of_untried(context, Mention(doc, span, doc.at(span), Kind.ENTRY)))
    return sorted(accounts, key=lambda it: it.column)


def _fates(outcome: Outcome, path: str, line: int) -> Iterator[tuple[Alert, str]]:
    for alerts, fate in (
        (outcome.alerts, "reported as {}"),
        (outcome.doubts, "a doubt, which --pedantic shows"),
        (outcome.ignored, "ignored by a comment or the configuration"),
    ):
        for alert in alerts:
            if alert.path == path and alert.line <= line <= alert.end_line:
                level = f"{'an' if alert.severity == 'error' else 'a'} {alert.severity}"
                yield alert, f"{fate.format(level)}: {alert.message}"


def _of_trials(trials: list[Trial], fates: list[tuple[Alert, str]]) -> Account:
    """A rule may try a mention more than once, and let it go after its proof."""
    rule, mention = trials[0].rule, trials[0].mention
    column = mention.doc.lines.position(mention.span[0])[1]
    tried = min(trials, key=lambda it: (it.after is None, bool(it.silence)))
    fate = next((fate for alert, fate in fates if (alert.rule, alert.column) == (rule, column)), "")
    silence = trials[-1].silence or "another alert speaks for it"
    outcome = fate or f"not reported: {silence}"
    return Account(column, mention.written, mention.kind, rule, tried.before, tried.after, outcome)


def _names_on(doc: Doc, line: int) -> Iterator[Span]:
    for found in _NAME.finditer(doc.text, *doc.lines.bounds(line)):
        code = doc.code_at(found.start())
        is_name = (code and code.inline) or is_distinctive(found[0]) or found[0].startswith("--")
        if is_name and found.start() not in doc.destinations:
            yield found.span()


def _of_untried(context: Context, mention: Mention) -> Account:
    """The rules stop at the first cheap sign that a change leaves a name alone. Here we look it up."""
    before, after = (_look_up(side, mention.name) for side in (context.before, context.after))
    if context.is_history(mention.doc):
        silence = "the doc describes the past"
    elif (stance := stance_of(mention)) is not Stance.ASSERTED:
        silence = stance.value
    elif after.state is State.HOLDS:
        silence = f"the code has it{_of_its_list(mention)}"
    elif before.state is State.HOLDS:
        silence = "the code used the word, but nothing shows that it defined what the doc means"
    elif context.prover.is_new(mention):
        silence = "nothing shows that the name is this project's"
    else:
        silence = "the code did not have it before the change either"
    column = mention.doc.lines.position(mention.span[0])[1]
    return Account(column, mention.written, None, "", before, after, f"not reported: {silence}")


def _of_its_list(mention: Mention) -> str:
    for listing in listings_in(mention.doc):
        if len(listing.entries) > 2 and any(it.name == mention.span for it in listing.named.values()):
            return ", and the names that stand beside it in the code gained none that its list must have"
    return ""


def _look_up(side: Library, name: str) -> Verdict:
    tree, word = side.tree, name.lstrip("-")
    files = (path for path, entry in tree.entries.items() if entry.is_file and is_code(path))
    for path, text in tree.stream(files):
        lines = Lines(Source(path, text).rough if has_word(text, word) else "")
        for number in lines_holding(lines, word):
            if has_word(lines.line(number), word):
                return holds("the code has the word", path, number)
    return fails("no code has the word")
