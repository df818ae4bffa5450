"""The message of most results, in a quarter of the memory of any other."""

from typing import Any

from bimcheck.common.text import Text, msg


class Utilised(Text):
    __slots__ = ("u", "what")

    template = msg("{what}: utilisation {u:.2f}").template

    def __init__(self, what: Text, u: float) -> None:
        self.what = what
        self.u = u

    @property
    def values(self) -> dict[str, object]:  # type: ignore[override]
        return {"what": self.what, "u": self.u}

    def __reduce__(self) -> tuple[Any, ...]:
        return Utilised, (self.what, self.u)
