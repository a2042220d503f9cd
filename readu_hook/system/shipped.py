"""The plain files that ship with the code: prompts, templates and the skill."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def shipped_text(path: str) -> str:
    """A wheel has them in the package; a clone has them beside it."""
    folder = _PACKAGE if (_PACKAGE / path).exists() else _PACKAGE.parent
    return (folder / path).read_text(encoding="utf-8")
