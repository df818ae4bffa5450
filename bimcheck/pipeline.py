"""One check from end to end: read, measure, connect, claim, load, check."""

import gc
import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from bimcheck.common.errors import InputError
from bimcheck.common.text import Text, msg
from bimcheck.engine.claiming import claim_all
from bimcheck.engine.connector_suggestions import suggest_connectors
from bimcheck.engine.plugins import Plugins, load_plugins
from bimcheck.engine.report import Report
from bimcheck.engine.results import Result
from bimcheck.engine.run import Runner, governing
from bimcheck.engine.suggestions import suggest
from bimcheck.ifc.reader import Model, read_model
from bimcheck.ifc.source import Source
from bimcheck.inputs.lengths import refuse_implausible_lengths
from bimcheck.kit._data import with_products_of
from bimcheck.loads.applied import Applied, declares_loads
from bimcheck.loads.scope import not_covered
from bimcheck.model.elements import Connection, Element, Joint
from bimcheck.model.measuring import measure
from bimcheck.model.records import Mesh, ModelFile, Record
from bimcheck.model.structure import Structure, build_structure
from bimcheck.project.file import Project, load_project
from bimcheck.project.sections.topic import unknown_topic_rules
from bimcheck.review.baseline import apply_baseline
from bimcheck.review.files import mismatches
from bimcheck.review.positions import positions_of
from bimcheck.review.saved import SavedReport, read_report
from bimcheck.review.waivers import apply_waivers
from bimcheck.selection.elements import Selection, is_stray, select
from bimcheck.selection.joints import find_joints, open_ends, open_ends_warning
from bimcheck.statics.derivation import Derivation, give_lengths
from bimcheck.statics.given import RACKING_FORCE
from bimcheck.structure.reading import StructuralModel, read_structure
from bimcheck.tables.forces import apply_forces

PROJECT_FILE = "bimcheck.toml"

FilePath = str | PathLike[str]
Progress = Callable[[Text], None]


def check(
    model: FilePath,
    *more_models: FilePath,
    config: FilePath | None = None,
    forces: FilePath | None = None,
    baseline: FilePath | None = None,
    plugins: Mapping[str, object] | None = None,
    progress: Progress = lambda stage: None,
) -> Report:
    """Check the models as one building, and write nothing. Bad input raises `InputError`.

    `config` defaults to a `bimcheck.toml` beside the first model. `baseline` is an earlier `report.json`.
    `plugins` adds modules, by name, to the installed plugins. `progress` is told as each stage begins.
    """
    with _without_garbage_collection():
        paths = distinct([Path(path) for path in (model, *more_models)])
        setup = _set_up(_project_file(config, paths[0]), plugins)
        earlier = None if baseline is None else read_report(Path(baseline))
        progress(msg("Reading the model"))
        read = _read(paths, setup)
        progress(msg("Measuring and connecting"))
        built = _connect(read)
        claimed = _claim(built, setup)
        progress(msg("Finding the forces"))
        loaded = _load(read, built, claimed, setup, Path(forces) if forces else None)
        progress(msg("Checking {count} elements", count=len(built.elements)))
        return _reviewed(_checked(read, built, claimed, loaded, setup), earlier)


class _Setup(NamedTuple):
    project: Project
    plugins: Plugins


class _Read(NamedTuple):
    models: list[Model]
    """Until they are meshed. Their indexes take more memory than the elements do."""
    sources: dict[ModelFile, Source]
    records: list[Record]
    selection: Selection


class _Built(NamedTuple):
    graph: Structure
    elements: list[Element]
    warnings: list[Text]


class _Claimed(NamedTuple):
    joints: list[Joint]
    errors: list[Result]
    warnings: list[Text]


class _Loaded(NamedTuple):
    structure: StructuralModel | None
    derivation: Derivation | None
    open_ends: list[Connection]
    warnings: list[Text]


def _set_up(project_file: Path | None, more_plugins: Mapping[str, object] | None) -> _Setup:
    plugins = with_products_of(project_file, load_plugins(more_plugins))
    return _Setup(_load_project(project_file, plugins), plugins)


def _read(paths: Sequence[Path], setup: _Setup) -> _Read:
    models = [read_model(path) for path in paths]
    records = [record for model in models for record in model.records]
    sources = {model.file: model.source for model in models}
    return _Read(models, sources, records, select(records, setup.project, setup.plugins.catalogue))


def _connect(read: _Read) -> _Built:
    """Each element gets its solid and its connections."""
    selection = read.selection
    links = [link for model in read.models for link in model.links]
    of_files = [warning for model in read.models for warning in model.warnings]
    meshes: dict[Record, Mesh] = {}
    while read.models:
        meshes |= _meshes(read.models.pop(0), selection)
    graph = build_structure(selection.elements, meshes, links)
    if selection.others:
        measure(selection.others, meshes)
    elements = [element for element in graph.elements if not is_stray(element)]
    warnings = [
        *of_files,
        *mismatches(list(read.sources), read.records, meshes),
        *selection.warnings,
        *graph.warnings,
        *refuse_implausible_lengths(elements),
    ]
    return _Built(graph, elements, warnings)


def _meshes(model: Model, selection: Selection) -> dict[Record, Mesh]:
    own = [e for e in (*selection.elements, *selection.others) if e.record.file is model.file]
    return model.meshes([e.record for e in own], [e.record for e in own if e.kind == "support"])


def _claim(built: _Built, setup: _Setup) -> _Claimed:
    """Each element and joint gets its plugin and product."""
    joints, warnings = find_joints(built.elements, setup.project, setup.plugins.catalogue)
    _tell_members(joints)
    errors = claim_all((e for e in built.elements if e.kind != "connector" and not e.defect), setup.plugins)
    errors += claim_all(joints, setup.plugins)
    _adopt_claims(joints)
    return _Claimed(joints, errors, warnings)


def _load(read: _Read, built: _Built, claimed: _Claimed, setup: _Setup, table: Path | None) -> _Loaded:
    """Each element and joint gets its forces: those that are given, then those that are derived."""
    selection, joints, connections = read.selection, claimed.joints, built.graph.connections
    of_given = apply_forces(built.elements, joints, table, setup.plugins.catalogue, selection.elements)
    structure, derivation = _derive(
        selection, connections, joints, setup.project, read.records, setup.plugins
    )
    ends = open_ends((one for one in connections if not one.first.loading.derived), joints)
    warnings = [
        *open_ends_warning(ends),
        *of_given,
        *(structure.warnings if structure else ()),
        *(derivation.warnings if derivation else ()),
    ]
    return _Loaded(structure, derivation, ends, warnings)


def _checked(read: _Read, built: _Built, claimed: _Claimed, loaded: _Loaded, setup: _Setup) -> Report:
    project, plugins = setup
    runner = Runner(plugins, project.national)
    if loaded.derivation and built.elements:
        runner.not_checked[not_covered(project)] = len(built.elements)
    return Report(
        sources=read.sources,
        project=project,
        annex=project.national,
        plugins=plugins,
        by_element=_run_rules(runner, built.elements, claimed.joints, claimed.errors),
        supports=built.graph.supports,
        connections=built.graph.connections,
        joints=claimed.joints,
        open_ends=loaded.open_ends,
        structure=loaded.structure,
        derivation=loaded.derivation,
        ignored=read.selection.ignored,
        guids=frozenset(record.guid for record in read.records),
        records=read.records,
        left_out=read.selection.left_out,
        maybe_timber=read.selection.maybe_timber,
        not_checked=runner.not_checked,
        warnings=[*plugins.failures, *built.warnings, *claimed.warnings, *loaded.warnings],
    )


def _reviewed(report: Report, earlier: SavedReport | None) -> Report:
    """With positions, suggestions, waivers, and what has changed since the baseline."""
    report.positions = positions_of(report, earlier)
    suggest(report, report.derivation.again if report.derivation else None)
    suggest_connectors(report)
    rules = (rule.name for rule in report.plugins.rules)
    report.warnings += unknown_topic_rules(report.project.topics, rules)
    apply_waivers(report, report.project.waive, date.today())
    if earlier is not None:
        apply_baseline(report, earlier)
    return report


def distinct(paths: Sequence[Path]) -> list[Path]:
    """A file that is named twice is checked once."""
    named: dict[str, Path] = {}
    for path in paths:
        named.setdefault(os.path.normcase(os.path.realpath(path)), path)
    return list(named.values())


def _project_file(config: FilePath | None, model: Path) -> Path | None:
    if config is not None:
        return Path(config)
    beside = model.parent / PROJECT_FILE
    return beside if beside.is_file() else None


def _load_project(path: Path | None, plugins: Plugins) -> Project:
    """A product or property may be unknown only because its plugin is broken, so a refusal names that."""
    try:
        return load_project(path, plugins.catalogue)
    except InputError as error:
        if not plugins.failures:
            raise
        cause = msg("{cause} ({failure})", cause=error.cause, failure=plugins.failures[0])
        raise InputError(error.file, cause, error.place) from None


def _derive(
    selection: Selection,
    connections: Sequence[Connection],
    joints: Sequence[Joint],
    project: Project,
    records: Sequence[Record],
    plugins: Plugins,
) -> tuple[StructuralModel | None, Derivation | None]:
    """Read the structure, and give the elements and joints what follows from it."""
    if not any(e.measured and e.kind in ("member", "panel") for e in selection.elements):
        return None, None
    at: dict[Connection | None, list[Joint]] = {}
    for joint in joints:
        if joint.connection:
            at.setdefault(joint.connection, []).append(joint)
    structure = read_structure(selection, connections, at, project, records)
    if not declares_loads(list(structure.parts), project):
        give_lengths(structure, project, at)
        return structure, None
    racking = [n for n, own in plugins.loaded.items() if any(p.name == RACKING_FORCE for p in own.properties)]
    derivation = Derivation(structure, Applied(structure, project, records), at, project, racking)
    derivation.hand_over()
    return structure, derivation


def _tell_members(joints: Sequence[Joint]) -> None:
    by_member = defaultdict(list)
    for joint in joints:
        for member in joint.members:
            by_member[member].append(joint)
    for member, own in by_member.items():
        member.joints = own


def _adopt_claims(joints: Sequence[Joint]) -> None:
    """A modelled connector is listed under the plugin and product of its joint."""
    for joint in joints:
        if joint.connector:
            joint.connector.plugin, joint.connector.claim = joint.plugin, joint.claim


def _run_rules(
    runner: Runner, elements: Sequence[Element], joints: Sequence[Joint], errors: Sequence[Result]
) -> dict[Element, list[Result]]:
    owned = defaultdict(list)
    for joint in joints:
        owned[joint.owner].append(joint)
    by_element = runner.of_all(elements, owned)
    for error in errors:
        by_element[error.element] = governing([error, *by_element[error.element]])
    return by_element


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Nearly everything made here lives on in the report, so looking for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
