"""A passage that a generator owns is reported once, and never edited."""

from harness import cases

CODE = "def load_rows(path): ...\n\n\nLIMIT = 1\n\n\ndef save_rows(path, rows): ...\n"
RENAMED = {"kit.py": CODE.replace("_rows", "_lines")}
USES = "Call `load_rows()`.\n\nThen call `save_rows()`.\n"


@cases(
    "files, origin",
    terraform_docs=({"README.md": f"<!-- BEGIN_TF_DOCS -->\n{USES}<!-- END_TF_DOCS -->\n"}, "terraform-docs"),
    cog=({"README.md": f"<!-- [[[cog\nrun()\n]]] -->\n{USES}<!-- [[[end]]] -->\n"}, "cog writes"),
    helm_docs=({"README.md": USES, "README.md.gotmpl": "{{ x }}\n"}, "helm-docs"),
    marks=({"README.md": f"<!-- START generated -->\n{USES}<!-- END generated -->\n"}, "is generated"),
    header=({"README.md": f"<!-- Do not edit: a script writes this. -->\n\n{USES}"}, "is generated"),
    folder=({"docs/generated/api.md": USES}, "is generated"),
)
def test_told_once_and_not_edited(repo, files, origin):
    (alert,) = repo.change({"kit.py": CODE, **files}, RENAMED)
    assert all(word in alert["message"] for word in (origin, "load_rows", "save_rows", "regenerate it"))
    assert alert["fix"] is None


@cases(
    "doc",
    after_the_marks=f"<!-- BEGIN_TF_DOCS -->\nNothing.\n<!-- END_TF_DOCS -->\n\n{USES}",
    of_other_files=f"Do not edit the lock file.\n\n{USES}",
    other_marks=f"<!-- start usage -->\n{USES}<!-- end usage -->\n",
)
def test_text_by_hand_is_fixed(repo, doc):
    alerts = repo.change({"kit.py": CODE, "README.md": doc}, RENAMED)
    assert [bool(alert["fix"]) for alert in alerts] == [True, True]


def test_a_dead_link_is_a_fault_of_the_source(repo):
    doc = "<!-- Do not edit. -->\n\nSee [this](a.md) and [that](b.md).\n"
    alerts = repo.change({"README.md": doc, "a.md": "A\n", "b.md": "B\n"}, {"a.md": None, "b.md": None})
    assert [alert["message"].endswith("so correct its source") for alert in alerts] == [True, True]
