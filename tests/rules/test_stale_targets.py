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


@cases(
    "path, code, command, severity",
    pnpm=("ui/package.json", package("panel", dev="a"), "pnpm --filter=panel dev", "error"),
    cargo=("ui/Cargo.toml", '[package]\nname = "panel"\n', "cargo test -p panel", "error"),
    installed=("ui/package.json", package("@kiln/panel"), "npm install @kiln/panel@next", "warning"),
)
def test_a_renamed_package(repo, path, code, command, severity):
    [alert] = repo.change({path: code, "README.md": block(command)}, {path: code.replace("panel", "board")})
    assert alert["severity"] == severity
    assert repo.fixed("README.md", "--unsafe") == block(command.replace("panel", "board"))


def test_a_package_that_leaves_may_be_published_from_elsewhere(repo):
    before = {"ui/package.json": package("panel"), "README.md": block("npm install panel")}
    assert repo.change(before, {"ui/package.json": None}) == []
    assert brief(repo.doubts()) == ["note stale-name panel"]


@cases(
    "path, code, now, command",
    included=("Makefile", MAKE, "include $(SHARED)/all.mk\n", "make docs"),
    by_a_library=("Rakefile", "task :test do\nend\n", "Rake::TestTask.new\n", "rake test"),
)
def test_a_target_that_a_new_line_may_bring_back_is_a_doubt(repo, path, code, now, command):
    assert repo.change({path: code, "README.md": block(command)}, {path: now}) == []
    assert len(repo.doubts()) == 1


def test_gradles_plugins_may_have_a_removed_task(repo):
    before = {"app/build.gradle": 'tasks.register("bundle")\n', "README.md": block("./gradlew :app:bundle")}
    alerts = repo.change(before | {"settings.gradle": 'include "app"\n'}, {"app/build.gradle": ""})
    assert brief(alerts) == ["warning stale-name bundle"]
