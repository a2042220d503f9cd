"""The URLs in a doc that a reader is meant to open or download."""

import re
from collections.abc import Iterator

from readu_hook.docs.model import Doc, Link, Span
from readu_hook.docs.sentences import sentence_around
from readu_hook.docs.shell.commands import command_at
from readu_hook.docs.sites.base import Site
from readu_hook.text.regex import regex

# A parser ends a bare URL early. Here parentheses stay in if they pair, as do the signs of a template.
_BARE = regex(
    r"""(?x)
    https?://
    (?: [^\s<>"`\[\]()|\u2010-\u2025\u3000-\u9fff\uff00-\uffef]  # nor typographic marks, nor CJK text
      | \([^\s()]*\)
      | <(?!/|br\b)[\w -]+> | \[\w+\]                            # placeholders
    )++
    """
)
_CLOSING = ".,;:!?'*_~"
_CONTINUES = regex(r"[\u3040-\u9fff]|(?<=[/=_-])\n *[\w-]+[/.]\w")
_OPENS_LINK = regex(r"""(?:\]: *<?|\b(?:href|src) *= *["']?|^ *\.\. [^:]+::? *)$""")
_OPENS_VALUE = regex(r"""(?:\b(?:GET|POST|PUT|PATCH|DELETE) +|[=+/]|[=:] ?["']|^:[\w-]+: *)$""")
_ENDPOINT = regex(
    r"""(?x)
    // (?:[\w-]+[.-])? (?: api | hooks? | registry | auth | login ) [.-]  # in the host
    | / (?: api | rest | graphql | rpc | mcp | oauth2? | webhooks? ) (?:/|$)
    | /v\d+ (?:(?:alpha|beta)\d*)? (?:/|$)
    | \.git$
    """
)
_ENDPOINT_WORDS = regex(
    r"\b(?:end ?points?|base[ _-]?ur[li]|prefix|callback|redirect ur[li]|webhooks?|issuer|prox(?:y|ies)"
    r"|mirrors?|registry|defaults?|post|e\.g|for example|such as|dead|404)\b",
    re.IGNORECASE,
)
_TABLE_REACH = 400  # characters from a cell back to the heading of its column
_DOWNLOADER = regex(r"curl|wget|iwr|irm|Invoke-WebRequest|kubectl|pip3?")
_SENDS_MORE = regex(
    r"""(?x)
    (?>-[a-zA-Z]*[XdFHTu]) .*  # curl's short options, also in a cluster
    | --(?: request | data.*+ | json | form.*+ | header | upload-file | user | post-.*+ | method ) (?:=.*)?
    | -Method | -Body          # PowerShell
    """
)
_FILE = regex(r"\.(?:sh|ps1|py|zip|t?gz|xz|bz2|zst|whl|jar|deb|rpm|dmg|pkg|exe|msi|ya?ml|txt|gpg|asc|bin)$")
_LEAD = 100  # characters before an address, enough for the markup that opens a link


def urls_to_open(doc: Doc, site: Site) -> Iterator[tuple[Span, str]]:
    """Without their fragments."""
    for link in doc.links:
        span, url = link[:2], site.expand(doc, link.target)
        if not url.startswith(("http://", "https://")):
            continue
        before = doc.text[max(0, link.start - _LEAD) : link.start].rpartition("\n")[2]
        if doc.code_at(link.start):
            span, url = _in_full(doc, link)
            is_meant = _is_download(doc, link.start, url)
        elif link.caption != (0, 0) or _OPENS_LINK.search(before):
            is_spelled_out = doc.at(link.caption).strip("`") == link.target
            is_meant = not (is_spelled_out and _is_endpoint(doc, span, url))
        else:
            span, url = _in_full(doc, link)
            is_whole = not (_OPENS_VALUE.search(before) or _CONTINUES.match(doc.text, span[1]))
            is_meant = is_whole and not _is_endpoint(doc, span, url)
        if is_meant:
            yield span, url.partition("#")[0]


def every_url(doc: Doc, site: Site) -> Iterator[tuple[Span, str]]:
    """Whatever it is there for."""
    for link in doc.links:
        yield link[:2], site.expand(doc, link.target)
        yield _in_full(doc, link)


def identity(url: str) -> str:
    """A dead link that is only spelled anew is still an old bug."""
    return re.sub(r"^https?://(?:www\.)?", "", url.partition("#")[0]).rstrip("/" + _CLOSING)


def _in_full(doc: Doc, link: Link) -> tuple[Span, str]:
    found = _BARE.match(doc.text, link.start)
    if found is None:
        return link[:2], link.target
    written = found[0] if found[0].endswith(("...", "/*")) else found[0].rstrip(_CLOSING)
    return (link.start, link.start + len(written)), written.replace("&amp;", "&").replace("\\_", "_")


def _is_endpoint(doc: Doc, span: Span, url: str) -> bool:
    words = _BARE.sub("", sentence_around(doc, *span))
    is_namespace = "namespace" in doc.text[max(0, span[0] - _TABLE_REACH) : span[1]].lower() + words.lower()
    return is_namespace or bool(_ENDPOINT.search(url) or _ENDPOINT_WORDS.search(words))


def _is_download(doc: Doc, offset: int, url: str) -> bool:
    command = command_at(doc, offset) if _FILE.search(url) and not _ENDPOINT.search(url) else None
    return bool(
        command
        and _DOWNLOADER.fullmatch(command.program)
        and not any(map(_SENDS_MORE.fullmatch, command.arguments))
    )
