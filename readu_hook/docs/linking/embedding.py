"""Where the file that a doc embeds is looked for, and which parts it offers."""

import re
from functools import lru_cache
from typing import NamedTuple

from readu_hook import paths
from readu_hook.docs.classify import MARKUP, is_own_instructions
from readu_hook.docs.linking.resolver import Resolver
from readu_hook.docs.markup.embeds import Embed, Embedder
from readu_hook.docs.model import Doc
from readu_hook.docs.sites.base import Site
from readu_hook.text.regex import regex

_BASE_PATH = regex(r"(?m)^[ \t]++base_path:(.*+(?:\n[ \t]++- [^\n:]*+$)*+)")
_SECTIONS = {
    Embedder.SNIPPETS: regex(r"8<-++[ \t]++\[[ \t]*+start[ \t]*+:[ \t]*+([\w-]++)"),
    Embedder.MDBOOK: regex(r"ANCHOR:[ \t]*+([\w-]++)"),
    Embedder.VITEPRESS: regex(r"(?i)(?<!end)(?<!end )region[ \t]++([\w-]++)"),
}
_PYTHON_OBJECT = regex(r"(?m)^[ \t]*+(?:async def|def|class) ++(\w++)")


class Search(NamedTuple):
    folders: tuple[str, ...]  # that the path may start from, the likeliest first
    is_exact: bool  # else the build may start from a folder that we do not know
    is_read: bool  # whether something is known to act on the line


def search_for(resolver: Resolver, doc: Doc, embed: Embed) -> Search:
    site, home, written = resolver.sites.of(doc), paths.parent(doc.path), doc.at(embed.span)
    anywhere = tuple(dict.fromkeys((*paths.ancestors(doc.path), paths.parent(site.config), site.root)))
    lead, is_relative = doc.text[max(0, embed.span[0] - 2) : embed.span[0]], written.startswith(("./", "../"))
    # Within a block, only a site that has the syntax tells it from code that looks the same.
    is_bare = doc.code_at(embed.span[0]) is None and bool(paths.ending(written))
    match embed.embedder:
        case Embedder.SNIPPETS if "snippets" in site.settings and (bases := _snippet_folders(site)):
            return Search(bases, is_exact=True, is_read=True)
        case Embedder.SNIPPETS | Embedder.MACRO:
            is_mkdocs = "mkdocs" in site.config or "zensical" in site.config
            return Search(anywhere, False, is_mkdocs or (site is not resolver.sites.forge and is_relative))
        case Embedder.MDBOOK if site.config.endswith("book.toml"):
            return Search((home,), is_exact=True, is_read=True)
        case Embedder.VITEPRESS if ".vitepress/" in site.config:
            is_read = doc.code_at(embed.span[0]) is None or "<<<" not in _row(doc, embed)
            return Search((site.root if "@" in lead else home,), is_exact=True, is_read=is_read)
        case Embedder.TEMPLATE:
            # A theme may supply what has no path; only a plugin of the site's reads a tag within a block.
            has_plugin = "include-markdown" in site.settings
            is_read = is_relative and "file=./" not in _row(doc, embed) and (is_bare or has_plugin)
            return Search(anywhere, False, is_read and site.is_generated)
        case Embedder.SPHINX:
            return Search((site.root if written.startswith("/") else home,), is_exact=True, is_read=True)
        case Embedder.AGENT:
            # `@scope/package`, `@team/name` and `@some.decorator` are no files.
            is_in_folder = "/" in written and written.partition("/")[0] in resolver.tree.folders
            is_file = is_relative or paths.ending(written) in MARKUP or (is_in_folder and is_bare)
            return Search(anywhere, False, is_file and is_own_instructions(doc.path))
    return Search(anywhere, False, is_bare)


def _row(doc: Doc, embed: Embed) -> str:
    return doc.lines.line(doc.lines.number(embed.span[0]))


@lru_cache(maxsize=4)
def _snippet_folders(site: Site) -> tuple[str, ...]:
    """From the folder in which MkDocs runs: that of its settings, or the repository's root."""
    listed = re.sub(r"#.*", "", " \n".join(_BASE_PATH.findall(site.settings)))
    if "!" in listed or "*" in listed or "INHERIT" in site.settings:
        return ()
    bases = re.findall(r"[\w.][\w./-]*+", listed) or ["."]
    homes = dict.fromkeys((paths.parent(site.config), *paths.ancestors(site.config)))
    return tuple(dict.fromkeys(paths.join(home, base) for home in homes for base in bases))


@lru_cache(maxsize=16)
def parts_of(text: str, embedder: Embedder) -> list[str]:
    """The names by which an embed can choose a part of the file."""
    return _SECTIONS.get(embedder, _PYTHON_OBJECT).findall(text)
