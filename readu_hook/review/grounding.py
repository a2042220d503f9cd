"""Turns a model's claim into an alert only if every word that it quotes is really there."""

import re
from collections.abc import Iterable, Mapping

from readu_hook import paths
from readu_hook.data.alert import Alert, Evidence
from readu_hook.data.result import Rejection
from readu_hook.proof.evidence import line_gone, line_now
from readu_hook.proof.finding import Finding
from readu_hook.review.absence import absent_from_code, absent_from_file
from readu_hook.review.claims import Citation, Claim, UngroundedError
from readu_hook.review.docket import Docket
from readu_hook.review.quotes import how_to_quote, locate, pattern_of
from readu_hook.review.view import SIDES, Side, View, other_side
from readu_hook.text.lines import Lines, one_line

_MAX_QUOTED_LINES = 30
_MAX_EVIDENCE = 4
_MAX_NAMESAKES = 3  # more would not fit a reason
_MAX_SENTENCE = 400
_PASSAGE = 1500  # characters


def ground(docket: Docket, claim: Claim, source: str, seen_outside: Mapping[str, str]) -> Alert:
    doc = docket.context.after.doc(claim.path) if claim.path in docket.docs else None
    if doc is None:
        raise UngroundedError(
            f"that is not one of the docs that are checked; {_why_no_doc(docket, claim.path)}"
        )
    span = locate(doc.lines, claim.quote, claim.line)
    if span is None:
        cure = how_to_quote(doc.lines, claim.quote, claim.line)
        raise UngroundedError(f"its quote does not stand there; {cure}")
    if doc.text.count("\n", *span) >= _MAX_QUOTED_LINES:
        raise UngroundedError("its quote is a whole page; quote only the few words that are wrong")
    line = doc.lines.number(span[0])
    place = Evidence(doc.path, line, "after", "", "", line)
    evidence = _evidence(docket.view, claim, seen_outside, place)
    message = sentence(claim.message)
    if generated := docket.generated(doc.path, [line]):
        message += f"; {generated}, so regenerate it or correct its source"
    alert = Finding(doc, span, "warning", message, place).as_alert(claim.kind)
    return alert._replace(evidence=evidence, source=source)


def as_repeat(alert: Alert, others: Iterable[Alert]) -> Rejection | None:
    """The alert's rejection, if one of the others has its place."""
    rival = next((other for other in others if other.overlaps(alert)), None)
    return (
        Rejection.of(alert, "grounding", f"{rival.rule} reports that place; leave it out") if rival else None
    )


def sentence(text: str) -> str:
    """A model's words as one short line of a report."""
    line = one_line(text).removesuffix(".")
    return line if len(line) <= _MAX_SENTENCE else f"{line[:_MAX_SENTENCE]}…"


def _why_no_doc(docket: Docket, path: str) -> str:
    if path in docket.context.change.after.entries:
        return "leave out findings in code, in accounts of the past and in excluded files"
    namesakes = [doc for doc in docket.docs if paths.name(doc) == paths.name(path)][:_MAX_NAMESAKES]
    return "give its path from the repository's root" + (f": {' or '.join(namesakes)}" if namesakes else "")


def _evidence(view: View, claim: Claim, seen: Mapping[str, str], place: Evidence) -> tuple[Evidence, ...]:
    """The change's own line comes first."""
    evidence = [found for proof in claim.evidence for found in _verified(view, claim, proof, seen, place)]
    if not evidence:
        raise UngroundedError("it has no evidence; cite the line that shows the doc to be wrong")
    if not any(view.file(side, found.path) for found in (place, *evidence) for side in SIDES):
        raise UngroundedError(
            "the change touches neither the doc nor its evidence; cite the changed line that caused it, "
            "or leave it out if it was as wrong before"
        )
    evidence.sort(key=lambda found: not view.touches(found.side, found.path, found.line, found.line))
    return tuple(dict.fromkeys(evidence))[:_MAX_EVIDENCE]


def _verified(
    view: View, claim: Claim, proof: Citation, seen: Mapping[str, str], place: Evidence
) -> list[Evidence]:
    name = proof.quote.strip()
    if not name:
        raise UngroundedError("its evidence quotes nothing; give the deciding words or name as `quote`")
    if proof.url:
        return [_outside(proof, seen, place)]
    if not proof.absent:
        return [_inside(view, proof)]
    if proof.path:
        return [absent_from_file(view, name, proof.path, [claim.path, *(it.path for it in claim.evidence)])]
    return absent_from_code(view, name, place)


def _inside(view: View, proof: Citation) -> Evidence:
    # Models cite a removed line without saying so; the report says which tree has it.
    sides = (proof.side, other_side(proof.side))
    for side in sides:
        lines = _lines(view, side, proof.path)
        if span := locate(lines, proof.quote, proof.line):
            numbers = range(lines.number(span[0]), lines.number(span[1]) + 1)
            changed = next((n for n in numbers if view.touches(side, proof.path, n, n)), None)
            line = changed or numbers[0]
            if side == "before":
                found = line_gone(view.change, proof.path, line)
                is_gone = changed and not _only_moved(view, proof.path, lines.line(line))
                found = found if is_gone else found._replace(note="had")
            else:
                found = line_now(view.change.after, proof.path, line, "now reads" if changed else "reads")
            return found._replace(quote=_around(lines.line(line), proof.quote))
    if readable := next((side for side in sides if view.rows(side, proof.path)), None):
        cure = how_to_quote(_lines(view, readable, proof.path), proof.quote, proof.line)
    else:
        cure = "give the `path` of a text file, from the repository's root, that holds no credentials"
    raise UngroundedError(f"its evidence does not stand in {proof.path or 'any file'}; {cure}")


def _lines(view: View, side: Side, path: str) -> Lines:
    return Lines("\n".join(view.rows(side, path) or ()))


def _only_moved(view: View, path: str, row: str) -> bool:
    new_path = view.change.by_old_path[path].new_path
    return new_path not in (None, path) and row in (view.rows("after", new_path or "") or ())


def _around(row: str, quote: str) -> str:
    """The whole line, unless it is so long that the quoted part would be lost."""
    row = row.strip()
    start = max(0, row.find(quote.strip()[:40]) - 40) if len(row) > 200 else 0
    return row[start : start + 200]


def _outside(proof: Citation, seen: Mapping[str, str], place: Evidence) -> Evidence:
    pattern = pattern_of(proof.quote)
    for url, text in seen.items():
        if proof.url in (url, url.partition("#")[0]) and (found := re.search(pattern, text)):
            passage = text[max(0, found.start() - _PASSAGE // 3) :][:_PASSAGE].strip()
            return place._replace(quote=sentence(proof.quote), note="gives", url=url, passage=passage)
    raise UngroundedError(
        f"no look-up of {proof.url} returned its evidence; copy the `url` and the words from a look-up "
        "that readu made, or cite a file of the repository"
    )
