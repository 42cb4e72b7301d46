from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

def is_guarding() -> bool: ...
def call_guarded(
    call: Callable[[], T],
    borrow_sages_handler: Callable[[], Any],
    test_for_time_limits: Callable[[BaseException], bool],
) -> T: ...
def leave() -> type[BaseException] | BaseException | None: ...
