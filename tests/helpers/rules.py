"""Step statistics that several tests use as rules."""

from sage_balanced import StepStatistic

overtakes = StepStatistic(lambda _, a, seen, content: (None, a > 1 and seen[a - 1] >= seen[a - 2]))


repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))
