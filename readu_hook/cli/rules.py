"""`readu rules`."""

import textwrap
from argparse import Namespace

from readu_hook.cli.console import PASSED, say
from readu_hook.data.config import check_rule_ids
from readu_hook.rules import RULE_INFO


def run(arguments: Namespace) -> int:
    if arguments.rule is None:
        width = max(map(len, RULE_INFO))
        say("".join(f"{name:<{width}}  {rule.summary}\n" for name, rule in RULE_INFO.items()))
        return PASSED
    check_rule_ids([arguments.rule], RULE_INFO, "`readu rules`")
    rule = RULE_INFO[arguments.rule]
    silencing = f"To silence one place, put a comment above it: <!-- readu: ignore [{rule.id}] -->"
    say(f"{rule.id}: {rule.summary}\n\n{textwrap.fill(rule.explanation, 88)}\n\n{silencing}\n")
    return PASSED
