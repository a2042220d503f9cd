"""Runs the steps of action.yml as GitHub's runner does. The first run installs packages."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple

from ruamel.yaml import YAML
from services import TOKEN

ROOT = Path(__file__).parents[2]
ACTION = YAML(typ="safe").load(ROOT / "action.yml")


class Job(NamedTuple):
    status: int | str
    log: str
    outputs: dict
    summary: str
    used: dict  # the other actions that ran, with their inputs


class Runner:
    def __init__(self, tmp_path_factory, api):
        self._folder, self._api = tmp_path_factory.mktemp("job"), api
        self._temp = tmp_path_factory.getbasetemp() / "runner"  # shared, as the cache step shares it
        self._temp.mkdir(exist_ok=True)
        self.python = sys.executable

    def __call__(self, job, same_job=False, **given):
        clone, event = job
        exported = self._folder / "env"
        if not same_job:
            exported.write_text("")
            self._api.scanning.categories_of_job.clear()
        event = event | dict(line.split("=", 1) for line in exported.read_text().splitlines())
        values = {f"inputs.{name}": spec["default"] for name, spec in ACTION["inputs"].items()}
        values |= {"inputs.token": TOKEN} | {f"inputs.{k.replace('_', '-')}": v for k, v in given.items()}
        values["steps.python.outputs.python-path"] = str(self.python)
        output, summary = self._folder / "output", self._folder / "summary"
        summary.write_text("")
        env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | event
        env |= {
            "GITHUB_ACTION_PATH": str(ROOT),
            "RUNNER_TEMP": str(self._temp),
            "GITHUB_OUTPUT": str(output),
            "GITHUB_ENV": str(exported),
            "GITHUB_STEP_SUMMARY": str(summary),
            "GITHUB_API_URL": self._api.url,
            "GITHUB_REPOSITORY": "own/project",
        }
        self._api.last_write = None

        def filled(table):
            pattern = r"\$\{\{ (\S+) \}\}"
            return {key: re.sub(pattern, lambda it: values.get(it[1], ""), str(table[key])) for key in table}

        log, used, status = "", {}, 0
        for step in ACTION["runs"]["steps"]:
            tests = re.findall(r"(\S+) ([=!])= '(\w*)'", step.get("if", ""))
            if status or not all(
                (values.get(name, "") == value) == (sign == "=") for name, sign, value in tests
            ):
                continue
            if "uses" in step:
                inputs = used[step["uses"].partition("@")[0]] = filled(step["with"])
                if "upload-sarif" in step["uses"] and (error := self._api.scanning.upload(inputs, env)):
                    status, log = "upload failed", log + error
                continue
            assert "${{" not in step["run"]
            output.write_text("")
            shell = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]]
            done = subprocess.run(
                shell, cwd=clone.path, env=env | filled(step["env"]), capture_output=True, text=True
            )
            status, log = done.returncode, log + done.stdout + done.stderr
            for line in output.read_text().splitlines():
                values[f"steps.{step['id']}.outputs.{line.partition('=')[0]}"] = line.partition("=")[2]
            for packages in self._temp.glob("readu-*/lib/*/site-packages"):  # -I ignores PYTHONPATH
                shutil.copy(ROOT / "tests/guard/sitecustomize.py", packages)
        outputs = filled({name: spec["value"] for name, spec in ACTION["outputs"].items()})
        return Job(status, log, outputs, summary.read_text(), used)


def relocated_python(folder):
    """A copy of this Python that finds its library only by LD_LIBRARY_PATH, like one that setup-python has
    put in another folder than it was built for. None if this Python cannot be made so."""
    name, home = sysconfig.get_config_var("INSTSONAME") or "", sysconfig.get_config_var("LIBDIR") or ""
    program, library = Path(sys._base_executable).read_bytes(), Path(home, name)
    if sys.platform != "linux" or name.encode() not in program or not library.is_file():
        return None
    python, standard = folder / "bin/python", Path(sysconfig.get_path("stdlib"))
    python.parent.mkdir()
    python.write_bytes(program.replace(name.encode(), name.upper().encode()))
    python.chmod(0o755)
    (folder / "lib").mkdir()
    (folder / "lib" / name.upper()).symlink_to(library)
    (folder / "lib" / standard.name).symlink_to(standard)
    return python if subprocess.run([python, "-V"], capture_output=True).returncode else None
