from harness import block, cases

BROKEN = block('{\n  "name": "a",\n  "size": 1,\n  "kind": "b",\n}', "json")
SOUND = block("const kit = load('kit')\nkit.start({ size: 1 })", "js")


@cases(
    "before, after",
    other_line=(BROKEN, BROKEN.replace("1", "2")),
    same_line=(BROKEN, BROKEN.replace('"b"', '"c"')),
    reindented=(BROKEN, BROKEN.replace("  ", "    ")),
    reflowed=(BROKEN, BROKEN.replace(",\n ", ",")),
    labelled=(BROKEN.replace("json", ""), BROKEN.replace("1", "2")),
    uncovered=(block("a.b. = 1\ngo(1,, 2)", "py"), block("a.b = 1\ngo(1,, 2)", "py")),
    url=("See https:/a.org/one.\n", "Do see\nhttps:/a.org/two.\n"),
    span=("Run `tool -n one'`.\n", "Run `tool -n two'`.\n"),
    label=("See [the guide][guide].\n", "Read [this guide][guide].\n"),
    fence=("```sh\ngo\n\n## Next\n\nText.\n", "# Tool\n\n```sh\ngo on\n\n## Next\n\nText.\n"),
)
def test_an_old_fault_is_not_the_changes(repo, before, after):
    assert repo.change({"README.md": before}, {"README.md": after}) == []


def test_moved_text_is_not_new(repo):
    text = BROKEN + "\nSee https:/a.org/one and [the guide][guide].\n"
    before = {"README.md": "# Tool\n\n" + text, "docs/a.md": "# A\n"}
    assert repo.change(before, {"README.md": "# Tool\n", "docs/a.md": "# A\n\n" + text}) == []


def test_a_second_fault_is_new(repo):
    after = BROKEN.replace('"size": 1,', '"size": [1,],')
    assert [alert["line"] for alert in repo.change({"README.md": BROKEN}, {"README.md": after})] == [4]


def test_an_edit_that_breaks_a_sound_example_needs_no_known_slip(repo):
    broken = SOUND.replace("{ size: 1 }", "{ { size: 1 }, }")
    [alert] = repo.change({"README.md": SOUND}, {"README.md": broken})
    assert (alert["severity"], alert["line"], alert["fix"]) == ("warning", 3, None)


@cases(
    "before, after",
    new_block=("# Tool\n", SOUND.replace("size: 1", "size: 1 or 2")),
    placeholder=(SOUND, SOUND.replace("1", "<size>")),
    ellipsis=(SOUND, SOUND.replace("1", "1, ...")),
)
def test_an_unexplained_failure_may_be_notation(repo, before, after):
    assert repo.change({"README.md": before}, {"README.md": after}) == []


def test_history_is_silent_and_an_audit_is_not(repo):
    repo.commit({"CHANGELOG.md": BROKEN, "README.md": BROKEN})
    assert [alert["path"] for alert in repo.alerts("--all")] == ["README.md"]


@cases(
    "language, text, old, new",
    no_self=("py", "class A:\n    def set(size):\n        self.size = size", "(size", "(self, size"),
    no_parameters=("py", "class A:\n    def get():\n        return self.size", "()", "(self)"),
    synonym=("js", "on((req, reply) => {\n  res.send(req.body)\n})", "res.", "reply."),
    other_functions=("js", "on(err => log(err))\non(error => log( err ))", " err ", " error "),
    caught=("js", "try { go() } catch (err) { log(error) }", "error", "err"),
    misspelt=("js", "on(settings => setings.size)", "setings", "settings"),
)
def test_a_name_is_bound_nowhere(repo, language, text, old, new):
    [_] = repo.change({"README.md": "# Tool\n"}, {"README.md": block(text, language)})
    assert repo.fixed("README.md", "--unsafe") == block(text.replace(old, new, 1), language)


@cases(
    "text",
    taken_for_granted=block("on((req, res) => db.find(req.id, user))", "js"),
    outer_function=block("on((req, res) => go(response => res.send(response)))", "js"),
    declared=block("on((req, res) => {\n  const { response } = req\n  res.send(response)\n})", "js"),
    earlier_example=block("const config = {}", "js") + block("on(cfg => merge(cfg, config))", "js"),
    outer_left_out=block("fetch(url).then(response => res.send(response.body))", "js"),
    library=block("on((req, res) => {\n  request(url).pipe(res)\n})", "js"),
    plural=block("on(users => user)", "js"),
    closure=block("def test(self):\n    class A:\n        def go(it):\n            self.done()", "py"),
    method_body=block("self.size = 1", "py"),
)
def test_an_example_may_take_names_for_granted(repo, text):
    assert repo.change({"README.md": "# Tool\n"}, {"README.md": text}) == []


def test_notation_in_an_example_that_is_like_one_of_another_doc(repo):
    sound = "const brush = makeBrush({\n  width: 3,\n  paint: (canvas) => canvas.fill(),\n});"
    sketch = sound.replace("canvas.fill()", "{...}")
    before = {"a.md": block(sound, "ts"), "b.md": "# Brushes\n"}
    assert repo.change(before, {"a.md": "# Paint\n", "b.md": block(sketch, "ts")}) == []


PAGES = [f"docs/{language}/kiln.md" for language in ("de", "en", "fr")]


def test_a_fault_that_translations_copy_is_told_once_and_mended_in_all(repo):
    alerts = repo.change({"README.md": "Kiln\n"}, {path: f"# {path}\n\n{BROKEN}\n{BROKEN}" for path in PAGES})
    assert [alert["path"] for alert in alerts] == ["docs/en/kiln.md"] * 2
    assert alerts[0]["message"].endswith("; 2 translations have the same fault")
    repo.readu("fix", "--staged", "--unsafe")
    assert [repo.read(path).count('"b"\n}') for path in PAGES] == [2, 2, 2]


def test_a_translation_answers_for_a_fault_of_its_own(repo):
    other = BROKEN.replace("kind", "Art")
    alerts = repo.change({"README.md": "Kiln\n"}, dict(zip(PAGES, (other, BROKEN, SOUND), strict=True)))
    assert [alert["path"] for alert in alerts] == PAGES[:2]
