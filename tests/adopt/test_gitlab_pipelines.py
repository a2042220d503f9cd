"""readu's jobs join the pipelines that a project has, and start none."""

import re
from pathlib import Path

from gitlab_pipelines import EVENTS, pipelines
from harness import cases

ROOT = Path(__file__).parents[2]
INIT = ("init", "--gitlab", "--no-hook", "--repo", "https://git.example/readu.git", "--rev", "v2")
OURS = {"readu", "readu-verdict"}
CHECKED = EVENTS.keys() - {"schedule on stable", "schedule on main", "tag"}
TESTS = "tests:\n  script: [make]\n"
IN_REQUESTS = '  rules:\n    - if: $CI_PIPELINE_SOURCE == "merge_request_event"\n'
INCLUDE = "include:\n  - local: .gitlab/readu.yml\n"
# What decides the pipelines in the template of the first release.
FIRST_TEMPLATE = f""".readu:
  stage: test
{IN_REQUESTS}    - if: $CI_COMMIT_BRANCH && $CI_OPEN_MERGE_REQUESTS
      when: never
    - if: $CI_COMMIT_BRANCH && $CI_PIPELINE_SOURCE == "push"
readu: {{extends: .readu, needs: []}}
readu-verdict: {{extends: .readu, needs: [readu]}}
"""

each_project = cases(
    "configuration",
    no_rules=TESTS,
    no_test_stage=f"stages: [verify]\n{TESTS}  stage: verify\n",
    one_job_by_rules=f"{TESTS}lint:\n  script: [make]\n{IN_REQUESTS}",
    one_job_by_only=f"{TESTS}lint:\n  script: [make]\n  only: [merge_requests]\n",
    requests_alone=f"workflow:\n{IN_REQUESTS}{TESTS}",
    branches_alone=f"workflow:\n  rules:\n    - if: $CI_COMMIT_BRANCH\n{TESTS}",
    requests_else_branches=(
        f"workflow:\n{IN_REQUESTS}    - if: $CI_OPEN_MERGE_REQUESTS\n      when: never\n"
        f"    - if: $CI_COMMIT_BRANCH\n{TESTS}"
    ),
    tags_alone=f"{TESTS}  only: [tags]\n",
)


def joined(before):
    return {event: jobs | OURS if event in CHECKED else jobs for event, jobs in before.items()}


@each_project
def test_after_init(repo, configuration):
    repo.write({".gitlab-ci.yml": configuration})
    before = pipelines(repo)
    run = repo.readu(*INIT)
    assert (run.status, run.err) == (0, "")
    assert before and pipelines(repo) == joined(before)


@each_project
def test_included_from_another_project_as_the_manual_says(repo, configuration):
    repo.write({".gitlab-ci.yml": configuration})
    before = pipelines(repo)
    example = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/gitlab.md").read_text("utf-8"), re.DOTALL)[1]
    template = (ROOT / "templates/gitlab.yml").read_text()
    repo.write({".gitlab-ci.yml": example + configuration, "tools/readu/templates/gitlab.yml": template})
    assert pipelines(repo) == joined(before)


def test_the_jobs_of_an_included_file_count(repo):
    repo.write({".gitlab-ci.yml": "include:\n  - local: jobs.yml\n", "jobs.yml": TESTS})
    before = pipelines(repo)
    repo.readu(*INIT)
    assert pipelines(repo) == joined(before)


@cases(
    "files, events",
    no_file=({}, CHECKED - {"push to a request"}),
    other_stages=({".gitlab-ci.yml": "stages: [verify]\nimage: a\n.b: {}"}, CHECKED - {"push to a request"}),
    a_workflow=({".gitlab-ci.yml": f"workflow:\n{IN_REQUESTS}"}, {"merge request"}),
)
def test_a_project_with_no_jobs_gets_pipelines(repo, files, events):
    repo.write(files)
    repo.readu(*INIT)
    assert pipelines(repo) == dict.fromkeys(events, OURS)
    assert repo.readu(*INIT).out == "readu: already set up\n"


def test_a_first_job_that_comes_later_is_in_every_one_of_them(repo):
    repo.readu(*INIT)
    repo.write({".gitlab-ci.yml": repo.read(".gitlab-ci.yml") + TESTS})
    assert pipelines(repo) == joined({event: {"tests"} for event in EVENTS if event != "push to a request"})


@cases("jobs, event", with_jobs=(TESTS, "push to a request"), with_none=("", "merge request"))
def test_an_outdated_copy_is_named_and_the_advice_mends_it(repo, jobs, event):
    repo.write({".gitlab-ci.yml": INCLUDE + jobs, ".gitlab/readu.yml": FIRST_TEMPLATE})
    run = repo.readu(*INIT)
    assert run.status == 0 and "failing tests could merge; delete it, run `readu init --gitlab`" in run.err
    assert (repo.read(".gitlab/readu.yml"), pipelines(repo)["merge request"]) == (FIRST_TEMPLATE, OURS)
    repo.write({".gitlab/readu.yml": None})
    assert repo.readu(*INIT).err == ""
    of_the_request = {"merge request", "push to a request"} & pipelines(repo).keys()
    assert of_the_request == {event} and pipelines(repo)[event] >= OURS
