"""Which words take a mention back, and how far they reach."""

from harness import block, cases

from readu_hook.data.kind import Kind
from readu_hook.docs.markup import parse
from readu_hook.docs.mention import Mention
from readu_hook.docs.stance import Stance, stance_of


def stance(text, name="--shout", kind=Kind.FLAG):
    start = text.rindex(name)
    return stance_of(Mention(parse("guide.md", text), (start, start + len(name)), name, kind))


@cases(
    "text",
    plain="Pass `--shout` for capitals.",
    in_a_condition="`--shout` makes the folder if it does not exist.",
    of_other_things="| `--shout` | Lists the files that were deleted |",
    as_an_adjective="`--shout` warns of deprecated keys.",
    what_replaces="`--shout` replaces `--yell`.",
    what_to_use="`--yell` is deprecated; use `--shout`.",
    another_sentence="The old names are gone. Pass `--shout`.",
    what_it_does="With `--shout`, the run fails on an invalid name and you don't see a prompt.",
    after_the_old_way=block("# Before\ntool --yell\n# After\ntool --shout"),
    a_key_called_before=block("before:\n  - 3.8\n  - tool --shout", "yaml"),
    far_from_a_mistake=block("tool --yel  # wrong\n\n\ntool --shout"),
    a_tool_for_making="Create a banner with `--shout`.",
)
def test_a_hedge_about_something_else_leaves_it_asserted(text):
    assert stance(text) is Stance.ASSERTED


@cases(
    "text",
    removed="`--shout` was removed.",
    in_a_relative_clause="Avoid `--shout`, which is deprecated.",
    replaced="`--yell` replaces `--shout`.",
    heading="## Release notes\n\nPass `--shout`.",
    lead_in="Older versions took:\n\n" + block("tool --shout"),
    label="**Before**\n\n" + block("tool --shout"),
    comment=block("# Before\ntool --shout\n# After\ntool --yell"),
    diff=block("- tool --shout", "diff"),
)
def test_the_past(text):
    assert stance(text) is Stance.PAST


@cases(
    "text",
    denied="There is no `--shout` flag.",
    opposed="Pass `--yell` instead of `tool --shout`.",
    failing="`tool --shout` will not work.",
    typo="A typo such as `--shout` is caught.",
    lead_in="This will fail:\n\n" + block("tool --shout"),
    comment=block("tool --shout  # wrong"),
    output=block("$ tool --shout\nerror: unknown option", "console"),
)
def test_a_counter_example(text):
    assert stance(text) is Stance.COUNTER_EXAMPLE


@cases("text", heading="## Roadmap\n\nPass `--shout`.", sentence="A `--shout` flag is planned.")
def test_a_plan(text):
    assert stance(text) is Stance.PLANNED


@cases(
    "text, name, kind",
    word=("Set `MY_TOKEN`.", "MY_TOKEN", Kind.VARIABLE),
    prefix=("Set `TOOL_HOOK_<NAME>`.", "TOOL_HOOK", Kind.VARIABLE),
    path=("Open `path/to/notes.md`.", "path/to/notes.md", Kind.PATH),
    package=("Run `pip install package-name`.", "package-name", Kind.PACKAGE),
)
def test_a_placeholder(text, name, kind):
    assert stance(text, name, kind) is Stance.PLACEHOLDER


@cases(
    "text, name",
    announced=("Let's add a `--shout` flag.\n\nNow run `tool --shout`.", "--shout"),
    asked_for=("Create a class called `Greeter`.\n\nThen import `Greeter`.", "Greeter"),
    supposed=("Suppose that a plugin has `load_all`.", "load_all"),
    declared=(block("def load_all(): ...", "python") + "\nNow call `load_all`.", "load_all"),
    number=("For example, you might run Python 3.9 there.", "3.9"),
)
def test_a_name_invented_for_a_lesson(text, name):
    assert stance(text, name) is Stance.INVENTED
