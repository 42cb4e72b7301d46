"""The mirror-symmetric words of W_{n,2}."""

from operator import methodcaller
from typing import Any

from sage.structure.unique_representation import UniqueRepresentation

from ..._algorithms.languages.whole import MirrorWords
from .content_set import ContentSet


class MirrorSymmetricWords(UniqueRepresentation, ContentSet):
    r"""
    The words on two letters that are the complement of their reverse, in lexicographic order.

    EXAMPLES::

        sage: from sage_balanced import BalancedWords
        sage: latex(BalancedWords(3, 2).mirror_symmetric_words())
        \{w \in \mathcal{W}_{3,2} \mid w = \mathrm{rev}(w)^c\}
    """

    def __init__(self, whole: ContentSet) -> None:
        super().__init__(MirrorWords(whole._content[0]), whole)

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("mirror_symmetric_words"), (self._whole,)

    def _repr_(self) -> str:
        return f"Mirror-symmetric words with n = {self._content[0]}"

    def _latex_(self) -> str:
        return rf"\{{w \in {self._whole._latex_()} \mid w = \mathrm{{rev}}(w)^c\}}"

    def _image_under_f(self) -> ContentSet:
        return self  # by the paper's section 2
