from harness import brief, cases

OVEN = """\
class Shell:
    def vent(self): ...

class Oven(Shell):
    def __init__(self):
        self.cone = 6

    def heat(self): ...

class Probe(dict): ...

def preheat(): ...
"""
PROJECT = {
    "pyproject.toml": "[project]\nname = 'kiln'\n",
    "docs/conf.py": "extensions = ['sphinx.ext.autodoc']\n",
    "kiln/__init__.py": "from .oven import Oven, Probe, preheat\n",
    "kiln/oven.py": OVEN,
    "kiln/clay.py": "def glaze(): ...\n",
}


@cases(
    "text",
    function=".. autofunction:: kiln.glaze\n",
    module=".. automodule:: kiln.glaze\n",
    method=".. automethod:: kiln.Oven.glaze\n",
    current_module=".. currentmodule:: kiln\n\n.. autofunction:: glaze(pot)\n",
    member=".. autoclass:: kiln.Oven\n   :members: heat, vent,\n      glaze\n",
    member_of_module=".. automodule:: kiln.oven\n   :undoc-members:\n   :members: Oven, glaze\n",
    role="Call :func:`kiln.oven.glaze`.\n",
    short_role="Call :py:meth:`~kiln.Oven.glaze`.\n",
    titled_role="Then :meth:`coat it <kiln.Oven.glaze>`.\n",
)
def test_sphinx_is_sent_to_the_wrong_owner(repo, text):
    assert brief(repo.change(PROJECT, {"docs/api.rst": text})) == ["warning invalid-usage glaze"]


@cases(
    "text",
    inherited="Call :meth:`kiln.Oven.vent`.\n",
    of_instances="Read :attr:`kiln.Oven.cone`.\n",
    foreign_base="Call :meth:`kiln.Probe.glaze`.\n",
    declared_by_hand=".. function:: kiln.glaze\n\nCall :func:`kiln.glaze`.\n",
    another_package="Call :func:`pottery.glaze`.\n",
    unlinked="Call :func:`!kiln.glaze`.\n",
    nested=".. module:: kiln\n\n.. autoclass:: Oven\n\n   .. automethod:: heat\n",
    shown="Write::\n\n   .. autofunction:: kiln.glaze\n",
)
def test_an_object_that_sphinx_may_find(repo, text):
    assert repo.change(PROJECT, {"docs/api.rst": text}) == []


def test_a_package_stops_exporting_what_autodoc_imports(repo):
    before = PROJECT | {"docs/api.rst": ".. autofunction:: kiln.preheat\n"}
    alerts = repo.change(before, {"kiln/__init__.py": "from .oven import Oven, Probe\n"})
    assert [(alert["severity"], alert["quote"]) for alert in alerts] == [("error", "preheat")]
