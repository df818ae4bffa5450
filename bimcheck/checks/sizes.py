"""Sizes that users write as a product of numbers: `8x120`, `100 × 140 × 1,5 mm`."""

import re


def numbers_in(size: str, *, signs: str = "x×*", digits: int = 4) -> list[float]:
    """The numbers between the `signs`, each of at most `digits` and two decimals. Empty if it is no size."""
    parts = re.split(f"[{signs}]", "".join(size.lower().split()).removesuffix("mm"))
    number = re.compile(rf"\d{{1,{digits}}}(?:[.,]\d{{1,2}})?", re.ASCII)
    return [float(part.replace(",", ".")) for part in parts] if all(map(number.fullmatch, parts)) else []
