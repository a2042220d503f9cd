from harness import PAGE, brief


def test_a_translation_beside_the_site_falls_back_to_its_original(repo):
    site = {
        "docs/en/mkdocs.yml": "site_name: Kiln\n",
        "docs/en/docs/a.md": PAGE,
        "docs/en/docs/care.md": PAGE,
    }
    alerts = repo.change(site, {"docs/fr/docs/a.md": "[soins](care.md), [rien](none.md)\n"})
    assert brief(alerts) == ["error broken-link none.md"]


def test_an_old_link_of_an_edited_page_is_followed_where_its_file_went(repo):
    before = {"a.md": "[x](Care.md)\n[y](b.md)\n", "Care.md": PAGE, "b.md": "B\n"}
    alerts = repo.change(before, {"a.md": "Read:\n[x](Care.md)\n[y](b.md)\n", "Care.md": None})
    assert brief(alerts) == ["error broken-link Care.md"]


def test_a_link_is_marked_rightly_after_much_text_in_other_scripts(repo):
    [alert] = repo.change({"b.md": PAGE}, {"a.md": "窯 печь 🔥 " * 200 + "\n[x](gone.md)\n"})
    assert (alert["quote"], alert["line"], alert["column"]) == ("gone.md", 2, 5)
