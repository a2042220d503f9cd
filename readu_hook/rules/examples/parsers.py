"""What the real parser of a data format says against a text. Each is imported on demand."""

import re
import warnings
from typing import NamedTuple

from readu_hook.rules.examples.fault import start_of_line


class Complaint(NamedTuple):
    offset: int  # where the parser gave up
    words: str  # its own, without the place


def json_complaint(text: str) -> Complaint | None:
    import json

    try:
        json.loads(text, strict=False, parse_int=str)  # a tab in a string may be the page's doing
    except json.JSONDecodeError as error:
        return Complaint(error.pos, error.msg.removesuffix(" at").removesuffix(" starting"))
    except RecursionError:
        pass
    return None


def toml_complaint(text: str) -> Complaint | None:
    import tomllib

    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        words, _, place = str(error).rpartition(" (at ")
        line, column = map(int, re.findall(r"\d+", place) or (len(text), 1))
        return Complaint(min(start_of_line(text, line) + column - 1, len(text)), words)
    except (ValueError, RecursionError):
        pass
    return None


def yaml_complaint(text: str) -> Complaint | None:
    from ruamel.yaml import YAML
    from ruamel.yaml.error import MarkedYAMLError, YAMLError

    try:
        with warnings.catch_warnings(action="ignore"):
            for _ in YAML(typ="safe", pure=True).parse(text):
                pass
    except MarkedYAMLError as error:
        # What is never finished is noticed far from where it began.
        is_unfinished = re.search("could not find expected ':'|end of stream", str(error.problem))
        mark = (is_unfinished and error.context_mark) or error.problem_mark
        return Complaint(mark.index, str(error.problem))
    except (YAMLError, ValueError, OverflowError, AssertionError, RecursionError):
        pass  # control characters, odd escapes and directives
    return None
