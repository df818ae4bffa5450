"""Weightless parts with links and loads put on by hand, so that statics gives each result exactly.

They lie askew in plan and away from the origin, where a wrong sign or axis shows.
"""

from functools import cache

from bimcheck.statics.bars import Bars
from bimcheck.statics.outcome import Outcome
from bimcheck.statics.singles import member_of, single
from bimcheck.structure.parts import DOWN, Link
from tests.statics.sketch import S, Sketch, seat
from tests.support import Model, check, element

C24 = {"Grade": "C24", "ServiceClass": 1}
CLT = {"Product": "best wood CLT", "ServiceClass": 1, "Grade": "C24"}


def askew():
    return Model(rotation=30, origin=(7000, 2000, 1000))


def part_of(report, name="P"):
    return report.structure.parts[element(report, name)]


def only_part(model):
    return part_of(check(model))


def modelled(width, depth, **more):
    """A beam of 4 m that is read from a file."""
    model = askew()
    model.beam("P", (0, 0, 0), (4000, 0, 0), width, depth, **C24 | more)
    return only_part(model)


@cache
def beam(*sizes, **more):
    return Sketch().beam(*sizes, **more)


@cache
def bar(*ends_and_sizes):
    return Sketch().bar(*ends_and_sizes)


@cache
def post(height=3000):
    return Sketch().post(height)


def outcome_of(part, links, loads):
    links = [link if isinstance(link, Link) else seat(part, link) for link in links]
    return Outcome(part, links, tuple(loads), list(loads), system=(part,))


def solve_bars(problems, annex):
    bars = Bars(annex)
    for problem in problems:
        bars.add(problem)
    bars.finish()


def solved(part, links, *loads):
    """A number among the links is a seat at that place."""
    outcome = outcome_of(part, links, loads)
    solve_bars([single(member_of(outcome, outcome.links))], "DE")
    return outcome


def reactions(outcome, action, which="full"):
    """Downwards, on each link."""
    return [
        sum(
            getattr(n.amount, which)
            for n in outcome.passed[link]
            if n.action == action and n.direction is DOWN
        )
        for link in outcome.links
    ]


def values(outcome, name, combination):
    return [row.values.get(name, 0) for row in outcome.loading.forces if row.combination == combination]


def totals(report, name, action=S, which="full"):
    """In kN: all that acts on an element."""
    loads = report.derivation.outcomes[part_of(report, name)].loads
    return sum(getattr(one.amount, which) for one in loads if one.action == action) / 1000
