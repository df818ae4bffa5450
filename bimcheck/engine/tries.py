"""Doubts of the structural model are tried both ways, and what a user states is set beside the model."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from bimcheck.common.text import msg
from bimcheck.engine import own_rules
from bimcheck.engine.results import Result, weight, worst_of
from bimcheck.engine.status import SEVERITY, Status
from bimcheck.model.elements import Element, Joint, Loading, Try

_FAIL = Status.FAIL

Run = Callable[[], list[Result]]


@contextmanager
def loaded_with(subject: Element | Joint, loading: Loading) -> Iterator[None]:
    kept, subject.loading = subject.loading, loading
    try:
        yield
    finally:
        subject.loading = kept


def within_doubts(subject: Element | Joint, results: list[Result], run: Run) -> list[Result]:
    """Each rule's worst result. Where it fails one way and not the other, it is `incomplete`."""
    first = _by_rule(results)
    tried: list[tuple[Try | None, dict[str, Result]]] = [(None, first)]
    failing = _failing(first)
    for one in subject.loading.tries:
        if failing or not one.is_milder:
            tried.append((one, _by_rule(_under(subject, one.loading, run))))
            failing |= _failing(tried[-1][1])
    merged = _by_rule([result for _, by_rule in tried for result in by_rule.values()], ties_to_last=False)
    open_questions = []
    for name in filter(failing.__contains__, merged):
        failed = [one for one, by_rule in tried if name in _failing(by_rule)]
        if spared := [one for one, by_rule in tried if name not in _failing(by_rule)]:
            turning, worst = failed[0] or spared[0], merged[name]
            assert turning is not None
            text = msg(
                "depends on {question}; at worst: {worst}", question=turning.question, worst=worst.message
            )
            open_questions.append(
                replace(worst, status=Status.INCOMPLETE, message=text, missing=(turning.name,))
            )
    found = list((merged | {result.rule: result for result in open_questions}).values())
    if open_questions:
        worst = max(open_questions, key=weight)
        found.append(
            Result(own_rules.load_path, subject, Status.INCOMPLETE, worst.message, None, worst.missing)
        )
    return found


def beside_the_model(subject: Element | Joint, results: list[Result], run: Run) -> list[Result]:
    """What would fail with the model's own values, and does not with the stated ones, is left to review."""
    modelled = subject.loading.modelled
    assert modelled is not None
    found = _by_rule(results)
    doubted = []
    for name, other in _by_rule(_under(subject, modelled.loading, run)).items():
        fails = other.status is Status.FAIL or (
            other.status is Status.INCOMPLETE and (other.utilisation or 0) > 1
        )
        if fails and (name not in found or SEVERITY[found[name].status] <= SEVERITY[Status.REVIEW]):
            text = msg(
                "{what} is more favourable than the model, by which: {worst}",
                what=modelled.question,
                worst=other.message,
            )
            found[name] = replace(other, status=Status.REVIEW, message=text, missing=())
            doubted.append(found[name])
        elif name not in found:
            found[name] = other
    reviews = (
        [Result(own_rules.load_path, subject, Status.REVIEW, max(doubted, key=weight).message)]
        if doubted
        else []
    )
    return [*found.values(), *reviews]


def _under(subject: Element | Joint, loading: Loading, run: Run) -> list[Result]:
    with loaded_with(subject, loading):
        results = run()
    for result in results:
        result.loading = loading
    return results


def _by_rule(results: list[Result], *, ties_to_last: bool = True) -> dict[str, Result]:
    """The worst of each."""
    found: dict[str, Result] = {}
    for result in results:
        other = found.setdefault(result.declaration.name, result)
        if other is not result:
            pair = (result, other) if ties_to_last else (other, result)
            found[result.declaration.name] = worst_of(pair)
    return found


def _failing(by_rule: dict[str, Result]) -> set[str]:
    return {name for name, result in by_rule.items() if result.status is _FAIL}
