from collections.abc import Callable

class WordMap:
    def __init__(
        self, n: int, k: int, function: Callable[[tuple[int, ...]], tuple[int, ...]]
    ) -> None: ...
    def __call__(self, letters: tuple[int, ...]) -> tuple[int, ...]: ...

class Involution(WordMap):
    def __init__(self, n: int, k: int, coder: type | None = None) -> None: ...
