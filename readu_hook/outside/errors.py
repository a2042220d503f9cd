"""Why a look outside gave no answer."""


class OutsideError(Exception):
    """The outcome is unknown. The message is one short clause, with no index URL or credential in it."""


class RefusedError(OutsideError):
    """The guard, or the check of a name, said no."""
