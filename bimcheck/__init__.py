"""Verify the timber in IFC models. `check` runs a check; plugins build on `bimcheck.api`."""

from typing import TYPE_CHECKING

from bimcheck.common.errors import InputError
from bimcheck.common.version import __version__

if TYPE_CHECKING:
    from bimcheck.pipeline import check

__all__ = ["InputError", "__version__", "check"]


def __getattr__(name: str) -> object:
    # Imported late, so that `bimcheck --help` loads no geometry or IFC library.
    if name == "check":
        from bimcheck.pipeline import check

        return check
    raise AttributeError(f"module 'bimcheck' has no attribute {name!r}")
