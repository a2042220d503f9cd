"""New links that mean a place in this repository, but are written so that they do not lead there."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.library import Library
from readu_hook.docs.linking.resolver import Arrival, Resolver
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Link
from readu_hook.docs.placeholders import is_link_template
from readu_hook.docs.sites.base import is_route, split_url
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding, Level, Rewrite
from readu_hook.proof.verdict import Verdict, fails, holds
from readu_hook.rules.absence import nothing_at
from readu_hook.rules.links.kin import Kin, as_mention, links_by_address
from readu_hook.rules.links.reach import links_within_reach
from readu_hook.rules.private_paths import PRIVATE_PATH, repository_path
from readu_hook.text.regex import regex

_LAST_WORD = regex(r"(?P<page> [^#?:]+ / )? (?P<word> [\w%-]++ )", re.VERBOSE)
_HOST = regex(r"(?: www\.[\w.-]++ | [a-z\d][a-z\d.-]*\.(?:com|org|io|net|dev) ) (?:[/#?]|$)", re.VERBOSE)
_GITHUB = regex(
    r"""(?x)
    (?P<home> https?:// (?: (?:www\.)?github | (?P<raw>raw\.githubusercontent) ) \.com / [^/]++ / [^/]++ )
    (?: / (?P<view> blob | tree | raw ) )? / (?P<rest> [^?#]++ ) (?P<end> .*+ )
    """
)
# GitHub's own pages of a repository, which a folder may be named after.
_FORGE_PAGE = regex(
    r"""(?x) actions | activity | archive | assets | badges | branches | commits? | community | compare
    | contribute | contributors | deployments | discussions | files | forks? | graphs | issues | labels
    | milestones? | models | network | packages | pkgs | projects | pulls? | pulse | releases | rules | search
    | security | settings | suites | tags | wiki | workflows | blame | edit | find | new | upload"""
)


class _Slip(NamedTuple):
    problem: str  # follows "the link"
    meant: str  # the destination, as it should be written
    searched: str
    is_certain: bool


def slips(context: Context) -> Iterator[Finding]:
    test = partial(_verdict, context)
    for doc in context.changed_docs:
        for link in links_within_reach(context, doc):
            if link.kind != "url" or link.role or not (slip := _slip(context.links_after, doc, link)):
                continue
            proof = context.prover.prove(as_mention(doc, link), test, _mentions)
            if not (proof and proof.is_new):
                continue
            kin = context.shared(Kin)
            if context.prover.failed_before(test, kin.copied(doc, link)):
                context.prover.dismiss(proof.mention, "it was copied from a doc in which it was dead")
                continue
            is_sure = slip.is_certain and not context.is_history(doc) and not doc.code_at(link.start)
            level: Level = "error" if is_sure and not _is_repair(context, doc, link) else "warning"
            message = f"the link {slip.problem}" + f"; did you mean `{slip.meant}`?" * bool(slip.meant)
            is_plain = slip.meant and doc.at(link[:2]) == link.target
            rewrite = Rewrite(((link[:2], slip.meant),), safe=False) if is_plain else None
            evidence = text_added(context, doc, link.start, slip.searched)
            yield Finding(doc, link[:2], level, message, evidence, rewrite)


def _is_repair(context: Context, doc: Doc, link: Link) -> bool:
    """The link that it replaces was dead too."""
    follow = context.links_before.follow
    olds = context.shared(Kin).replaced(doc, link)
    return any(follow(old.doc, _link_of(old)).leads_nowhere for old in olds)


def _mentions(_: Library, doc: Doc) -> Iterator[Mention]:
    return (as_mention(doc, links[-1]) for links in links_by_address(doc).values())


def _link_of(mention: Mention) -> Link:
    return links_by_address(mention.doc)["url", "", mention.name][-1]


def _verdict(context: Context, library: Library, mention: Mention) -> Verdict:
    resolver = context.links_after if library is context.after else context.links_before
    link = _link_of(mention)
    if slip := _slip(resolver, mention.doc, link):
        return fails(slip.searched)
    is_found = resolver.follow(mention.doc, link).arrival is Arrival.FOUND
    return holds("it leads there") if is_found else fails("it leads nowhere")


def _slip(resolver: Resolver, doc: Doc, link: Link) -> _Slip | None:
    if url := _GITHUB.fullmatch(link.target):
        return _of_own_url(resolver, url)
    if is_link_template(link.target) or link.target.startswith(("http", "#")):
        return None
    landing = resolver.follow(doc, link)
    if landing.arrival in (Arrival.FOUND, Arrival.NO_ANCHOR):
        return _of_leading_slash(resolver, doc, link, landing.path) if link.target[0] == "/" else None
    if PRIVATE_PATH.match(link.target):
        return _of_private_path(resolver, doc, link)
    is_missing = landing.fails and not resolver.tree.ignores(landing.path)
    if is_missing and _HOST.match(link.target):
        return _Slip("lacks its `https://`", f"https://{link.target}", nothing_at([landing.path]), True)
    for problem, meant in _respellings(resolver, doc, link.target, is_missing):
        found = resolver.follow(doc, link._replace(target=meant))
        if found.arrival is Arrival.FOUND and (found.spot or "#" not in meant):
            searched = nothing_at([landing.path]) if is_missing else "it leaves the repository"
            return _Slip(problem, meant, searched, is_missing and landing.certain)
    return None


def _respellings(resolver: Resolver, doc: Doc, target: str, is_missing: bool) -> Iterator[tuple[str, str]]:
    if is_missing and (last := _LAST_WORD.fullmatch(target)):
        page = (last["page"] or "").removesuffix("/")
        if page.strip("./") or not page:
            yield "lacks its `#`", f"{page}#{last['word']}"
    if resolver.sites.of(doc) is not resolver.sites.forge:
        return
    path, home = split_url(target)[0], paths.parent(doc.path)
    inner = re.sub(r"^(?:\.\./)++", "", paths.join(home, path))
    if target.startswith("../") and paths.escapes(paths.join(home, path)) and not is_route(inner):
        rest = target[len(path) :]
        yield (
            "leads out of the repository",
            paths.relative(inner, home) * (inner != doc.path or not rest) + rest,
        )


def _of_leading_slash(resolver: Resolver, doc: Doc, link: Link, found: str) -> _Slip | None:
    """Another page may be meant for a site that starts in its folder, but a README is read on the forge."""
    path, home = paths.join("", split_url(link.target)[0].lstrip("/")), paths.parent(doc.path)
    is_on_forge = paths.is_readme(doc.path) and resolver.sites.of(doc) is resolver.sites.forge
    if not (is_on_forge and path and found == paths.join(home, path)) or resolver.tree.find(path):
        return None
    return _Slip("starts from the repository's root", link.target[1:], nothing_at([path]), False)


def _of_private_path(resolver: Resolver, doc: Doc, link: Link) -> _Slip | None:
    path, fragment = split_url(link.target.replace("\\", "/"))
    found = repository_path(resolver.tree, re.sub(r":\d+(?::\d+)?$", "", path), least=1)
    # A site may have a section called `home`, and a guide may show where the reader's files are.
    if link.target.startswith("/home/") and not (found and "/" in found):
        return None
    if not (found or link.target.startswith("/Users/")):
        return None
    is_plain = found and " " not in found
    meant = (
        paths.relative(found, paths.parent(doc.path)) + f"#{fragment}" * bool(fragment) if is_plain else ""
    )
    return _Slip("names a path on its author's machine", meant, "no reader has that folder", bool(found))


def _of_own_url(resolver: Resolver, url: re.Match[str]) -> _Slip | None:
    """A file's address has a view, such as `blob`, and then a branch. The raw host has no view."""
    tree, view, rest = resolver.tree, url["view"], split_url(url["rest"])[0].rstrip("/")
    first, _, inner = rest.partition("/")
    needs_view = not (url["raw"] or view)
    if rest not in tree and inner not in tree:
        return None
    has_branch = resolver.address.is_branch(first)
    is_sound = has_branch and bool(view) != bool(url["raw"])
    if is_sound or (needs_view and _FORGE_PAGE.fullmatch(first)):
        return None
    path = inner if has_branch else rest
    # A tag may be named after a folder, but is followed by a path of its own.
    is_tag = not needs_view and not has_branch and (inner in tree or path not in tree.entries)
    if not path or path not in tree or is_tag:
        return None
    view = "" if url["raw"] else f"/{view or ('blob' if path in tree.entries else 'tree')}"
    branch = first if has_branch else resolver.address.default_branch
    written = url["rest"].partition("/")[2] if has_branch else url["rest"]
    meant = f"{url['home']}{view}/{branch}/{written}{url['end']}"
    if resolver.address.match(meant) is None:
        return None
    lacking = "/".join(filter(None, (view[1:] * needs_view, branch * (not has_branch))))
    problem = f"lacks `{lacking}/`" if lacking else f"has `{url['view']}/`, which this host does not take"
    return _Slip(problem, meant, f"GitHub serves `{path}` at no such address", True)
