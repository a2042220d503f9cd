"""Git's pairing of identical or empty files proves nothing by itself."""

import re

from harness import PAGE, cases

LOGO = "<svg>the same picture</svg>\n"


def moved(repo, moves, stay=()):
    """Each move is an old path, a new path or None, and the content. Gives each link's fix, if it has one."""
    links = "".join(f"[l]({old})\n" for old, _, _ in moves if old)
    before = {old: content for old, _, content in moves if old}
    after = dict.fromkeys(before) | {new: content for _, new, content in moves if new}
    alerts = repo.change(before | dict(stay) | {"README.md": links}, after)
    assert len(alerts) == len(before)
    return {it["quote"]: it["fix"] and (it["fix"]["edits"][0]["new"], it["fix"]["safe"]) for it in alerts}


def test_identical_files_follow_their_folders(repo):
    moves = [
        ("img/alpha/logo.png", "img/zeta/logo.png", LOGO),
        ("img/alpha/about.txt", "img/zeta/about.txt", "All about the first.\n"),
        ("img/beta/logo.png", "img/gamma/logo.png", LOGO),
        ("img/beta/deep/notes.txt", "img/gamma/deep/notes.txt", PAGE),
    ]
    assert moved(repo, moves) == {old: (new, True) for old, new, _ in moves}
    assert re.findall(r"\((.*)\)", repo.fixed("README.md")) == [new for _, new, _ in moves]


def test_with_nothing_to_tell_them_apart_they_are_guesses(repo):
    moves = [
        ("img/alpha/logo.png", "img/zeta/logo.png", LOGO),
        ("img/beta/logo.png", "img/gamma/logo.png", LOGO),
    ]
    assert [safe for _, safe in moved(repo, moves).values()] == [False, False]
    before = repo.read("README.md")
    run = repo.readu("fix")
    assert (run.status, repo.read("README.md"), "was moved" in run.out) == (1, before, False)


def test_so_are_their_folders(repo):
    before = {"README.md": "[a](img/alpha/)\n", "img/alpha/logo.png": LOGO, "img/beta/logo.png": LOGO}
    after = {"img/alpha/logo.png": None, "img/beta/logo.png": None}
    [alert] = repo.change(before, after | {"img/zeta/logo.png": LOGO, "img/gamma/logo.png": LOGO})
    assert alert["fix"]["safe"] is False


@cases(
    "moves",
    by_name=[("a/one.png", "z/y/one.png", LOGO), ("a/two.png", "z/x/two.png", LOGO)],
    by_folder_name=[
        ("a/dark/logo.png", "z/dark/logo.png", LOGO),
        ("a/light/logo.png", "y/light/logo.png", LOGO),
    ],
    empty_with_its_folder=[("kit/py.typed", "tool/py.typed", ""), ("kit/core.py", "tool/core.py", PAGE)],
)
def test_paths_that_leave_no_doubt(repo, moves):
    assert moved(repo, moves) == {old: (new, True) for old, new, _ in moves}


@cases(
    "moves, expected",
    empty_of_another_name=([("py.typed", "logs/.gitkeep", "")], {"py.typed": None}),
    a_line_end=([("py.typed", "logs/.gitkeep", "\n")], {"py.typed": None}),
    no_settings=([("defaults.json", "tests/empty.json", "{}\n")], {"defaults.json": None}),
    empty_in_a_like_folder=(
        [("a/utils/__init__.py", "b/utils/__init__.py", "")],
        {"a/utils/__init__.py": ("b/utils/__init__.py", False)},
    ),
    empty_of_the_same_name=([("a/.gitkeep", "b/.gitkeep", "")], {"a/.gitkeep": ("b/.gitkeep", False)}),
    one_of_two_is_deleted=(
        [
            ("a/logo.png", None, LOGO),
            ("b/logo.png", "c/logo.png", LOGO),
            ("b/about.txt", "c/about.txt", PAGE),
        ],
        {"a/logo.png": None, "b/logo.png": ("c/logo.png", True), "b/about.txt": ("c/about.txt", True)},
    ),
)
def test_what_did_not_move_gets_no_safe_fix(repo, moves, expected):
    assert moved(repo, moves) == expected


def test_twins_that_are_edited_on_their_way_follow_their_folders(repo):
    before = {"a/page.md": PAGE, "b/page.md": PAGE, "a/1.txt": "First\n", "b/2.txt": "Second\n"}
    after = {
        "z/page.md": f"{PAGE}Z\n",
        "y/page.md": f"{PAGE}Y\n",
        "z/1.txt": "First\n",
        "y/2.txt": "Second\n",
    }
    repo.change(before | {"README.md": "[a](a/page.md) [b](b/page.md)\n"}, dict.fromkeys(before) | after)
    assert repo.fixed("README.md") == "[a](z/page.md) [b](y/page.md)\n"


def test_a_file_that_every_package_has_did_not_move_from_a_deleted_one_to_a_new_one(repo):
    moves = [
        ("old/LICENSE", "new/LICENSE", LOGO),
        ("old/core.py", None, PAGE),
        (None, "new/main.c", "int a;\n"),
    ]
    assert moved(repo, moves, {"kept/LICENSE": LOGO})["old/LICENSE"] == ("new/LICENSE", False)


def test_nearly_identical_files_follow_their_folders(repo):
    def licences(*folders):
        return {f"{folder}/LICENSE": f"{PAGE}(c) {folder}\n" for folder in folders}

    before = licences("alpha", "beta") | {"alpha/1.txt": "First\n", "beta/2.txt": "Second\n"}
    after = licences("zeta", "gamma") | {"zeta/1.txt": "First\n", "gamma/2.txt": "Second\n"}
    repo.change(
        before | {"README.md": "[a](alpha/LICENSE) [b](beta/LICENSE)\n"}, dict.fromkeys(before) | after
    )
    assert repo.fixed("README.md") == "[a](zeta/LICENSE) [b](gamma/LICENSE)\n"


def test_a_folder_that_takes_the_place_of_another_hides_a_move_from_git(repo):
    before = {"v1/logo.png": LOGO, "v2/logo.png": LOGO, "v1/1.txt": "First\n", "v2/2.txt": "Second\n"}
    repo.commit(before | {"README.md": "[a](v1/logo.png)\n"})
    repo.git("mv", "v2", "v3")
    repo.git("mv", "v1", "v2")
    assert [alert["fix"]["safe"] for alert in repo.alerts()] == [False]
