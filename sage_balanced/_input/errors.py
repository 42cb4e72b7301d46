"""The error for what is not a word."""


class NotAWordError(ValueError, TypeError):
    """What was given is not a word, or not one of the set that was asked.

    ``in`` catches this error alone. A user's time limit can be of any other class.
    """

    __module__ = "sage_balanced"  # as tracebacks and pickles name it
