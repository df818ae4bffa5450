"""Derives the forces of a whole model: each way of settling its doubts, set beside what the user states."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from bimcheck.common.text import Omission, Text, msg
from bimcheck.inputs import vocabulary as v
from bimcheck.loads.applied import Applied
from bimcheck.loads.scope import scope
from bimcheck.model.elements import Connection, Element, Gap, Joint, Loading, Try
from bimcheck.model.inputs import Input
from bimcheck.model.plate import Plate
from bimcheck.project.file import Project
from bimcheck.statics import given
from bimcheck.statics.anchors import Anchor, anchors_of
from bimcheck.statics.bracing.floors import shear_flows, with_shear
from bimcheck.statics.bracing.sheets import on_nails
from bimcheck.statics.bracing.storeys import Bracing
from bimcheck.statics.bracing.verdicts import verdicts
from bimcheck.statics.descent import Descent, Pass
from bimcheck.statics.handover import NOT_ON_THE_PATH, Handover
from bimcheck.statics.outcome import LEAST_FORCE, Outcome, Reading
from bimcheck.structure.holds import lengths_of
from bimcheck.structure.parts import Part
from bimcheck.structure.reading import StructuralModel

_EITHER_FLOOR = msg(
    "the greater force under a stiff and a soft floor is taken; Diaphragm settles which it is"
)
_DERIVED = msg("the direction of the derived force")


def give_lengths(
    structure: StructuralModel, project: Project, joined: Mapping[Connection | None, object]
) -> None:
    """Where no loads are declared, the structure still tells the effective lengths for given forces."""
    for element, part in structure.parts.items():
        links = [link for link in part.links if not link.helps]
        if (
            element.loading.forces
            and part.is_timber
            and links
            and not part.trouble
            and not any(link.kind in ("hinge", "rigid") for link in (*links, *part.carried))
        ):
            loading = replace(element.loading, lengths=lengths_of(part, links, True, joined))
            element.loading = given.with_default_lengths(element, loading, project.defaults.inputs)


class Derivation:
    def __init__(
        self,
        structure: StructuralModel,
        applied: Applied,
        joints: Mapping[Connection | None, Sequence[Joint]],
        project: Project,
        racking: Collection[str | None] = (),
    ) -> None:
        """`racking` are the plugins that check a sheathed wall as a whole."""
        self._racking = racking
        self.structure, self.applied, self._joints, self._project = structure, applied, joints, project
        self._descent = Descent(structure, applied, project.national)
        self._given = {element: element.loading for element in structure.parts}
        self._first = self._descent.run(Reading())
        self.bracing: Bracing | None = None
        if applied.diaphragms:
            self.bracing = Bracing(structure, applied.diaphragms, applied.weather, self._first.outcomes)
            self._descent.shares = {soft: self.bracing.shares(soft) for soft in (False, True)}
            self._first = self._descent.run(Reading(), self._first, self._descent.shares[False])
        self.outcomes: Mapping[Part, Outcome] = self._first.outcomes
        """With the doubtful supports left out, and with weights at their upper bounds."""
        self._handover = self._handover_of(self._first)
        self._others = [(reading, found, self._handover_of(found)) for reading, found in self._other_passes()]
        catch_up = self._handover.look_ahead()
        self._descent.finish()
        catch_up()
        self._doubts = self._inherited_doubts()

    def _handover_of(self, found: Pass) -> Handover:
        assumptions = (*scope(self._project), *self.applied.assumptions)
        return Handover(
            found.outcomes, self._joints, self.structure.entries, assumptions, self._project.national
        )

    def _other_passes(self) -> Iterator[tuple[Reading, Pass]]:
        outcomes, mildest = self.outcomes.values(), (Reading(), self._first)
        helping = [link for outcome in outcomes for link in outcome.part.links if link.helps]
        helped = {link.upper for link in helping} | {
            k.lower for k in helping if k.kind == "hinge" and k.lower
        }
        if helped := helped | {outcome.part for outcome in outcomes if outcome.open_feet}:
            mildest = Reading(helped=True), self._descent.run(Reading(helped=True), self._first, helped)
            yield mildest
        if turned := {outcome.part for outcome in outcomes if self._may_span_otherwise(outcome)}:
            yield Reading(turned=True), self._descent.run(Reading(turned=True), self._first, turned)
        if self.bracing and (
            unlike := {push.part for brace in self.bracing.unlike() for push in brace.pushes}
        ):
            yield Reading(soft=True), self._descent.run(Reading(soft=True), self._first, unlike)
        light = {part for part in self.structure.on_timber if part.unit_weight[1] > 1.1 * part.unit_weight[0]}
        if light := light | {outcome.part for outcome in outcomes if outcome.may_reach}:
            reading = mildest[0]._replace(light=True)
            yield reading, self._descent.run(reading, mildest[1], light)

    def _may_span_otherwise(self, outcome: Outcome) -> bool:
        part = outcome.part
        if part.role == "surface" and outcome.loads and self._descent.deck(part, False).is_open:
            return self._descent.deck(part, False).sizes != self._descent.deck(part, True).sizes
        plate = part.element.fact(Plate) if outcome.loading.plate else None
        return plate is not None and plate.grain_assumed

    def _inherited_doubts(self) -> dict[Part, Text]:
        """Only loads are handed down. What carries a part that may have more than those is in doubt too."""
        doubts = {**self.structure.doubts, **self.applied.floors.doubts}
        origins: dict[Part, Part] = {}
        for part, outcome in self.outcomes.items():
            if part in doubts or self._has_more(outcome):
                origins[part] = part
            elif origins and (
                above := [origins[link.upper] for link in part.carried if link.upper in origins]
            ):
                origins[part] = above[0]
                doubts[part] = msg(
                    "it carries {name}, which may hand down more than was derived", name=above[0].name
                )
        return doubts

    def _has_more(self, outcome: Outcome) -> bool:
        part = outcome.part
        if part.is_timber:
            return given.exceeds(part.form, self._given[part.element], outcome.loading)
        return given.presses_more(part, sum([load.amount.most for load in outcome.loads]))

    def hand_over(self) -> None:
        """Set the `loading` of every element and joint."""
        for part, outcome in self.outcomes.items():
            if part.is_timber:
                part.element.loading = self._loading(outcome)
        for part, outcome in self.outcomes.items():
            for gap in part.element.loading.gaps:
                for other in gap.others if gap.spreads else ():
                    other.loading = replace(
                        other.loading, gaps=(*other.loading.gaps, Gap(gap.text, (part.element,)))
                    )
            for joint, (loading, angle) in self._handover.on_joints(outcome).items() if self._joints else ():
                self._give_to(joint, replace(loading, tries=tuple(self._tries_of(joint, part))), angle)
        if self.bracing:
            self._hand_over_bracing(self.bracing)
        for twin, first in self.structure.twins.items():
            if not twin.element.loading.forces:
                twin.element.loading = replace(first.element.loading, reactions=(), open_joints=(), tries=())
        for joint in (joint for alike in self._joints.values() for joint in alike):
            if not (joint.loading.forces or joint.loading.why_not):
                joint.loading = Loading(why_not=joint.members[0].loading.why_not or NOT_ON_THE_PATH)

    def _hand_over_bracing(self, bracing: Bracing) -> None:
        passes = [self.outcomes, *(found.outcomes for reading, found, _ in self._others if reading.soft)]
        for part, gaps in verdicts(bracing, passes).items():
            part.element.loading = replace(part.element.loading, bracing=tuple(gaps))
        unlike, annex = set(bracing.unlike()), self._project.national
        for part, flow in shear_flows(bracing, self.structure.space).items():
            part.element.loading = with_shear(part.element.loading, flow, annex)
        for wall in (brace for brace in bracing.forces[False] if brace.joints):
            # The nails of a wall are checked together, so they cannot be tried both ways one by one.
            force = max(float(abs(forces[wall]).max()) for forces in bracing.forces.values())
            assumed = (*scope(self._project), *[_EITHER_FLOOR] * (wall in unlike))
            for joint, loading in on_nails(wall, force, annex, self._racking):
                self._give_to(joint, replace(loading, assumptions=assumed), None)

    @cached_property
    def anchors(self) -> list[Anchor]:
        """Only where wind is given."""
        passes = [self.outcomes, *(found.outcomes for _, found, _ in self._others)]
        return anchors_of(passes, self._project.national) if self.bracing else []

    def _loading(self, outcome: Outcome) -> Loading:
        part, element = outcome.part, outcome.part.element
        derived = self._handover.loading(outcome)
        tries = [
            Try(
                self._stated(part, handover.loading(found.outcomes[part])),
                *self._question(found, part, reading),
                reading.light,
            )
            for reading, found, handover in self._others
            if part in found.causes
        ]
        if part in self._doubts:
            derived = replace(derived, doubts=(self._doubts[part],))
        if part in self.applied.as_stated and derived.forces and len(outcome.system) == 1:
            narrower = self._descent.alone(outcome, self.outcomes, self.applied.as_stated[part])
            modelled = Try(derived, v.LOAD_WIDTH.name, msg("the stated LoadWidth"))
            is_far = self.applied.modelled_widths[part] > given.NOTICEABLY * self.applied.widths[part]
            derived = replace(
                self._handover.loading(narrower), doubts=derived.doubts, modelled=modelled if is_far else None
            )
        loading = self._stated(part, derived)
        if self._project.defaults.inputs:
            loading = given.with_default_lengths(element, loading, self._project.defaults.inputs)
        return replace(loading, tries=tuple(tries)) if tries else loading

    def _stated(self, part: Part, derived: Loading) -> Loading:
        return given.beside_given(part.element, self._given[part.element], derived)

    def _question(self, found: Pass, part: Part, reading: Reading) -> tuple[str, Text]:
        if reading.soft and self.bracing:
            return self.bracing.question(found.causes[part], self.structure.entries)
        return self._handover.troubles.question(found.causes[part], reading)

    def _tries_of(self, joint: Joint, part: Part) -> Iterator[Try]:
        for reading, found, handover in self._others:
            if part in found.causes and (other := handover.on_joints(found.outcomes[part]).get(joint)):
                yield Try(other[0], *self._question(found, part, reading), reading.light)

    def _give_to(self, joint: Joint, derived: Loading, angle: float | None) -> None:
        if joint.loading.forces and not joint.loading.derived:
            joint.loading = given.beside_given_on_joint(joint.loading, derived, joint.get(v.LOAD_DURATION))
        elif not joint.loading.why_not:
            joint.loading = derived
            if angle is not None and not joint.has(v.LOAD_ANGLE) and not derived.tries:
                joint.inputs = {**joint.inputs, v.LOAD_ANGLE.name: Input(angle, _DERIVED)}

    def tried(self, part: Part) -> list[tuple[Reading, Mapping[Part, Outcome]]]:
        """The pass behind each of the `tries` of its loading."""
        return [(reading, found.outcomes) for reading, found, _ in self._others if part in found.causes]

    def again(self, element: Element) -> Loading:
        """Its loading once its section has changed, and with that its weight."""
        before = self.outcomes.get(self.structure.parts[element])
        if before is None or len(before.system) > 1 or before.loading.plate or not before.loading.forces:
            return element.loading
        return self._loading(self._descent.alone(before, self.outcomes))

    @property
    def warnings(self) -> list[Text]:
        """Stranded loads that no result tells of."""
        lost: defaultdict[Part, float] = defaultdict(float)
        for part, outcome in self.outcomes.items():
            for link, loads in outcome.passed.items() if not part.is_timber else ():
                lost[part] += sum(
                    load.amount.full for load in loads if link.strands and not load.action.case_of
                )
        return [
            Omission(msg("{F:.1f} kN on {name} reach no support", F=force / 1e3, name=part.name))
            for part, force in lost.items()
            if force >= LEAST_FORCE and self.outcomes[part].is_reached
        ] + self.applied.warnings
