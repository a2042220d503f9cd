"""Whether a missing Sphinx label is the project's own, where extensions may bring in others."""

from readu_hook import paths
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.base import Site
from readu_hook.docs.sites.sphinx import BUILT_IN
from readu_hook.proof.context import Context
from readu_hook.text.regex import regex

_USE = regex(r"(?::ref:|\{ref\})`(?:[^`<]{0,300}+<)?([^`<>]{1,200}+)>?`")
_DEFINITION = regex(r"\.\. +_`?([^:`\n]{1,200}+)`?:")
_FIRST_WORD = regex(r"[^\W_]*")
_FEWEST_KIN = 3  # labels in use; fewer may share a word with another project's by chance
_KIN_PER_STRANGER = 5  # with more that the docs lack too, an extension must be making them


def is_own_label(context: Context, doc: Doc, label: str) -> bool:
    """The docs define the labels of its kind, and no docstring defines this one."""
    site = context.links_after.sites.of(doc)
    known = context.shared(_used_by_site)
    if site not in known:
        known[site] = _used(context, site)
    # Another project's labels look like any other, so only the first word tells them apart.
    word = _FIRST_WORD.findall(label)[0] if "intersphinx" in site.settings else None
    kin, strangers = known[site].get(word, (0, 0))
    is_in_company = kin >= max(_FEWEST_KIN, _KIN_PER_STRANGER * (strangers - 1))
    return is_in_company and label not in context.shared(_in_docstrings)


# How many of the labels in use the docs define, and how many they lack: by first word, and under None in all.
_Counts = dict[str | None, tuple[int, int]]


def _used_by_site(_: Context) -> dict[Site, _Counts]:
    return {}


def _used(context: Context, site: Site) -> _Counts:
    texts = (context.after.texts.get(path, "") for path in context.after.under(site.root))
    used = {" ".join(label.lower().split()) for text in texts for label in _USE.findall(text)}
    counts: _Counts = {}
    for label in used - BUILT_IN:
        is_defined = label in site.labels("ref")
        for key in (None, _FIRST_WORD.findall(label)[0]):
            kin, strangers = counts.get(key, (0, 0))
            counts[key] = kin + is_defined, strangers + (not is_defined)
    return counts


def _in_docstrings(context: Context) -> set[str]:
    tree = context.change.after
    sources = [path for path in tree.entries if paths.ending(path) in (".py", ".pyi", ".pyx", ".h", ".hpp")]
    return {label.lower() for _, text in tree.stream(sources) for label in _DEFINITION.findall(text)}
