"""`readu rules`."""

import textwrap
from argparse import Namespace

from readu_hook.cli.console import PASSED, say
from readu_hook.config import check_rule_ids
from readu_hook.rules import RULES


def run(arguments: Namespace) -> int:
    if arguments.rule is None:
        width = max(map(len, RULES))
        say("".join(f"{name:<{width}}  {rule.info.summary}\n" for name, rule in RULES.items()))
        return PASSED
    check_rule_ids([arguments.rule], RULES, "`readu rules`")
    rule = RULES[arguments.rule].info
    silencing = f"To silence one place, put a comment above it: <!-- readu: ignore [{rule.id}] -->"
    say(f"{rule.id}: {rule.summary}\n\n{textwrap.fill(rule.explanation, 88)}\n\n{silencing}\n")
    return PASSED
