"""The size of a fastener, as users write it and as IFC states it."""

import re
from functools import lru_cache
from typing import NamedTuple

from bimcheck.api import Calc, Joint, Unreadable, msg, values, vocabulary

_DIAMETER_SIGN = re.compile(r"^\s*[MØ⌀D]", re.IGNORECASE)


class FastenerSize(NamedTuple):
    """The diameter, and the length if it is stated."""

    d: float
    length: float | None

    @staticmethod
    @lru_cache(maxsize=256)
    def parse(text: str) -> "FastenerSize":
        """Of `8x120`, `M12x200` or `12`. Anything else raises `Unreadable`."""
        numbers = values.numbers_in(_DIAMETER_SIGN.sub("", text))
        if len(numbers) not in (1, 2) or min(numbers) < 1:
            raise Unreadable(msg("'{text}' is not a size such as 8x120", text=text))
        return FastenerSize(numbers[0], numbers[1] if len(numbers) > 1 else None)

    @staticmethod
    def of(joint: Joint, calc: Calc) -> "FastenerSize":
        """From `Size`, else the nominal size of a modelled fastener. Without either the rule ends."""
        attributes = joint.connector.record.attributes if joint.connector else {}
        try:
            if (text := calc.given(vocabulary.SIZE)) is not None:
                return FastenerSize.parse(text)
            d, length = (
                vocabulary.SPACING.type.parse(attributes.get(name, ""))
                for name in ("NominalDiameter", "NominalLength")
            )
        except Unreadable as problem:
            because = msg("{name} cannot be read: {why}", name=vocabulary.SIZE.name, why=problem.text)
            calc.lacks(vocabulary.SIZE, because=because)
        if d is None or d < 1:
            calc.lacks(vocabulary.SIZE)
        return FastenerSize(calc.value("d", round(d, 2), "mm", msg("NominalDiameter")), length)
