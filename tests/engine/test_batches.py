"""Results come back from another process as they were, and the worst of them is found as by their weight."""

import io
import pickle
import random
from collections import Counter
from dataclasses import fields

from bimcheck.api import Forces, Status, msg
from bimcheck.engine import own_rules
from bimcheck.engine.batches import Batch, referred_to
from bimcheck.engine.results import Result, weight, worst_of
from bimcheck.model.peaks import Peaks
from tests.kit.test_members import LOADS, assorted
from tests.support import check


def sent(value, known):
    """Through a pickle, in which the `known` objects stay themselves."""
    known, stream = {id(one): one for one in known}, io.BytesIO()

    class Pickler(pickle.Pickler):
        def persistent_id(self, one):
            return id(one) if id(one) in known else None

    class Unpickler(pickle.Unpickler):
        def persistent_load(self, address):
            return known[address]

    Pickler(stream).dump(value)
    return Unpickler(io.BytesIO(stream.getvalue())).load()


def described(result):
    """Forces that its loading holds as objects must be the same ones."""
    loading = result.loading or result.subject.loading
    values = {field.name: getattr(result, field.name) for field in fields(Result)}
    held = loading.reactions if isinstance(loading.forces, Peaks) else (*loading.forces, *loading.reactions)
    if result.forces and result.forces not in held:
        values["forces"] = [getattr(result.forces, field.name) for field in fields(Forces)]
    return values


def test_a_batch_comes_back_whole():
    report = check(assorted(Grade="GL24h"), project=LOADS)
    for result in report.results:
        result.suggestion = None
    batch = Batch(list(report.by_element.values()), Counter(report.not_checked))
    rules = (*report.plugins.rules, *own_rules.OWN_RULES)
    back = sent(batch, [report.annex, *rules, *referred_to([*report.elements, *report.joints])])
    assert back.aside == batch.aside
    assert [described(r) for own in back.results for r in own] == list(map(described, report.results))


def test_the_worst_is_the_first_of_the_greatest_weight():
    chance = random.Random(1)
    for _ in range(300):
        results = [
            Result(None, None, chance.choice(list(Status)), msg("x"), chance.choice((None, 0.0, 0.5, 2.0)))
            for _ in range(chance.randrange(1, 9))
        ]
        assert worst_of(results) is max(results, key=weight)
