"""Why a model stage could not finish. Each message completes "the stage failed: "."""


class ModelError(Exception):
    pass


class ContextOverflowError(ModelError):
    def __init__(self) -> None:
        super().__init__("the request is larger than the model's context; choose a model with a larger one")


class LimitError(ModelError):
    def __init__(self, limit: str) -> None:
        super().__init__(f"it reached the limit on {limit}; --max-{limit} raises it")
