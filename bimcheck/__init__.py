"""Verify the timber in IFC models. `check` runs a check; plugins build on `bimcheck.api`."""

__version__ = "0.1.0"
