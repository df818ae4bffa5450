"""IFC's units, resolved to N and mm.

ifcopenshell counts mass in grams, which makes Revit's line and area loads 1000 times too large,
and takes a unit that is not declared for the SI unit.
"""

import math
from typing import NamedTuple

from bimcheck.common.quantities import Dimension, Measure
from bimcheck.ifc.damage import SOUND, Damage
from bimcheck.ifc.entries import Entries, text_of, typed
from bimcheck.ifc.index import Index

Powers = tuple[int, int, int, int]
"""Of length, mass, time and angle."""


class Unit(NamedTuple):
    size: float
    """In m, kg, s and rad."""
    powers: Powers


_LENGTH, _AREA, _MASS, _TIME = (1, 0, 0, 0), (2, 0, 0, 0), (0, 1, 0, 0), (0, 0, 1, 0)
_ANGLE, _FORCE, _MOMENT, _LINE_LOAD = (0, 0, 0, 1), (1, 1, -2, 0), (2, 1, -2, 0), (0, 1, -2, 0)
_STRESS, _DENSITY, _VOLUME = (-1, 1, -2, 0), (-3, 1, 0, 0), (3, 0, 0, 0)

_SI = {
    "METRE": Unit(1.0, _LENGTH),
    "SQUARE_METRE": Unit(1.0, _AREA),
    "CUBIC_METRE": Unit(1.0, _VOLUME),
    "GRAM": Unit(1e-3, _MASS),
    "SECOND": Unit(1.0, _TIME),
    "RADIAN": Unit(1.0, _ANGLE),
    "NEWTON": Unit(1.0, _FORCE),
    "PASCAL": Unit(1.0, _STRESS),
    "JOULE": Unit(1.0, _MOMENT),
}
_PREFIXES = {
    **{"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1, "": 0},
    **{"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18},
}
# A unit of one of these names must have this size. Exporters have written wrong factors for them.
_KNOWN_SIZES = {
    **{"foot": 0.3048, "inch": 0.0254, "degree": math.pi / 180},
    **{"kip": 4448.2216, "kips": 4448.2216, "lbf": 4.4482216, "poundforce": 4.4482216},
    **{"kgf": 9.80665, "kilogramforce": 9.80665, "tonneforce": 9806.65},
}
_DIMENSIONS: dict[Powers, tuple[Dimension, float]] = {
    _LENGTH: ("length", 1e3),
    _AREA: ("area", 1e6),
    _FORCE: ("force", 1.0),
    _MOMENT: ("moment", 1e3),
    _LINE_LOAD: ("line load", 1e-3),
    _STRESS: ("stress", 1e-6),
    _ANGLE: ("angle", 180 / math.pi),
    _DENSITY: ("density", 1.0),
    _TIME: ("time", 1 / 60),
}
_MEASURES: dict[str, tuple[str, Powers]] = {
    "IfcLengthMeasure": ("LENGTHUNIT", _LENGTH),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", _LENGTH),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", _LENGTH),
    "IfcAreaMeasure": ("AREAUNIT", _AREA),
    "IfcForceMeasure": ("FORCEUNIT", _FORCE),
    "IfcTorqueMeasure": ("TORQUEUNIT", _MOMENT),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", _LINE_LOAD),
    "IfcLinearMomentMeasure": ("LINEARMOMENTUNIT", _FORCE),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", _STRESS),
    "IfcPressureMeasure": ("PRESSUREUNIT", _STRESS),
    "IfcModulusOfElasticityMeasure": ("MODULUSOFELASTICITYUNIT", _STRESS),
    "IfcShearModulusMeasure": ("SHEARMODULUSUNIT", _STRESS),
    "IfcPlaneAngleMeasure": ("PLANEANGLEUNIT", _ANGLE),
    "IfcPositivePlaneAngleMeasure": ("PLANEANGLEUNIT", _ANGLE),
    "IfcMassDensityMeasure": ("MASSDENSITYUNIT", _DENSITY),
    "IfcTimeMeasure": ("TIMEUNIT", _TIME),
}
_RATIOS = ("IfcRatioMeasure", "IfcPositiveRatioMeasure", "IfcNormalisedRatioMeasure")
_BARE = ("", "IfcReal", "IfcInteger", "IfcPositiveInteger", "IfcCountMeasure", "IfcNumericMeasure")


class Units:
    def __init__(self, index: Index, entries: Entries, damage: Damage, project: int) -> None:
        self._entries = entries
        self._factor = index.single("IfcConversionBasedUnit", "ConversionFactor")
        self._base = index.single("IfcMeasureWithUnit", "UnitComponent")
        self._base |= index.single("IfcDerivedUnitElement", "Unit")
        self._elements = index.lists("IfcDerivedUnit", "Elements")
        self._units: dict[int, Unit | None] = {}
        self._origin = damage.origin
        self._declared: dict[str, Unit | None] = {}
        assignment = index.single("IfcProject", "UnitsInContext").get(project, -1)
        for row in index.lists("IfcUnitAssignment", "Units").get(assignment, ()):
            kind, unit = entries.text(row, "UnitType"), self._unit(row)
            # Two different units for one kind of measure leave it open.
            self._declared[kind] = unit if self._declared.get(kind, unit) == unit else None

    def size_of(self, measure: str) -> float | None:
        """The project's unit for a type of measure, in m, kg, s and rad."""
        kind, powers = _MEASURES[measure]
        unit = self._declared.get(kind)
        return unit.size if unit and unit.powers == powers else None

    def measure(self, value: float, ifc_type: str, own_unit: int | None = None) -> Measure | float:
        """By the value's own unit, else by the project's. No unit is ever guessed."""
        if own_unit is not None:
            unit = self._unit(own_unit)
            if unit is None or (ifc_type in _MEASURES and unit.powers != _MEASURES[ifc_type][1]):
                return Measure(value, "undeclared")
        elif ifc_type in _MEASURES:
            kind, powers = _MEASURES[ifc_type]
            unit = self._declared.get(kind) if value else Unit(1.0, powers)
            if unit is None or unit.powers != powers:
                return Measure(value, "undeclared")
        elif ifc_type in _BARE:
            return value
        else:
            return Measure(value, "ratio" if ifc_type in _RATIOS else "other")
        dimension, scale = _DIMENSIONS.get(unit.powers, ("other", 1.0))
        return Measure(value * (unit.size * scale), dimension)

    def _unit(self, row: int | None, depth: int = 0) -> Unit | None:
        if row is None or self._origin[row] != SOUND or depth > 10:
            return None
        if row not in self._units:
            try:
                unit = self._resolved(row, depth + 1)
            except OverflowError:
                unit = None
            self._units[row] = unit if unit and 0 < unit.size < math.inf else None
        return self._units[row]

    def _resolved(self, row: int, depth: int) -> Unit | None:
        values = self._entries[row]
        name = text_of(values, "Name")
        if row in self._elements:
            return self._derived(self._elements[row], depth)
        if row in self._factor:
            _, factor = typed(self._entries[self._factor[row]].get("ValueComponent"))
            base = self._unit(self._base.get(self._factor[row]), depth)
            if base is None or not isinstance(factor, int | float):
                return None
            size = factor * base.size
            known = _KNOWN_SIZES.get("".join(filter(str.isalpha, name.lower())), size)
            return Unit(size, base.powers) if math.isclose(size, known, rel_tol=5e-3) else None
        if "Prefix" not in values or name not in _SI:
            return None
        # The prefix belongs to the metre: MILLI SQUARE_METRE is mm².
        power = _SI[name].powers[0] if name.endswith("_METRE") else 1
        return Unit(_SI[name].size * 10.0 ** (_PREFIXES[text_of(values, "Prefix")] * power), _SI[name].powers)

    def _derived(self, elements: list[int], depth: int) -> Unit | None:
        size, (length, mass, time, angle) = 1.0, (0, 0, 0, 0)
        for element in elements:
            unit, n = self._unit(self._base.get(element), depth), self._entries[element].get("Exponent")
            if unit is None or not isinstance(n, int):
                return None
            size *= unit.size**n
            length, mass = length + n * unit.powers[0], mass + n * unit.powers[1]
            time, angle = time + n * unit.powers[2], angle + n * unit.powers[3]
        return Unit(size, (length, mass, time, angle))
