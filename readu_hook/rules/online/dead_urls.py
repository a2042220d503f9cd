"""Fetches the URLs that a change adds."""

from collections.abc import Iterator
from functools import partial
from urllib.parse import urlsplit

from readu_hook.data.kind import Kind
from readu_hook.data.result import Notice
from readu_hook.docs.library import Library
from readu_hook.docs.mention import Mention
from readu_hook.docs.model import Doc, Span
from readu_hook.docs.placeholders import is_example_host, is_url_template
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding
from readu_hook.proof.verdict import Verdict, fails, unknown
from readu_hook.rules.online.own import Own
from readu_hook.rules.online.urls import every_url, identity, urls_to_open
from readu_hook.text.regex import regex

_FORGE = regex(
    r"""(?x)
    // (?:[\w-]+\.)* (?: git(?:hub(?:usercontent)?|lab|ea|ee)? | bitbucket | codeberg | dev\.azure ) \.
    | / (?: blob | tree | pull | merge_requests ) /  # on any host
    """
)


def findings(context: Context) -> Iterator[Finding]:
    wanted = list(_new_urls(context))
    if not wanted or not context.network:
        return
    from readu_hook.rules.online.probing import not_checked, probe_urls

    pages, unanswered = probe_urls(context.network, (url for _, _, url in wanted))
    if unanswered:
        path = next(doc.path for doc, _, url in wanted if url in unanswered)
        context.notices.append(
            Notice(path, not_checked("URL", unanswered, lambda url: str(urlsplit(url).hostname)))
        )
    for doc, span, url in wanted:
        if (page := pages.get(url)) and page.is_gone:
            answer = f"answers {page.status}"
            evidence = text_added(context, doc, span[0])._replace(url=url, note=answer)
            if page.status == 404 and _FORGE.search(f"{url} {page.url}"):
                yield Finding(doc, span, "warning", f"`{url}` {answer}; it is gone or private", evidence)
            else:
                yield Finding(doc, span, "error", f"`{url}` {answer}", evidence)


def _new_urls(context: Context) -> Iterator[tuple[Doc, Span, str]]:
    """The proof comes first, so that no server hears of a URL that could not be reported."""
    read = partial(_earlier_mentions, context)
    for doc in context.changed_current_docs:
        for span, url in urls_to_open(doc, context.links_after.sites.of(doc)):
            proof = context.prover.prove(_mention(doc, span, url), partial(_verdict, context, url), read)
            if proof and not context.shared(Own).has_url(url):
                yield doc, span, url


def _mention(doc: Doc, span: Span, url: str) -> Mention:
    """Not as markup: a passage about the past may well name a page that is gone."""
    name = identity(url)
    start = doc.text.find(name, *span)  # only this part is sure to read the same in an earlier doc
    return Mention(doc, span if start < 0 else (start, start + len(name)), name, Kind.LINK)


def _earlier_mentions(context: Context, _: Library, doc: Doc) -> Iterator[Mention]:
    return (_mention(doc, span, url) for span, url in every_url(doc, context.links_before.sites.of(doc)))


def _verdict(context: Context, url: str, _library: Library, _mention: Mention) -> Verdict:
    try:
        parts = urlsplit(url)
    except ValueError:
        return unknown("it is malformed")
    allowed = context.network.allowed_hosts if context.network else ()
    is_allowed = parts.hostname in allowed or parts.netloc.lower() in allowed
    if is_url_template(url) or (not is_allowed and is_example_host(parts.hostname or "")):
        return unknown("it stands for an address of the reader's")
    return fails("only its server can vouch for it")
