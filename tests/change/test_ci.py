"""Finding the change that an event means, in the shallow clones that services make."""

import pytest
from harness import brief, cases
from services import TOKEN, ZEROS, Origin, private_server

BUG = ["error stale-name --workers"]


@pytest.fixture
def origin(repo):
    return Origin(repo)


@pytest.fixture
def check(monkeypatch):
    def check(job, *arguments):
        clone, env = job
        for name, value in env.items():
            monkeypatch.setenv(name, value)
        run = clone.readu("check", "--format", "json", *arguments)
        return run.err if run.status == 2 else clone.report(*arguments)

    return check


def ends(report):
    return report["change"]["base"], report["change"]["head"]


def merge_group(origin):
    merge = origin.trial_merge()
    group = {"base_sha": origin.main, "head_sha": merge}
    return origin.clone(merge), origin.github("merge_group", merge, merge_group=group)


@cases(
    "job",
    a_pull_request=Origin.pull_request,
    a_merge_group=merge_group,
    a_push=lambda it: it.push("refs/heads/topic", it.fork, it.head),
    a_new_branch=lambda it: it.push("refs/heads/topic", ZEROS, it.head),
    a_force_push=lambda it: it.push("refs/heads/topic", "1" * 40, it.head, forced=True),
    a_force_push_to_main=lambda it: it.push("refs/heads/main", it.main, it.head, forced=True),
    a_force_push_to_main_over_a_lost_tip=lambda it: it.push(
        "refs/heads/main", "1" * 40, it.breaking, forced=True
    ),
    a_tag=lambda it: it.push("refs/tags/v1", ZEROS, it.breaking),
    a_merge_request=lambda it: it.gitlab(it.head, merge_request_diff_base_sha=it.fork),
    merged_results=lambda it: it.gitlab(
        it.trial_merge(), merge_request_diff_base_sha=it.fork, merge_request_source_branch_sha=it.head
    ),
    a_gitlab_push=lambda it: it.gitlab(it.head, commit_branch="topic", commit_before_sha=it.fork),
    a_gitlab_new_branch=lambda it: it.gitlab(it.head, commit_branch="topic"),
    a_gitlab_force_push=lambda it: it.gitlab(it.head, commit_branch="topic", commit_before_sha="1" * 40),
    a_gitlab_tag=lambda it: it.gitlab(it.breaking, commit_tag="v1"),
)
def test_the_new_bug_is_found_and_the_old_ones_are_not(origin, check, job):
    assert brief(check(job(origin), "--ci")["alerts"]) == BUG


def test_with_no_option_the_event_is_used_but_not_for_another_repository(origin, check, tmp_path):
    clone, env = origin.pull_request()
    assert ends(check((clone, env))) == (origin.fork, origin.head)
    assert check((origin.clone(origin.breaking, depth=2), env))["change"]["kind"] == "commit"


def test_on_github_a_second_push_is_checked_from_the_first(origin, check):
    assert ends(check(origin.push("refs/heads/topic", origin.breaking, origin.head), "--ci")) == (
        origin.breaking,
        origin.head,
    )


@cases(
    "variables, is_whole",
    with_a_merge_request=({"open_merge_requests": "own/project!7", "commit_ref_protected": "false"}, True),
    before_one_is_opened=({"commit_ref_protected": "false"}, True),
    protected_with_one=({"open_merge_requests": "own/project!7", "commit_ref_protected": "true"}, True),
    protected_with_none=({"commit_ref_protected": "true"}, False),
)
def test_on_gitlab_a_second_push_leaves_a_broken_branch_red(origin, check, variables, is_whole):
    job = origin.gitlab(origin.head, commit_branch="topic", commit_before_sha=origin.breaking, **variables)
    report = check(job, "--ci")
    assert (ends(report)[0], brief(report["alerts"])) == (
        (origin.fork, BUG) if is_whole else (origin.breaking, [])
    )


def test_a_branch_that_shares_all_or_nothing_with_the_default_is_checked_by_push(origin, check):
    job = origin.gitlab(origin.main, commit_branch="live", commit_before_sha=origin.fork)
    assert ends(check(job, "--ci")) == (origin.fork, origin.main)
    origin.repo.git("switch", "--orphan", "pages")
    first, last = origin.repo.commit({"index.md": "Hello\n"}), origin.commits("pages", 2)
    assert ends(check(origin.gitlab(last, commit_branch="pages", commit_before_sha=first), "--ci")) == (
        first,
        last,
    )


def test_a_reused_clone_learns_where_the_default_branch_is_now(origin, check):
    origin.repo.git("switch", "topic")
    origin.repo.git("merge", "--no-edit", "main")
    clone, env = origin.gitlab(origin.tip("topic"), commit_branch="topic")
    clone.git("fetch", "--depth=1", "origin", f"{origin.fork}:refs/remotes/origin/main")
    report = check((clone, env), "--ci")
    assert (ends(report)[0], brief(report["alerts"])) == (origin.main, BUG)
    assert ends(check((clone, env), "--ci", "--offline")) == ends(report)


def test_a_branch_with_no_commit_of_its_own_has_its_tip_checked(origin, check):
    report = check(origin.push("refs/heads/copy", ZEROS, origin.main), "--ci")
    assert ends(report) == (origin.tip("main~1"), origin.main)


def test_what_the_branch_merged_in_is_not_its_change(origin, check):
    origin.repo.git("switch", "topic")
    origin.repo.git("merge", "--no-edit", "main")
    origin.commits("main", 1)
    origin.main = origin.fork  # as in an event whose base is out of date
    assert brief(check(origin.pull_request(), "--ci")["alerts"]) == BUG


def test_a_long_branch_is_deepened_only_as_far_as_needed(repo, check):
    for _ in range(90):
        repo.git("commit", "--allow-empty", "-m", "Early")
    origin = Origin(repo, filler=12)
    clone, env = origin.pull_request()
    assert ends(check((clone, env), "--ci")) == (origin.fork, origin.head)
    assert clone.git("rev-parse", "--is-shallow-repository") == "true\n"


def test_a_whole_clone_stays_whole(origin, check):
    clone, (_, env) = origin.clone(origin.head, depth=0), origin.push("refs/heads/topic", ZEROS, origin.head)
    assert brief(check((clone, env), "--ci")["alerts"]) == BUG
    assert clone.git("rev-parse", "--is-shallow-repository") == "false\n"


@cases(
    "job, setting",
    github=(Origin.pull_request, "`fetch-depth: 0`"),
    gitlab=(lambda it: it.gitlab(it.head, commit_branch="main", commit_before_sha=it.fork), "`GIT_DEPTH: 0`"),
)
def test_what_cannot_be_fetched_fails_and_names_the_setting(origin, check, job, setting):
    clone, env = job(origin)
    said = check((clone, env), "--ci", "--offline")
    assert "--offline forbids fetching it" in said and setting in said
    clone.git("remote", "set-url", "origin", str(clone.path / "nowhere"))
    assert setting in check((clone, env), "--ci")


@cases(
    "event, said",
    none=(lambda it: {}, "--ci found no GitHub or GitLab event"),
    a_schedule=(lambda it: it.github("schedule", it.main), "a `schedule` event is no change"),
    a_deleted_branch=(
        lambda it: it.github("push", it.main, ref="refs/heads/x", after=ZEROS),
        "names no commit",
    ),
    an_option_for_a_commit=(
        lambda it: it.github("merge_group", it.main, merge_group={"base_sha": "--all", "head_sha": it.main}),
        "names no commit",
    ),
    no_file=(
        lambda it: it.github("push", it.main) | {"GITHUB_EVENT_PATH": "absent"},
        "cannot read GITHUB_EVENT_PATH",
    ),
)
def test_an_event_that_is_no_change_never_passes(origin, check, event, said):
    assert said in check((origin.repo, event(origin)), "--ci")


def test_pre_commits_refs_come_first(origin, check):
    refs = {"PRE_COMMIT_FROM_REF": origin.fork, "PRE_COMMIT_TO_REF": origin.breaking}
    assert ends(check((origin.repo, refs), "--ci")) == (origin.fork, origin.breaking)


def test_a_checkout_that_kept_no_credentials_is_fetched_with_the_jobs_token(origin, check):
    clone, env = origin.pull_request()
    with private_server(origin.repo) as url:
        clone.git("remote", "set-url", "origin", f"{url}/.git")
        env |= {"GIT_ALLOW_PROTOCOL": "http", "no_proxy": "127.0.0.1", "READU_GITHUB_TOKEN": TOKEN}
        assert "fetch-depth: 0" in check(
            (clone, env | {"GITHUB_SERVER_URL": "https://other.invalid"}), "--ci"
        )
        assert brief(check((clone, env | {"GITHUB_SERVER_URL": url}), "--ci")["alerts"]) == BUG
    assert TOKEN not in clone.read(".git/config")
