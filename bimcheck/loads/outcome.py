"""What solving one element gives, or why it could not be solved."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bimcheck.common.text import Text
from bimcheck.loads.actions import Load
from bimcheck.loads.paths import Rest
from bimcheck.model.loading import Loading


class NotDerived(Exception):
    def __init__(self, why: Text) -> None:
        super().__init__(why)
        self.why = why


class Outcome(NamedTuple):
    loading: Loading
    passed: Mapping[Rest | None, Sequence[Load]]
    """What goes down through each rest. Under None is what goes to a support that is not modelled."""
