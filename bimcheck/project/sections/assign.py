"""`[defaults]` and `[[assign]]`: properties that the model does not carry."""

from bimcheck.project.sections.table import PropertyTable
from bimcheck.project.sections.where import Entry


class Defaults(PropertyTable):
    """For every element that has no value from anywhere else."""


class Assign(Entry, PropertyTable):
    """For the elements of `where`. A later entry wins."""
