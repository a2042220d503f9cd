"""Adds readu's jobs to a project's GitLab pipelines."""

import json
from collections.abc import Callable

from ruamel.yaml.comments import CommentedMap

from readu_hook.adopt.additions import Read
from readu_hook.adopt.source import Upstream
from readu_hook.adopt.yaml_lists import items_of, load, with_item
from readu_hook.errors import ReaduError
from readu_hook.system.shipped import shipped_text

_PIPELINE, _JOBS = ".gitlab-ci.yml", ".gitlab/readu.yml"
_OUR_JOBS = {"readu", "readu-verdict"}
_KEYWORDS = {"default", "include", "stages", "variables", "workflow"}
_DEFAULTS = {"after_script", "before_script", "cache", "image", "services"}  # also allowed at the top
_EDGE_STAGES = (".pre", ".post")


def jobs(read: Read, source: Callable[[], Upstream]) -> dict[str, str]:
    """The new text of the files that change."""
    files, text = {}, read(_PIPELINE) or ""
    if (copy := read(_JOBS)) is None:
        setting = f"READU_SOURCE: {json.dumps(source().requirement)}"
        copy = files[_JOBS] = shipped_text("templates/gitlab.yml").replace('READU_SOURCE: ""', setting)
    pipeline = load(text, _PIPELINE)
    if _JOBS not in str(items_of(pipeline, "include")):
        text = files[_PIPELINE] = with_item(text, _PIPELINE, "include", {"local": _JOBS})
    if _only_joins(copy) and _has_no_jobs(pipeline) and ".readu" not in pipeline:
        files[_PIPELINE] = _starting_pipelines(text, pipeline)
    return files


def caution(read: Read) -> str:
    """About a copy of the template that is there already. It is the project's, so it is not overwritten."""
    if (copy := read(_JOBS)) is None or _only_joins(copy):
        return ""
    return (
        f"{_JOBS} can start a merge request pipeline that lacks your other jobs, so failing tests could "
        "merge; delete it, run `readu init --gitlab` again, and carry over any edits of yours"
    )


def _only_joins(copy: str) -> bool:
    shared = load(copy, _JOBS).get(".readu")
    return isinstance(shared, dict) and shared.get("stage") in _EDGE_STAGES


def _has_no_jobs(pipeline: CommentedMap) -> bool:
    """Any other included file is taken to have some."""
    names = set(pipeline) - _KEYWORDS - _DEFAULTS - _OUR_JOBS
    return all(str(name).startswith(".") for name in names) and all(
        _JOBS in str(included) for included in items_of(pipeline, "include")
    )


def _starting_pipelines(text: str, pipeline: CommentedMap) -> str:
    settings = shipped_text("templates/gitlab-alone.yml")
    if "workflow" in pipeline:
        settings = settings.partition("workflow:\n")[0]
    stages = [stage for stage in items_of(pipeline, "stages") if stage not in _EDGE_STAGES]
    if stages and "test" not in stages:
        settings = settings.replace("stage: test", f"stage: {json.dumps(stages[0])}")
    ended = text if text.endswith("\n") else f"{text}\n"
    if "include" not in load(longer := f"{ended}\n{settings}", _PIPELINE):
        raise ReaduError(f"cannot add to {_PIPELINE} without reshaping it; add readu by hand.")
    return longer
