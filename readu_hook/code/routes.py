"""HTTP routes, whose parameters every framework and every doc writes in its own way."""

import re

from readu_hook.text.regex import regex

_PARAMETER = regex(r"[:*{<].*")


def route_pattern(route: str) -> str:
    """Matches the route with anything in the place of its parameters."""
    segments = route.split("/")
    return "/".join(r"[\w{}<>:$.-]+" if _PARAMETER.match(part) else re.escape(part) for part in segments)


def fixed_start(route: str) -> str:
    return re.split(r"/[:*{<]", route)[0]


def serves(route: str, other: str) -> bool:
    """Whether `route` may answer for `other`, given that either may be mounted under a prefix."""
    if _shape(other).endswith(_shape(route)) or _shape(route).endswith(_shape(other)):
        return bool(fixed_start(route))
    return bool(re.fullmatch(route_pattern(route), other))


def _shape(route: str) -> str:
    return "/".join("*" if _PARAMETER.match(part) else part for part in route.split("/"))
