"""The release, for the package and for the outputs that name it."""

__version__ = "0.1.0"
