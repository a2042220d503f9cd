import os
import runpy
from importlib import import_module
from pathlib import Path

import pytest
import scripted
from harness import Repo
from messages_server import KEY, Messages
from outside_servers import PackageIndex
from package_lookups import NAMES, v
from provider_servers import SERVERS

GUARD = Path(__file__).parent / "guard"
runpy.run_path(str(GUARD / "sitecustomize.py"))
os.environ["NO_GCE_CHECK"] = "true"  # google-auth reads this on import, and then asks no metadata service


@pytest.fixture(autouse=True)
def clean_environment(monkeypatch, tmp_path):
    for name in list(os.environ):
        if name.startswith(
            (
                "ANTHROPIC_",
                "OPENAI_",
                "AWS_",
                "AZURE_",
                "CLOUD_ML_",
                "CLOUDSDK_",
                "GCLOUD_",
                "GOOGLE_",
                "READU_",
                "GIT_",
                "GITHEAD_",
                "PRE_COMMIT",
                "NO_COLOR",
                "GITHUB_",
                "GITLAB_",
                "CI_",
                "RUNNER_",
            )
        ):
            monkeypatch.delenv(name)
    # The clouds' libraries must find none of this machine's credentials, and ask no metadata service.
    for name in ("AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE", "BOTO_CONFIG", "CLOUDSDK_CONFIG"):
        monkeypatch.setenv(name, str(tmp_path / "absent"))
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    settings = tmp_path / "gitconfig"
    settings.write_text("[user]\nname = test\nemail = test@example.invalid\n[init]\ndefaultBranch = main\n")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(settings))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path))
    monkeypatch.setenv("READU_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("PYTHONPATH", str(GUARD))


@pytest.fixture
def repo(tmp_path, clean_environment):
    return Repo.create(tmp_path / "project")


@pytest.fixture
def model(monkeypatch, clean_environment):
    """Switches the model stages on, against a server that must have refused nothing by the end."""
    import_module("anthropic")  # or its slow import would count against a test's time limit
    server = Messages()
    server.play(**scripted.quiet())
    monkeypatch.setenv("ANTHROPIC_BASE_URL", server.url)
    monkeypatch.setenv("READU_API_KEY", KEY)
    yield server
    server.close()
    assert server.refused == []


@pytest.fixture
def provider(monkeypatch, clean_environment):
    """Like `model`, for the provider that it is called with."""
    servers = []

    def choose(name):
        import_module("openai" if name == "openai" else "anthropic")
        servers.append(server := SERVERS[name]())
        server.play(**scripted.quiet())
        for variable, value in {"READU_PROVIDER": name, "READU_API_KEY": KEY, **server.variables}.items():
            monkeypatch.setenv(variable, value)
        return server

    yield choose
    for server in servers:
        server.close()
    assert [server.refused for server in servers] == [[]] * len(servers)


@pytest.fixture
def outdated(repo):
    """With a staged change that makes the README's timeout wrong."""
    repo.commit(scripted.BEFORE)
    repo.stage(scripted.AFTER)
    return repo


@pytest.fixture
def index():
    with PackageIndex() as index:
        for ecosystem, name in NAMES.items():
            for number in ("1.2.0", "1.10.0", "2.0.0rc1" if ecosystem == "pypi" else "2.0.0-rc1"):
                index.publish(ecosystem, name, v(ecosystem, number), {"a.txt": number}, runtime="17")
        yield index


@pytest.fixture
def home(tmp_path):
    (tmp_path / "home").mkdir()
    return tmp_path / "home"
