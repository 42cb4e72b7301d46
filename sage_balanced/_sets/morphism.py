"""f_k as a morphism."""

from __future__ import annotations

from operator import methodcaller
from typing import Any

from sage.categories.homset import Hom
from sage.categories.morphism import Morphism
from sage.categories.sets_cat import Sets

from .._runtime.introspection import completed_by_dir, useful_names

_USEFUL_INHERITED = frozenset({"codomain", "domain", "parent", "save"})


@completed_by_dir
class DesMajInvolution(Morphism):
    """f_k from a set of balanced words onto its mirror image."""

    @classmethod
    def _between(cls, domain: Any, codomain: Any) -> DesMajInvolution:
        """Make the morphism, in the subclass that has its category's methods."""
        maps = Hom(domain, codomain, Sets())
        return maps.__make_element_class__(DesMajInvolution)(maps)

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("des_maj_involution"), (self.domain(),)

    def __dir__(self) -> list[str]:
        return useful_names(self, super().__dir__(), _USEFUL_INHERITED)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DesMajInvolution) and self.domain() is other.domain()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.domain())

    def __bool__(self) -> bool:
        return True

    def _repr_type(self) -> str:
        return "Des-maj"

    def __call__(self, word: Any, alphabet: Any = None) -> Any:
        # Sage's own would hide the reason why a word is refused.
        return self._call_(self.domain()(word, alphabet=alphabet))

    def _call_(self, word: Any) -> Any:
        return word.des_maj_involution()

    def inverse(self) -> DesMajInvolution:
        r"""
        Return the inverse, which is `f_k` on the codomain.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3, des=1).des_maj_involution().inverse().domain()
            Balanced words with n = 2 and k = 3, with des = 3
        """
        return self._between(self.codomain(), self.domain())

    __invert__ = inverse

    def is_injective(self) -> bool:
        r"""
        Return ``True``, by the paper's theorem; ``verify_involution`` computes instead.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: f = BalancedWords(2, 3).des_maj_involution()
            sage: f.is_injective(), f.is_surjective()
            (True, True)
        """
        return True

    is_surjective = is_injective
