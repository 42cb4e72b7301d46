from collections.abc import Callable, Sequence

class Threats:
    memories: int
    items: int
    compared: int
    def __init__(
        self,
        subpatterns: Sequence[tuple[int, ...]],
        shorter: Sequence[int],
        patterns: Sequence[int],
        require_bytes: Callable[[int], None],
    ) -> None: ...
    def first(self) -> bytes: ...
    def after(self, memory: bytes, place: int, left: tuple[int, ...]) -> bytes | None: ...
    def on_letters(
        self, memory: bytes, left: tuple[int, ...], places: tuple[int, ...], most_copies: int
    ) -> tuple[bytes, tuple[int, ...]]: ...
    def complete_in(self, letters: tuple[int, ...], content: tuple[int, ...]) -> bool: ...
