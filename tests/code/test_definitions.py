"""What a file defines, in each language."""

import pytest

from readu_hook.code.source import Source

PROGRAMS = {
    "oven.rb": "class Oven\n  HEAT = 200\n  def bake\n    tray = 1\n  end\nend\n",
    "oven.php": "<?php\nclass Oven { const HEAT = 200; function bake() { $tray = 1; } }\n",
    "oven.cs": "class Oven { const int HEAT = 200; void bake() { var tray = 1; } }\n",
    "oven.kt": "class Oven(val HEAT: Int = 200) {\n  fun bake() {\n    val tray = 1\n  }\n}\n",
    "oven.swift": "struct Oven { let HEAT = 200 }\nextension Oven { func bake() { let tray = 1 } }\n",
    "oven.scala": "class Oven {\n  val HEAT = 200\n  def bake() = { val tray = 1 }\n}\n",
    "oven.dart": "class Oven { static const HEAT = 200; void bake() { var tray = 1; } }\n",
    "oven.py": "class Oven:\n    HEAT = 200\n    def bake(self):\n        tray = 1\n",
}
DATA = {
    "a.yml": "oven:\n  heat: 200 # hot\n  trays:\n    - size: 2\nname: 'x'\n",
    "a.json": '{"oven": {\n"heat": 200,\n"trays": [\n{"size": 2}]},\n"name": "x"}\n',
    "a.tf": 'oven {\n  heat = 200 # hot\n  trays = [\n{ size = 2 }]\n}\nname = "x"\n',
    "a.toml": "[oven]\nheat = 200 # hot\ntrays = [\n  { size = 2 }]\n[name]\n",
}


@pytest.mark.parametrize("path", PROGRAMS)
def test_a_type_and_its_members_are_defined_and_a_local_is_not(path):
    source = Source(path, PROGRAMS[path])
    found = [(it.dotted, it.value, it.sure) for it in source.definitions]
    assert found == [("Oven", "", True), ("Oven.HEAT", "200", True), ("Oven.bake", "", True)]
    assert source.code == source.text


def test_ruby_attributes_and_lua_functions_are_defined():
    ruby = Source("a.rb", "class Oven\n  attr_reader :heat\n  def hot?; end\nend\n")
    lua = Source("a.lua", "function M.bake() end\nfunction M:cool() end\n")
    assert {it.dotted for it in ruby.definitions} == {"Oven", "Oven.heat", "Oven.hot?"}
    assert [it.name for it in lua.definitions] == ["bake", "cool"]


@pytest.mark.parametrize("path", DATA)
def test_keys_come_in_order_with_their_paths_lines_and_values(path):
    found = [(it.owner, it.name, it.line, it.value) for it in Source(path, DATA[path]).definitions]
    assert found[:4] == [
        ("", "oven", 1, ""),
        ("oven", "heat", 2, "200"),
        ("oven", "trays", 3, ""),
        ("oven.trays", "size", 4, "2"),
    ]
    assert [it[:2] for it in found[4:]] == [("", "name")]


def test_the_labels_of_a_block_are_steps():
    found = Source("a.tf", 'variable "heat" {\n  default = [1, 2]\n}\n').definitions
    assert [(it.dotted, it.value) for it in found] == [
        ("variable", ""),
        ("variable.heat", ""),
        ("variable.heat.default", "[1, 2]"),
    ]


def test_toml_strings_and_arrays_hold_no_keys():
    text = 'a."b c" = """\nx = 1\n[y]\n"""\nd = [\n[1],\n]\n[[e.f]]\ng = {h = 1, i = "}"}'
    assert [(it.dotted, it.value) for it in Source("a.toml", text).definitions] == [
        ("a", ""),
        ("a.b c", '"""\nx = 1\n[y]\n"""'),
        ("d", "[\n[1],\n]"),
        ("e", ""),
        ("e.f", ""),
        ("e.f.g", ""),
        ("e.f.g.h", "1"),
        ("e.f.g.i", '"}"'),
    ]
