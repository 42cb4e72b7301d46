"""What the paper's maps need of a content."""

from .._algorithms.content import Content, is_balanced, shape_of
from .._runtime.messages import quote


def require_involution(content: Content) -> None:
    if is_balanced(content):
        return
    shape = shape_of(content)
    if len(shape) > 1:
        reason = (
            "is not balanced. It has several words with the most descents and only one "
            "with none, so no bijection can flip des"
        )
    else:
        reason = f"has an unused letter; renumber the letters and use BalancedWords{shape[0]}"
    raise ValueError(
        f"f is defined only on balanced words, and the content {quote(list(content))} {reason}"
    )


def require_two_letters(content: Content, what: str) -> None:
    if len(content) != 2:
        raise ValueError(
            f"{what} is defined for k = 2, not k = {len(content)}; see restrict(2) and gamma()"
        )


def require_a_letter(content: Content) -> None:
    if not content:
        raise ValueError("gamma removes the largest letter, so it needs k >= 1")


def require_permutation(content: Content) -> None:
    if content.count(1) != len(content):
        raise ValueError(
            "only a word with one copy of each letter is a permutation; "
            "to standardise this one, use w.to_word().standard_permutation()"
        )
