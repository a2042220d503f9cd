"""A mention, taken for a use of a name that the code defines."""

from typing import NamedTuple

from readu_hook.code.definition import Definition
from readu_hook.code.lookup import Question, Scope
from readu_hook.docs.mention import Mention
from readu_hook.proof.finding import Level


class Use(NamedTuple):
    mention: Mention
    definition: Definition
    level: Level  # how sure we are that the doc means this definition
    scope: Scope = Scope.PROJECT  # where the name must be for the doc to be right
    path: str = ""  # of a nested key, as far as the doc goes on under the definition

    @property
    def question(self) -> Question:
        return Question(self.definition._replace(name=self.path or self.definition.name), self.scope)
