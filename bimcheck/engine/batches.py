"""The results of some elements, and how they come back from the second process."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from bimcheck.common.text import Text
from bimcheck.engine.results import Result
from bimcheck.engine.utilised import Utilised
from bimcheck.model.elements import Element, Forces, Joint, Loading
from bimcheck.model.peaks import Peaks

_Flat = tuple[Any, ...]


class Batch:
    """It is pickled as plain tuples, in a third of the time of its objects."""

    __slots__ = ("aside", "results")

    def __init__(self, results: list[list[Result]], aside: Counter[Text]) -> None:
        self.results = results
        """For each element."""
        self.aside = aside
        """What the rules left aside."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _batch, ([list(map(_flat, own)) for own in self.results], self.aside)


def referred_to(subjects: Iterable[Element | Joint]) -> Iterator[object]:
    """What their results may refer to, and both processes have."""
    for subject in subjects:
        loading = subject.loading
        yield subject
        if isinstance(loading.forces, Peaks):
            yield loading.forces.origin
        if loading.tries or loading.modelled:
            yield from (one.loading for one in chain(loading.tries, [loading.modelled]) if one)
        for connection in subject.connections if isinstance(subject, Element) else ():
            yield connection
            yield connection.second if connection.first is subject else connection.first


def _flat(result: Result) -> _Flat:
    message, forces = result.message, result.forces
    rows = _rows(result.subject, result.loading) if forces else ()
    return (
        (message.what, message.u) if type(message) is Utilised else message,
        rows.index(forces) if forces in rows else forces,
        result.declaration, result.subject, result.status, result.utilisation, result.missing,
        result.assumptions, result.involved, result.replay, result.loading,
    )  # fmt: skip


def _batch(flats: list[list[_Flat]], aside: Counter[Text]) -> Batch:
    return Batch([list(map(_result, own)) for own in flats], aside)


def _result(flat: _Flat) -> Result:
    message, forces, rule, subject, status, utilisation, missing, assumptions, involved, replay, loading = (
        flat
    )
    if type(message) is tuple:
        message = Utilised(*message)
    if type(forces) is int:
        forces = _rows(subject, loading)[forces]
    return Result(
        rule, subject, status, message, utilisation, missing, assumptions, involved, forces, replay,
        None, None, None, loading,
    )  # fmt: skip


def _rows(subject: Element | Joint, tried: Loading | None) -> tuple[Forces | None, ...]:
    """Those that both processes hold as objects."""
    loading = tried or subject.loading
    return *(() if isinstance(loading.forces, Peaks) else loading.forces), *loading.reactions
