"""Wind in the page: its zones on the roof and the walls, what braces the building, and the anchors."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from bimcheck.climate import wall_zones
from bimcheck.common.text import msg
from bimcheck.engine.report import Report
from bimcheck.model.elements import Element
from bimcheck.model.records import Mesh
from bimcheck.reports.lines import Line, Section

_OVER_THE_ROOF = 40.0
_KINDS = {
    "wall": msg("wall"),
    "sheathing": msg("sheathed wall"),
    "diagonal": msg("diagonal"),
    "frame": msg("frame"),
    "support": msg("support"),
}


class WindRows:
    """The zones are drawn as further solids, each for the wind from one side."""

    def __init__(self, report: Report, elements: Sequence[Element]) -> None:
        derivation, numbers = report.derivation, {element: number for number, element in enumerate(elements)}
        self._zones: defaultdict[tuple[str, str, int], list[np.ndarray]] = defaultdict(list)
        braces = derivation.bracing.forces[False] if derivation and derivation.bracing else ()
        parts = (p for brace in braces if brace.head.uprights or brace.kind != "support" for p in brace.parts)
        self._bracing = sorted({numbers[part.element] for part in parts if part.element in numbers})
        for blown in derivation.applied.weather.blown if derivation else ():
            owner = next((numbers[part.element] for part in blown.parts if part.element in numbers), None)
            for side, case in {case.side: case for case in blown.wind.cases}.items():
                zones = [zone for zone in case.zones if blown.pieces[zone.facet].part.element in numbers]
                for zone, places in zip(zones, _triangles([zone.area for zone in zones]), strict=True):
                    part, facet, _ = blown.pieces[zone.facet]
                    raised = np.column_stack([places, facet.height(places) + _OVER_THE_ROOF])
                    self._zones[side, zone.label[0], numbers[part.element]].append(raised)
                for label, corners in wall_zones(case):
                    if owner is not None:
                        self._zones[side, label, owner].append(corners[[0, 1, 2, 0, 2, 3]])

    def data(self) -> dict[str, Any]:
        return {"zones": list(self._zones), "bracing": self._bracing}

    @property
    def meshes(self) -> list[Mesh]:
        """Each triangle has a face upwards and one downwards."""
        found = []
        for triangles in self._zones.values():
            vertices = np.concatenate(triangles)
            faces = np.arange(len(vertices), dtype=np.uint32).reshape(-1, 3)
            found.append(Mesh(vertices, np.concatenate([faces, faces[:, ::-1]])))
        return found


def _triangles(areas: Sequence[shapely.Geometry]) -> list[np.ndarray]:
    """For each area, the corners of its triangles in plan."""
    if not areas:
        return []
    corners, owners = shapely.get_coordinates(
        shapely.constrained_delaunay_triangles(areas), return_index=True
    )
    places = corners.reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
    return np.split(places, 3 * np.searchsorted(owners[::4], np.arange(1, len(areas))))


def wind_sides(report: Report) -> list[str] | None:
    """Those that have zones. None without wind."""
    if not (report.derivation and report.derivation.bracing):
        return None
    return list(dict.fromkeys(gust.case.side for gust in report.derivation.bracing.gusts if gust.case))


def wind_sections(report: Report) -> list[Section]:
    if report.derivation is None:
        return []
    return [
        Section(msg("Snow and wind"), list(_site(report))),
        Section(msg("Bracing, with its greatest characteristic shear"), list(_bracing(report))),
        Section(msg("Anchors, with their design forces"), list(_anchors(report))),
    ]


def _site(report: Report) -> Iterator[Line]:
    assert report.derivation is not None
    weather = report.derivation.applied.weather
    if weather.building and not weather.blown:
        yield Line(weather.building.description)
    if weather.snow:
        yield Line(msg("snow on the ground: s_k = {s_k:.2f} kN/m²", s_k=weather.snow.s_k * 1e3))
    for building, wind, *_ in weather.blown:
        yield Line(building.description)
        yield Line(msg("peak pressure of the wind: q_p = {q_p:.2f} kN/m²", q_p=wind.q_p * 1e3))


def _bracing(report: Report) -> Iterator[Line]:
    bracing = report.derivation.bracing if report.derivation else None
    for brace in bracing.forces[False] if bracing else ():
        assert bracing is not None
        stiff, soft = (float(np.abs(bracing.forces[own][brace]).max()) / 1e3 for own in (False, True))
        if brace.kind != "support":
            text = msg(
                "{name}: {stiff:.1f} kN under stiff floors, {soft:.1f} kN under soft ones",
                name=brace.parts[0].name,
                stiff=stiff,
                soft=soft,
            )
            yield Line(text, label=_KINDS[brace.kind])


def _anchors(report: Report) -> Iterator[Line]:
    for part, on, (x, y, z), uplift, shear, _ in report.derivation.anchors if report.derivation else ():
        text = msg(
            "{name} on {other}: {uplift:.1f} kN upwards, {shear:.1f} kN sideways",
            name=part.name,
            other=on.name if on else _KINDS["support"],
            uplift=uplift / 1e3,
            shear=shear / 1e3,
        )
        yield Line(text, msg("at x {x:.2f}, y {y:.2f}, z {z:.2f} m", x=x / 1e3, y=y / 1e3, z=z / 1e3))
