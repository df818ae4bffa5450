"""Running every rule that applies, and keeping each element's governing result for each."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain

from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Text
from bimcheck.engine import own_rules
from bimcheck.engine.agenda import Agenda
from bimcheck.engine.evaluate import evaluate
from bimcheck.engine.findings import Findings
from bimcheck.engine.meeting import Meeting, ignores_fire
from bimcheck.engine.passing import left_out_at
from bimcheck.engine.plugins import Plugins
from bimcheck.engine.results import Result, weight
from bimcheck.engine.rules import Rule
from bimcheck.engine.status import Status
from bimcheck.engine.tries import beside_the_model, within_doubts
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Element, Forces, Joint

_AT_ONCE = 8
_NO_RULES = Agenda(())


class Runner:
    def __init__(self, plugins: Plugins, annex: Annex) -> None:
        self.not_checked: Counter[Text] = Counter()
        """What rules said they left aside in `of_all`, and how often."""
        self._annex = annex
        self._meeting = Meeting(plugins.catalogue.properties.values())
        self._rules: dict[tuple[str | None, str], list[Rule]] = {}
        for name, plugin in plugins.loaded.items():
            for rule in plugin.rules:
                for kind in rule.kinds:
                    self._rules.setdefault((name, kind), []).append(rule)
        self._agendas = {key: Agenda(rules) for key, rules in self._rules.items()}
        self._joint_agendas: dict[tuple[str | None, ...], Agenda] = {}

    def of_all(
        self, elements: Sequence[Element], owned: Mapping[Element, Sequence[Joint]]
    ) -> dict[Element, list[Result]]:
        """The `results` of each element, with the joints that it owns."""

        def counted(element: Element) -> tuple[list[Result], list[Text]]:
            aside: list[Text] = []
            return self.results(element, owned.get(element, ()), aside), aside

        known = self._known(chain(elements, *owned.values()))
        found = shared_map(counted, elements, at_once=_AT_ONCE, known=known, copied=(Result, Forces))
        self.not_checked.update(what for _, aside in found for what in aside)
        return {element: results for element, (results, _) in zip(elements, found, strict=True)}

    def _known(self, subjects: Iterable[Element | Joint]) -> Iterator[object]:
        """What results refer to."""
        yield self._annex
        yield from chain(*self._rules.values(), own_rules.OWN_RULES)
        for subject in subjects:
            yield subject
            if isinstance(subject, Element):
                yield from (one for c in subject.connections for one in (c, c.other(subject)))
            own = subject.loading
            for loading in (own, *(one.loading for one in (*own.tries, own.modelled) if one)):
                yield from (loading, *loading.forces, *loading.reactions, *loading.assumptions)

    def results(
        self, element: Element, joints: Sequence[Joint] = (), aside: list[Text] | None = None
    ) -> list[Result]:
        """An element's own results, and those of the joints that belong to it. Never none.

        What the rules say they leave aside is added to `aside`.
        """
        if element.defect:
            return self._own(own_rules.geometry, element)
        if element.kind == "connector":
            found = [] if joints else self._own(own_rules.connector, element)
        else:
            found = self._each_way(
                element, self._agendas.get((element.plugin, element.kind), _NO_RULES), aside
            )
            if element.loading.bracing:
                found += self._own(own_rules.bracing, element)
        for joint in joints:
            found += self.of_joint(joint, aside)
        return governing(found)

    def of_joint(self, joint: Joint, aside: list[Text] | None = None) -> list[Result]:
        hosts = sorted(joint.members, key=lambda member: member.claim is None or member.claim.general)
        plugins = joint.plugin, *[host.plugin for host in hosts]
        if plugins not in self._joint_agendas:
            self._joint_agendas[plugins] = Agenda(self._joint_rules(*plugins))
        return self._each_way(joint, self._joint_agendas[plugins], aside)

    def _joint_rules(self, plugin: str | None, *hosts: str | None) -> list[Rule]:
        hosted: dict[object, Rule] = {}
        for rule in chain(*(self._rules.get((host, "joint"), ()) for host in hosts)):
            if rule.hosted:
                hosted.setdefault(rule.check, rule)
        return [
            *(rule for rule in self._rules.get((plugin, "joint"), ()) if not rule.hosted),
            *hosted.values(),
        ]

    def run(self, subject: Element | Joint, agenda: Agenda) -> list[Result]:
        """These rules alone, under the loading as it is."""
        return Findings(subject, agenda, self._annex).results

    def _own(self, rule: Rule, subject: Element | Joint) -> list[Result]:
        result = evaluate(rule, subject, self._annex, ())
        return [result] if result else []

    def _each_way(self, subject: Element | Joint, agenda: Agenda, aside: list[Text] | None) -> list[Result]:
        found, loading = self._once(subject, agenda, aside), subject.loading
        if loading.tries:
            found = within_doubts(subject, found, partial(self._once, subject, agenda))
        if loading.modelled:
            found = beside_the_model(subject, found, partial(self._once, subject, agenda))
        return found

    def _once(
        self, subject: Element | Joint, agenda: Agenda, aside: list[Text] | None = None
    ) -> list[Result]:
        findings, loading = Findings(subject, agenda, self._annex), subject.loading
        if aside is not None:
            aside += findings.aside
        found = findings.results + self._what_no_rule_checks(subject, agenda, findings)
        if loading.doubts or loading.gaps:
            found += self._own(own_rules.load_path, subject)
            if any(result.status is Status.FAIL for result in found):
                after = (gap.text for gap in loading.gaps if gap.if_failing)
                found += [Result(own_rules.load_path, subject, Status.REVIEW, text) for text in after]
        if loading.open_joints:
            found.append(own_rules.without_connector(subject))
        return found

    def _what_no_rule_checks(
        self, subject: Element | Joint, agenda: Agenda, findings: Findings
    ) -> list[Result]:
        found = findings.results
        # Hosted rules alone do not check a joint that names a product which nobody claims.
        unclaimed = subject.plugin is None and (subject.claim is not None or "Product" in subject.inputs)
        if unclaimed or not found:
            return self._own(own_rules.claim, subject)
        again = partial(self.run, subject, agenda)
        if unmet := self._meeting.unmet(subject, findings, again):
            return [own_rules.no_rule_for(subject, unmet)]
        if isinstance(subject, Joint) and (unmet := left_out_at(subject, found, again)):
            return [own_rules.not_passed_on(subject, unmet)]
        return [own_rules.no_rule_for_fire(subject)] if ignores_fire(subject, found, again) else []


def governing(results: Iterable[Result]) -> list[Result]:
    """The worst result of each rule."""
    worst: dict[str, Result] = {}
    for result in results:
        name = result.declaration.name
        if name not in worst or weight(result) > weight(worst[name]):
            worst[name] = result
    return list(worst.values())
