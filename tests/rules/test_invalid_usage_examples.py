"""Examples that import what is not there, or call it with the wrong arguments."""

from harness import block, brief, cases

CORE = """class Base:
    def __init__(self, host, timeout=1): ...
    def send(self, body, *, retries=0): ...
class Client(Base): ...
class QueryEngine:
    def run(self, query, owner=None): ...
def connect(url, verify=True): ...
@wrapped
def magic(): ...
def anything(*args, **more): ...
"""
KIT = {
    "pyproject.toml": '[project]\nname = "kit"\n',
    "src/kit/__init__.py": "from .core import Client, connect\nfrom kit.extras import *\n",
    "src/kit/core.py": CORE,
    "src/kit/extras.py": "LIMIT = 1\n",
}
NPM = {
    "package.json": '{"name": "kit", "exports": {".": "./dist/index.js", "./server": "./dist/server.js"}}',
    "src/index.ts": "export * from './client.js'\n",
    "src/client.ts": "export function createClient(url: string, retries?: number) {}\n",
}
GO = {
    "go.mod": "module example.org/kit\n",
    "pkg/api/api.go": "package api\nfunc NewClient(host, token string) {}\n",
}
RUST = {
    "Cargo.toml": '[package]\nname = "my-kit"\n',
    "src/lib.rs": "pub mod net;\n",
    "src/net.rs": "pub struct Client;\nimpl Client {\n    pub fn send(&self, body: u8, retries: u8) {}\n}\n",
}
JAVA = {
    "src/main/java/org/kit/Kit.java": "class Kit {}\n",
    "src/main/java/org/kit/net/Client.java": "class Client {\n  void send(int body, int retries) {}\n}\n",
}
GO_IMPORT = 'import "example.org/kit/pkg/api"\n'


@cases(
    "files, language, text, wrong, right",
    name=(KIT, "python", "from kit import Clinet", "Clinet", "Client"),
    module=(KIT, "py", "import kit.extra", "extra", "extras"),
    fragment=(KIT, "python", "from kit.cores import Client\n<your code>", "cores", "core"),
    attribute=(KIT, "python", "import kit\nkit.conect('é')", "conect", "connect"),
    keyword=(KIT, "pycon", ">>> import kit\n>>> kit.connect('é', verfy=1)\nok", "verfy", "verify"),
    inherited=(KIT, "python", "from kit import Client\nClient('h', 1, 2)", ", 2", ""),
    method=(KIT, "python", "import kit as k\nc = k.Client('h')\nc.send(1, retry=2)", "retry", "retries"),
    keyword_only=(
        KIT,
        "python",
        "import kit\nkit.Client('h').send(1, retries)",
        "retries",
        "retries=retries",
    ),
    typescript=(NPM, "ts", "import { creatClient as c } from 'kit'", "creatClient", "createClient"),
    subpath=(NPM, "js", "const s = require('kit/servers')", "servers", "server"),
    go_name=(GO, "go", GO_IMPORT + 'api.NewClients("a", "b")', "NewClients", "NewClient"),
    go_call=(GO, "go", GO_IMPORT + 'api.NewClient("a,", "b", 3)', ", 3", ""),
    go_package=(GO, "go", 'import "example.org/kit/api"', "kit/api", "kit/pkg/api"),
    rust=(RUST, "rust", "use my_kit::net::{self, Clients};", "Clients", "Client"),
    java=(JAVA, "java", "import org.kit.Client;", "org.kit", "org.kit.net"),
)
def test_a_new_example_is_fixed(repo, files, language, text, wrong, right):
    alerts = repo.change(files, {"README.md": block(text, language)})
    assert [(alert["rule"], alert["severity"]) for alert in alerts] == [("invalid-usage", "warning")]
    assert repo.fixed("README.md", "--unsafe") == block(text.replace(wrong, right), language)


def test_a_new_keyword_with_no_neighbour_is_not_thrown_away(repo):
    [alert] = repo.change(KIT, {"README.md": block("import kit\nkit.connect('u', cache=2)", "python")})
    assert (alert["quote"], alert["fix"]) == ("cache", None)


def test_an_import_holds_for_later_examples(repo):
    text = "Start::\n\n    from kit import connect\n\nThen::\n\n    connect('u',\n            proxy=1)\n"
    assert brief(repo.change(KIT, {"docs/use.rst": text})) == ["warning invalid-usage proxy"]


@cases(
    "files, language, text",
    right=(KIT, "python", "from kit import LIMIT, core, connect\nconnect('u', False)"),
    decorated=(KIT, "python", "from kit.core import magic, anything\nmagic(1)\nanything(1, a=2)"),
    elided=(KIT, "python", "import kit\nkit.connect(..., ..., ...)\nkit.connect()"),
    rebound=(KIT, "python", "from kit import connect\ndef f(connect):\n    connect(a=1)"),
    placeholder=(KIT, "python", "from kit import MyPlugin, foo"),
    lazy=(
        KIT | {"src/kit/extras.py": "def __getattr__(name): ...\n"},
        "python",
        "from kit.extras import Later",
    ),
    set_later=(KIT | {"src/kit/extras.py": "setattr(me, name, 1)\n"}, "python", "from kit import Later"),
    foreign_star=(KIT | {"src/kit/extras.py": "from other import *\n"}, "python", "from kit import Later"),
    extension=(KIT | {"src/kit/fast.pyx": ""}, "python", "from kit import fast, _native"),
    generated=(KIT | {".gitignore": "version.py\n"}, "python", "import kit.version"),
    raises=(KIT, "pycon", ">>> from kit import Gone\nImportError: no"),
    before_and_after=(KIT, "python", "# Before\nfrom kit import Session"),
    readers_package=({"setup.py": "", "app/__init__.py": ""}, "python", "from app import create"),
    js_foreign_star=(NPM | {"src/client.ts": "export * from 'other'\n"}, "js", "import { later } from 'kit'"),
    js_replaced=(NPM, "js", '// "kit": "npm:next-kit"\nimport { later } from "kit"'),
    js_built=({"package.json": '{"name": "kit", "main": "bundle.js"}'}, "js", "import { later } from 'kit'"),
    go_variable=(GO, "go", GO_IMPORT + "api := connect()\napi.Close()"),
    go_several_values=(GO, "go", GO_IMPORT + 'api.NewClient(pair())\nprint("api.Gone")'),
    go_other_module=(GO, "go", 'import "example.org/kit/contrib"'),
    rust_glob=(RUST | {"src/net.rs": "pub use other::*;\n"}, "rust", "use my_kit::net::Later;"),
    java_library=(JAVA, "java", "import org.kit.Generated;\nimport org.other.Client;"),
)
def test_an_example_that_may_work(repo, files, language, text):
    assert repo.change(files, {"README.md": block(text, language)}) == []


def moved(repo, files, language, text, old, new):
    assert any(old in source for source in files.values())
    after = {path: source.replace(old, new) for path, source in files.items()}
    alerts = repo.change(files | {"README.md": block(text, language)}, after)
    assert all(alert["evidence"][0]["path"] in files for alert in alerts)
    return alerts


C = {"kit.h": "int kit_open(\n    const char *path,\n    int mode);\n"}


@cases(
    "files, language, text, old, new, alert, fixed",
    no_longer_exported=(KIT, "python", "from kit import connect", ", connect", "", "error connect", None),
    keyword=(
        KIT,
        "python",
        "import kit\nkit.connect(1, verify=0)",
        "verify",
        "tls",
        "error verify",
        "(1, tls=0)",
    ),
    constructor=(
        KIT,
        "python",
        "from kit.core import Base\nBase(1, 2)",
        ", timeout=1",
        "",
        "error 2",
        "Base(1)",
    ),
    required=(KIT, "python", "import kit\nkit.connect(1)", "verify=True", "verify", "warning connect", None),
    receiver=(KIT, "python", "app.engine.run(q, me)", ", owner=None", "", "warning me", "run(q)"),
    js_export=(
        NPM | {"src/index.ts": "export { createClient } from './client'\nexport const x = 1\n"},
        "js",
        "import { createClient } from 'kit'",
        "export { createClient } from './client'",
        "",
        "warning createClient",
        None,
    ),
    typescript=(
        NPM,
        "ts",
        "createClient('u', { a: 1, b: 2 })",
        ", retries?: number",
        "",
        "warning { a: 1, b: 2 }",
        "('u')",
    ),
    go=(
        GO,
        "go",
        'api.NewClient("h", "t")',
        "token string",
        "token string, n int",
        "warning NewClient",
        None,
    ),
    rust=(RUST, "rust", "client.send(1, 2);", ", retries: u8", "", "warning 2", "send(1)"),
    java=(JAVA, "java", "var c = new Client();\nc.send(1, 2);", ", int retries", "", "warning 2", "send(1)"),
    c=(
        C,
        "c",
        "int fd = kit_open(name, mode);",
        "    const char *path,\n",
        "",
        "warning name",
        "kit_open(mode)",
    ),
)
def test_the_code_moves_under_an_example(repo, files, language, text, old, new, alert, fixed):
    alerts = moved(repo, files, language, text, old, new)
    assert [f"{it['severity']} {it['quote']}" for it in alerts] == [alert]
    assert fixed is None or fixed in repo.fixed("README.md", "--unsafe")


@cases(
    "files, language, text, old, new",
    optional=(KIT, "python", "import kit\nkit.connect(1)", "verify=True", "verify=True, proxy=None"),
    wrong_already=(KIT, "python", "engine.run(1, 2, 3)", ", owner=None", ""),
    another_receiver=(KIT, "python", "runner.run(q, me)", ", owner=None", ""),
    another_library=(
        KIT,
        "python",
        "from db import make\nengine = make()\nengine.run(q, me)",
        ", owner=None",
        "",
    ),
    own_function=(NPM, "js", "function createClient(a, b) {}\ncreateClient(1, 2)", ", retries?: number", ""),
    imported_namesake=(
        NPM,
        "js",
        "import { createClient } from 'db'\ncreateClient(1, 2)",
        ", retries?: number",
        "",
    ),
    kindred_type=(
        KIT | {"src/kit/old.py": "class OldEngine:\n    def run(self, query, owner): ...\n"},
        "python",
        "engine.run(q, me)",
        ", owner=None",
        "",
    ),
    overload=(JAVA, "java", "client.send(1, 2);", "  void", "  void send(int body) {}\n  void"),
    elided=(C, "c", "kit_open(name, ...);", "int mode", "int mode,\n    int more"),
)
def test_a_change_that_leaves_an_example_right(repo, files, language, text, old, new):
    assert moved(repo, files, language, text, old, new) == []


def test_a_methods_call_that_held_does_not_make_a_functions_new_call_stale(repo):
    files = KIT | {"src/kit/extras.py": "def send(body): ...\n"}
    text = "import kit\nkit.Client('h').send(1, retries=2)\n"
    after = {"README.md": block(text + "kit.send(1, retries=2)", "python")}
    alerts = repo.change(files | {"README.md": block(text, "python")}, after)
    assert brief(alerts) == ["warning invalid-usage retries"]


def test_a_hidden_folder_in_a_package_is_no_module(repo):
    files = KIT | {"src/kit/.notes/a.txt": "a\n"}
    [alert] = repo.change(files, {"README.md": "It has `kit.conect`.\n"})
    assert "kit.connect" in alert["message"]


@cases("name, has_fix", a_slip=("load_rwos", True), another_word=("load_rows_fn", False))
def test_only_a_slip_of_an_export_gets_a_guess(repo, name, has_fix):
    files = {"kit/__init__.py": "def load_rows():\n    pass\n", "pyproject.toml": '[project]\nname = "kit"\n'}
    [alert] = repo.change(files, {"README.md": block(f"from kit import {name}", "python")})
    assert bool(alert["fix"]) is has_fix
