"""A checker's answer, before anything in it is believed."""

from typing import Literal

from pydantic import BaseModel, Field

from readu_hook.review.view import Side


class UngroundedError(Exception):
    """The message says what is not there, and how to mend the claim."""


class Citation(BaseModel):
    path: str = Field(default="", description="a file of the repository; or give url")
    side: Side = Field(default="after", description="before, for a line that the change removed")
    line: int = 0
    url: str = Field(default="", description="as the first line of a look-up's result gave it")
    quote: str = Field(description="copied exactly; the judge also gets the ten lines below it")
    absent: bool = Field(
        default=False,
        description="true: `quote` is a name that the file at `path` lacks or, with no path, "
        "that no code or path has",
    )


class Claim(BaseModel):
    kind: Literal["outdated-claim", "wrong-reference", "missing-entry", "wrong-instructions", "docs-disagree"]
    path: str = Field(description="the doc")
    line: int = Field(description="where the quote starts, after the change")
    quote: str = Field(description="the wrong words, copied exactly")
    message: str = Field(min_length=1, description="one sentence: what the doc says, and what is true")
    evidence: list[Citation] = Field(description="one to three places, the change's own line first")


class Claims(BaseModel):
    """Give your findings and finish. An empty list is a good answer."""

    alerts: list[Claim]
