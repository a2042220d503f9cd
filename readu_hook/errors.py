"""The one error that users are meant to see."""


class ReaduError(Exception):
    """readu cannot go on. The message is one sentence: the cause, then the next step."""
