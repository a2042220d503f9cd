"""`unknown-name` on symbols, members, qualified names and variables."""

from harness import block, brief, cases

PROJECT = {
    "pyproject.toml": '[project]\nname = "kiln"\n',
    "kiln/__init__.py": "from kiln.oven import BatchOven\n",
    "kiln/oven.py": """import os
import threading

MAX_HEAT = os.environ.get("KILN_MAX_HEAT")
PLAIN = os.environ.get("KILN_NOCOLOR")
allowed_clay_glazes = []

class BatchOven:
    def needs_cooldown(self): ...
    def has_shelf(self): ...
    def start_firing(self): ...
    def send(self): ...
    def send_stream(self): ...

class Timer(threading.Thread):
    def has_alarm(self): ...

def measure_temperature(): ...
def read_cone_chart_legend(): ...
def starting_point(): ...
""",
    "kiln/glazes.py": "class GlazeMixer: ...\n",
    "README.md": "# kiln\n",
}
JAVA = {
    "src/main/java/org/shop/cart/Cart.java": "class Cart { int itemCount; void addItem() {} }",
    "src/main/java/org/shop/cart/io/CartReader.java": "package org.shop.cart.io;\nclass CartReader {}",
    "src/main/java/org/shop/cart/web/CartPage.java": "package org.shop.cart.web;\nclass CartPage {}",
}


def python(text):
    return block(text, "python")


@cases(
    "code, text, wrong, right",
    typo=({}, "Call `measure_temprature`.", "measure_temprature", "measure_temperature"),
    typo_in_prose=({}, "Call measure_temprature first.", "measure_temprature", "measure_temperature"),
    typo_in_example=({}, python("x = GlazeMixxer()"), "GlazeMixxer", "GlazeMixer"),
    typo_in_other_spelling=({}, "Set `allowed-clay-glzaes`.", "allowed-clay-glzaes", "allowed-clay-glazes"),
    last_letter=({}, "Call `measure_temperatura`.", "measure_temperatura", "measure_temperature"),
    lone_word=({"kiln/a.py": "timeout = 3\n"}, "Raise `timout`.", "timout", "timeout"),
    singular=({}, "Extend `allowed_clay_glaze`.", "allowed_clay_glaze", "allowed_clay_glazes"),
    dropped_word=({}, "See `read_cone_chart`.", "read_cone_chart", "read_cone_chart_legend"),
    example_beside_it=(
        {},
        block("message PingRequest {}", "proto") + "\nSend a `PingReqest`.",
        "PingReqest",
        "PingRequest",
    ),
    variable_order=({}, block("export KILN_HEAT_MAX=9"), "KILN_HEAT_MAX", "KILN_MAX_HEAT"),
    variable_word=({}, "Set KILN_MAX_OVEN_HEAT.", "KILN_MAX_OVEN_HEAT", "KILN_MAX_HEAT"),
    variable_spacing=({}, "Set `KILN_NO_COLOR`.", "KILN_NO_COLOR", "KILN_NOCOLOR"),
    member=({}, python("app.oven.needs_cooloff()"), "needs_cooloff", "needs_cooldown"),
    member_verb=({}, "Ask `BatchOven.get_shelf()`.", "get_shelf", "has_shelf"),
    member_of_made=({}, python("big = BatchOven()\nbig.start_firings()"), "start_firings", "start_firing"),
    member_in_use=(
        {"a.js": "function f() { const api = { hasWidget: g }\n  api.hasWidget() }\n"},
        block("api.hasWidgets()", "js"),
        "hasWidgets",
        "hasWidget",
    ),
    member_beside_a_modules_catch_all=(
        {"kiln/rack.py": "class Rack:\n    def drop_fired(self): ...\ndef __getattr__(name): ...\n"},
        "Call `Rack.drop_fire()`.",
        "drop_fire",
        "drop_fired",
    ),
    python_function=(
        {},
        "Use `kiln.oven.starting_points`.",
        "kiln.oven.starting_points",
        "kiln.oven.starting_point",
    ),
    go_method=(
        {"pool.go": "package p\ntype Pool struct{}\nfunc (p *Pool) RemoveWorker() {}\n"},
        block("p := NewPool()\np.DeleteWorker()", "go"),
        "DeleteWorker",
        "RemoveWorker",
    ),
    rust_method=(
        {"src/lib.rs": "struct Printer;\nimpl Printer { pub fn line_numbers(&self) {} }\n"},
        block("Printer::line_number(&p);", "rust"),
        "line_number",
        "line_numbers",
    ),
    ruby_method=(
        {"lib/bag.rb": "class Bag\n  def add_stone(x)\n  end\nend\n"},
        block("b = Bag.new\nb.append_stone 1", "ruby"),
        "append_stone",
        "add_stone",
    ),
    python_module=({}, "Use `kiln.glaze.GlazeMixer`.", "kiln.glaze.GlazeMixer", "kiln.glazes.GlazeMixer"),
    python_home=({}, "Use `kiln.oven.GlazeMixer`.", "kiln.oven.GlazeMixer", "kiln.glazes.GlazeMixer"),
    java_package=(
        JAVA,
        "See `org.shop.cart.web.CartReader`.",
        "org.shop.cart.web.CartReader",
        "org.shop.cart.io.CartReader",
    ),
    java_class=(
        JAVA,
        "See org.shop.cart.web.CartPages.",
        "org.shop.cart.web.CartPages",
        "org.shop.cart.web.CartPage",
    ),
    successor=({}, "`allowed_clay_glaze` replaces the list.", "allowed_clay_glaze", "allowed_clay_glazes"),
)
def test_a_near_miss_is_a_warning_with_a_guess(repo, code, text, wrong, right):
    alerts = repo.change(PROJECT | code, {"docs/use.md": text})
    assert brief(alerts) == [f"warning unknown-name {wrong}"]
    assert f"did you mean `{right}`" in alerts[0]["message"]
    assert not alerts[0]["fix"]["safe"]
    assert repo.fixed("docs/use.md", "--unsafe") == text.replace(wrong, right)


@cases(
    "path, text",
    restructured_text=("docs/use.rst", "Call :func:`measure_temprature`.\n"),
    asciidoc=("docs/use.adoc", "Call `measure_temprature`.\n"),
    mdx=("docs/use.mdx", "<Note>\n\nCall `measure_temprature`.\n\n</Note>\n"),
)
def test_every_markup(repo, path, text):
    assert brief(repo.change(PROJECT, {path: text})) == ["warning unknown-name measure_temprature"]


@cases(
    "code, text",
    real=({}, "Call `measure_temperature`."),
    no_neighbour=({}, "Call `polish_windows`."),
    other_spelling=({}, "Set `allowedClayGlazes` or `allowed-clay-glazes`."),
    another_word=({}, "Stating the obvious: we go on stating it.\n\n" + python("print(stating_point)")),
    coined_word=({"kiln/a.py": "ceramic = 3\n"}, "It runs on `ceromic`."),
    type_in_plural=({}, "Several `GlazeMixers` may run."),
    declared=({}, python("def allowed_clay_glaze(): ...") + "\nNow call `allowed_clay_glaze`."),
    imported=({}, python("from clay import allowed_clay_glaze") + "\nNow call `allowed_clay_glaze`."),
    in_a_test=({"tests/test_a.py": "allowed_clay_glaze = 1\n"}, "See `allowed_clay_glaze`."),
    in_another_doc=({"docs/other.md": "A plugin adds `allowed_clay_glaze`.\n"}, "See `allowed_clay_glaze`."),
    placeholder=({}, "Set `KILN_MY_MAX_HEAT`, `KILN_MAX_HEATS_*` or `KILN_MAX_HEATS_<N>`."),
    built=({"kiln/env.py": 'heats = get(f"KILN_MAX_{name}")\n'}, "Set `KILN_MAX_HEATS`."),
    contrast=({}, "Write `allowed_clay_glazes`, not `allowed_clay_glaze`."),
    typo_on_purpose=({}, "For `GlazeMixxer` it suggests `GlazeMixer`."),
    nested_key_as_variable=({"a.go": 'v.SetEnvPrefix("kiln")\nv.Get("heat.max")\n'}, "Set `KILN_HEAT_MAX`."),
    variable_of_an_example=({}, block("KILN_HEAT_MAX=9\necho $KILN_HEAT_MAX")),
    readers_volume=({"kiln/db.py": "kiln_data = 1\n"}, block("docker volume create kiln_data_one")),
    option_and_setter=({"kiln/a.py": "def set_door_latch_delay(): ...\n"}, "See `door_latch_delay`."),
    one_entry_of_a_field=({}, "List it as an `allowed_clay_glaze`."),
    singular_of_a_short_field=({"m.ts": "type M = { peerDependencies: string }\n"}, "See `peerDependency`."),
    member_of_a_catch_all=(
        {"kiln/rack.py": "class Rack:\n    def drop_fired(self): ...\n    def __getattr__(self, a): ...\n"},
        "Call `Rack.drop_fire()`.",
    ),
    invented_for_a_lesson=(
        {},
        "Let's write a helper `allowed_clay_glaze`.\n\nThen call `allowed_clay_glaze`.",
    ),
    denied=({}, "There is no `allowed_clay_glaze`."),
    proposed=({}, "It could be named `allowed_clay_glaze`."),
    past=({}, "It was formerly `allowed_clay_glaze`."),
    comment=({}, "<!-- `allowed_clay_glaze` -->"),
    sample_code=({"examples/a.py": "def one_big_blue_pot(): ...\n"}, "Write `one_big_pot`."),
    plugin_member=({}, python("oven.send_file()")),
    unrelated_member=({}, python("oven.stop_firing()")),
    other_object=({}, python("fridge.needs_cooloff()")),
    other_projects_object=({}, python("from bakery import Oven\noven = Oven()\noven.needs_cooloff()")),
    inherited=({}, python("timer.get_alarm()")),
    added_member=({}, python("oven.get_shelf = print\noven.get_shelf()")),
    registered_member=({}, python("app.extend('get_shelf', f)\noven.get_shelf()")),
    generated_getter=(JAVA, block("cart.getItemCount();", "java")),
    re_exported=({}, "Use `kiln.BatchOven`."),
    sister_project=(JAVA, "See `org.shop.billing.CartReader`."),
    kotlin_class=(
        JAVA | {"src/main/kotlin/org/shop/cart/web/All.kt": "class CartReader\n"},
        "See `org.shop.cart.web.CartReader`.",
    ),
    odd_text=({}, "`a..b` `_._` `x::` `--` `é_ü` `./` `A_" + "b" * 5000 + "`\n\n```yaml\n- : :\n"),
)
def test_silent(repo, code, text):
    assert repo.change(PROJECT | code, {"docs/use.md": text}) == []


@cases(
    "after",
    edited_line={"docs/use.md": "Now extend\n`allowed_clay_glaze` twice.\n"},
    moved_text={"docs/use.md": "Nothing.\n", "docs/more.md": "Extend `allowed_clay_glaze`.\n"},
    changelog={"CHANGELOG.md": "Fixed `measure_temprature`.\n"},
    defined_by_the_change={"docs/new.md": "See `GlazeMixxer`.\n", "kiln/new.py": "class GlazeMixxer: ...\n"},
)
def test_only_a_new_claim_counts(repo, after):
    assert repo.change(PROJECT | {"docs/use.md": "Extend `allowed_clay_glaze`.\n"}, after) == []


def test_a_translation_is_judged_in_its_original(repo):
    original = "Unlike `allowed_clay_glaze` of other libraries, ours is a list.\n"
    translation = "Anders als `allowed_clay_glaze` ist unsere eine Liste.\n"
    assert repo.change(PROJECT, {"docs/use.md": original, "docs/de/use.md": translation}) == []


@cases(
    "text, quote, message",
    member=(python("BatchOven.polish_door()"), "polish_door", "is not among the members of `BatchOven`"),
    variable=("Set `KILN_DOOR_COLOUR`.", "KILN_DOOR_COLOUR", "is not among the variables"),
    beside_the_name=(
        "`GlazeMixer` mixes, so make a `GlazeMixxer`.",
        "GlazeMixxer",
        "did you mean `GlazeMixer`",
    ),
)
def test_a_doubt(repo, text, quote, message):
    assert repo.change(PROJECT, {"docs/use.md": text}) == []
    [doubt] = repo.doubts()
    assert doubt["quote"] == quote
    assert message in doubt["message"]


def test_explain_tells_which_step_let_a_name_go(repo):
    repo.change(PROJECT, {"docs/use.md": "Call `polish_windows`.\n"})
    said = repo.readu("explain", "docs/use.md:1", "--staged").out
    assert "nothing shows that the name is this project's" in said
