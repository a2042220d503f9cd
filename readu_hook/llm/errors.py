"""Why a model stage could not finish. Each message completes "the stage failed: "."""


class ModelError(Exception):
    pass


class MissingExtraError(ModelError):
    def __init__(self, provider: str, package: str) -> None:
        cure = f"install readu with the extra `[{provider}]`, or add that package to its environment"
        super().__init__(f"the provider `{provider}` needs the package `{package}`; {cure}")


class RequestError(ModelError):
    def __init__(self, reason: str, *, is_refusal: bool, retry_after: float | None = None) -> None:
        """Only a refusal is sure to cost nothing. `retry_after` is None if another try is of no use."""
        super().__init__(reason)
        self.is_refusal = is_refusal
        self.retry_after = retry_after


class ContextOverflowError(RequestError):
    cause = "the model's context"

    def __init__(self) -> None:
        reason = "the request is larger than the model's context; choose a model with a larger one"
        super().__init__(reason, is_refusal=True)


class LimitError(ModelError):
    def __init__(self, limit: str, advice: str = "") -> None:
        super().__init__(f"it reached the limit on {limit}; --max-{limit} raises it{advice}")


class DollarLimitError(LimitError):
    cause = "the limit on dollars"

    def __init__(self, advice: str) -> None:
        super().__init__("dollars", advice)
