"""Where the pressures of snow and wind act on the parts of a roof. Those in one place are added up."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from bimcheck.climate import SnowZone, WindZone
from bimcheck.climate.facets import grown
from bimcheck.loads.actions import Amount
from bimcheck.loads.roofs import Piece
from bimcheck.model.plans import polygons_of
from bimcheck.model.solid import Vector
from bimcheck.structure.parts import DOWN, Part
from bimcheck.structure.scans import extents

Zone = SnowZone | WindZone

_HAIR = 0.05
"""In mm. Clipping leaves such lines on a zone, and its load would be spread as far as they reach."""


class Spot(NamedTuple):
    """Along a strip, or on an area of a surface."""

    part: Part
    start: Vector
    end: Vector
    direction: Vector
    plan: shapely.Geometry | None


class Spots:
    def __init__(self, pieces: Sequence[Piece], zones: Iterable[Zone]) -> None:
        """The cases share the areas of their zones, and keep them alive."""
        areas = {(zone.facet, id(zone.area)): zone.area for zone in zones}
        self._spots: list[Spot] = []
        self._numbers: dict[object, int] = {}
        self._plumb: dict[tuple[int, int], list[tuple[int, float]]] = {key: [] for key in areas}
        """For each area, the numbers of its spots with their sizes."""
        self._level: dict[tuple[int, int], list[tuple[int, float]]] = {}
        self._amount = cache(lambda force: Amount(force, force, force))
        self._pieces, keys = pieces, list(areas)
        if not areas:
            return
        shapes = np.array(list(areas.values()), object)
        odd = (shapely.get_num_coordinates(shapes) > 5) & [pieces[facet].is_strip for facet, _ in keys]
        shapes[odd] = grown(grown(shapes[odd], -_HAIR), _HAIR)
        plans, owner = polygons_of(shapes)
        own = [pieces[keys[row][0]] for row in owner.tolist()]
        columns = owner.tolist(), own, plans, shapely.area(plans).tolist(), *_reach(own, plans)
        for row, piece, plan, size, start, stop in zip(*columns, strict=True):
            place = (piece.part, start, stop) if piece.is_strip else (id(piece), id(plan))
            number = self._numbers.setdefault(place, len(self._spots))
            if number == len(self._spots):
                self._spots.append(_along(piece, start, stop) if piece.is_strip else _on(piece, plan))
            self._plumb[keys[row]].append((number, size))

    def _inwards(self, key: tuple[int, int]) -> list[tuple[int, float]]:
        """What a pressure on a slope does level."""
        if key not in self._level:
            i, j, k = self._pieces[key[0]].facet.normal
            self._level[key] = []
            if (sin := math.hypot(i, j)) > 1e-4:
                inwards = round(-i / sin, 9), round(-j / sin, 9), 0.0
                for plumb, size in self._plumb[key]:
                    number = self._numbers.setdefault((plumb, inwards), len(self._spots))
                    if number == len(self._spots):
                        self._spots.append(self._spots[plumb]._replace(direction=inwards))
                    self._level[key].append((number, size * sin / k))
        return self._level[key]

    def forces(self, zones: Iterable[Zone], is_square: bool) -> Iterator[tuple[Spot, Amount]]:
        """Of one case. A pressure that `is_square` to the roof gives a plumb and a level force."""
        found: dict[int, float] = {}
        for zone in zones:
            if pressure := zone.pressure:
                key = zone.facet, id(zone.area)
                for number, size in self._plumb[key] + self._inwards(key) if is_square else self._plumb[key]:
                    found[number] = found.get(number, 0.0) + pressure * size
        return ((self._spots[number], self._amount(force)) for number, force in found.items())


def _along(piece: Piece, start: float, stop: float) -> Spot:
    return Spot(piece.part, piece.part.run.point(start), piece.part.run.point(stop), DOWN, None)


def _on(piece: Piece, plan: shapely.Geometry) -> Spot:
    x, y = plan.centroid.coords[0]
    centre = x, y, piece.facet.level(x, y)
    return Spot(piece.part, centre, centre, DOWN, plan)


def _reach(pieces: Sequence[Piece], plans: np.ndarray) -> tuple[list[float], list[float]]:
    """From where to where each plan lies along the run of its part."""
    runs = np.array(
        [(*run.start[:2], *run.direction[:2], run.length) for run in (p.part.run for p in pieces)]
    )
    points, row = shapely.get_coordinates(plans, return_index=True)
    a, b, i, j, length = runs[row].T
    start, stop = extents(
        row, np.clip(((points[:, 0] - a) * i + (points[:, 1] - b) * j) / (i * i + j * j), 0, length)
    )
    return [round(x, 1) for x in start.tolist()], [round(x, 1) for x in stop.tolist()]
