"""Works out what an expression in source code comes to, where its text alone says so."""

import re
from collections.abc import Callable
from math import prod

from readu_hook.text.regex import regex
from readu_hook.text.values import UNITS, Value, read_value

Lookup = Callable[[str], Value | None]

_LONGEST = 1500  # characters of one expression
_STRING = r""""(?<!\\")(?:[^"\\\n]|\\.)*+"|'(?<!\\')(?:[^'\\\n]|\\.)*+'|`[^`]*+`"""
_TOKEN = regex(rf"{_STRING}|[(\[{{]|[)\]}}]|[,;\n*]|\|\||\?[?:]|<<| or ")
_LITERAL = regex(
    rf"[rbu]?({_STRING})|:(\w+)|([-+]?\.?\d[\w.+-]*|(?i:true|false|none|null|nil|nullptr|undefined))"
)
_INTERPOLATED = regex(r"\$[{(\w]|#\{|\{\{")
# What changes a value's type and not its meaning.
_TRIMMING = regex(
    r"(?:\.(?:to_string|to_owned|into|freeze|lower|strip|parse|unwrap|to_i|toString)(?:\(\))?"
    r"| (?:as|satisfies) [\w.<>\[\]]+)$"
)
_CALL = regex(r"(?:new |&)?([\w.:<>\[\]!]*)[({\[]")
_WRAPPER = regex(
    r"(?:.*[.:])?(?:u?int\d*|float\d*|str|bool|String|Number|Boolean|parseInt|parseFloat|Some|Path|freeze"
    r"|valueOf|[pP]tr|Duration|Atomic\w+)|(?:String|PathBuf)::from|NonZero\w*::new|Optional\.of|"
)
_COLLECTION = regex(r"\[\]\w+|vec!|(?:List|Set)\.of|Arrays\.asList|(?:list|set|array)Of|Collections\.\w+")
_WITH_UNIT = regex(r"(?:(?:Duration|DataSize|TimeSpan|Period)(?:\.of|\.From|::from_|\.)|chrono::)(\w+)")
_CONVERTED = regex(r"(?:TimeUnit\.)?([A-Z]+)\.to[A-Z]\w+")
_UNIT_ARGUMENT = regex(r"(?:datetime\.)?timedelta\((\w+)=([\d.]+)\)|([\d_]+)\.([a-z]+)")
_UNIT_CONSTANT = regex(r"time\.(\w+)|(?:\w+\.)?([KMG]i?B)")
_IN_HOME = regex(r'(?:pathlib\.)?Path\.home\(\)((?: / "[^"]*")+)')
_DECLARES = regex(r"(?:.*\.)?(?:Option|Argument|Field|Query)")
_READS_SETTING = regex(r"(?i:(?>.*(?:env|default))\w*|(?:.*\.)?(?:get\w*|fetch))")
_VARIABLE = regex(r"""["'][A-Z][A-Z\d]*_[A-Z\d_]+["']""")
_MARK = regex(
    rf"""(?x)
    (?P<method> (?: \.|->|@|\[ )
        (?: (?:with|set)?[dD]efault(?:_?[vV]alue(?:_t)?|sTo|s)? | unwrap_or(?:_else)?
          | or_?[eE]lse | getOrElse )
        \( \s*+ (?:\|_?\|)? )
    | (?P<key> (?<!\w) ["':]? (?: (?:env)?[dD]efault(?:_?[vV]alue(?:_t)?)? | fallback | (?P<value>Value) )
        ["']? \s*+ (?: => | [:=](?![:=]) ) \s*+ )
    | {_STRING} | [(\[{{] | [)\]}}]
    """
)
_NEXT_DECLARATION = regex(r"\.(?:(?:add_?|required)?(?:[oO]ption|[aA]rgument)|command|arg|Flag|positional)\(")
_REFERENCE = regex(r"(?:([\w.:]+?)(?:\([\w ]*\)[\w.]*?)?(?:\.|::))?([A-Za-z_]\w*)(?:\(\))?")


def split(text: str, marks: tuple[str, ...], start: int = 0, ends: tuple[str, ...] = ()) -> list[str]:
    """The parts between marks outside brackets and strings, up to the bracket that closes around them."""
    parts, depth, stop = [], 0, min(len(text), start + _LONGEST)
    for token in _TOKEN.finditer(text, start, stop):
        mark = token[0]
        depth += (mark in "([{") - (mark in ")]}")
        if depth < 0 or (depth == 0 and mark in ends):
            stop = token.start()
            break
        if depth == 0 and mark in marks:
            parts.append(text[start : token.start()].strip())
            start = token.end()
    return [*parts, text[start:stop].strip()]


def expression_at(text: str, start: int) -> str:
    return split(text, (), start, (",", ";", "\n"))[0]


def arguments_at(text: str, start: int) -> list[str]:
    return [argument for argument in split(text, (",",), start) if argument]


def chain_at(text: str, start: int) -> str:
    """A call's arguments, with the methods that are called on its result: `("size").help("…").default(3)`."""
    own = _NEXT_DECLARATION.split(text[start : start + _LONGEST], 1)[0]
    return expression_at(regex(r"\n\s{0,200}+(?=\.|->)").sub(" ", own), 0)


def marked_default(text: str, is_record: bool = False) -> str | None:
    """What a method, an argument or an attribute calls the default, but not that of a nested declaration."""
    opened = ""
    for found in _MARK.finditer(text, 0, _LONGEST):
        if found["method"] and not opened:
            return expression_at(text, found.end())
        if found["key"] and opened in ("", "(", "{", "[", "({", "[(") and (is_record or not found["value"]):
            string = regex(_STRING).match(text, found.end())
            return string[0] if string and not opened else expression_at(text, found.end())
        mark = "(" if found["method"] else found[0]
        opened = (
            opened + mark if mark in ("(", "[", "{") else opened[:-1] if mark in (")", "]", "}") else opened
        )
    return None


def call_arguments(expression: str) -> list[str]:
    """Of a call that no value can be worked out for, those that are plain numbers or truths."""
    callee, arguments = _call(expression.strip())
    if not callee or evaluate(expression, lambda _: Value("number", "2", 2)):
        return []
    return [it for it in arguments if regex(r"-?\d[\w.]*+|(?i:true|false)").fullmatch(it)]


def stated_default(expression: str) -> str | None:
    """The default within an expression that declares an option, or that falls back on one."""
    if len(choices := split(expression, ("||", "??", "?:", " or "))) > 1 and "(||" not in expression:
        return choices[-1] if not re.search("[=<>&?]", "".join(choices[:-1])) else None
    if (marked := marked_default(expression)) is not None:
        return marked
    callee, arguments = _call(expression)
    if callee is None or not arguments:
        return None
    if _DECLARES.fullmatch(callee):
        return None if re.match(r"""\w+ *=|["']-+[a-z]|\.\.\.""", arguments[0]) else arguments[0]
    if len(arguments) == 1 and _WRAPPER.fullmatch(callee):
        return stated_default(arguments[0])
    is_read = _READS_SETTING.fullmatch(callee) or _VARIABLE.fullmatch(arguments[0])
    is_keyed = any(argument[0] in "\"':" for argument in arguments[:-1][:2])
    return arguments[-1] if is_read and is_keyed else None


def evaluate(expression: str, lookup: Lookup, depth: int = 0) -> Value | None:
    """`lookup` gives the value of a name. None if the value is not certain."""

    def inner(part: str) -> Value | None:
        return evaluate(part, lookup, depth + 1)

    text = expression.strip().removeprefix("self::").removeprefix("static::")
    while found := _TRIMMING.search(text, max(0, len(text) - 60)):
        text = text[: found.start()]
    if not text or depth > 6:
        return None
    if text in ("{}", "[]", "()"):
        return read_value(text)
    if found := _UNIT_ARGUMENT.fullmatch(text):
        return _in_unit(read_value(found[2] or found[3]), found[1] or found[4])
    if found := _LITERAL.fullmatch(text):
        return None if _INTERPOLATED.search(text) else read_value(found[found.lastindex or 0])
    if found := _IN_HOME.fullmatch(text):
        return read_value("/".join(["~", *re.findall(r'"([^"]*)"', found[1])]))
    if (stated := stated_default(text)) is not None:
        return inner(stated)
    if len(factors := split(text, ("*",))) > 1:
        return _product([inner(factor) for factor in factors])
    if found := re.fullmatch(r"(\d{1,9}) *<< *(\d\d?)", text):
        return read_value(str(int(found[1]) << int(found[2])))
    if found := _UNIT_CONSTANT.fullmatch(text):
        return _in_unit(read_value("1"), found[1] or found[2])
    callee, arguments = _call(text)
    if callee is not None and (text[0] == "[" or _COLLECTION.fullmatch(callee) or _is_tuple(text, arguments)):
        items = tuple(item for argument in arguments if (item := inner(argument)))
        written = ", ".join(f'"{it.text}"' if it.kind == "text" else it.text for it in items)
        return Value("list", f"[{written}]", items=items) if len(items) == len(arguments) else None
    if callee is not None and len(arguments) == 1 and text[0] != "{":
        if unit := _WITH_UNIT.search(callee) or _CONVERTED.fullmatch(callee):
            return _in_unit(inner(arguments[0]), unit[1])
        if _WRAPPER.fullmatch(callee):
            return inner(arguments[0])
    if len(text) < 200 and (found := _REFERENCE.fullmatch(text)):
        owner, name = found[1] or "", found[2]
        is_member = owner[:1].isupper() and name[0].isupper() and "(" not in text
        return lookup(name) or (Value("member", name, unit=owner) if is_member else None)
    return None


def _is_tuple(text: str, arguments: list[str]) -> bool:
    return text[0] == "(" and (len(arguments) != 1 or text[:-1].rstrip().endswith(","))


def _call(text: str) -> tuple[str | None, list[str]]:
    """If the whole text is one call or one pair of brackets."""
    found = _CALL.match(text, 0, 1 if text[:1] == "[" and text[1:2] != "]" else 200)
    if found is None or text[found.end() : -1].strip() != split(text, (), found.end())[0]:
        return None, []
    return found[1], arguments_at(text, found.end())


def _in_unit(value: Value | None, unit: str) -> Value | None:
    if value is None or value.kind != "number" or unit.lower() not in UNITS:
        return None
    plural = "s" if value.amount != 1 and len(unit) > 3 and not unit.endswith("s") else ""
    return Value("number", f"{value.text} {unit.lower()}{plural}", value.amount, unit.lower())


def _product(factors: list[Value | None]) -> Value | None:
    numbers = [factor for factor in factors if factor and factor.kind == "number"]
    units = [number.unit for number in numbers if number.unit]
    if len(numbers) < len(factors) or len(units) > 1:
        return None
    value = read_value(f"{prod(number.amount for number in numbers):.15g}")
    return _in_unit(value, units[0]) if units else value
