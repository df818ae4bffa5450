"""The message of most results, in a quarter of the memory of any other."""

from typing import Any

from bimcheck.common.text import Text, msg


class Utilised(Text):
    __slots__ = ("_u", "_what")

    template = msg("{what}: utilisation {u:.2f}").template

    def __init__(self, what: Text, u: float) -> None:
        self._what = what
        self._u = u

    @property
    def values(self) -> dict[str, object]:  # type: ignore[override]
        return {"what": self._what, "u": self._u}

    def __reduce__(self) -> tuple[Any, ...]:
        return Utilised, (self._what, self._u)
