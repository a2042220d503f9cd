"""What all rules say alike of a file that is not there."""

from collections.abc import Sequence

from readu_hook.change.change import Move

_MOST_NAMED = 3  # places, which fill a line


def fate_of(path: str, move: Move | None) -> str:
    if move and move.certain:
        return f"`{path}` was moved to `{move.path}`"
    return f"`{path}` was deleted" + (f"; did you mean `{move.path}`?" if move else "")


def nothing_at(places: Sequence[str]) -> str:
    """A clause that says where a file was looked for."""
    distinct = list(dict.fromkeys(places))
    named, others = [f"`{it}`" for it in distinct[:_MOST_NAMED]], len(distinct) - _MOST_NAMED
    *first, last = [*named, f"{others} other place{'s' * (others > 1)}"] if others > 0 else named
    return f"the repository has nothing at {', '.join(first)}{' or ' * bool(first)}{last}"
