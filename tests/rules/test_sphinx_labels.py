from harness import brief, cases

OWN = ("kiln-loading", "kiln-firing", "kiln-cooling")
PAGE = "".join(f".. _{label}:\n\nStep {label}\n{'=' * 20}\n\nSee :ref:`it <{label}>`.\n\n" for label in OWN)
AUTODOC, INTERSPHINX = (f"extensions = ['sphinx.ext.{name}']\n" for name in ("autodoc", "intersphinx"))


def referring(repo, label, settings, **others):
    before = {"docs/conf.py": settings, "docs/steps.rst": PAGE, **others}
    return repo.change(before, {"docs/index.rst": f"Read :ref:`{label}` first.\n"})


@cases(
    "label, settings, severity",
    no_extension=("glazes", "project = 'Kiln'\n", "error"),
    in_no_docstring=("glazes", AUTODOC, "warning"),
    named_like_its_own=("kiln-maintenance", INTERSPHINX, "warning"),
)
def test_a_reference_to_no_label_is_reported(repo, label, settings, severity):
    [alert] = referring(repo, label, settings)
    assert brief([alert]) == [f"{severity} broken-anchor {label}"]
    assert "no page of the Sphinx project defines it" in alert["evidence"][0]["note"]


@cases(
    "label, settings, others",
    of_another_project=("tut-venv", INTERSPHINX, {}),
    in_a_docstring=("glazes", AUTODOC, {"kiln.py": '"""\n.. _glazes:\n\nGlazes\n======\n"""\n'}),
    among_made_ones=("kiln-size", AUTODOC, {"docs/options.rst": "See :ref:`kiln-heat`.\n"}),
)
def test_a_label_may_come_from_elsewhere(repo, label, settings, others):
    assert referring(repo, label, settings, **others) == []
