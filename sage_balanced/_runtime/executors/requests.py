"""What a worker can ask its client for, when it cannot run a task with what it was sent."""

from dataclasses import dataclass


@dataclass(frozen=True)
class OneAttribute:
    """One attribute of one of the user's modules, which is known by its ``id`` in the client."""

    module_id: int
    name: str


@dataclass(frozen=True)
class AllAttributes:
    """Every attribute of such a module that can be pickled."""

    module_id: int


@dataclass(frozen=True)
class Import:
    """A module that the client has not imported yet, and so has not sent."""

    module_name: str


@dataclass(frozen=True)
class WholeTask:
    """The task's pickle, which this worker was thought to have."""


Request = OneAttribute | AllAttributes | Import | WholeTask
