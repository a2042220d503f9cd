"""Fetches the URLs that a change adds."""

from collections.abc import Iterator
from urllib.parse import urlsplit

from readu_hook.data.result import Notice
from readu_hook.docs.placeholders import is_example_host, is_url_template
from readu_hook.docs.stance import speaks_of_past
from readu_hook.proof.context import Context
from readu_hook.proof.evidence import text_added
from readu_hook.proof.finding import Finding
from readu_hook.rules.online.own import Own
from readu_hook.rules.online.urls import Mention, identity, known_to, mentions_in
from readu_hook.text.regex import regex

_FORGE = regex(
    r"//(?:[\w-]+\.)*(?:git(?:hub(?:usercontent)?|lab|ea|ee)?|bitbucket|codeberg|dev\.azure)\."
    r"|/(?:blob|tree|pull|merge_requests)/"
)


def findings(context: Context) -> Iterator[Finding]:
    mentions = list(_new_mentions(context))
    if not mentions or not context.network:
        return
    from readu_hook.rules.online.probing import not_checked, probe_urls

    pages, unknown = probe_urls(context.network, (mention.url for mention in mentions))
    if unknown:
        path = next(mention.doc.path for mention in mentions if mention.url in unknown)
        context.notices.append(
            Notice(path, not_checked("URL", unknown, lambda url: str(urlsplit(url).hostname)))
        )
    for doc, span, url in mentions:
        if (page := pages.get(url)) and page.is_gone:
            answer = f"answers {page.status}"
            evidence = text_added(context, doc, span[0])._replace(url=url, note=answer)
            if page.status == 404 and _FORGE.search(f"{url} {page.url}"):
                yield Finding(doc, span, "warning", f"`{url}` {answer}; it is gone or private", evidence)
            else:
                yield Finding(doc, span, "error", f"`{url}` {answer}", evidence)


def _new_mentions(context: Context) -> Iterator[Mention]:
    old = {url for doc in context.replaced_docs for url in known_to(doc, context.links_before.sites.of(doc))}
    for doc in context.changed_docs:
        for mention in () if context.is_history(doc) else mentions_in(doc, context.links_after.sites.of(doc)):
            if (
                identity(mention.url) not in old
                and _is_real(context, mention.url)
                and not context.shared(Own).has_url(mention.url)
                and not speaks_of_past(doc, *mention.span)
            ):
                yield mention


def _is_real(context: Context, url: str) -> bool:
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    allowed = context.network.allowed_hosts if context.network else ()
    is_allowed = parts.hostname in allowed or parts.netloc.lower() in allowed
    return not is_url_template(url) and (is_allowed or not is_example_host(parts.hostname or ""))
