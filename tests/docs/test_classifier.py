import pytest

from readu_hook.data.config import Config
from readu_hook.docs.classify import Classifier, Role

CURRENT = """README README.md README.zh-CN.md readme.txt pkg/README.rst INSTALL CONTRIBUTING.md doc/use.txt
docs/api/index.mdx website/docs/start.md src/main/asciidoc/index.adoc AGENTS.md sub/CLAUDE.md .cursorrules
.github/copilot-instructions.md tests/README.md docs/testing/unit.md docs/tests/running.md
docs/contributors-guide.md docs/plugin-authors.md"""
HISTORY = """CHANGELOG.md CHANGES.rst docs/news.rst docs/release-notes.md docs/releases/2.0.md UPGRADING.md
docs/Migration-Guide-V5.md website/versioned_docs/version-1.0/start.md blog/2024-01-02-hello.md
changelog.d/12.fix.md docs/UpgradingToV2.md docs/adr/0001-use-git.md AUTHORS.md CONTRIBUTORS.rst
docs/THANKS.txt docs/credits.md"""
NO_DOCS = """docs/requirements.txt CMakeLists.txt docs/CMakeLists.txt requirements.txt LICENSE docs/conf.py
BUILD scripts/install vendor/lib/README.md third_party/x/docs/a.md node_modules/x/README.md
tests/fixtures/a.md pkg/testdata/README.md test/cases/README.md .github/ISSUE_TEMPLATE/bug.md docs/logo.png"""


@pytest.mark.parametrize(
    "names, role",
    [(CURRENT, Role.CURRENT), (HISTORY, Role.HISTORY), (NO_DOCS, None)],
    ids=["current", "history", "no docs"],
)
def test_roles(names, role):
    role_of = Classifier(Config()).role
    assert {name: role_of(name) for name in names.split()} == dict.fromkeys(names.split(), role)


def test_configuration_has_the_last_word():
    config = Config(
        include=("notes/*.txt",), exclude=("docs/drafts/",), history=("old/", "!docs/upgrading.md")
    )
    role_of = Classifier(config).role
    assert role_of("notes/a.txt") is Role.CURRENT
    assert role_of("docs/drafts/a.md") is None
    assert role_of("old/a.md") is Role.HISTORY
    assert role_of("docs/upgrading.md") is Role.CURRENT
