"""Running every rule that applies, and keeping each element's governing result for each."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import chain

from bimcheck.common.sharing import shared_map
from bimcheck.common.text import Text
from bimcheck.engine import own_rules
from bimcheck.engine.agenda import Agenda
from bimcheck.engine.batches import Batch, referred_to
from bimcheck.engine.evaluate import evaluate
from bimcheck.engine.findings import Findings, findings_of
from bimcheck.engine.meeting import Meeting, ignores_fire
from bimcheck.engine.passing import left_out_at
from bimcheck.engine.plugins import Plugins
from bimcheck.engine.results import Result, weight
from bimcheck.engine.rules import Rule
from bimcheck.engine.status import Status
from bimcheck.engine.tries import beside_the_model, within_doubts
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Element, Forces, Joint

_AT_ONCE = 16
_LEAST_PIECES = 64
"""So that both cores end together, though a few elements of a house take most of the time."""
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

        def checked(some: Sequence[Element]) -> Batch:
            aside: list[Text] = []
            return Batch(self._results(some, owned, aside), Counter(aside))

        size = min(_AT_ONCE, len(elements) // _LEAST_PIECES + 1)
        pieces = [elements[start : start + size] for start in range(0, len(elements), size)]
        rules = chain(*self._rules.values(), own_rules.OWN_RULES)
        known = chain([self._annex], rules, referred_to(chain(elements, *owned.values())))
        batches = shared_map(checked, pieces, known=known, copied=(Batch, Forces))
        for batch in batches:
            self.not_checked.update(batch.aside)
        return dict(zip(elements, chain.from_iterable(batch.results for batch in batches), strict=True))

    def results(self, element: Element, joints: Sequence[Joint] = ()) -> list[Result]:
        """An element's own results, and those of the joints that belong to it. Never none."""
        return self._results([element], {element: joints}, [])[0]

    def _results(
        self, elements: Sequence[Element], owned: Mapping[Element, Sequence[Joint]], aside: list[Text]
    ) -> list[list[Result]]:
        """What the rules say they leave aside is added to `aside`."""
        agendas: defaultdict[Agenda, list[Element | Joint]] = defaultdict(list)
        for element in elements:
            if not element.defect:
                if element.kind != "connector":
                    agendas[self._agendas.get((element.plugin, element.kind), _NO_RULES)].append(element)
                for joint in owned.get(element, ()):
                    agendas[self._agenda_of(joint)].append(joint)
        found = {}
        for agenda, alike in agendas.items():
            for findings in findings_of(alike, agenda, self._annex):
                found[findings.subject] = self._each_way(findings)
                aside += findings.aside
        return [self._gathered(element, owned.get(element, ()), found) for element in elements]

    def _gathered(
        self, element: Element, joints: Sequence[Joint], found: Mapping[Element | Joint, list[Result]]
    ) -> list[Result]:
        if element.defect:
            return self._own(own_rules.geometry, element)
        if element.kind == "connector":
            results = [] if joints else self._own(own_rules.connector, element)
        else:
            results = found[element]
            if element.loading.bracing:
                results += self._own(own_rules.bracing, element)
        for joint in joints:
            results += found[joint]
        return governing(results)

    def of_joint(self, joint: Joint) -> list[Result]:
        return self._each_way(self._findings(joint, self._agenda_of(joint)))

    def _agenda_of(self, joint: Joint) -> Agenda:
        hosts = sorted(joint.members, key=lambda member: member.claim is None or member.claim.general)
        plugins = joint.plugin, *[host.plugin for host in hosts]
        if plugins not in self._joint_agendas:
            self._joint_agendas[plugins] = Agenda(self._joint_rules(*plugins))
        return self._joint_agendas[plugins]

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
        return self._findings(subject, agenda).results

    def _findings(self, subject: Element | Joint, agenda: Agenda) -> Findings:
        return findings_of((subject,), agenda, self._annex)[0]

    def _own(self, rule: Rule, subject: Element | Joint) -> list[Result]:
        result = evaluate(rule, subject, self._annex, ())
        return [result] if result else []

    def _each_way(self, first: Findings) -> list[Result]:
        subject, loading, found = first.subject, first.subject.loading, self._completed(first)
        if loading.tries:
            found = within_doubts(subject, found, partial(self._once, subject, first.agenda))
        if loading.modelled:
            found = beside_the_model(subject, found, partial(self._once, subject, first.agenda))
        return found

    def _once(self, subject: Element | Joint, agenda: Agenda) -> list[Result]:
        return self._completed(self._findings(subject, agenda))

    def _completed(self, findings: Findings) -> list[Result]:
        """With the results of the engine's own rules."""
        subject, loading = findings.subject, findings.subject.loading
        found = findings.results + self._what_no_rule_checks(findings)
        if loading.doubts or loading.gaps:
            found += self._own(own_rules.load_path, subject)
            if any(result.status is Status.FAIL for result in found):
                after = (gap.text for gap in loading.gaps if gap.if_failing)
                found += [Result(own_rules.load_path, subject, Status.REVIEW, text) for text in after]
        if loading.open_joints:
            found.append(own_rules.without_connector(subject))
        return found

    def _what_no_rule_checks(self, findings: Findings) -> list[Result]:
        subject, found = findings.subject, findings.results
        # Hosted rules alone do not check a joint that names a product which nobody claims.
        unclaimed = subject.plugin is None and (subject.claim is not None or "Product" in subject.inputs)
        if unclaimed or not found:
            return self._own(own_rules.claim, subject)
        again = partial(self.run, subject, findings.agenda)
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
