"""Names and properties that state another size than the solid has. The solid is what is checked."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import permutations

from bimcheck.common.quantities import UNITS, Measure
from bimcheck.common.text import Text, msg
from bimcheck.model.elements import Element
from bimcheck.model.records import PropertySets
from bimcheck.model.solid import Solid

_NUMBER = r"\d{1,5}(?:[.,]\d{1,3})?"
_SECTION = re.compile(rf"(?<![\d.,/]){_NUMBER}(?:\s?(?:[mc]m|\")?\s?[x×*/]\s?{_NUMBER}){{1,2}}(?!\d)", re.I)
_TIMES = re.compile("[xX×*/]")
_THICKNESS = re.compile(r"(?:clt|bsp|x-?lam)[ _-]?(\d{2,3})(?!\d)|(?<![\d.,])(\d{2,3})\s?mm", re.I)
_SIDES = {
    "member": frozenset({"b", "h", "width", "height", "depth", "length"}),
    "panel": frozenset({"thickness"}),
}
_INCH = UNITS["length"]["in"]
_TOLERANCE = 1.5


def size_warnings(elements: Iterable[Element]) -> list[Text]:
    """One warning for each type, or for each size that elements without a type state."""
    stated: dict[tuple[int, str], list[tuple[str, float]]] = {}
    alike: dict[tuple[str, str], list[tuple[Element, str]]] = {}
    for element in elements:
        if element.defect or element.kind not in _SIDES:
            continue
        record = element.record
        key = id(record.properties), element.kind
        if key not in stated:
            stated[key] = list(_stated_sizes(record.properties, _SIDES[element.kind]))
        if wrong := _wrong_name(element) or _wrong_property(element.solid, stated[key]):
            alike.setdefault((record.type_name, wrong.partition(" = ")[0]), []).append((element, wrong))
    return [_warning(*group[0], len(group)) for group in alike.values()]


def _warning(first: Element, stated: str, count: int) -> Text:
    solid = first.solid
    sides = (solid.depth,) if solid.is_flat else (solid.width, solid.depth, solid.length)
    return msg(
        "{name} says {stated}, but its solid measures {size} mm, which is checked. Elements: {count}",
        name=first.record.type_name or first.name or first.guid,
        stated=stated,
        size=" x ".join(f"{side:g}" for side in sides),
        count=count,
    )


def _wrong_name(element: Element) -> str | None:
    """The words that state another size."""
    solid = element.solid
    for name in (element.record.type_name, element.name):
        if solid.is_flat:
            words = _wrong_thickness(name, solid.depth)
        else:
            found = _sections_in(name) if _TIMES.search(name) else ()
            words = _wrong_section(found, solid.width, solid.depth, solid.is_box) if found else None
        if words:
            return words
    return None


@lru_cache(maxsize=4096)
def _sections_in(name: str) -> tuple[str, ...]:
    return tuple(_SECTION.findall(name))


def _numbers(text: str) -> list[float]:
    return [float(number.replace(",", ".")) for number in re.findall(_NUMBER, text)]


def _agrees(stated: float, measured: float, is_box: bool) -> bool:
    """A cut can take a little of the size that the piece was ordered in."""
    return -_TOLERANCE <= stated - measured <= _TOLERANCE + (0 if is_box else 0.03 * stated)


def _readings(a: float, b: float) -> Iterator[tuple[float, float]]:
    """In mm, cm, m and inches; then as American lumber, which is planed below its name."""
    for scale in (1, 10, 1000, _INCH):
        yield a * scale, b * scale
    yield (a - 0.5) * _INCH, (b - 0.5) * _INCH
    yield (a - 0.5) * _INCH, (b - 0.75) * _INCH


@lru_cache(maxsize=4096)
def _wrong_section(found: tuple[str, ...], width: float, depth: float, is_box: bool) -> str | None:
    claims = []
    sides = (width, depth), (depth, width)
    for words in found:
        numbers = _numbers(words)
        for pair in permutations(numbers, 2):
            for a, b in _readings(*pair):
                if any(_agrees(a, w, is_box) and _agrees(b, d, is_box) for w, d in sides):
                    return None
        # Not a count, a position or a date, such as 1/2 or 03/2024.
        small, large = sorted(numbers)[:2]
        if small >= 4 and large <= 15 * small:
            claims.append(words)
    return claims[0] if claims else None


def _wrong_thickness(name: str, thickness: float) -> str | None:
    found = _THICKNESS.search(name)
    if found is None or int(found[1] or found[2]) < 30:
        return None
    numbers = _numbers(name)
    # The name may give the layers, or other sizes as well.
    sums = (sum(numbers[i:j]) for i in range(len(numbers)) for j in range(i + 1, len(numbers) + 1))
    return None if any(abs(total - thickness) <= _TOLERANCE for total in sums) else found[0]


def _stated_sizes(properties: PropertySets, names: frozenset[str]) -> Iterator[tuple[str, float]]:
    for values in properties.values():
        for name, value in values.items():
            size = value.value if isinstance(value, Measure) and value.dimension == "length" else 0
            if size > 0 and name.lower() in names:
                yield name, size


def _wrong_property(solid: Solid, stated: list[tuple[str, float]]) -> str | None:
    """Exporters mix the sides up, and measure a length between the nodes or before the cuts."""
    for name, value in stated:
        is_side = any(_agrees(value, side, solid.is_box) for side in (solid.width, solid.depth))
        if not is_side and abs(value - solid.length) > 0.1 * solid.length + 2 * solid.depth:
            return f"{name} = {value:g} mm"
    return None
