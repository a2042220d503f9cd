"""Which files speak for the product."""

from readu_hook import paths
from readu_hook.change.tree import Tree
from readu_hook.docs.classify import MARKUP, is_test_material, looks_like_doc
from readu_hook.project.project import project_of
from readu_hook.project.vendored import vendored_in
from readu_hook.text.regex import regex

_TEST_FILE = regex(
    r"""(?x)
    ^tests?[_.-]
    | [_.-] (?:tests?|test-d|tst) \.\w+$
    | [_.]spec\. (?:[cm]?[jt]sx?|rb)$
    | [a-z] (?:Tests?|IT) \.\w+$   # IT: an integration test on the JVM
    | ^conftest\.py$
    | \.snap$
    """
)
MEDIA = "png|jpe?g|gif|svg|ico|icns|webp|pdf|woff2?|ttf|otf|wav|mp[34]|ogg|bin|gguf|zip|gz|xz|jar|so|dll"
_NO_CODE = regex(rf"(?i)(?:\.(?:{MEDIA}|exe|lock|sum|map|pot?|mo|csv|log)|[.-]lock\.\w+)$")
_DERIVED = regex(r"\.min\.js$|(?:^|/)(?:completions?|dist)/|completions?\.(?:bash|zsh|sh)$")
_HELPER = regex(
    r"""(?x)
    (?:^|/) (?:scripts?|tools?|hack|ci|packaging|\.github|examples?|bench\w*) /
    | ^(?:install|get|setup|bootstrap|build|release|dev|noxfile|tasks) (?:[-_][\w-]+)? \.\w+$
    """
)
_EXAMPLES = regex(
    r"(?:^|/)(?:examples?|samples?|demos?|bench(?:es|marks?)?|docs?|docs_src|documentation|website)/"
)


def is_code(path: str) -> bool:
    """Whether a name that stands in this file is still alive. In a test or a doc it is not."""
    if (
        not path
        or paths.ending(path) in MARKUP
        or _NO_CODE.search(path)
        or _TEST_FILE.search(paths.name(path))
    ):
        return False
    return not is_test_material(_above_packages(path)) and not looks_like_doc(path)


def is_own_code(tree: Tree, path: str) -> bool:
    """Whether what this file defines is the project's to document."""
    return is_code(path) and not vendored_in(tree)(path) and not _DERIVED.search(path)


def is_helper(path: str) -> bool:
    """A script that serves the project, such as an installer, and is not the product."""
    return bool(_HELPER.search(_above_packages(path)))


def example_folder(path: str) -> str | None:
    """The folder of the example that a file belongs to: its names matter only to the docs there."""
    found = _EXAMPLES.search(_above_packages(path))
    if found is None:
        return None
    inner, nested, _ = path[found.end() :].partition("/")
    return path[: found.end()] + inner if nested else path[: found.end() - 1]


def project_names(tree: Tree) -> frozenset[str]:
    return project_of(tree).names


def _above_packages(path: str) -> str:
    """A Java package may well be called `test` or `example`."""
    return "".join(path.partition("src/main/")[:2])
