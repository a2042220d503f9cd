"""`unknown-name` on flags, keys, routes, targets, paths and packages."""

from harness import block, brief, cases

PROJECT = {
    "go.mod": "module example.org/ferry\n",
    "main.go": """package main

type Deck struct {
	Width        int `yaml:"width"`
	Height       int `yaml:"height"`
	AllowedBikes int `yaml:"allowed_bikes"`
}

func main() {
	flag.Bool("dry-run", false, "")
	flag.Int("max-cabin-count", 0, "")
	parser.Switch("--announce")
	flag.Int("workers", 0, "")
	mux.HandleFunc("/api/tickets", list)
	mux.HandleFunc("/api/crossing/{id}", show)
	config.GetString("harbour.tide-table-source")
	config.GetString("harbour.pier.lights")
	config.GetString("vessel.name")
}
""",
    "cli/short.c": "".join(f'if (arg == "-{flag}") {{}}\n' for flag in ("ojson", "a", "b", "c", "abcd")),
    "Makefile": "unit-tests:\n\tgo test\n",
    "package.json": '{"name": "ferry", "scripts": {"docs:build": "x", "lint": "y"}}\n',
    "justfile": "check-links:\n  lychee\n",
    "packages/map/package.json": '{"name": "@ferry/route-maps"}\n',
    "modules/ferry-webserver/build.gradle": "",
    "tools/sync/timetable_loader.py": "",
    "deploy/values.yaml": "",
    "samples/one/src/main/assets/a.css": "",
    ".gitignore": "/tools/sync/timetable_loaders.py\n",
}
USE, HACK = "docs/use.md", "CONTRIBUTING.md"


@cases(
    "path, text, wrong, right",
    flag=(USE, "Pass `--dry-rnu`.", "--dry-rnu", "--dry-run"),
    negated_flag=(USE, "Pass `--no-annouce`.", "--no-annouce", "--no-announce"),
    flag_in_a_command=(USE, block("ferry sail --annouce"), "--annouce", "--announce"),
    flag_in_prose=(USE, "Pass --worker to go faster.", "--worker", "--workers"),
    flag_in_list=(USE, block("  -m, --max-cabin N   the most", "text"), "--max-cabin", "--max-cabin-count"),
    one_dash=(USE, "Pass `-json`.", "-json", "-ojson"),
    key_section=(
        USE,
        "Set `vessel.tide-table-source`.",
        "vessel.tide-table-source",
        "harbour.tide-table-source",
    ),
    key_singular=(USE, "Set `harbour.pier.light`.", "harbour.pier.light", "harbour.pier.lights"),
    nested_key=(USE, block("deck:\n  width: 1\n  allowed_bike: 2", "yaml"), "allowed_bike", "allowed_bikes"),
    json_key=(USE, block('{\n  "width": 1,\n  "heigth": 2\n}', "json"), "heigth", "height"),
    route=(USE, block("curl http://localhost:80/api/ticket"), "/api/ticket", "/api/tickets"),
    route_with_parameter=(USE, "`GET /api/crossings/7`", "/api/crossings", "/api/crossing"),
    make=(HACK, block("make unit-test"), "unit-test", "unit-tests"),
    npm=(HACK, "Run `npm run build:docs`.", "build:docs", "docs:build"),
    npm_separator=(HACK, "Run `npm run docs-build`.", "docs-build", "docs:build"),
    just=("README.md", "## Development\n\n" + block("just check-link"), "check-link", "check-links"),
    path=(
        HACK,
        "See `tool/sync/timetable_loader.py`.",
        "tool/sync/timetable_loader.py",
        "tools/sync/timetable_loader.py",
    ),
    path_folder=(
        HACK,
        "See `tools/timetable_loader.py`.",
        "tools/timetable_loader.py",
        "tools/sync/timetable_loader.py",
    ),
    path_ending=(HACK, "Edit `deploy/values.yml`.", "deploy/values.yml", "deploy/values.yaml"),
    usual_layout=(USE, "Put it in `src/main/asssets`.", "src/main/asssets", "src/main/assets"),
    package=(USE, block("npm i @ferry/route-map"), "@ferry/route-map", "@ferry/route-maps"),
    module=(USE, "Add `ferry-web-server`.", "ferry-web-server", "ferry-webserver"),
)
def test_a_near_miss_is_a_warning_with_a_guess(repo, path, text, wrong, right):
    assert brief(repo.change(PROJECT, {path: text})) == [f"warning unknown-name {wrong}"]
    assert repo.fixed(path, "--unsafe") == text.replace(wrong, right)


def test_a_readme_beside_a_server_describes_that_server(repo):
    small = {"relay/main.go": 'package main\nfunc main() { mux.HandleFunc("/ticket", one) }\n'}
    alerts = repo.change(
        PROJECT | small, {"relay/README.md": block("curl localhost:1 http://localhost:1/tickets")}
    )
    assert brief(alerts) == ["warning unknown-name /tickets"]


@cases(
    "code, path, text",
    negated_flag=({}, USE, "Pass `--no-dry-run` or `--no-workers`."),
    other_tools_flag=({}, USE, "With gunicorn, pass `--worker`."),
    flag_of_an_example=({}, USE, block("barge --worker 2") + "\nHere `--worker` counts."),
    flag_from_a_field=({"o.go": "type O struct{ MaxCabin int }\n"}, USE, "Pass `--max-cabin`."),
    bundled_letters=({}, USE, "Pass `-abc`."),
    key_from_prefix_and_field=(
        {"V.java": '@Settings("vessel")\nclass V { String tideTableSource; }\n'},
        USE,
        "Set `vessel.tide-table-source`.",
    ),
    other_projects_key=({}, USE, "Set `lighthouse.tide-table-source`."),
    key_in_other_spelling=({}, USE, "Set `harbour.tideTableSource`."),
    other_projects_file=({}, USE, block("garage:\n  floors: 1\n  allowed_bike: 2", "yaml")),
    key_of_another_record=(
        {
            "hold.go": "package main\ntype Hold struct {\n\tDepth int\n\tVolume int\n}\n"
            "type Van struct{ CargoDoors int }\n"
        },
        USE,
        block("hold:\n  depth: 1\n  volume: 2\n  cargo_door: 3", "yaml"),
    ),
    key_given_as_headings=({}, USE, "## harbour\n\n### pier\n\n#### light\n\nSet `harbour.pier.light`."),
    route_of_an_example=({}, USE, block('app.get("/api/ticket", f)', "js") + "\n`GET /api/ticket`"),
    mounted_route=({"more.go": 'func f() { api.GET("/ticket", one) }\n'}, USE, "`GET /api/ticket`"),
    other_host=({}, USE, block("curl https://example.com/api/ticket")),
    readers_target=({}, USE, block("make unit-test")),
    target_of_an_example=({}, HACK, block("unit-test:\n\ttrue", "make") + block("make unit-test")),
    target_elsewhere=({"web/Makefile": "unit-test:\n\ttrue\n"}, HACK, block("make unit-test")),
    included_target=({"Makefile.common": "unit-test: lint\n"}, HACK, block("make unit-test")),
    expanded_target=({"tox.ini": "[tox]\nenvlist = py{311,312}\n"}, HACK, block("tox -e py311")),
    readers_path=({}, USE, "Put it in `src/main/asset` or `deploy/values.yml`."),
    path_to_create=({}, HACK, "Create `deploy/value.yaml`."),
    ignored_path=({}, HACK, "See `tools/sync/timetable_loaders.py`."),
    shortened_path=({}, HACK, "See `sync/timetable_loader.py`."),
    others_plugin=({}, USE, "Add `ferry-webserver-auth` and `@ferry/maps`."),
)
def test_silent(repo, code, path, text):
    assert repo.change(PROJECT | code, {path: text}) == []
