"""Which flags a doc names, and to which program it gives them."""

from harness import block, cases

from readu_hook.docs.flags import flags_in, flags_named
from readu_hook.docs.markup import parse

OWN = frozenset({"kiln"})


@cases(
    ("text", "owner"),
    prose=("Pass --hot to go faster.", ""),
    span=("Pass `--hot` to go faster.", ""),
    command=(block("kiln --config a.toml pots fire --hot"), "kiln pots fire"),
    path=(block("./bin/kiln fire vase.stl now --hot"), "kiln fire"),
    module=(block("uv run --with rich python -m kiln.cli --hot"), "kiln.cli"),
    script=(block("python3 -u tools/glaze.py --hot"), "glaze.py"),
    fetched=(block("npx -y kiln fire --hot"), "kiln fire"),
    cargo=(block("cargo run --release -- fire --hot"), ". fire"),
    kept_by_cargo=(block("cargo run --hot -- fire"), "cargo"),
    go=(block("go run -tags clay ./cmd/kiln --hot"), "."),
    image=(block("docker run --name kiln -v kiln:/data potter/kiln:2 fire --hot"), "kiln fire"),
    kept_by_docker=(block("docker run --name kiln --hot potter/kiln"), "docker"),
    pasted_help=(block("Usage: kiln fire [OPTIONS]\n\n  -t, --hot  Go faster", "text"), "kiln fire"),
    listed=("## Fire\n\n## kiln fire\n\n- `--hot`: faster\n\n" + block("kiln fire vase"), "kiln fire"),
)
def test_the_owner_of_a_flag(text, owner):
    doc = parse("README.md", text)
    named = list(flags_named(doc, "--hot", OWN))
    assert [(it.written, it.owner) for it in named] == [("--hot", owner)]
    assert named == [it for it in flags_in(doc, (0, len(text)), OWN) if it.name == "--hot"]


@cases(
    "text",
    argument_of_a_child=block('run(["oven", "--hot"])', "python"),
    address="[Heat](https://example.com/a?b=--hot)",
    dash_in_prose="It is -hot here.",
    longer="Pass `--hotter`.",
)
def test_what_is_no_flag(text):
    assert list(flags_named(parse("README.md", text), "--hot", OWN)) == []
