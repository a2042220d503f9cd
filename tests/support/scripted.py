"""A small project whose change outdates its README, and what a model might say about it."""

import re

from messages_server import answer, text_of

README = "# Client\n\nA request gives up after a timeout of 30 seconds.\n\nIt is tried again twice.\n"
BEFORE = {"README.md": README, "client.py": "WAITING_SECONDS = 30\nRETRIES = 2\n"}
AFTER = {"client.py": "WAITING_SECONDS = 60\nRETRIES = 2\n"}
PROOF = {"path": "client.py", "line": 1, "quote": "WAITING_SECONDS = 60"}
CLAIM = {
    "kind": "outdated-claim",
    "path": "README.md",
    "line": 3,
    "quote": "30 seconds",
    "message": "The timeout is now 60 seconds, not 30.",
    "evidence": [PROOF],
}
EDIT = {"path": "README.md", "line": 3, "old": "timeout of 30 seconds", "new": "timeout of 60 seconds"}
KEEP = answer(keep=True, reason="The timeout changes.")
DROP = answer(keep=False, reason="Only a comment changes.")


def finds(*claims):
    return answer(alerts=list(claims))


def rules_all(verdict, reason="So the lines show."):
    def judge(request):
        numbers = re.findall(r"^# Alert (\d+)", text_of(request["messages"][0]["content"]), re.MULTILINE)
        return answer(verdicts=[{"alert": int(n), "verdict": verdict, "reason": reason} for n in numbers])

    return judge


def patches(*edits):
    return answer(repairs=[{"alert": 1, "edits": list(edits)}])


def quiet():
    """A model that passes every change, finds nothing, doubts nothing and repairs nothing."""
    return {
        "filter": KEEP,
        "internal": finds(),
        "external": finds(),
        "judge": rules_all("keep"),
        "repair": patches(),
    }


def statuses(report):
    return {name: stage["status"] for name, stage in report["stages"].items()}


def reasons(report, stage):
    return [rejection["reason"] for rejection in report["rejected"] if rejection["stage"] == stage]
