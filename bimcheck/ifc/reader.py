"""Reads an IFC file into records."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bimcheck.common.errors import InputError
from bimcheck.common.text import Text, msg
from bimcheck.ifc.axes import read_axes
from bimcheck.ifc.bodies import Bodies
from bimcheck.ifc.container import read_step
from bimcheck.ifc.damage import SOUND, Damage
from bimcheck.ifc.elements import ElementReader, read_links
from bimcheck.ifc.entries import Entries
from bimcheck.ifc.index import Dependencies, Index
from bimcheck.ifc.meshing import Mesher
from bimcheck.ifc.precheck import precheck
from bimcheck.ifc.relations import read_relations
from bimcheck.ifc.source import Source, earlier_positions, earlier_results, result_sets, source_of
from bimcheck.ifc.units import Units
from bimcheck.model.records import Link, Mesh, ModelFile, Record


@dataclass(frozen=True, slots=True, eq=False)
class Model:
    file: ModelFile
    records: list[Record]
    links: list[Link]
    warnings: list[Text]
    source: Source
    _mesher: Mesher
    _rows: dict[Record, int]

    def meshes(self, records: Iterable[Record], rough: Iterable[Record] = ()) -> dict[Record, Mesh]:
        """A record that is damaged, has no usable body or belongs to another file is absent.

        Those that are also `rough` are spared the slow, exact cutting of their openings: supports.
        """
        rows = {r: self._rows[r] for r in records if r in self._rows and r.has_sound_solid}
        meshes = self._mesher.mesh(list(rows.values()), {rows[r] for r in rough if r in rows})
        return {record: meshes[row] for record, row in rows.items() if row in meshes}


def read_model(path: Path) -> Model:
    """Raises `InputError` for a file that cannot be used at all. Local damage sets `Record.defect`."""
    index = precheck(read_step(Path(path)))
    project = _project(index)
    dependencies = Dependencies(index)
    axes = read_axes(index)
    damage = Damage(index, dependencies, axes.degenerate)
    own_sets = result_sets(index)
    earlier = earlier_results(index, own_sets)
    entries = Entries(index)
    units = Units(index, entries, damage, project)
    metres = units.size_of("IfcLengthMeasure")
    if metres is None:
        raise index.text.refusal(msg("the project declares no usable unit of length"), index.offset(project))
    relations = read_relations(index, ignored=own_sets)
    bodies = Bodies(
        index, dependencies, relations, axes, metres, units.size_of("IfcPlaneAngleMeasure") or 1.0
    )
    mesher = Mesher(index, bodies)
    mesher.begin(damage.origin == SOUND)
    file = ModelFile(
        path=index.text.path,
        sha256=index.text.sha256,
        schema=index.header.schema.removesuffix("_ADD2"),
        project_guid=entries.text(project, "GlobalId"),
        project_name=entries.text(project, "Name"),
        application=index.header.application,
        date=index.header.date,
    )
    records, warnings = ElementReader(index, entries, units, relations, damage).read(file, bodies.has_body)
    for row, doubt in bodies.doubts(records).items():
        records[row].doubt = doubt
    for row, position in earlier_positions(index, own_sets).items():
        if row in records:
            records[row].position = position
    if index.header.label != index.header.schema:
        relabelled = msg(
            "{file}: the schema {label} was read as {schema}",
            file=file.path.name,
            label=index.header.label,
            schema=index.header.schema,
        )
        warnings.insert(0, relabelled)
    rows = {record: row for row, record in records.items()}
    return Model(
        file, list(rows), read_links(index, records), warnings, source_of(index, earlier), mesher, rows
    )


def _project(index: Index) -> int:
    projects = np.flatnonzero(index.of_class("IfcProject"))
    if not len(projects):
        raise InputError(index.text.path, msg("the file has no IfcProject"))
    if len(projects) > 1:
        raise index.text.refusal(msg("the file has a second IfcProject"), index.offset(projects[1]))
    return int(projects[0])
