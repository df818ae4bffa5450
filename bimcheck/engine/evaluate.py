"""One rule on one subject: every set of forces, and the bounds of every input that is missing."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache

from bimcheck.common.errors import InputError
from bimcheck.common.text import msg
from bimcheck.engine.calc import Calc, Stop
from bimcheck.engine.results import Result, weight
from bimcheck.engine.rules import Rule
from bimcheck.engine.status import Status
from bimcheck.engine.untraced import UntracedCalc
from bimcheck.eurocode.annex import Annex
from bimcheck.model.elements import Element, Forces, Joint

_PASS, _FAIL = Status.PASS, Status.FAIL


def evaluate(
    rule: Rule,
    subject: Element | Joint,
    annex: Annex,
    cases: Sequence[Forces] | None = None,
    readers: list[Calc] | None = None,
    tried: Mapping[Forces | None, Calc] | None = None,
) -> Result | None:
    """The governing result, or None if the rule gave no verdict. `cases` default to the rule's.

    The runs that read a force and gave a verdict, or left one to another subject, are added to `readers`.
    Those that were `tried` already are not run again.
    """
    governing: Calc | None = None
    governing_forces = None
    for forces in (rule.cases(subject) if cases is None else cases) or (None,):
        calc = (tried and tried.get(forces)) or within_bounds(rule, subject, annex, forces)
        if ((calc.read and calc.status) or calc.delegated) and readers is not None:
            readers.append(calc)
        if calc.status and (governing is None or weight(calc) > weight(governing)):
            governing, governing_forces = calc, forces
        if not calc.read_forces:
            break
    return result_of(rule, subject, governing, governing_forces) if governing else None


def broken(rule: Rule, subject: Element | Joint, culprit: str, error: Exception) -> Result:
    """What a plugin's exception costs. A user's file that it refuses ends the run instead."""
    if isinstance(error, InputError):
        raise error
    message = msg("{culprit} broke: {error}", culprit=culprit, error=f"{type(error).__name__}: {error}")
    return Result(rule, subject, Status.ERROR, message)


def result_of(rule: Rule, subject: Element | Joint, calc: Calc, forces: Forces | None) -> Result:
    """Of a run that gave a verdict."""
    assert calc.status
    assumptions, involved = calc.assumptions, calc.involved
    picks: tuple[int, ...] = ()
    for choice in calc.choices:
        picks += (choice.pick,)
        if not calc.missing or calc.utilisation is not None:
            assumptions += (choice.assumption(),)
    if not calc.read_forces:
        forces = None
    elif forces is not None:
        assumptions += subject.loading.assumptions
    if isinstance(subject, Joint):
        owner = subject.owner
        involved = tuple([other for other in dict.fromkeys(subject.members + involved) if other is not owner])
    return Result(
        rule, subject, calc.status, calc.message, calc.utilisation, calc.missing, assumptions, involved,
        forces, _replay(calc.annex, picks),
    )  # fmt: skip


@lru_cache(maxsize=256)
def _replay(annex: Annex, picks: tuple[int, ...]) -> tuple[Annex, tuple[int, ...]]:
    """One for all the results that have the same."""
    return annex, picks


def within_bounds(rule: Rule, subject: Element | Joint, annex: Annex, forces: Forces | None) -> Calc:
    """The worst run. If the runs disagree on the verdict, it is `incomplete` and names the inputs."""
    runs: tuple[Calc, ...] = ()
    picks: tuple[int, ...] | None = ()
    while picks is not None:
        calc = UntracedCalc(rule, subject, annex, forces, picks)
        try:
            rule.check(subject, calc)
        except Stop:
            if calc.status is not _FAIL:
                calc.read_forces |= any(run.read_forces for run in runs)
                return calc
        if not calc.choices:
            return calc
        runs += (calc,)
        picks = _next_picks(calc)
    return _worst_of(runs) if len(runs) > 1 else calc


def _worst_of(runs: Sequence[Calc]) -> Calc:
    worst = max(runs, key=weight)
    verdict, agreed = worst.status or _PASS, True
    for run in runs:
        worst.read_forces |= run.read_forces
        agreed &= (run.status or _PASS) is verdict
    if not agreed:
        worst.missing = _deciding_inputs(runs)
        worst.status = Status.INCOMPLETE
        names = ", ".join(worst.missing)
        worst.message = msg("depends on {names}; at worst: {worst}", names=names, worst=worst.message)
    return worst


def _next_picks(calc: Calc) -> tuple[int, ...] | None:
    """Counts through the choices like an odometer. Later choices may depend on earlier ones."""
    choices = calc.choices
    if choices[-1].is_ordered and calc.status is _PASS:
        choices = choices[:-1]
    while choices:
        choices, last = choices[:-1], choices[-1]
        if last.pick + 1 < len(last.options):
            return (*[earlier.pick for earlier in choices], last.pick + 1)
    return None


def _deciding_inputs(runs: Sequence[Calc]) -> tuple[str, ...]:
    """The inputs that change the verdict while the others stay as they are."""
    names = tuple(dict.fromkeys(choice.prop.name for run in runs for choice in run.choices))

    def decides(name: str) -> bool:
        verdicts = defaultdict(set)
        for run in runs:
            others = tuple((c.prop.name, c.pick) for c in run.choices if c.prop.name != name)
            verdicts[others].add(run.status or Status.PASS)
        return any(len(found) > 1 for found in verdicts.values())

    return tuple(filter(decides, names)) or names
