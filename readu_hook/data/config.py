"""The project's settings: `.readu.toml`, or `[tool.readu]` in `pyproject.toml`."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NamedTuple

from readu_hook import paths
from readu_hook.data.alert import FAIL_LEVELS
from readu_hook.data.options import STAGES, Limits
from readu_hook.errors import ReaduError

FORMAT_VERSION = 1
_MAX_GUIDANCE = 8000  # characters


class Config(NamedTuple):
    include: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    history: tuple[str, ...] = ()
    select: tuple[str, ...] | None = None
    ignore: tuple[str, ...] = ()
    per_path_ignores: tuple[tuple[str, tuple[str, ...]], ...] = ()
    fail_on: str = "error"
    repository: tuple[str, ...] = ()
    default_branch: str = ""
    model: Mapping[str, str] = {}  # by stage; "" stands for every stage
    guidance: Mapping[str, str] = {}  # likewise
    limits: Mapping[str, float] = {}

    def runs(self, rule: str) -> bool:
        return (self.select is None or rule in self.select) and rule not in self.ignore


def load_config(read: Callable[[str], str | None], rule_ids: Collection[str]) -> Config:
    """`read` gives the text of a file at the repository's root, or None if there is none."""
    if (text := read(".readu.toml")) is not None:
        table = _parse_toml(".readu.toml", text)
        return _Reader(".readu.toml", rule_ids).config(table)
    text = read("pyproject.toml")
    if text is None or "readu" not in text:
        return Config()
    tools = _parse_toml("pyproject.toml", text).get("tool")
    table = tools.get("readu", {}) if isinstance(tools, dict) else {}
    return _Reader("[tool.readu] of pyproject.toml", rule_ids).config(table)


def check_rule_ids(given: Iterable[str], known: Collection[str], where: str) -> tuple[str, ...]:
    for rule in (rules := tuple(given)):
        if rule not in known:
            raise ReaduError(f"unknown rule `{rule}` in {where}; {_advice(rule, known)}")
    return rules


def _advice(word: str, known: Collection[str]) -> str:
    from difflib import get_close_matches

    close = get_close_matches(word, known, n=1)
    return f"did you mean `{close[0]}`?" if close else f"use one of {', '.join(known)}."


def _parse_toml(path: str, text: str) -> dict[str, Any]:
    import tomllib

    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise ReaduError(f"{path} is not valid TOML: {error}; correct it and stage it.") from None


class _Reader:
    """Checks each value, naming the file and the key when one is wrong."""

    def __init__(self, where: str, rule_ids: Collection[str]) -> None:
        self.where = where
        self.rule_ids = rule_ids

    def config(self, table: object) -> Config:
        if not isinstance(table, dict):
            raise ReaduError(f"{self.where} is not a table; write its settings as `key = value` lines.")
        version = table.pop("version", FORMAT_VERSION)
        if type(version) is not int or version != FORMAT_VERSION:
            raise ReaduError(
                f"{self.where} has format version {version!r}, and this readu reads version "
                f"{FORMAT_VERSION}; upgrade readu or correct `version`."
            )
        readers: dict[str, Callable[[str, object], Any]] = {
            "include": self.patterns,
            "exclude": self.patterns,
            "history": self.patterns,
            "select": self.rules,
            "ignore": self.rules,
            "per-path-ignores": self.rules_by_path,
            "fail-on": self.level,
            "repository": self.addresses,
            "default-branch": self.string,
            "model": self.text_by_stage,
            "guidance": self.text_by_stage,
            "limits": self.limits,
        }
        for key in table:
            if key not in readers:
                raise ReaduError(
                    f"unknown key `{key}` in {self.where}; {_advice(key, ['version', *readers])}"
                )
        return Config(**{key.replace("-", "_"): readers[key](key, value) for key, value in table.items()})

    def wrong(self, key: str, wanted: str, value: object) -> ReaduError:
        return ReaduError(f"`{key}` in {self.where} is {value!r}; make it {wanted}.")

    def string(self, key: str, value: object) -> str:
        if not isinstance(value, str):
            raise self.wrong(key, "a string", value)
        return value

    def strings(self, key: str, value: object) -> tuple[str, ...]:
        if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
            raise self.wrong(key, "a list of strings", value)
        return tuple(value)

    def patterns(self, key: str, value: object) -> tuple[str, ...]:
        patterns = self.strings(key, value)
        try:
            paths.matcher(patterns)
        except ValueError:
            raise self.wrong(key, "a list of patterns that .gitignore would take", value) from None
        return patterns

    def rules(self, key: str, value: object) -> tuple[str, ...]:
        return check_rule_ids(self.strings(key, value), self.rule_ids, f"`{key}` in {self.where}")

    def rules_by_path(self, key: str, value: object) -> tuple[tuple[str, tuple[str, ...]], ...]:
        if not isinstance(value, dict):
            raise self.wrong(key, "a table from path patterns to lists of rules", value)
        self.patterns(key, list(value))
        return tuple((pattern, self.rules(key, rules)) for pattern, rules in value.items())

    def text_by_stage(self, key: str, value: object) -> dict[str, str]:
        table = value if isinstance(value, dict) else {"all": value}
        self.known_keys(key, table, ("all", *STAGES))
        texts = {"" if stage == "all" else stage: self.string(key, table[stage]).strip() for stage in table}
        if any(len(text) > _MAX_GUIDANCE for text in texts.values()):
            raise ReaduError(f"`{key}` in {self.where} is over {_MAX_GUIDANCE} characters; shorten it.")
        return texts

    def limits(self, key: str, value: object) -> dict[str, float]:
        if not isinstance(value, dict):
            raise self.wrong(key, "a table such as { dollars = 0.1 }", value)
        self.known_keys(key, value, Limits._fields)
        for name, number in value.items():
            if type(number) not in (int, float) or not number > 0:
                raise self.wrong(f"{key}.{name}", "a number above 0", number)
        return value

    def known_keys(self, key: str, table: Iterable[str], known: Collection[str]) -> None:
        for name in table:
            if name not in known:
                raise ReaduError(f"unknown key `{key}.{name}` in {self.where}; {_advice(name, known)}")

    def level(self, key: str, value: object) -> str:
        if value not in FAIL_LEVELS:
            raise self.wrong(key, f"one of {', '.join(FAIL_LEVELS)}", value)
        return str(value)

    def addresses(self, key: str, value: object) -> tuple[str, ...]:
        urls = (value,) if isinstance(value, str) else self.strings(key, value)
        if not all("/" in url and "." in url for url in urls):
            raise self.wrong(key, "a URL such as https://github.com/owner/name", value)
        return urls
