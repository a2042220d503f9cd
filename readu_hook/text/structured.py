"""JSON, TOML and YAML as one kind of data. Parsers are imported on demand."""

from collections.abc import Callable, Iterator

_MAX_SIZE = 500_000  # characters; a larger file is none that a person keeps

Parser = Callable[[str], object]


class Data:
    """Any number of parsed values. Asking for what is not there gives none, so no shape is an error."""

    def __init__(self, *values: object) -> None:
        self.values = [it for value in values for it in (value if isinstance(value, list) else [value])]

    def __getitem__(self, key: str) -> "Data":
        return Data(*(it[key] for it in self.values if isinstance(it, dict) and key in it))

    def __iter__(self) -> Iterator["Data"]:
        return map(Data, self.values)

    def __bool__(self) -> bool:
        return any(self.values)

    def __or__(self, other: "Data") -> "Data":
        return Data(self.values, other.values)

    def items(self) -> list[tuple[str, "Data"]]:
        tables = (it for it in self.values if isinstance(it, dict))
        return [(str(key), Data(value)) for table in tables for key, value in table.items()]

    @property
    def texts(self) -> list[str]:
        return [it for it in self.values if isinstance(it, str)]

    @property
    def text(self) -> str:
        return next(iter(self.texts), "")


def data_of(text: str, parser: Parser | None) -> Data | None:
    """None if the text does not parse."""
    try:
        return Data(parser(text)) if parser and len(text) <= _MAX_SIZE else None
    except (ValueError, SyntaxError, RecursionError, MemoryError):
        return None


def _json(text: str) -> object:
    import json

    return json.loads(text, strict=False)


def _toml(text: str) -> object:
    import tomllib

    return tomllib.loads(text)


def _yaml(text: str) -> object:
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    try:
        return YAML(typ="base").load(text)  # all is text, so that 3.10 does not become 3.1
    except (YAMLError, TypeError, AssertionError) as error:
        raise ValueError from error


PARSERS: dict[str, Parser] = {".json": _json, ".toml": _toml, ".yaml": _yaml, ".yml": _yaml}
