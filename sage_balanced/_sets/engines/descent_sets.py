"""The quasisymmetric function of a set, which counts its words by descent set."""

from functools import partial
from typing import Any

from ..._algorithms.content import largest_des, length_of
from ..._algorithms.costs.rates import CALL
from ..._algorithms.polynomials.quasisymmetric import fundamental_sum
from ..._algorithms.statistics.descent_set import DESCENT_SET
from ..._runtime.memory import require_memory
from ..._runtime.messages import counted
from ..._runtime.plans import plan, solve
from ..._runtime.progress import early_stages
from .tally import by_states_or_few_words

_BYTES_PER_TERM, _BYTES_PER_PART, _CALLS_PER_TERM = 700, 60, 30
_INSTEAD = "Use fewer letters"


def quasisymmetric_function(words: Any) -> Any:
    selection, length = words._selection, length_of(words._shape)
    problem = selection.problem.without_idle_restrictions()
    if not problem.conditions and not problem.restrictions:
        # Cut a word into as few blocks of distinct letters as can be. Each has any descents.
        fewest = 2 ** min(largest_des(words._shape), 100)
        what = f"even {counted(fewest, 'term')} of the quasisymmetric function"
        require_memory(fewest * _BYTES_PER_TERM, what, _INSTEAD)
    if selection.conditions and not selection.is_family:
        words = words.avoiding()  # whose states keep to the subset, where its own would not
    with early_stages():
        counts = by_states_or_few_words(words, [DESCENT_SET], None, None)
    parts = sum(descent_set.bit_count() + 1 for (descent_set,) in counts)
    size = len(counts) * _BYTES_PER_TERM + parts * _BYTES_PER_PART
    seconds = CALL * (len(counts) * _CALLS_PER_TERM + parts)
    building = plan(partial(fundamental_sum, counts, length), seconds, size)
    what = f"the {counted(len(counts), 'term')} of the quasisymmetric function"
    return solve(what, [building], _INSTEAD)
