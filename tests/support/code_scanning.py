"""GitHub's code scanning, and the action that uploads to it."""

import json
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from harness import Repo


class Analysis(NamedTuple):
    commit: str
    results: list


def place_of(result):
    place = result["locations"][0]["physicalLocation"]
    return unquote(place["artifactLocation"]["uri"]), place["region"]


class CodeScanning:
    """Of a private repository. The last upload for a ref and a category is all that is open there."""

    def __init__(self):
        self.analyses = {}
        self.categories_of_job = set()
        self.permissions = {"security-events": "write", "actions": "read"}
        self.refusal = None

    def open(self, ref="refs/heads/main", category="readu"):
        places = ((it["ruleId"], *place_of(it)) for it in self.analyses[ref, category].results)
        return [f"{rule} {path}:{region['startLine']}" for rule, path, region in places]

    def upload(self, inputs, env):
        """Gives the error that fails the step, if there is one."""
        [run] = json.loads(Path(inputs["sarif_file"]).read_text())["runs"]
        checkout, category = Repo(inputs["checkout_path"]), inputs["category"]
        if self.permissions.get("security-events") != "write" or "actions" not in self.permissions:
            return "Resource not accessible by integration"
        if bool(inputs.get("ref")) != bool(inputs.get("sha")):
            return "a ref needs a sha, and a sha a ref"
        if category in self.categories_of_job:
            return "only one upload a job for each tool and category"
        self.categories_of_job.add(category)
        if not run["invocations"][0]["executionSuccessful"]:
            return "unsuccessful execution"
        for result in run["results"]:
            # The action hashes this line, and GitHub shows it.
            path, region = place_of(result)
            row = checkout.read(path).split("\n")[region["startLine"] - 1]
            assert row[region["startColumn"] - 1 :].startswith(region["snippet"]["text"])
            assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"]
        commit = checkout.git("rev-parse", "HEAD").strip()  # whatever the input `sha` says
        self.analyses[inputs.get("ref") or env["GITHUB_REF"], category] = Analysis(commit, run["results"])
        return ""

    def listed(self, ref, tool_name, state):
        """A refusal, or the alerts."""
        assert (tool_name, state) == ("readu", "open")
        if self.refusal or not self.analyses:
            return self.refusal or (404, {}, {"message": "no analysis found"}), []
        return None, [
            _listed(result, category, analysis.commit)
            for (its_ref, category), analysis in self.analyses.items()
            for result in analysis.results
            if its_ref == ref
        ]


def _listed(result, category, commit):
    path, region = place_of(result)
    location = {"path": path} | {
        f"{end}_{unit}": region[end + unit.title()] for end in ("start", "end") for unit in ("line", "column")
    }
    instance = {
        "category": category,
        "commit_sha": commit,
        "message": result["message"],
        "location": location,
    }
    return {"rule": {"id": result["ruleId"], "severity": result["level"]}, "most_recent_instance": instance}
