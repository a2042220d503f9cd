"""What became of the file that a broken link leads to."""

from collections.abc import Iterator
from functools import lru_cache

from readu_hook import paths
from readu_hook.change.change import Move
from readu_hook.code.languages import language_of
from readu_hook.data.alert import Evidence, Severity
from readu_hook.docs.linking.resolver import Arrival, Landing, Resolver
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.sites.base import is_route, split_url
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import path_gone, text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.absence import fate_of, nothing_at
from readu_hook.rules.links.breakages import Breakage, breakages, dismiss
from readu_hook.rules.links.spelling import caption_update, spell_path, spell_place, written_parts
from readu_hook.rules.links.successor import follow_anchor, new_home
from readu_hook.rules.neighbours import misspelt_path, namesake_path, sibling_path

_ENOUGH_FILES = 3  # that a doc links to; one or two may be pictures, which a site serves too


def findings(context: Context) -> Iterator[Finding]:
    for broken in breakages(context, lambda landing: not landing.is_about_anchor):
        if finding := _lost(context, broken, broken.then) if broken.then else _never_there(context, broken):
            yield finding


def _lost(context: Context, broken: Breakage, then: Landing) -> Finding | None:
    change, (doc, link, *_) = context.change, broken
    move: Move | None
    if then.path in change.after:
        move, evidence = Move(then.path, certain=True), _why_unreachable(context, broken)
        message = f"`{written_parts(doc, link)[0]}` no longer leads to `{then.path}`"
    else:
        move, evidence = change.move_of(then.path), path_gone(change, then.path)
        message = fate_of(then.path, move)
    if excuse := _excuse(context, broken, then, move):
        dismiss(context, broken, excuse)
        return None
    severity: Severity = "warning" if context.is_history(doc) else "error"
    rewrite = _rewrite(context, broken, then.path, move) if move else None
    # A page that was split up has no one successor, but each of its sections may.
    if not rewrite and then.spot and (home := new_home(context, then.spot)):
        spelled = spell_place(context, doc, link, then.path, *home)
        rewrite = Rewrite(((link[:2], spelled),), safe=False) if spelled else None
    return Finding(doc, link[:2], severity, message, evidence, rewrite)


def _excuse(context: Context, broken: Breakage, then: Landing, move: Move | None) -> str:
    sites = context.links_after.sites
    site = sites.of(broken.doc)
    if move:
        routes_before = context.links_before.sites.of(broken.doc).own_routes
        had_route = routes_before(then.path)
        if broken.now.problem and all(
            routes_before(it) == site.own_routes(it) for it in (then.path, broken.doc.path)
        ):
            return "both pages are served where they were"
        is_by_route = had_route and is_route(written_parts(broken.doc, broken.link)[0])
        if is_by_route and broken.link.role != "relref" and not site.own_routes(move.path):
            return "the page lost its permalink, and the site's settings may give it the same"
        return ""
    if not broken.now.url and site is not sites.forge and context.change.after.ignores(then.path):
        return "git now ignores the file, so the build may make it"
    return "the doc describes the past" if context.is_history(broken.doc) else ""


def _why_unreachable(context: Context, broken: Breakage) -> Evidence:
    doc = broken.doc
    origin = context.change.origin(doc.path)
    if origin and origin != doc.path:
        return path_gone(context.change, origin)
    if doc.path in context.change.by_new_path:
        return text_added(context, doc, broken.link.start)
    # The doc and the file stayed, so a route, a symlink or the site's settings changed.
    site = context.links_after.sites.of(doc)
    suspects = (broken.then.path if broken.then else "", site.config, *context.change.by_new_path)
    cause = next((path for path in suspects if path in context.change.by_new_path), None)
    if cause is None:
        return path_gone(context.change, next(iter(context.change.by_old_path)))
    return Evidence(cause, 1, "after", "", "was changed", 1)


def _never_there(context: Context, broken: Breakage) -> Finding | None:
    tree, (doc, link, now, *_) = context.change.after, broken
    # A route may lead to a folder's index as well as to a page.
    is_built = tree.ignores(now.path) or (
        is_route(link.target) and tree.ignores(paths.without_ending(now.path))
    )
    if is_built or (now.url and context.address.exists_upstream(now.url, now.path)):
        dismiss(context, broken, "git ignores the file, or the default branch has it")
        return None
    misspelt = misspelt_path(tree, now.path)
    is_by_company = not (now.certain or link.role) and _links_to_files(context, doc, link)
    if now.problem and now.path in tree.entries:
        meant: str | None = now.path
    elif now.certain or is_by_company:
        # Source files of one name are common, so the folder that the link gives must agree too.
        has_folder = language_of(now.path).is_program and "/" in link.target.lstrip("./")
        meant = misspelt or sibling_path(tree, now.path) or namesake_path(tree, now.path, 1 + has_folder)
    elif misspelt or context.links_after.sites.of(doc).is_generated or not link.target.startswith("/"):
        meant = misspelt
    else:
        meant = (
            namesake_path(tree, now.path, segments=2) if is_route(now.path) else sibling_path(tree, now.path)
        )
    if not (now.certain or is_by_company) and meant in (None, now.path):
        dismiss(context, broken, "the site may make the page")
        return None
    wrong_case = meant is not None and not now.problem and meant.lower() == now.path.lower()
    message = now.problem or f"`{now.path}` does not exist"
    if meant and not now.problem:
        message += f"; the letter case differs from `{meant}`" if wrong_case else f"; did you mean `{meant}`?"
    # The host may answer at an address that is like none of the site's.
    may_be_hosted = now.problem and not meant and link.role != "relref" and link.target.startswith("/")
    is_sure = broken.may_block and not (may_be_hosted or context.is_history(doc))
    severity: Severity = "error" if is_sure else "warning"
    site, rewrite = context.links_after.sites.of(doc), None
    # A site does not serve what lies outside it.
    if meant and (now.url or not site.is_generated or paths.is_within(meant, site.root)):
        rewrite = _rewrite(context, broken, now.path, Move(meant, certain=wrong_case))
    if now.problem and rewrite:
        message += f"; did you mean `{rewrite.replacements[-1][1]}`?"
    searched = f"no file of the {site.name} site is served there" if now.problem else nothing_at([now.path])
    return Finding(doc, link[:2], severity, message, text_added(context, doc, link.start, searched), rewrite)


def _links_to_files(context: Context, doc: Doc, link: Link) -> bool:
    """No generator is known, and the doc's other links show that it is read as a file among files."""
    site = context.links_after.sites.of(doc)
    is_plain = link.kind == "url" and not (site.is_generated or doc.settings or link.target.startswith("#"))
    return (
        is_plain
        and ".html" not in link.target
        and _ways_of(context.links_after, doc) == (True, {link.target})
    )


@lru_cache(maxsize=8)
def _ways_of(resolver: Resolver, doc: Doc) -> tuple[bool, set[str]]:
    """Whether enough of its links name files, and those that only a site could follow."""
    files, routes = set(), set()
    for link in doc.links:
        path, landing = split_url(link.target)[0], resolver.follow(doc, link)
        if path and not landing.url and landing.arrival is not Arrival.UNKNOWN:
            written = paths.join("" if path.startswith("/") else paths.parent(doc.path), path.lstrip("/"))
            if written in resolver.tree:
                files.add(written)
            elif not (landing.certain and landing.arrival is Arrival.NO_FILE):
                routes.add(link.target)
    return len(files) >= _ENOUGH_FILES, routes


def _rewrite(context: Context, broken: Breakage, old: str, move: Move) -> Rewrite | None:
    doc, link, then = broken.doc, broken.link, broken.then
    path = spell_path(context, doc, link, old, move.path)
    if path is None:
        return None
    _, query, fragment = written_parts(doc, link)
    safe = move.certain and not (link.kind == "file" and " " in path)  # docutils drops an image's spaces
    if fragment and context.links_after.follow(doc, link._replace(target=path + fragment)).leads_nowhere:
        # The page moved and its heading changed too.
        renamed = follow_anchor(context, broken, then, move.path) if then else None
        if renamed is None:
            return None
        fragment, safe = renamed.fragment, safe and renamed.certain
    caption = caption_update(doc, link, old, move.path, path) if paths.ending(old) or "/" in old else []
    return Rewrite((*caption, (link[:2], path + query + fragment)), safe)
