"""Which jobs GitLab puts in the pipeline of an event, for the keywords that decide it."""

import re

from ruamel.yaml import YAML

KEYWORDS = {"default", "image", "include", "stages", "variables", "workflow"}
EDGES = {".pre", ".post"}
_PROJECT = {"CI_DEFAULT_BRANCH": "main", "CI_COMMIT_REF_PROTECTED": "false"}
_REQUEST = {"CI_OPEN_MERGE_REQUESTS": "own/project!7"}
_PROTECTED = {"CI_COMMIT_REF_PROTECTED": "true"}


def _event(source, **variables):
    return _PROJECT | {"CI_PIPELINE_SOURCE": source} | {f"CI_{k.upper()}": v for k, v in variables.items()}


EVENTS = {
    "merge request": _event("merge_request_event", merge_request_iid="7") | _REQUEST,
    "push to a request": _event("push", commit_branch="topic") | _REQUEST,
    "push to a branch": _event("push", commit_branch="topic"),
    "push to main": _event("push", commit_branch="main") | _PROTECTED,
    "manual on a branch": _event("web", commit_branch="topic"),
    "schedule on a request": _event("schedule", commit_branch="develop") | _REQUEST | _PROTECTED,
    "schedule on stable": _event("schedule", commit_branch="stable") | _PROTECTED,
    "schedule on main": _event("schedule", commit_branch="main"),
    "tag": _event("push", commit_tag="v1"),
}


def pipelines(repo):
    """For each event that starts a pipeline, the names of its jobs."""
    configuration = _loaded(repo, ".gitlab-ci.yml")
    found = {name: _pipeline(configuration, variables) for name, variables in EVENTS.items()}
    return {name: jobs for name, jobs in found.items() if jobs}


def _loaded(repo, path):
    """A file of another project is looked for under that project's name."""
    own, included = YAML(typ="safe").load(repo.read(path)), {}
    for entry in own.get("include", ()):
        path = entry.get("local") or f"{entry['project']}/{entry['file']}"
        included = _merged(included, _loaded(repo, path))
    return _merged(included, own)


def _merged(under, over):
    if not (isinstance(under, dict) and isinstance(over, dict)):
        return over
    return under | {key: _merged(under.get(key), value) for key, value in over.items()}


def _pipeline(configuration, variables):
    jobs = {
        name: {"stage": "test"} | _merged(configuration.get(job.get("extends"), {}), job)
        for name, job in configuration.items()
        if name not in KEYWORDS and not name.startswith(".")
    }
    stages = [".pre", *configuration.get("stages", ["build", "test", "deploy"]), ".post"]
    for name, job in jobs.items():
        assert job["stage"] in stages, f"{name} job: chosen stage does not exist"
    workflow = configuration.get("workflow", {}).get("rules")
    if workflow and not _allow(workflow, variables):
        return set()
    chosen = {name for name, job in jobs.items() if _runs(job, variables, bool(workflow))}
    for name in chosen:
        for needed in jobs[name].get("needs", ()):
            assert needed in chosen and stages.index(jobs[needed]["stage"]) <= stages.index(
                jobs[name]["stage"]
            )
    return chosen if {jobs[name]["stage"] for name in chosen} - EDGES else set()


def _runs(job, variables, has_workflow):
    if "rules" in job:
        return _allow(job["rules"], variables)
    kinds = {
        "branches": "CI_COMMIT_BRANCH",
        "tags": "CI_COMMIT_TAG",
        "merge_requests": "CI_MERGE_REQUEST_IID",
    }
    only = job.get("only", kinds if has_workflow else ["branches", "tags"])
    return any(kinds[kind] in variables for kind in only)


def _allow(rules, variables):
    first = next((rule for rule in rules if "if" not in rule or _holds(rule["if"], variables)), None)
    return first is not None and first.get("when") != "never"


def _holds(condition, variables):
    def value(term):
        name, text = re.fullmatch(r'\$(\w+)|"([^"]*)"', term).groups()
        return variables.get(name) if name else text

    def test(comparison):
        left, *right = comparison.split(" == ")
        return value(left) == value(*right) if right else bool(value(left))

    return any(all(map(test, alternative.split(" && "))) for alternative in condition.split(" || "))
