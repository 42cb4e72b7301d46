from collections.abc import Callable, Iterable, Sequence

class GapThreats:
    moved: int
    compared: int
    def __init__(
        self,
        subpatterns: Sequence[tuple[int, ...]],
        shorter: Sequence[int],
        patterns: Sequence[int],
        require_bytes: Callable[[int], None],
    ) -> None: ...
    def first(self) -> bytes: ...
    def placements(
        self, memory: bytes, usable_gaps: Iterable[int], left: int, right: int, is_last_copy: bool
    ) -> list[tuple[int, bytes]]: ...
