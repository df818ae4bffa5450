"""Hanger sizes: the one that the assessment prints, and those of a user's catalogue file."""

from functools import cache, lru_cache
from pathlib import Path
from typing import Annotated, Any, NamedTuple, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from bimcheck.api import Table, Unreadable, msg, read_data, read_toml, values
from bimcheck_bb_balkenschuh.product import TYPE, HangerType

_ROUNDED = 1.02
"""What rounding in a maker's table may add to a factor."""


class Dimensions(NamedTuple):
    """The clear width, the height above the bottom plate, and the sheet."""

    b: float
    h: float
    t: float | None

    def __str__(self) -> str:
        return "x".join(f"{side:g}" for side in self if side)


@lru_cache(maxsize=256)
def parse_dimensions(text: str) -> Dimensions:
    numbers = values.numbers_in(text, signs="x×*/")
    b, h, t = [*numbers, 0.0][:3] if len(numbers) in (2, 3) else (0, 0, 0)
    if min(b, h) < 20 or t > 10:
        raise Unreadable(msg("'{text}' is not a hanger size such as 100x140x1.5", text=text))
    return Dimensions(b, h, t or None)


def _with_sheet(stated: Any) -> Dimensions:
    size = parse_dimensions(str(stated))
    if size.t is None:
        raise Unreadable(msg("'{text}' lacks the sheet's thickness, as in 100x140x1.5", text=stated))
    return size


def _pairs(stated: Any) -> Any:
    if not isinstance(stated, list) or not all(isinstance(hole, list) and len(hole) == 2 for hole in stated):
        raise Unreadable(
            msg("give each hole as [distance from the middle, depth], as in [[62, 15], [62, 35]]")
        )
    if any(stated.count(hole) > 1 for hole in stated[:200]):
        raise Unreadable(msg("a hole is listed twice; list those of one flange"))
    return stated


Length = Annotated[float, Field(gt=0, le=2000, strict=True)]
Factor = Annotated[float, Field(gt=0, strict=True)]
Count = Annotated[int, Field(ge=1, le=400, strict=True)]
Hole = tuple[float, float]
"""From the plane of symmetry, and down from the top of the hanger."""
Holes = Annotated[
    tuple[tuple[Length, Length], ...], BeforeValidator(_pairs), Field(min_length=1, max_length=200)
]


def _one_way(table: Table, holes: str, *numbers: str) -> None:
    given = [name for name in numbers if getattr(table, name) is not None]
    if getattr(table, holes) is not None and given:
        raise Unreadable(msg("give {holes} or {numbers}, not both", holes=holes, numbers=", ".join(given)))
    if getattr(table, holes) is None and len(given) < len(numbers):
        absent = ", ".join(name for name in numbers if name not in given)
        raise Unreadable(msg("give {holes}, or else also {numbers}", holes=holes, numbers=absent))


class Pattern(Table):
    """The fasteners of one nailing, by their holes or by the maker's factors."""

    header_holes: Holes | None = None
    n_H: Count | None = None
    k_H_1: Factor | None = None
    k_H_2: Factor | None = None
    I_p_H_v: Factor | None = None
    H: Length | None = None
    W: Length | None = None
    z_top: Length | None = None
    z_H: Length | None = None

    joist_holes: Annotated[tuple[Length, ...], Field(min_length=2, max_length=400)] | None = None
    n_J: Count | None = None
    z_J: Length | None = None
    second_row: Count | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        _one_way(self, "header_holes", "n_H", "k_H_1", "k_H_2", "I_p_H_v", "H", "W", "z_top", "z_H")
        _one_way(self, "joist_holes", "n_J", "z_J")
        return self

    @property
    def holes(self) -> tuple[Hole, ...]:
        """Of one flange. Where only factors are known, the outer corners of the group."""
        if self.header_holes:
            return self.header_holes
        y, top = (self.W or 0) / 2, self.z_top or 0
        return (y, top), (y, top + (self.H or 0))

    @property
    def in_header(self) -> int:
        return self.n_H or 2 * len(self.holes)

    @property
    def in_joist(self) -> int:
        """Without a second row."""
        return self.n_J or len(self.joist_holes or ())

    @property
    def joist_centroid(self) -> float:
        return self.z_J or sum(self.joist_holes or ()) / self.in_joist

    @property
    def depths(self) -> list[float]:
        return [*(depth for _, depth in self.holes), *(self.joist_holes or (self.joist_centroid,))]


class AxialPattern(Table):
    """The further fasteners that carry a force along the joist."""

    header_holes: Holes | None = None
    n_H_p: Count | None = None
    n_J_12d: Annotated[int, Field(ge=0, le=400, strict=True)]
    a_1: Annotated[float, Field(gt=5, le=2000, strict=True)]

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        _one_way(self, "header_holes", "n_H_p")
        return self

    @property
    def in_header(self) -> int:
        return self.n_H_p or 2 * len(self.header_holes or ())


class Listed(Table):
    """One `[[hanger]]`."""

    size: Annotated[Dimensions, PlainValidator(_with_sheet)]
    type: Annotated[HangerType, BeforeValidator(lambda stated: TYPE.type.parse(str(stated)))]
    source: str = ""
    l: Length
    e_x: Length
    full: Pattern | None = None
    partial: Pattern | None = None
    axial: AxialPattern | None = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if not self.patterns:
            raise Unreadable(msg("give [hanger.full], [hanger.partial] or both"))
        if not 10 <= self.e_x <= 200 or not 10 <= self.l <= 300:
            raise Unreadable(msg("e_x must be 10 to 200 mm, and l 10 to 300 mm"))
        if not self.is_type_4 and (self.axial or any(p.second_row for p in self.patterns.values())):
            raise Unreadable(msg("only type 4 has a second row, or fasteners for a force along the joist"))
        for pattern in self.patterns.values():
            if max(pattern.depths) >= self.size.h:
                raise Unreadable(msg("a hole lies below the hanger's height of {h:g} mm", h=self.size.h))
            if pattern.header_holes is None:
                self._check_factors(pattern)
        return self

    def _check_factors(self, pattern: Pattern) -> None:
        """No pattern of holes gives more than all its fasteners would at the farthest corner."""
        (y, top), (_, bottom) = pattern.holes
        n = pattern.in_header
        most = {
            "k_H_1": n * (self.size.h - top) / self.e_x,
            "k_H_2": n * (bottom + 10) / self.e_x,
            "I_p_H_v": n * (y**2 + (bottom - top) ** 2 / 4),
            "z_H": bottom,
        }
        for name, limit in most.items():
            if getattr(pattern, name) > _ROUNDED * limit:
                raise Unreadable(
                    msg("{key} cannot be more than {limit:.0f} with these fasteners", key=name, limit=limit)
                )

    @property
    def t(self) -> float:
        return self.size.t or 0.0

    @property
    def is_type_4(self) -> bool:
        return self.type.startswith("4")

    @property
    def patterns(self) -> dict[str, Pattern]:
        return {name: found for name, found in (("partial", self.partial), ("full", self.full)) if found}

    @property
    def top_hole(self) -> float:
        """Its depth, whichever nailing is used."""
        return min(depth for pattern in self.patterns.values() for depth in pattern.depths)


class _File(Table):
    hanger: tuple[Listed, ...]

    @model_validator(mode="after")
    def _lists_each_once(self) -> Self:
        seen = set()
        for entry in self.hanger:
            if (entry.size, entry.type) in seen:
                raise Unreadable(
                    msg("{size} of type {type} is listed twice", size=entry.size, type=entry.type)
                )
            seen.add((entry.size, entry.type))
        return self


Sizes = dict[Dimensions, dict[HangerType, Listed]]


def sizes(catalogue: Path | None) -> Sizes:
    """A user's entry replaces the shipped one of its size and type. A bad file raises `InputError`."""
    if catalogue is None:
        return _merged(None, None)
    try:
        found = catalogue.stat()
    except (OSError, ValueError):
        return _merged(catalogue, None)
    return _merged(catalogue, (found.st_mtime_ns, found.st_size))


@lru_cache(maxsize=16)
def _merged(catalogue: Path | None, version: object) -> Sizes:
    merged: Sizes = {}
    for entry in (*_shipped(), *(read_toml(catalogue, _File).hanger if catalogue else ())):
        merged.setdefault(entry.size, {})[entry.type] = entry
    return merged


@cache
def _shipped() -> tuple[Listed, ...]:
    return _File.model_validate(read_data("bimcheck_bb_balkenschuh", "sizes.toml")).hanger
