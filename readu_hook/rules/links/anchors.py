"""What became of the heading, label or line that a broken link names."""

from collections.abc import Hashable, Iterable, Iterator

from readu_hook import paths
from readu_hook.data.alert import Severity
from readu_hook.docs.classify import Role
from readu_hook.docs.linking.anchors import may_make, spots_of
from readu_hook.docs.linking.resolver import LINE_ANCHOR, Landing
from readu_hook.docs.linking.slugs import essence
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import line_gone, line_now, text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.links.breakages import Breakage, breakages, dismiss
from readu_hook.rules.links.labels import is_own_label
from readu_hook.rules.links.misleading import shadowed_anchors, shifted_line_anchors
from readu_hook.rules.links.spelling import spell_place, written_parts
from readu_hook.rules.links.successor import follow_anchor, new_home, old_spot
from readu_hook.rules.neighbours import Names
from readu_hook.text.regex import regex

# How alike a name must be to be offered; where the site may have the label, only a typo counts.
_ALIKE, _NEARLY_SAME = 0.8, 0.93
_DIGIT = regex(r"\d")
_LABEL = regex(r"(?<!\w)_[^:\n]{1,200}+:")


def findings(context: Context) -> Iterator[Finding]:
    for broken in breakages(context, lambda landing: landing.is_about_anchor):
        if broken.then and not broken.now.wrong_case:
            finding = _lost(context, broken, broken.then)
        elif {broken.doc.path, broken.now.path} & context.change.by_new_path.keys():
            finding = _new(context, broken)
        else:
            dismiss(context, broken, "both pages are as they were, and only their renderer may be another")
            continue
        if finding:
            yield finding
    yield from shifted_line_anchors(context)
    yield from shadowed_anchors(context)


def _lost(context: Context, broken: Breakage, then: Landing) -> Finding | None:
    change, (doc, link, now, *_) = context.change, broken
    if not now.certain and _may_be_generated_now(context, broken, then):
        dismiss(context, broken, "a component, a snippet or a docstring may make the anchor now")
        return None
    path, query, fragment = written_parts(doc, link)
    is_label = link.kind == "label"
    page = then.path if is_label else now.path
    severity: Severity = "warning" if context.is_history(doc) else "error"

    # A release takes over the entries under "Unreleased", but a link to those means the next ones.
    is_rolling = context.after.roles.get(page) is Role.HISTORY and not context.is_history(doc)
    renamed = follow_anchor(context, broken, then, page)
    if renamed and not (is_rolling and _DIGIT.search(renamed.fragment) and not _DIGIT.search(fragment)):
        fate = (
            f"is now `{renamed.fragment}`"
            if renamed.certain
            else f"is gone; did you mean `{renamed.fragment}`?"
        )
        rewrite = Rewrite(((link[:2], path + query + renamed.fragment),), renamed.certain)
        evidence = line_now(change.after, page, renamed.line)
        if renamed.certain or not context.is_history(doc):
            return Finding(doc, link[:2], severity, f"`{fragment}` in `{page}` {fate}", evidence, rewrite)

    old_page = context.before.doc(then.path)
    spot = old_page and old_spot(old_page, then)
    # Moved text may have left its heading behind in the doc that it came from.
    stayed = context.after.doc(then.path) if then.path != page and then.path in change.after else None
    same = (
        next((found for found in spots_of(stayed) if found[1] == spot[1]), None) if stayed and spot else None
    )
    home = (stayed, same) if stayed and same else new_home(context, spot) if spot and not is_label else None
    if home and (spelled := spell_place(context, doc, link, page, *home)):
        rewrite = Rewrite(((link[:2], spelled),), safe=same is not None)
        evidence = line_now(change.after, home[0].path, home[0].lines.number(home[1].start))
        message = f"`{fragment}` is in `{home[0].path}`, not in `{page}`"
        return Finding(doc, link[:2], severity, message, evidence, rewrite)
    if context.is_history(doc):
        dismiss(context, broken, "the doc describes the past, and the section is gone for good")
        return None

    if then.path in change.by_old_path:
        evidence = line_gone(change, then.path, _old_line(context, then))
    else:
        evidence = text_added(context, doc, link.start)
    return Finding(doc, link[:2], severity, f"`{page}` no longer has {_described(broken)}", evidence)


def _may_be_generated_now(context: Context, broken: Breakage, then: Landing) -> bool:
    """Whether the anchor may have gone into a docstring, a snippet or a directive that makes it."""
    now, is_label = broken.now, broken.link.kind == "label"
    before, after = context.before.doc(then.path), context.after.doc(now.path)
    if before and after and may_make(after, now.fragment) and not may_make(before, now.fragment):
        return True
    gains = context.shared(_gained_lines)
    sources = gains.get(essence(now.fragment), set()) | gains.get(f"_{now.fragment}:", set())
    # A section that went to another doc is on this page only if this page names that doc.
    return any(
        is_label or path not in context.after.roles or (after and paths.stem(path) in after.text)
        for path in sources - {then.path, now.path}
    )


def _gained_lines(context: Context) -> dict[str, set[str]]:
    """The files that gained a line, by the line's essence, and by each label that it defines."""
    change = context.change
    found: dict[str, set[str]] = {}
    for path in change.by_new_path:
        old, new = change.before.text(change.origin(path) or "") or "", change.after.text(path) or ""
        for line in set(new.split("\n")) - set(old.split("\n")):
            for key in (essence(line), *_LABEL.findall(line)):
                found.setdefault(key, set()).add(path)
    return found


def _old_line(context: Context, then: Landing) -> int:
    if lines := LINE_ANCHOR.fullmatch(then.fragment):
        return int(lines[2] or lines[1])
    page = context.before.doc(then.path)
    if page is None:
        return 1
    spot = old_spot(page, then)
    return page.lines.number(spot.start if spot else max(0, page.text.find(f":: {then.fragment}\n")))


def _new(context: Context, broken: Breakage) -> Finding | None:
    doc, link, now, *_ = broken
    meant = _meant(context, broken)
    is_ref = link.kind == "label" and link.role == "ref"
    if not (now.certain or meant or (is_ref and is_own_label(context, doc, now.fragment))):
        dismiss(context, broken, "the site may make the anchor")
        return None
    sites = map(context.links_after.sites.of, (doc, context.after.doc(now.path) or doc))
    place = "the docs have" if link.kind == "label" else f"`{now.path}` has"
    message = f"{place} no {_described(broken).removeprefix('the ')}"
    rewrite = None
    if meant:
        path, query, fragment = written_parts(doc, link)
        new = "#" * fragment.startswith("#") + meant
        rewrite = Rewrite(
            ((link[:2], path + query + new),), safe=now.wrong_case and not _has_twin(context, broken, meant)
        )
        message += f"; the letter case differs from `{new}`" if now.wrong_case else f"; did you mean `{new}`?"
    severity: Severity = "error" if broken.may_block and not context.is_history(doc) else "warning"
    if now.wrong_case and any(site.folds_case is None for site in sites):
        severity = "note"  # a forge forgives it, most sites do not, and we do not know which this is
    evidence = text_added(context, doc, link.start, _searched(broken))
    return Finding(doc, link[:2], severity, message, evidence, rewrite)


def _searched(broken: Breakage) -> str:
    if broken.link.kind == "label":
        return "no page of the Sphinx project defines it"
    if LINE_ANCHOR.fullmatch(broken.now.fragment):
        return f"`{broken.now.path}` ends before that line"
    return f"no heading or id in `{broken.now.path}` gives it"


def _has_twin(context: Context, broken: Breakage, anchor: str) -> bool:
    """Of two headings that differ only in case, the later one gets a number."""
    page, links = context.after.doc(broken.now.path), context.links_after
    return page is not None and f"{anchor}-1" in links.anchors(page, broken.link, links.sites.of(broken.doc))


def _meant(context: Context, broken: Breakage) -> str | None:
    doc, link, now, *_ = broken
    site, page = context.links_after.sites.of(doc), context.after.doc(now.path)
    if link.kind == "label":
        labels = site.labels(link.role)
        if (last_word := now.fragment.rpartition(" ")[2]) in labels:
            return last_word
        return _names(context, (site, link.role), labels).nearest(
            now.fragment, _ALIKE if now.certain else _NEARLY_SAME
        )
    if page is None or LINE_ANCHOR.fullmatch(now.fragment):
        return None
    anchors = context.links_after.anchors(page, link, site)
    if now.certain:
        names = _names(context, (site, page, link.kind), anchors)
        near = names.nearest(now.fragment, _ALIKE)
        # A title that opens with another word is on another subject, however it goes on.
        wanted, offered = essence(now.fragment), essence(near or "")
        is_kin = wanted[:1] == offered[:1] or wanted.endswith(offered)
        return near if is_kin else names.nearest(now.fragment, _NEARLY_SAME)
    # What a generator adds is often named much like what is there.
    return next(iter(anchors.by_essence.get(essence(now.fragment), ())), None)


def _names(context: Context, key: Hashable, names: Iterable[str]) -> Names:
    known = context.shared(_known_names)
    if key not in known:
        known[key] = Names(names)
    return known[key]


def _known_names(_: Context) -> dict[Hashable, Names]:
    return {}


def _described(broken: Breakage) -> str:
    fragment = broken.now.fragment
    if broken.link.kind in ("label", "name"):
        return f"the {'label' if broken.link.role == 'ref' else broken.link.role or 'target'} `{fragment}`"
    return f"the {'line' if LINE_ANCHOR.fullmatch(fragment) else 'anchor'} `#{fragment}`"
