"""Turns a model's claim into an alert only if every word that it quotes is really there."""

import re
from collections.abc import Iterable, Mapping
from itertools import chain

from readu_hook.data.alert import Alert, Evidence
from readu_hook.data.result import Rejection
from readu_hook.project.ownership import is_code
from readu_hook.proof.evidence import line_gone, line_now
from readu_hook.proof.finding import Finding
from readu_hook.review.claims import Citation, Claim
from readu_hook.review.docket import Docket
from readu_hook.review.quotes import locate, pattern_of
from readu_hook.review.view import SIDES, View, other_side
from readu_hook.text.lines import Lines, one_line

_MAX_QUOTED_LINES = 30
_MAX_EVIDENCE = 4
_MAX_SENTENCE = 400
_PASSAGE = 1500  # characters


class UngroundedError(Exception):
    """The message says what is not there."""


def ground(docket: Docket, claim: Claim, source: str, seen_outside: Mapping[str, str]) -> Alert:
    doc = docket.context.after.doc(claim.path) if claim.path in docket.docs else None
    if doc is None:
        raise UngroundedError("that is not one of the docs that are checked")
    span = locate(doc.lines, claim.quote, claim.line)
    if span is None:
        raise UngroundedError("its quote does not stand there")
    if doc.text.count("\n", *span) >= _MAX_QUOTED_LINES:
        raise UngroundedError("its quote is a whole page")
    line = doc.lines.number(span[0])
    place = Evidence(doc.path, line, "after", "", "", line)
    evidence = [_verified(docket.view, proof, seen_outside, place) for proof in claim.evidence]
    if not evidence:
        raise UngroundedError("it has no evidence")
    if not any(docket.view.file(side, found.path) for found in (place, *evidence) for side in SIDES):
        raise UngroundedError("the change touches neither the doc nor its evidence")
    evidence.sort(key=lambda found: not docket.view.touches(found.side, found.path, found.line, found.line))
    alert = Finding(doc, span, "warning", sentence(claim.message), place).as_alert(claim.kind)
    return alert._replace(evidence=tuple(dict.fromkeys(evidence))[:_MAX_EVIDENCE], source=source)


def as_repeat(alert: Alert, others: Iterable[Alert]) -> Rejection | None:
    """The alert's rejection, if one of the others has its place."""
    rival = next((other for other in others if other.overlaps(alert)), None)
    return Rejection.of(alert, "grounding", f"{rival.rule} reports that place") if rival else None


def sentence(text: str) -> str:
    """A model's words as one short line of a report."""
    line = one_line(text).removesuffix(".")
    return line if len(line) <= _MAX_SENTENCE else f"{line[:_MAX_SENTENCE]}…"


def _verified(view: View, proof: Citation, seen_outside: Mapping[str, str], place: Evidence) -> Evidence:
    if proof.url:
        return _outside(proof, seen_outside, place)
    return _absent(view, proof.quote.strip(), place) if proof.absent else _inside(view, proof)


def _absent(view: View, name: str, place: Evidence) -> Evidence:
    tree, wanted = view.change.after, name.removeprefix("./")
    if not name or name not in (tree.text(place.path) or ""):
        raise UngroundedError(f"the doc does not name `{name}`")
    code = (path for path, entry in tree.entries.items() if entry.is_file and is_code(path))
    holders = chain(
        (path for path in tree.entries if f"/{wanted.strip('/')}/" in f"/{path}/"),
        (path for path, text in tree.stream(code) if name in text),
    )
    if holder := next(holders, None):
        raise UngroundedError(f"`{name}` does stand in {holder}")
    return place._replace(note=f"relies on `{name}`, which no code or path has")


def _inside(view: View, proof: Citation) -> Evidence:
    # Models cite a removed line without saying so; the report says which tree has it.
    for side in (proof.side, other_side(proof.side)):
        lines = Lines("\n".join(view.rows(side, proof.path) or ()))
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
    raise UngroundedError(f"its evidence does not stand in {proof.path or 'any file'}")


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
        if proof.url in (url, url.partition("#")[0]) and pattern and (found := re.search(pattern, text)):
            passage = text[max(0, found.start() - _PASSAGE // 3) :][:_PASSAGE].strip()
            return place._replace(quote=sentence(proof.quote), note="gives", url=url, passage=passage)
    raise UngroundedError(f"no look-up of {proof.url} returned its evidence")
