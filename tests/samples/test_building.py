"""The sample building is what its generator writes, and has its planted faults and no others."""

import pytest

from samples import building


@pytest.mark.parametrize("revision", building.REVISIONS)
def test_the_committed_models_are_current(revision):
    committed = building.path(revision).read_text(encoding="ascii")
    assert committed == building.building(revision).text(), "run python -m samples.building"
