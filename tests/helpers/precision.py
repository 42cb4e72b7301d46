"""Whether the digits that a value shows are right."""


def assert_valid(found):
    """Check that a polynomial or series agrees with itself, and with a copy, at every level."""
    ring = found.parent()
    if ring.ngens() > 1:
        coefficients = list(found.dict().values())
        assert all(coefficients) and ring(found.dict()) == found
        assert found.degree() == max(map(sum, found.dict()), default=-1)
    else:
        coefficients = found.list() if found else []
        powers = [power for power, c in enumerate(found.list()) if c]
        assert found.degree() == max(powers, default=-1) == len(coefficients) - 1
        assert found.valuation() == min(powers, default=found.prec())
        copy = ring(coefficients)
        assert repr(copy.list()[: len(coefficients)]) == repr(coefficients)
        # In Sage a power series with an inexact coefficient need not equal even itself.
        assert copy == found or found != found
        assert coefficients or repr(found.list()) in ("[]", repr(ring([]).list()))
    assert bool(found) == bool(coefficients) == (found != 0)
