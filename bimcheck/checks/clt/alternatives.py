"""The layups that are tried for a panel that fails."""

from collections.abc import Iterable, Iterator

from bimcheck.api import Alternative
from bimcheck.api import vocabulary as v
from bimcheck.checks.clt.layup import parse_layup


def alternatives(layups: Iterable[str]) -> Iterator[Alternative]:
    for text in layups:
        layup = parse_layup(text)
        yield Alternative(text, None, layup.thickness, {v.LAYUP: text, v.LAYER_COUNT: len(layup.layers)})
