"""Notice when a user's rule changes between two *readings* of a family.

A rule may use a variable, and a family reads its rule anew to count its words, to list them, and
to test one. If the variable has changed meanwhile, the answers would be about different families.

Each count and each ranking comes from one reading alone. The numbers of words are always compared,
and so are the words that have been ranked. Each test of one word is compared with those too. Before
a new reading, the rule is also asked about up to 4,000 letters that it was asked about before. In a
small family those are all there are. An answer that needs no new reading is not checked.
"""

from collections.abc import Callable
from random import Random

from ..._kernels.edges import StepFailed
from ..._runtime.messages import counted, number, quote
from ..content import Letters
from ..counting.prefixes import PrefixGraph
from ..counting.states import State
from ..ranking.avoiding import WordTable
from ..statistics.rules import impurity

_CHOICES_IN_A_FINGERPRINT = 4000
_WIDEST_FINGERPRINT = 20
_WORDS_REPLAYED = 8
_FIRST_FEW_WORDS = 1000


def disagreement(how: str) -> RuntimeError:
    return RuntimeError(
        f"two readings of this family's rule disagree: {how}. A step must depend on its arguments "
        "alone. If it uses a variable that has changed, make the family again with avoiding()"
    )


def _fingerprint(graph: PrefixGraph) -> list[list[int]]:
    """List the letters allowed at a few states of each length; in a small family, at all states."""
    most_states = max(1, _CHOICES_IN_A_FINGERPRINT // len(graph.content))
    width = max(1, min(_WIDEST_FINGERPRINT, most_states // graph.length))
    rng, states = Random(0), [graph.start]
    allowed: list[list[int]] = []
    while states and len(allowed) < most_states:
        reached: dict[State, None] = {}
        for state in states:
            try:
                edges = list(graph.edges_from(state))
            except StepFailed:  # the reading itself will report it, if it comes this way
                edges = []
            allowed.append([choice for choice, _, _ in edges])
            reached.update((following, None) for _, following, _ in edges)
        states = rng.sample(list(reached), min(width, len(reached)))
    return allowed


class Readings:
    """Compares each reading with what earlier ones found. Our own rules need no such care."""

    def __init__(self, make_graph: Callable[[], PrefixGraph], has_users_rules: bool) -> None:
        self._make_graph, self._has_users_rules = make_graph, has_users_rules
        self._fingerprint: list[list[int]] | None = None
        self._table: WordTable | None = None
        self._words_tested = 0
        #: The number of words, once a reading has found it.
        self.size: int | None = None

    def begin(self) -> None:
        """Call this before the rule is read at many states."""
        if not self._has_users_rules:
            return
        fingerprint = _fingerprint(self._make_graph())
        if self._fingerprint not in (None, fingerprint):
            raise disagreement("it now allows other letters than it did before")
        self._fingerprint = fingerprint

    def must_confirm_size(self, words: float) -> bool:
        """Whether a search for so many words should find all, to compare them with the size."""
        return self._has_users_rules and self.size is not None and words > _FIRST_FEW_WORDS

    def found_size(self, size: int) -> int:
        if self.size is not None and size != self.size:
            raise disagreement(f"it gave {counted(self.size, 'word')}, and now {number(size)}")
        if self._table is not None and size < self._table.count():
            raise disagreement(f"it gave more words than the {number(size)} that it gives now")
        self.size = size
        return size

    def found_table(self, table: WordTable) -> None:
        if not self._has_users_rules:
            self.size = table.count() if table.is_complete else self.size
            return
        if self._table is not None and not table.agrees_with(self._table):
            raise disagreement("its first words are no longer the same")
        if table.count():
            self.replay_some_words(table)
        if table.is_complete:
            self.found_size(table.count())
        elif self.size is not None and table.count() > self.size:
            raise disagreement(f"it gave {counted(self.size, 'word')}, and now gives more")
        self._table = table

    def replay_some_words(self, table: WordTable) -> None:
        """Read a few words from their start, to catch a rule with a hidden memory."""
        graph, rng = self._make_graph(), Random(0)
        for _ in range(_WORDS_REPLAYED):
            word = table.random(rng)
            for rule in graph.users_rules:
                if any(rule.increments(word, graph.content)):
                    raise impurity(rule)

    def tested_word(self, word: Letters, is_allowed: bool) -> None:
        if self._fingerprint is None:  # there has been no other reading of a user's rule
            return
        if self._table is not None:
            was_allowed = self._table.has(word)
            if was_allowed and not is_allowed:
                raise disagreement(f"it allowed {quote(list(word))}, and now forbids it")
            if self._table.is_complete:
                if is_allowed and not was_allowed:
                    raise disagreement(f"it forbade {quote(list(word))}, and now allows it")
                return
        # A fingerprint costs as much as many words, so take one at the 1st, 2nd, 4th, 8th, ...
        self._words_tested += 1
        if self._words_tested.bit_count() == 1:
            self.begin()
