"""`stale-name`: targets, scripts, services and workspace packages that commands ask for."""

import json

from harness import block, brief, cases

MAKE = "docs:\n\ttrue\n"
SERVICES = "services:\n  web:\n    build: .\n  worker:\n    image: queue\n"


def package(name="kiln", **scripts):
    return json.dumps({"name": name, "scripts": scripts}, indent=2)


@cases(
    "path, code, command",
    nox=("noxfile.py", "@nox.session\ndef worker(session):\n    pass\n", "nox -s worker-3.12"),
    nox_named=("noxfile.py", '@nox.session(name="worker")\ndef a(s):\n    pass\n', "python -m nox -s worker"),
    rake=("Rakefile", "task worker: :setup do\nend\n", "bundle exec rake worker[2]"),
    rake_namespace=("Rakefile", "namespace :db do\n  task :worker do\n  end\nend\n", "rake db:worker"),
    just=("justfile", 'worker url="http://a":\n  run\n', "just worker fast"),
    task=("Taskfile.yml", "tasks:\n  worker:\n    cmds: [run]\n", "task worker -- fast"),
    composer=("composer.json", '{"scripts": {"worker": "run"}}\n', "composer worker"),
    compose=("compose.yaml", SERVICES, "docker compose up -d web worker"),
    compose_logs=("compose.yaml", SERVICES, "docker-compose logs -f worker"),
    compose_file=("ops/compose.dev.yml", SERVICES, "docker compose -f ops/compose.dev.yml run worker sh"),
    feature=("Cargo.toml", "[features]\nworker = []\n", "cargo build --features tls,worker"),
    in_a_package=("ui/package.json", package("panel", worker="run"), "pnpm --filter panel worker"),
    yarn_workspace=("ui/package.json", package("panel", worker="run"), "yarn workspace panel run worker"),
)
def test_a_renamed_target_is_fixed(repo, path, code, command):
    repo.change({path: code, "README.md": block(command)}, {path: code.replace("worker", "runner")})
    assert repo.fixed("README.md") == block(command.replace("worker", "runner"))


def test_a_removed_service(repo):
    before = {"docker-compose.yml": SERVICES, "README.md": block("docker compose up web worker")}
    alerts = repo.change(before, {"docker-compose.yml": SERVICES.partition("  worker")[0]})
    assert brief(alerts) == ["error stale-name worker"]


@cases(
    "text, also",
    an_argument=(block("docker compose run web worker"), {}),
    an_override=(block("docker compose up worker"), {"compose.override.yaml": SERVICES}),
    the_readers_file=(block(SERVICES, "yaml") + block("docker compose up worker"), {}),
    another_file=(block("docker compose -f mine.yml up worker"), {}),
)
def test_a_service_that_is_not_stale(repo, text, also):
    after = {"compose.yaml": SERVICES.partition("  worker")[0]} | also
    assert repo.change({"compose.yaml": SERVICES, "README.md": text}, after) == []


@cases(
    "opening, count",
    entered=(block("cd kiln/panel"), 1),
    in_prose=("First `cd kiln`, and then `cd panel`.\n", 1),
    after_a_clone=(block("git clone https://forge.example/a/oven.git\ncd oven/kiln/panel"), 1),
    in_another_section=(block("cd kiln/panel") + "\n## Other\n", 0),
    never=("", 0),
)
def test_a_cd_in_an_earlier_block_counts(repo, opening, count):
    before = {
        "LICENSE": "Copyright (c) 2020 The Kiln Project\n",
        "kiln/panel/LICENSE": "Copyright (c) 2023 Panel Contributors\n",
        "kiln/panel/package.json": package("panel", follow="vite"),
        "CONTRIBUTING.md": f"## Panel\n\n{opening}\nThen:\n\n{block('yarn follow')}",
    }
    assert len(repo.change(before, {"kiln/panel/package.json": package("panel")})) == count


def test_a_command_in_the_readers_own_project(repo):
    text = f"{block('npx create-kiln shop && cd shop')}\nThen:\n\n{block('npm run dev')}"
    assert (
        repo.change({"package.json": package(dev="a"), "README.md": text}, {"package.json": package()}) == []
    )


def test_a_namesake_in_another_folder_keeps_nothing_alive(repo):
    before = {"Makefile": MAKE, "lib/Makefile": MAKE, "README.md": block("make docs")}
    assert brief(repo.change(before, {"Makefile": ""})) == ["error stale-name docs"]


def test_a_manifest_that_does_not_parse_loses_nothing(repo):
    before = {"package.json": package(dev="a"), "README.md": block("npm run dev")}
    assert repo.change(before, {"package.json": "{"}) == []


def test_the_manual_of_a_build_tool_speaks_of_the_readers_files(repo):
    before = {"justfile": MAKE, "Cargo.toml": '[package]\nname = "just"\n', "README.md": block("just docs")}
    assert repo.change(before, {"justfile": ""}) == []
