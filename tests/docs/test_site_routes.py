"""Sites whose routes are listed. The expected addresses are those that the real generators serve."""

from pathlib import Path

from harness import PAGE, brief, cases


def page(*settings, text=PAGE):
    return "".join(f"{line}\n" for line in ("---", "title: Tides", *settings, "---")) + text


def links(*targets):
    return page(text="".join(f"\n[link {number}]({it})\n" for number, it in enumerate(targets)))


def relref(target):
    return f'{{{{< relref "{target}" >}}}}'


def relative_url(target):
    return f"{{{{ '{target}' | relative_url }}}}"


def quotes(alerts):
    return [alert["quote"] for alert in alerts]


HUGO = {
    "hugo.toml": 'baseURL = "https://tides.test/"\n[permalinks.page]\nnews = "/latest/:slug/"\n',
    "content/use/Neap Tides.md": page(),
    "content/use/charts.md": page("slug: maps", "aliases: [/old/charts/]", text="## Scale\n"),
    "content/use/deep/gauges.md": page(),
    "content/news/launch.md": page(),
    "static/img/moon.png": "",
}
JEKYLL = {
    "_config.yml": "baseurl: /tides\ncollections:\n  manual: {output: true, permalink: '/m/:path/'}\n",
    "use/charts.md": page("permalink: /maps/", "redirect_from: /old/", text="## Scale\n"),
    "use/gauges.md": page(),
    "_manual/setup.md": page(),
    "_posts/2020-01-02-launch.md": page(),
}
MDBOOK = {
    "book.toml": '[output.html.redirect]\n"/use/old.html" = "charts.html"\n',
    "src/SUMMARY.md": "- [Use](use/README.md)\n  - [A](use/a.md)\n  - [Charts](use/charts.md)\n",
    "src/use/README.md": PAGE,
    "src/use/a.md": PAGE,
    "src/use/charts.md": "## Scale\n",
    "src/use/draft.md": PAGE,
}
DOCS = "src/content/docs"
STARLIGHT = {
    "astro.config.mjs": "import starlight from '@astrojs/starlight'\nexport default {\n"
    "  redirects: { '/old': '/maps/' },\n  integrations: [starlight({ locales: { fr: {} } })],\n}\n",
    f"{DOCS}/use/charts.md": page("slug: maps", text="## Scale\n"),
    f"{DOCS}/use/Neap Tides.mdx": page(),
    f"{DOCS}/use/gauges.md": page(),
    "src/pages/demo.astro": "<p>Demo</p>\n",
}
MKDOCS = {"mkdocs.yml": "site_name: Tides\nsite_url: https://tides.test/\n", "docs/use/charts.md": PAGE}


@cases(
    "site, doc, sound, dead",
    hugo=(
        HUGO,
        "content/use/a.md",
        "/use/ /use/maps/#scale ../neap-tides/ /old/charts/ /latest/tides/ /img/moon.png /tags/sea/",
        "/use/charts/ /use/maps/#Scale /use/deep/ /news/launch/ maps charts.md /img/sun.png",
    ),
    jekyll=(
        JEKYLL,
        "use/a.md",
        "gauges gauges.html gauges.md /tides/maps/#scale /tides/old/ /tides/m/setup/",
        "charts.html /tides/manual/setup/ /maps/",
    ),
    mdbook=(
        MDBOOK,
        "src/use/a.md",
        "charts.md#scale charts.html index.md ./ old.html ../print.html ../../api/index.html",
        "draft.md gauges.html charts.html#size",
    ),
    starlight=(
        STARLIGHT,
        f"{DOCS}/use/a.md",
        "/maps/#scale /use/neap-tides ../gauges/ /fr/use/gauges/ /demo/ /old/ #_top",
        "/use/charts/ ./gauges gauges.md /fr/use/none/",
    ),
    mkdocs=(MKDOCS, "docs/use/a.md", "charts.md ../charts/ /use/charts/", "charts /use/none/"),
)
def test_a_new_link_is_held_to_the_routes(repo, site, doc, sound, dead):
    assert quotes(repo.change(site, {doc: links(*sound.split(), *dead.split())})) == dead.split()


def test_hugo_looks_a_reference_up_among_the_files(repo):
    sound = ("charts", "charts.md#scale", "/use/charts", "gauges", "deep/gauges.md", "/use", "../news/launch")
    dead = ("/use/maps", "/old/charts", "/use/deep", "tables", "charts#size")
    alerts = repo.change(HUGO, {"content/use/a.md": links(*map(relref, sound + dead))})
    assert quotes(alerts) == list(dead)
    assert {alert["severity"] for alert in alerts} == {"error"}


def test_jekylls_tags(repo):
    sound = ("{% link use/charts.md %}#scale", "{% post_url 2020-01-02-launch %}", relative_url("/m/setup/"))
    dead = ("{% link gauges.md %}", "{% link use/charts.md %}#size", "{{ site.baseurl }}/use/none")
    alerts = repo.change(JEKYLL, {"use/a.md": links(*sound, *dead)})
    assert quotes(alerts) == ["gauges.md", "#size", "/use/none"]


@cases(
    "site, doc, opening, closing",
    hugo=(HUGO, "content/use/a.md", "{{< highlight html >}}", "{{< /highlight >}}"),
    jekyll=(JEKYLL, "use/a.md", "{% highlight html %}", "{% endhighlight %}"),
)
def test_highlighted_code_has_no_links(repo, site, doc, opening, closing):
    text = f'{opening}\n<a href="sample">One</a>\n{closing}\n\n<a href="real">Two</a>\n'
    assert quotes(repo.change(site, {doc: page(text=text)})) == ["real"]


def test_a_tag_that_is_only_shown_is_no_link(repo):
    shown = page(text="{% raw %}\nWrite {% link your/page.md %}.\n{% endraw %}\n")
    assert repo.change(JEKYLL, {"use/a.md": shown}) == []


@cases(
    "site, doc, edit, link, mended",
    hugo_slug=(
        HUGO,
        "content/use/a.md",
        {"content/use/charts.md": page("slug: plots", text="## Scale\n")},
        "/use/maps/#scale",
        "/use/plots/#scale",
    ),
    jekyll_link=(
        JEKYLL,
        "use/a.md",
        {"use/gauges.md": None, "tools/gauges.md": page()},
        "{% link use/gauges.md %}",
        "{% link tools/gauges.md %}",
    ),
    jekyll_permalink=(
        JEKYLL,
        "use/a.md",
        {"use/gauges.md": page("permalink: /dials/")},
        relative_url("/use/gauges.html"),
        relative_url("/dials/"),
    ),
    starlight_slug=(
        STARLIGHT,
        f"{DOCS}/use/a.md",
        {f"{DOCS}/use/gauges.md": page("slug: dials")},
        "/use/gauges/",
        "/dials/",
    ),
)
def test_a_link_follows_its_page(repo, site, doc, edit, link, mended):
    repo.change(site | {doc: links(link)}, edit)
    assert repo.fixed(doc) == links(mended)


@cases(
    "link, mended",
    from_the_file=("./gauges/", "../gauges/"),
    misspelt=("/use/gauge/", "/use/gauges/"),
    source=("/use/gauges.md", "/use/gauges/"),
)
def test_a_dead_route_is_respelled(repo, link, mended):
    (alert,) = repo.change(STARLIGHT, {f"{DOCS}/use/a.md": links(link)})
    assert alert["message"].endswith(f"did you mean `{mended}`?")
    assert repo.fixed(f"{DOCS}/use/a.md", "--unsafe") == links(mended)


def test_the_host_may_answer_at_an_address_unlike_any_page(repo):
    assert brief(repo.change(HUGO, {"content/use/a.md": links("/chat/")})) == ["warning broken-link /chat/"]


@cases(
    "more, target",
    a_hook=({"layouts/_markup/render-link.html": "<a></a>\n"}, "charts.md"),
    a_hook_finds_an_asset=({"layouts/_markup/render-link.html": "", "assets/sun.png": ""}, "sun.png"),
    an_adapter=({"content/ports/_content.gotmpl": ""}, "/ports/brest/"),
    a_symlink=({"static/demo": Path("../demo"), "demo/tour/index.html": ""}, "/demo/tour/"),
    a_script=({"Makefile": "api:\n\tdocgen -o public/reference\n"}, "/reference/oven/"),
    the_host=({"static/_redirects": "/chat https://chat.test\n"}, "/chat"),
)
def test_what_else_may_serve_an_address(repo, more, target):
    assert repo.change(HUGO | more, {"content/use/a.md": links(target)}) == []


def test_an_unknown_plugin_may_add_pages(repo):
    site = JEKYLL | {"_config.yml": "baseurl: /tides\nplugins: [jekyll-archives]\n"}
    assert repo.change(site, {"use/a.md": links(relative_url("/use/none/"))}) == []


@cases(
    "more, doc",
    hidden=({}, ".github/a.md"),
    excluded=({"_config.yml": "exclude: [notes/]\n"}, "notes/a.md"),
    jupyter_book=({"_toc.yml": "root: index\n"}, "notes/a.md"),
)
def test_a_page_that_jekyll_does_not_build(repo, more, doc):
    assert repo.change(JEKYLL | more, {doc: links("../use")}) == []


def test_a_form_of_link_that_many_pages_use_is_mended_somehow(repo):
    habit = {f"{DOCS}/use/{name}.md": links("gauges.md") + name for name in ("ebb", "flood")}
    alerts = repo.change(STARLIGHT | habit, {f"{DOCS}/use/a.md": links("charts.md", "/use/none/")})
    assert quotes(alerts) == ["/use/none/"]


def test_mending_some_links_of_a_form_does_not_break_the_rest(repo):
    habit = {f"{DOCS}/use/{name}.md": links("gauges.md") + name for name in ("ebb", "flood", "slack")}
    assert repo.change(STARLIGHT | habit, {f"{DOCS}/use/ebb.md": None}) == []


def test_hugo_may_give_a_defined_term_an_anchor(repo):
    site = {"hugo.toml": "[markup.goldmark.parser]\nautoDefinitionTermID = true\n"}
    text = "[a](#high-water) [b](#low-water)\n\n`High water`\n: The top of the tide.\n"
    assert quotes(repo.change(site, {"content/a.md": page(text=text)})) == ["#low-water"]


def test_hugo_may_lead_to_a_translation_with_anchors_of_its_own(repo):
    site = {
        "hugo.toml": "[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n",
        "content/charts.md": page(text="## Scale\n"),
        "content/charts.fr.md": page(text="## Mesure\n"),
    }
    assert repo.change(site, {"content/a.fr.md": links("/charts/#mesure")}) == []
