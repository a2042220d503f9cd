"""The files that set up a site generator. A change to one may affect any link."""

import re

from readu_hook.text.regex import regex

# A generator's configuration file, and the module and class that know its ways.
GENERATORS = {
    r"mkdocs\.ya?ml": "mkdocs.MkDocs",
    r"conf\.py": "sphinx.Sphinx",
    r"docusaurus\.config\.[cm]?[jt]s": "docusaurus.Docusaurus",
    r"(?:docs|mint)\.json": "mintlify.Mintlify",
    r"\.vitepress/config(?:/index)?\.m?[jt]s": "vitepress.VitePress",
    r"_sidebar\.md": "docsify.Docsify",
    r"antora\.yml": "antora.Antora",
    r"config/_default/(?:hugo|config)\.(?:toml|ya?ml)|hugo\.(?:toml|ya?ml)": "hugo.Hugo",
    r"_config\.ya?ml": "jekyll.Jekyll",
    r"book\.toml": "mdbook.MdBook",
    r"astro\.config\.m?[jt]s": "starlight.Starlight",
    r"\.gitbook\.yaml|docfx\.json"
    r"|\.vuepress/config\.[jt]s|theme\.config\.[jt]sx|_quarto\.yml|zensical\.toml": "generated.GeneratedSite",
}
SITE_CONFIG = regex(rf"(?:^|/)(?:{'|'.join(f'({pattern})' for pattern in GENERATORS)})$")
CONFIG_ENDINGS = (
    ".yml",
    ".yaml",
    "conf.py",
    "s.json",
    "t.json",
    "x.json",
    ".toml",
    "js",
    "ts",
    "sx",
    "_sidebar.md",
)
SHARED_ATTRIBUTES = regex(r"attributes[^/]{0,255}\.(?:adoc|asciidoc|properties|ya?ml)$", re.IGNORECASE)
