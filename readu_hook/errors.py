"""The one error that users are meant to see, and how to tell a bug from it."""


class ReaduError(Exception):
    """readu cannot go on. The message is one sentence: the cause, then the next step."""


def is_bug(error: BaseException) -> bool:
    """A panic in one of our Rust libraries is no `Exception`."""
    is_ordinary = isinstance(error, Exception) or type(error).__name__ == "PanicException"
    return is_ordinary and not isinstance(error, ReaduError)
