"""The kinds of thing that docs mention and code defines."""

from enum import Enum


class Kind(Enum):
    TYPE = "type"
    FUNCTION = "function"
    VALUE = "value"  # a constant, variable, field or enum member
    MODULE = "module"  # a dotted name that stands for a file: a Python module, a Java class
    FLAG = "flag"
    VARIABLE = "variable"  # of the environment, or of a build
    KEY = "key"
    ROUTE = "route"
    TARGET = "target"
    PACKAGE = "package"
    COMMAND = "command"
    MESSAGE = "message"  # of a log or an error
    VERSION = "version"
    PATH = "path"
    LINK = "link"
    EXAMPLE = "example"
    ENTRY = "entry"  # of a list, whatever the code declares it as


SYMBOLS = frozenset({Kind.TYPE, Kind.FUNCTION, Kind.VALUE})
