"""Names that stand for the reader's own."""

import re

from readu_hook.text.regex import regex

_STAND_IN = (
    r"(?:my|your|some|our)(?:(?:[-_]|own)[^/.]{0,100}|app|org|company|project|package|pkg|lib\w*|repo\w*|user\w*"
    r"|name|site|domain|server|host|module|plugin|crate|scope|team|bucket|thing|group)|your\w+|foo(?:[-_]?bar)?"
    r"|bar|baz|xyz|x{3,}|acme|placeholder"
    r"|(?:user|owner|org|repo|project|package|pkg|module|crate|plugin|lib|host)[-_]?name"
    r"|name[-_]of[-_][^/.]{0,100}|owner|[vV]?[xX]\.[yY](?:\.[zZ])?|v?1\.2\.3"
)
_IN_URL = regex(
    rf"[{{}}<>*|\"`\\^…]|%7[BD]|%3[CE]|\$|%[sd]\b|\.\.\.|/:\w|/path/to/|/user/repo\b|[/=](?:{_STAND_IN})(?=[/.?&#]|$)",
    re.IGNORECASE,
)
_SHOUTED = regex(
    r"[/=.@-](?:[A-Z]+_)*(?:VERSION|TAG|USER|USERNAME|OWNER|REPO|ORG|NAME|ID|KEY|TOKEN|BRANCH|HOST|PORT|ARCH|OS)\b"
)
_EXAMPLE_HOST = regex(
    rf"[^.]*|(?:.*\.)?(?:{_STAND_IN}|example(?:-[\w-]+)?|[\w-]+-example|domain|company|hostname)\.(?s:.*)"
    r"|.*\.(?:example|test|invalid|localhost|local|localdomain|internal|lan|home|corp|svc|arpa|tld|onion)",
    re.IGNORECASE,
)
_IN_NAME = regex(
    rf"(?:^|[@/:.])(?:{_STAND_IN}|example(?:[-_][^/.]{0, 100})?|sample|scope|user|repo|company)(?=[/:.]|$)"
    r"|(?:^|/)(?:package|pkg|module|crate|plugin|library|dependency|name|artifact)s?[-_]?[\dabxy]?$"
    r"|^group(?:Id)?:|[-_](?:x{3,}|foo|bar|name)$",
    re.IGNORECASE,
)


def is_example_host(host: str) -> bool:
    return bool(_EXAMPLE_HOST.fullmatch(host.rstrip(".")))


def is_url_template(url: str) -> bool:
    return bool(_IN_URL.search(url) or _SHOUTED.search(url))


def is_stand_in_name(name: str) -> bool:
    return bool(_IN_NAME.search(name) or _SHOUTED.search(name)) or name.isupper()


def is_stand_in_version(version: str) -> bool:
    return version.removeprefix("v") in ("1.2.3", "0.0.0") or bool(re.search(r"\b[xX]\b", version))
