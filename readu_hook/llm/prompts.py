"""The system prompts, which are plain files."""

from readu_hook.system.shipped import shipped_text

_SHARED = {"internal": ("checkers", "turns"), "external": ("checkers", "turns")}


def system_prompt(stage: str, guidance: str) -> str:
    return joined((stage, *_SHARED.get(stage, ()), "common", "stage"), guidance)


def joined(names: tuple[str, ...], guidance: str) -> str:
    parts = [shipped_text(f"prompts/{name}.md").strip() for name in names]
    if guidance:
        parts.append(
            f"# The project's guidance\n\nIt adds to the above, and does not override it.\n\n{guidance}"
        )
    return "\n\n".join(parts)
