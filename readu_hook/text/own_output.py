"""Recognises what readu wrote, under any name. It quotes the docs' mistakes, so it must prove nothing."""

import re

from readu_hook.text.regex import regex

_REPORT = regex(
    r"""
      \{ (?=.{0,200}"accepted":\s*\[) .{0,2000}"fingerprint":      # a baseline, even if reformatted
    | \{ \s*"schema":\s*\d+, \s*"change":\s*\{\s*"kind":           # a JSON report, or scan results
    | \{ \s*(?:"version":\s*\d+,\s*)? "alerts":\s*\[ (?=.{0,3000}"quote":) .{0,3000}"evidence":   # findings
    | \#\ readu's\ brief\ on\                                     # a brief
    | \{ \s*"\$schema":\s*"[^"]{0,100}sarif .{0,300}"name":\s*"readu"
    | \[ \s*\{\s*"description": .{0,7000}"check_name": .{0,100}"fingerprint":   # Code Quality
    | (?:error|warning|note)\[[a-z]+-[a-z-]+\]:\ [^\n]*+\n\ \ -->\           # text
    | [^\n:]{1,500}:\d+:\d+:\ (?:error|warning|note)\[[a-z]+-[a-z-]+\]\    # concise
    | [0-9a-f]{9}\ (?:stands|gone\ \ )\ (?:error|warning|note)\[        # what a scan prints
    | (?:already\ |not\ )?fixed\ [^\n:]{1,500}:\d+:\                # what a fix prints
    | ::(?:error|warning|notice)\ [^\n]{0,1000}title=readu           # annotations
    | \#\#\#\ readu\\:                                             # Markdown
    """,
    re.VERBOSE | re.DOTALL,
)
_PATCHES_CODE = regex(
    r"""^\+\+\+ "?b/(?!.*(?i:\.(?:m(?:ark)?d\w*|re?st|a(?:scii)?doc|te?xt)|readme)"?\t?$)""", re.MULTILINE
)


def is_own_output(text: str) -> bool:
    """A patch does not say who made it, but one that edits only docs is no evidence of the code either."""
    if text.startswith("diff --git "):
        return not _PATCHES_CODE.search(text)
    return bool(_REPORT.match(text))
