import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def reference():
    """The folder of real exports, schemas and printed values, which is not part of the repository."""
    folder = os.environ.get("BIMCHECK_REFERENCE_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("BIMCHECK_REFERENCE_DATA does not name the folder of reference data")
    return Path(folder).resolve()
