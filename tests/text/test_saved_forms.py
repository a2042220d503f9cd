"""Files as people really save them give the alerts of clean ones, and fixes keep their form."""

import codecs
import itertools
import re
import unicodedata

import pytest
from harness import FLAG, PAGE, Repo, brief, cases
from sample_project import AFTER, BEFORE

from readu_hook.rules import RULES

MOVE = {"b.md": None, "c.md": PAGE}


def windows(text):
    return text.replace("\n", "\r\n")


def ending_in_turn(*endings):
    """An empty line ends like the one before it, since CR and then LF would be one line end."""

    def save(text):
        turns = itertools.cycle(endings)
        return re.sub("\n+", lambda run: next(turns) * len(run[0]), text).encode()

    return save


FORMS = {
    "crlf": lambda text: windows(text).encode(),
    "converted_twice": lambda text: windows(windows(text)).encode(),
    "cr": ending_in_turn("\r"),
    "mixed": ending_in_turn("\r\n", "\n"),
    "all_mixed": ending_in_turn("\r", "\r\n", "\n"),
    "no_final_newline": lambda text: text.removesuffix("\n").encode(),
    "marked": lambda text: codecs.BOM_UTF8 + windows(text).encode(),
    "utf16": lambda text: windows(text).encode("utf-16"),
    "utf16_unmarked": lambda text: text.encode("utf-16-be"),
    "western": lambda text: text.encode("cp1252"),
    "stray_byte": lambda text: text.encode().replace("“".encode(), b"\x93"),
    "tabs": lambda text: text.replace("    ", "\t").encode(),
}
each_form = cases("save", **FORMS)


def saved(files, save):
    return {path: text and save(text) for path, text in files.items()}


def findings(alerts):
    """Without columns, which tabs move."""
    return [
        (
            *(alert[key] for key in ("rule", "severity", "path", "line", "quote", "message", "fingerprint")),
            [(it["path"], it["line"], it["quote"]) for it in alert["evidence"]],
            alert["fix"] and alert["fix"]["safe"],
        )
        for alert in alerts
    ]


def contents(repo):
    return {path: (repo.path / path).read_bytes() for path, text in (BEFORE | AFTER).items() if text}


@pytest.fixture
def clean(tmp_path):
    """The alerts of the sample change in UTF-8 with LF, and the files after every fix."""
    repo = Repo.create(tmp_path / "clean")
    alerts = repo.change(BEFORE, AFTER)
    assert {alert["rule"] for alert in alerts} == {name for name in RULES if not RULES[name].needs_network}
    repo.readu("fix", "--unsafe")
    return findings(alerts), {path: content.decode() for path, content in contents(repo).items()}


@each_form
def test_every_rule_finds_the_same_and_fixes_keep_the_form(repo, clean, save):
    alerts, fixed = clean
    assert findings(repo.change(saved(BEFORE, save), saved(AFTER, save))) == alerts
    repo.readu("fix", "--unsafe")
    found, expected = contents(repo), saved(fixed, save)
    if save in (FORMS["mixed"], FORMS["all_mixed"]):  # a new line shifts the turns
        found["README.md"], expected["README.md"] = (it["README.md"].splitlines() for it in (found, expected))
    assert found == expected


@cases("save", **{name: save for name, save in FORMS.items() if name != "tabs"})
def test_a_change_that_also_saves_in_another_form_finds_the_same(repo, clean, save):
    kept = {path: text for path, text in (BEFORE | AFTER).items() if path in BEFORE}
    assert findings(repo.change(BEFORE, AFTER | saved(kept, save))) == clean[0]


@each_form
def test_saving_in_another_form_raises_nothing(repo, save):
    stale = {path: text for path, text in (BEFORE | AFTER).items() if text is not None}
    assert repo.change(stale, saved(stale, save)) == []
    assert repo.change({}, stale) == []
    assert len(repo.alerts("--all")) > 5


# An encoding, a word for a file name and a heading, and a sentence.
@cases(
    "encoding, word, prose",
    shift_jis=("cp932", "設定", "チェックするには、表のソースコードをダウンロードしてください。"),
    euc_jp=("euc_jp", "設定", "チェックするには、表のソースコードをダウンロードしてください。"),
    gbk=("gbk", "配置", "请先安装依赖\uff0c然后在终端中运行下面的命令。"),
    big5=("big5", "設定", "請先安裝套件\uff0c然後在終端機中執行下面的功能。"),
    korean=("cp949", "설정", "먼저 패키지를 설치하고 다음 명령을 사용합니다."),
    cyrillic=("cp1251", "настройка", "Сначала установите пакет, затем запустите команду."),
    koi8=("koi8_r", "настройка", "Сначала установите пакет, затем запустите команду."),
    dos_cyrillic=("cp866", "настройка", "Сначала установите пакет, затем запустите команду."),
    czech=("cp1250", "nastavení", "Nejdřív nainstalujte balíček a potom spusťte příkaz, který vše ověří."),
    czech_in_few_words=("cp1250", "čtení", "Viz níže, kde je více informací."),
    czech_on_unix=("iso8859_2", "použití", "Můžete spustit další příkaz, když už máte všechny balíčky."),
    polish=(
        "cp1250",
        "użycie",
        "Najpierw zainstaluj pakiet, a następnie uruchom poniższe polecenie w powłoce.",
    ),
    greek=("cp1253", "ρυθμίσεις", "Πρώτα εγκαταστήστε το πακέτο και μετά εκτελέστε την εντολή."),
    turkish=("cp1254", "kullanım", "Önce paketi yükleyin, sonra aşağıdaki komutu çalıştırın."),
    western=("cp1252", "réglages", "“Créée” à l’été, ação, größer, så här…"),
)
def test_a_code_page_is_read_in_its_own_letters(repo, encoding, word, prose):
    text = f"# {word}\n\n{prose} `--workers` [x]({word}.md) [y](b.md)\n"
    repo.commit({"a.md": text, f"{word}.md": f"[z](a.md#{word})\n", "b.md": PAGE, "cli.py": FLAG})
    assert repo.change({}, {"a.md": text.encode(encoding)}) == []
    repo.commit()
    repo.stage({"b.md": None, f"{word}2.md": PAGE, "cli.py": FLAG.replace("workers", "jobs")})
    assert [(alert["quote"], alert["column"]) for alert in repo.alerts()] == [
        (quote, text.split("\n")[2].index(quote) + 1) for quote in ("--workers", "b.md")
    ]
    assert repo.readu("fix").status == 0
    fixed = text.replace("workers", "jobs").replace("b.md", f"{word}2.md")
    assert (repo.path / "a.md").read_bytes() == fixed.encode(encoding)


@cases(
    "content",
    a_caption_alone="[一覧表](b.md)\n".encode("cp932"),
    one_character="[表](b.md)\n".encode("cp932"),
    after_letters="See the [API表](b.md).\n".encode("cp932"),
    only_looks_so="End with “\\n” or see [it](b.md).\n".encode("cp1252"),
    among_english=f"{PAGE}\n[一覧表](b.md)\n".encode("cp932"),
    # Windows has two codes for each of the first two characters, and Python writes the other one.
    windows_extensions=b"\xfb\xfc\x87\x9a" + "①詳しくは[一覧表](b.md)を見てください。\n".encode("cp932"),
    big5="[成功](b.md)\n".encode("big5"),
)
def test_a_character_that_ends_in_a_backslash_hides_no_link(repo, content):
    assert brief(repo.change({"a.md": content, "b.md": PAGE}, MOVE)) == ["error broken-link b.md"]
    assert repo.readu("fix").status == 0
    assert (repo.path / "a.md").read_bytes() == content.replace(b"b.md", b"c.md")


@cases(
    "content, is_doubtful",
    too_few_letters=("# Żółw\n".encode("cp1250"), True),
    western=("# Café, 25 °C\n".encode("cp1252"), False),
    a_sentence=("Сначала установите пакет, затем запустите команду.\n".encode("cp1251"), False),
)
def test_an_encoding_that_stays_in_doubt_is_named_with_or_without_the_cache(repo, content, is_doubtful):
    repo.change({"b.md": PAGE}, {"a.md": content, **MOVE})
    for _ in ("cold", "warm"):
        run = repo.readu("--strict")
        assert (run.status, "a.md: its encoding is in doubt" in run.out) == (2 * is_doubtful, is_doubtful)


def test_an_unknown_code_page_keeps_its_bytes_and_gets_only_ascii(repo):
    content = bytes(range(0x80, 0x100)) + b" [b](b.md) [d](d.md)\n"
    repo.change({"a.md": content, "b.md": PAGE, "d.md": "D\n"}, MOVE | {"d.md": None, "é.md": "D\n"})
    assert "not fixed a.md:1: the file's encoding cannot hold" in repo.readu("fix").out
    assert (repo.path / "a.md").read_bytes() == content.replace(b"b.md", b"c.md")


def test_a_lone_cr_in_pasted_output_ends_no_line(repo):
    text = f"{PAGE}10%\r100%\n\n[b](b.md)\n"
    assert [alert["line"] for alert in repo.change({"a.md": text, "b.md": PAGE}, MOVE)] == [15]
    assert repo.fixed("a.md") == text.replace("b.md", "c.md")


def test_no_break_spaces_in_a_sentence(repo):
    text = "The option `--max-size` defaults to 30.\n".replace(" ", "\xa0")
    repo.change({"a.md": text, "cli.py": BEFORE["paint/cli.py"]}, {"cli.py": AFTER["paint/cli.py"]})
    assert repo.fixed("a.md") == text.replace("30", "45")


def test_upper_case_endings(repo, clean):
    docs = ("README.md", "README.fr.md", "docs/use.rst", "docs/use.adoc")
    names = {path: re.sub(r"\.\w+$", lambda ending: ending[0].upper(), path) for path in docs}
    before, after = ({names.get(path, path): text for path, text in it.items()} for it in (BEFORE, AFTER))
    found = [(it["rule"], it["severity"], it["path"], it["line"]) for it in repo.change(before, after)]
    assert sorted(found) == sorted((*it[:2], names.get(it[2], it[2]), it[3]) for it in clean[0])


@cases("name", lower="README.md", upper="README.MD", both="readme.RST")
def test_a_link_to_a_folder_finds_its_readme_in_any_case(repo, name):
    readme = "Old title\n=========\n\nSome words.\n"
    before = {"a.md": "[x](lib#old-title)\n", f"lib/{name}": readme}
    alerts = repo.change(before, {f"lib/{name}": readme.replace("Old", "New")})
    assert brief(alerts) == ["error broken-anchor lib#old-title"]


each_spelling = cases(
    "in_target, in_link",
    decomposed=("NFD", "NFD"),
    decomposed_target=("NFD", "NFC"),
    decomposed_link=("NFC", "NFD"),
)


@each_spelling
def test_an_accented_file_name_is_one_name_however_it_is_composed(repo, in_target, in_link):
    name, written = (unicodedata.normalize(form, "docs/café.md") for form in (in_target, in_link))
    assert repo.change({name: PAGE}, {"README.md": f"[x]({written})\n\nRead `{written}`.\n"}) == []
    alerts = repo.change({}, {name: None, "docs/tea.md": PAGE})
    assert brief(alerts) == [f"error broken-link {written}", f"error stale-path {written}"]
    assert repo.fixed("README.md") == "[x](docs/tea.md)\n\nRead `docs/tea.md`.\n"


@each_spelling
def test_an_accented_heading_is_one_heading_however_it_is_composed(repo, in_target, in_link):
    title, written = (unicodedata.normalize(form, "résumé") for form in (in_target, in_link))
    assert repo.change({"b.md": f"# {title}\n\n{PAGE}"}, {"a.md": f"[x](b.md#{written})\n"}) == []
    assert brief(repo.change({}, {"b.md": f"# Summary\n\n{PAGE}"})) == [f"error broken-anchor b.md#{written}"]


def test_decomposing_names_and_headings_raises_nothing(repo):
    page = f"# Résumé\n\n{PAGE}"
    name, decomposed = (unicodedata.normalize("NFD", text) for text in ("docs/café.md", page))
    before = {"README.md": "[x](docs/café.md#résumé) `docs/café.md`\n", "docs/café.md": page}
    assert repo.change(before, {"docs/café.md": None, name: decomposed}) == []


@each_spelling
def test_a_pattern_matches_an_accented_name_however_it_is_composed(repo, in_target, in_link):
    name, pattern = (unicodedata.normalize(form, "été.md") for form in (in_target, in_link))
    assert len(repo.change({name: "[b](b.md)\n", "b.md": PAGE}, MOVE)) == 1
    repo.stage({".readu.toml": f'exclude = ["{pattern}"]\n'})
    assert repo.alerts() == []


@each_form
def test_settings_and_a_sites_configuration(repo, save):
    files = {
        "pyproject.toml": '# “Größe”\n[tool.readu]\nexclude = [\n    "text/été.md",\n]\n',
        "mkdocs.yml": "site_name: “Größe”\ndocs_dir: text\n",
    }
    pages = {"text/a.md": "[x](b.md#grosse) [y](b.md#größe)\n", "text/été.md": "[z](absent.md)\n"}
    alerts = repo.change(saved(files, save) | {"text/b.md": "# Grösse\n"}, pages)
    assert brief(alerts) == ["error broken-anchor b.md#größe"]


@cases("save", marked=FORMS["marked"], utf16=FORMS["utf16"], cr=FORMS["cr"])
def test_a_rewritten_baseline_keeps_its_form(repo, save):
    repo.commit({"README.md": "[a](a.md)\n"})
    baseline = repo.path / ".readu-baseline.json"
    repo.readu("--all", "--write-baseline")
    first = baseline.read_text(encoding="utf-8")
    repo.write({"README.md": "[a](a.md) [é](é.md)\n"})
    repo.readu("--all", "--write-baseline")
    second = baseline.read_text(encoding="utf-8")
    baseline.write_bytes(save(first))
    assert repo.readu("--all", "--write-baseline").status == 0
    assert (first != second, baseline.read_bytes()) == (True, save(second))


def test_init_leaves_mixed_line_ends_and_a_code_page_as_they_are(repo):
    head, tail = b"# \x83\x60\x83\x46\x83\x62\x83\x4e\r\nrepos:\n  - repo: local\r\n", b"fail_fast: true\n"
    repo.commit({".pre-commit-config.yaml": head + tail})
    assert repo.readu("init", "--repo", "https://example.invalid/readu", "--rev", "v1").status == 0
    content = (repo.path / ".pre-commit-config.yaml").read_bytes()
    assert (content.startswith(head), content.endswith(tail), b"id: readu" in content) == (True, True, True)


@cases("form", **{name: name for name in ("crlf", "marked", "utf16", "no_final_newline")})
@cases("stored", lf=str, crlf=windows)
def test_a_patch_as_a_shell_or_an_editor_saved_it(repo, tmp_path, form, stored):
    repo.commit({path: stored(text) for path, text in BEFORE.items()})
    repo.stage({path: text and stored(text) for path, text in AFTER.items()})
    patch = repo.git("diff", "--cached").replace("\r\n", "\n")
    (tmp_path / "saved.patch").write_bytes(FORMS[form](patch))
    expected = [(alert["fingerprint"], alert["line"]) for alert in repo.alerts("--staged")]
    found = repo.alerts("--patch", tmp_path / "saved.patch")
    assert [(alert["fingerprint"], alert["line"]) for alert in found] == expected != []


@cases(
    "attributes, save",
    crlf=("text eol=crlf", FORMS["crlf"]),
    utf16=("text working-tree-encoding=UTF-16 eol=crlf", FORMS["utf16"]),
    utf16_by_order=("working-tree-encoding=UTF-16LE-BOM", lambda text: f"\ufeff{text}".encode("utf-16-le")),
    central_european=("working-tree-encoding=CP1250", lambda text: text.encode("cp1250")),
)
def test_a_checkout_that_git_converts(repo, attributes, save):
    text, doc = "# Příliš\n\nŽluťoučký [kůň](b.md).\n", repo.path / "a.md"
    fixed = save(text.replace("b.md", "č.md"))
    repo.commit({".gitattributes": f"a.md {attributes}\n", "a.md": save(text), "b.md": PAGE})
    repo.write({"b.md": None, "č.md": PAGE})
    assert brief(repo.alerts("--worktree")) == ["error broken-link b.md"]
    repo.git("apply", stdin=repo.readu("fix", "--diff").output)
    assert doc.read_bytes() == fixed
    doc.write_bytes(save(text))
    assert (repo.readu("fix").status, doc.read_bytes()) == (0, fixed)
