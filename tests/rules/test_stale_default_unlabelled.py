"""`stale-default`: defaults and limits that the doc does not call so."""

from harness import block, brief, cases

CODE = "class Pump:\n    max_flow = @@\n    warm_up = 12\n    idle_stop = 600\n    pipe_size = 8\n"
VALUES = {"max_flow": 30, "warm_up": 12, "idle_stop": 600, "pipe_size": 8}
OTHERS = {"max_flow": 30, "warm_up": 5, "idle_stop": 60, "pipe_size": 8}
FORMS = {
    "a_column": ("| Name | Least | Shipped |\n|---|---|---|\n{}", "| `{}` | 1 | {} |\n"),
    "in_brackets": ("{}", "- `{}` ({}): what it does\n"),
    "after_the_type": ("{}", "- **{}** (int, `{}`): what it does\n"),
    "in_the_span": ("{}", "- `{}={}`: what it does\n"),
    "pasted": (block("{}", "yaml"), "{}: {}\n"),
    "commented_out": (block("[pump]\n{}", "toml"), "# {} = {}\n"),
}


def moved(repo, doc, code=CODE, old="30", new="45"):
    return repo.change(
        {"README.md": doc, "pump.py": code.replace("@@", old)}, {"pump.py": code.replace("@@", new)}
    )


def written(whole, entry, values):
    return whole.format("".join(entry.format(*pair) for pair in values.items()))


@cases("whole, entry", **FORMS)
def test_the_other_entries_show_where_the_defaults_stand(repo, whole, entry):
    doc = written(whole, entry, VALUES)
    assert brief(moved(repo, doc)) == ["warning stale-default 30"]
    assert repo.fixed("README.md", "--unsafe") == doc.replace("30", "45")


@cases("whole, entry", **FORMS)
def test_among_other_values_it_is_an_example(repo, whole, entry):
    assert moved(repo, written(whole, entry, OTHERS)) == []


def test_a_short_block_that_agrees_is_a_doubt(repo):
    assert moved(repo, block("max_flow: 30\nwarm_up: 12\nidle_stop: 600", "yaml")) == []
    assert len(repo.doubts()) == 1


@cases("lead, count", called_defaults=("The defaults are:", 1), called_an_example=("A sample:", 0))
def test_the_words_before_a_block_say_what_it_is(repo, lead, count):
    values = dict(list(VALUES.items())[: 4 - count])
    assert len(moved(repo, f"{lead}\n\n{written(*FORMS['pasted'], values)}")) == count


@cases(
    "doc, name",
    a_limit=("An upload may have at most 30 parts.\n", "MAX_UPLOAD_PARTS"),
    a_minimum=("Passwords need at least 30 characters.\n", "MIN_PASSWORD_LENGTH"),
    a_time=("An idle session ends after 30 minutes.\n", "sessionIdleTimeout"),
    a_default=("By default, the history holds 30 lines.\n", "HISTORY_SIZE"),
    by_its_name=("It stops at `MAX_SIZE` (currently 30).\n", "MAX_SIZE"),
    a_row=("| What | Most |\n|---|---|\n| Maximum tags on a note | `30` |\n", "MAX_TAGS"),
)
def test_a_sentence_that_describes_the_setting(repo, doc, name):
    assert brief(moved(repo, doc, f"{name} = @@\n"))[0].startswith("warning stale-default 30")
    assert repo.fixed("README.md", "--unsafe") == doc.replace("30", "45")


def test_a_limit_in_a_larger_unit(repo):
    moved(repo, "Uploads are limited to 30 MB.\n", "MAX_UPLOAD_BYTES = @@ * 1024 * 1024\n")
    assert repo.fixed("README.md", "--unsafe") == "Uploads are limited to 45 MB.\n"


@cases(
    "doc",
    no_limit="This upload has 30 parts.\n",
    the_other_end="An upload needs at least 30 parts.\n",
    another_topic="A note may have at most 30 tags.\n",
    half_the_topic="A download may have at most 30 parts.\n",
    an_example="For example, limit an upload to 30 parts.\n",
    another_entry="- `--max-upload-tries`: at most so many for the parts (default: 9, never 30)\n",
    in_code=block("limit upload parts 30", "sh"),
)
def test_the_same_number_in_another_sentence(repo, doc):
    assert moved(repo, doc, "MAX_UPLOAD_PARTS = @@\n") == []


def test_a_default_in_the_comment_above_a_key(repo):
    action = "inputs:\n  coat-count:\n    default: 3\nruns:\n  using: node24\n"
    doc = "```yaml\nwith:\n  # How many coats\n  # Default: 3\n  coat-count: ''\n```\n"
    (alert,) = repo.change({"action.yml": action, "README.md": doc}, {"action.yml": action.replace("3", "5")})
    assert (alert["line"], alert["quote"]) == (4, "3")
