"""The system prompts, which are plain files."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
# A wheel has them in the package; a clone has them beside it.
_FOLDER = _PACKAGE / "prompts" if (_PACKAGE / "prompts").is_dir() else _PACKAGE.parent / "prompts"
_SHARED = {"internal": ("checkers",), "external": ("checkers",)}


def system_prompt(stage: str, guidance: str) -> str:
    names = (stage, *_SHARED.get(stage, ()), "common")
    parts = [(_FOLDER / f"{name}.md").read_text(encoding="utf-8").strip() for name in names]
    if guidance:
        parts.append(
            f"# The project's guidance\n\nIt adds to the above, and does not override it.\n\n{guidance}"
        )
    return "\n\n".join(parts)
