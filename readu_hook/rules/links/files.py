"""What became of the file that a broken link leads to."""

from collections.abc import Iterator

from readu_hook import paths
from readu_hook.change.change import Move
from readu_hook.code.languages import language_of
from readu_hook.data.alert import Evidence, Severity
from readu_hook.docs.linking.resolver import Landing
from readu_hook.docs.sites.base import is_route
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import path_gone, text_added
from readu_hook.proof.finding import Finding, Rewrite
from readu_hook.rules.links.breakages import Breakage, breakages, dismiss
from readu_hook.rules.links.spelling import caption_update, spell_path, spell_place, written_parts
from readu_hook.rules.links.successor import follow_anchor, new_home
from readu_hook.rules.neighbours import misspelt_path, namesake_path, sibling_path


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
        message = f"`{then.path}` was {f'moved to `{move.path}`' if move and move.certain else 'deleted'}"
        message += f"; did you mean `{move.path}`?" if move and not move.certain else ""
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
    if tree.ignores(now.path) or (now.url and context.address.exists_upstream(now.url, now.path)):
        dismiss(context, broken, "git ignores the file, or the default branch has it")
        return None
    misspelt = misspelt_path(tree, now.path)
    if now.problem and now.path in tree.entries:
        meant: str | None = now.path
    elif now.certain:
        # Source files of one name are common, so the folder that the link gives must agree too.
        has_folder = language_of(now.path).is_program and "/" in link.target.lstrip("./")
        meant = misspelt or sibling_path(tree, now.path) or namesake_path(tree, now.path, 1 + has_folder)
    elif misspelt or context.links_after.sites.of(doc).is_generated or not link.target.startswith("/"):
        meant = misspelt
    else:
        meant = namesake_path(tree, now.path, segments=2) if is_route(now.path) else None
    if not now.certain and meant in (None, now.path):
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
    return Finding(doc, link[:2], severity, message, text_added(context, doc, link.start), rewrite)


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
