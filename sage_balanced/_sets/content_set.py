"""What a whole set and its subsets by des and maj have in common."""

from .constructions import ConstructionMethods
from .distributions import DistributionMethods
from .polynomials import PolynomialMethods
from .verification import VerificationMethods


class ContentSet(PolynomialMethods, DistributionMethods, ConstructionMethods, VerificationMethods):
    """The words of one content, or those of them with given des and maj."""
