"""What the writer needs of a model: its bytes, and where the results of an earlier check lie in them."""

import re
from dataclasses import dataclass
from itertools import compress

import numpy as np

from bimcheck.ifc.index import NOWHERE, Index
from bimcheck.ifc.scan import Mask

RESULT_PREFIX = "BimCheck_"

_RESULT_SET = re.compile(rb"[^(]*\(\s*'[^']*'\s*,[^,]*,\s*'%s" % RESULT_PREFIX.encode())


@dataclass(frozen=True, slots=True)
class Source:
    data: bytes
    schema: str
    earlier: list[tuple[int, int]]
    """The spans of an earlier check's entries."""
    end: int
    """The offset after the last entry."""
    free_id: int


def result_sets(index: Index) -> Mask:
    """The property sets that bimcheck wrote."""
    if RESULT_PREFIX.encode() not in index.data:
        return index.marked(())
    sets = np.flatnonzero(index.of_class("IfcPropertySet"))
    return index.marked(compress(sets.tolist(), index.matches(_RESULT_SET, sets)))


def earlier_results(index: Index, sets: Mask) -> Mask:
    """These sets, their relations, and all that only they use. What the model still refers to stays."""
    if not sets.any():
        return sets
    known = index.targets != NOWHERE
    sources, targets = index.sources[known], index.targets[known]
    relations, related = index.references("IfcRelDefinesByProperties", "RelatingPropertyDefinition")
    earlier = index.marked(relations[sets[related]]) & ~index.marked(relations[~sets[related]])
    removable = sets | ~index.of_class("IfcRoot")
    while True:
        unused = (sets | index.marked(targets[earlier[sources]])) & ~index.marked(targets[~earlier[sources]])
        if not (more := unused & removable & ~earlier).any():
            return earlier
        earlier |= more


def source_of(index: Index, earlier: Mask) -> Source:
    # Above the ids that are only referred to, too: a new entry must not take the place of a missing one.
    free_id = max(int(index.ids[~earlier].max()), index.largest_missing_id) + 1
    return Source(index.text.data, index.header.schema, index.spans(earlier), index.section_end, free_id)
