"""Recognises credentials, so that none reaches a model or a URL."""

import re

from readu_hook import paths
from readu_hook.text.regex import regex

MASK = "[redacted]"

_SECRET_NAME = regex(
    r"\.env(?:rc)?(?:[._-].*)?|.*\.env|id_(?:rsa|dsa|ecdsa|ed25519)\w*|[._]netrc|\.(?:npm|pypi|yarn)rc|\.pgpass"
    r"|\.git-credentials|\.htpasswd|\.dockercfg|\.s3cfg|kubeconfig|auth\.json|service[-_]?account.*\.json"
    r"|(?:.*[._-])?(?:credentials?|secrets?)"
    r"(?:(?:[._-]\w{1,255}+)?\.(?:json|ya?ml|toml|ini|properties|txt|xml|enc))?"
    r"|.*\.(?:pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|gpg|tfvars|tfstate|ovpn)",
    re.IGNORECASE,
)
_SECRET_FOLDER = regex(r"(?:^|/)\.(?:ssh|aws|gnupg|kube|secrets?)/|(?:^|/)\.docker/config\.json$")
# These show which variables exist, which docs speak of. Their values are masked like any other text.
_SAMPLE = regex(r"[._-](?:example|sample|template|dist|defaults?)$", re.IGNORECASE)

# Between the lines of a key there may be quotes, escapes and indents.
_PRIVATE_KEY = regex(
    r"-----BEGIN [A-Z0-9 ]*PRIVATE KEY[A-Z ]*-----(?P<body>(?:(?:\\[nr]|\W){0,80}?"
    r"(?:[A-Za-z0-9+/=]{16,}+|(?:Proc-Type|DEK-Info|Version|Comment): [^\n\\]*+"
    r"|[A-Za-z0-9+/=]++(?=(?:\\[nr]|\W){0,80}END )))++)"
)
_KEY_MATERIAL = regex(r"[A-Za-z0-9+/=]{2,}")
_TOKEN = regex(
    r"(?<![A-Za-z0-9])(?:gh[pousr]_\w{30,}|github_pat_\w{30,}|gl(?:pat|ptt|rt|dt)-[\w.-]{20,}"
    r"|sk-(?=[\w-]{0,200}\d)[\w-]{20,}|[sr]k_(?:live|test)_\w{16,}|xox[a-z]-[\w-]{10,}|(?:AKIA|ASIA)[A-Z0-9]{16}"
    r"|AIza[\w-]{35}|ya29\.[\w-]{20,}|npm_[A-Za-z0-9]{36}|pypi-[\w-]{50,}|hf_[A-Za-z0-9]{30,}|SG\.[\w.-]{40,}"
    r"|(?<![_-])eyJ[\w-]{8,}+\.eyJ[\w-]{8,}+\.[\w-]*|(?<=hooks\.slack\.com/services/)[\w/]{20,})"
)
_NAMED = (
    r"(?:secret|token|passw(?:or)?d|passphrase|pwd|(?:api|access|private|account|auth)[_-]?key|credentials?)"
)
# Each has a group `value`, which is a secret if it does not look like a name or a placeholder.
_LABELLED = (
    regex(r"://[^\s/:@]{0,100}:(?P<value>[^\s/@]{3,200})@"),
    regex(r"\b(?:Bearer|Basic|token) +(?P<value>[\w.~+/=-]{16,})"),
    regex(r"[?&](?:sig|signature|key|code|auth|x-amz-signature)=(?P<value>[\w%.+/=-]{16,})", re.IGNORECASE),
    regex(
        rf"""{_NAMED}(?:[_-]?(?:key|value|base))?["'\]]{{0,2}}(?:: *\w+ +(?==))? *(?::?=>?|:|>| (?=["'])) *"""
        r"""(?:(?P<quote>["'`])(?P<quoted>[^\s"'`]{6,})(?P=quote)|(?P<value>[^\s"'`<>(){}\[\],;&]{8,}+)"""
        r"(?P<opener>[(\[{<])?)",
        re.IGNORECASE,
    ),
)
_PLACEHOLDER = regex(r"[$<{%*]|\.\$|.*(?:[$#]\{|\{\{|://|\.\.\.|xxx|your|example|redacted)", re.IGNORECASE)
# `DEFAULT_TOKEN`, `c.api_key`, `oauth2Token`, `opts.NoPassword`: words, with a digit here and there.
_NAME = regex(
    r"""(?x)
    (?: [a-z]\. )?
    (?: [A-Z]?[a-z]{2,}+\d? | [A-Z]{2,}+\d? | [_.:/?!&*|-]
      | A[st] | By | D[bo] | I[dfns] | No | O[fnr] | To | Up  # any two letters would let random keys pass
    )++
    """
)


def is_secret_file(path: str) -> bool:
    name = paths.name(path)
    return bool(_SECRET_FOLDER.search(path) or (_SECRET_NAME.fullmatch(name) and not _SAMPLE.search(name)))


def redact(text: str) -> str:
    """The text with each credential masked. Lines keep their numbers."""
    text = _PRIVATE_KEY.sub(lambda key: _replaced(key, "body", _KEY_MATERIAL.sub(MASK, key["body"])), text)
    text = _TOKEN.sub(MASK, text)
    for pattern in _LABELLED:
        text = pattern.sub(_masked, text)
    return text


def has_secret(text: str) -> bool:
    return redact(text) != text


def _masked(found: re.Match[str]) -> str:
    is_literal = bool(found.groupdict().get("quoted")) or found[0].startswith("://")
    group = "value" if found["value"] else "quoted"
    value = found[group]
    if found.groupdict().get("opener") or _PLACEHOLDER.match(value) or value.isdigit():
        return found[0]
    # A literal made of words may be a weak password, unless it is the name of a variable or header.
    is_name = _NAME.fullmatch(value) and (not is_literal or re.search(_NAMED, value, re.IGNORECASE))
    return found[0] if is_name else _replaced(found, group, MASK)


def _replaced(found: re.Match[str], group: str, new: str) -> str:
    text = found.string
    return text[found.start() : found.start(group)] + new + text[found.end(group) : found.end()]
