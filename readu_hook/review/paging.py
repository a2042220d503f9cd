"""Cuts a tool's result to size, and tells the model how to see the rest."""

from readu_hook.review.view import fitting

ROOM = 8000  # characters in one result


def page(rows: list[str], advice: str, nothing: str = "Nothing.") -> str:
    shown = fitting(rows, ROOM)
    if left := len(rows) - len(shown):
        shown.append(f"[{left} more lines; {advice}]")
    return "\n".join(shown) or nothing
