"""The internal checker's task, for the user's own agent."""

from typing import Any

from readu_hook.llm.prompts import joined
from readu_hook.proof.context import Context
from readu_hook.repair.findings import PatchedClaim
from readu_hook.report.json import SCHEMA
from readu_hook.review import briefs
from readu_hook.review.docket import Docket
from readu_hook.rules.run import run_rules

# Characters. The agent can open any file itself, so it needs less than a checker with few turns.
_DIFF_ROOM, _LEADS_ROOM = 13_000, 9000
_PROMPTS = ("internal", "checkers", "common", "findings")


def briefing(context: Context, choice: str) -> dict[str, Any]:
    """`choice` is the options that name this change again."""
    context.wants_doubts = True
    docket, subject = Docket(context, run_rules(context)), context.change.subject
    guidance = context.config.guidance
    own = "\n\n".join(guidance[key] for key in ("", "internal", "repair") if key in guidance)
    return {
        "schema": SCHEMA,
        "change": {"kind": subject.kind, "base": subject.base, "head": subject.head},
        "instructions": joined(_PROMPTS, own),
        "material": briefs.for_checker(docket, _DIFF_ROOM, _LEADS_ROOM),
        "notices": [it._asdict() for it in docket.by_rules.notices],
        "failures": docket.by_rules.failures,
        "alert_schema": PatchedClaim.model_json_schema(),
        "check_command": f"readu check {choice} --findings -",
        "fix_command": f"readu fix {choice} --findings - --unsafe",
    }
