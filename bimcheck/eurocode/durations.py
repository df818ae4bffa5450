"""Load-duration classes, EN 1995-1-1 table 2.1."""

from typing import Literal

Duration = Literal["permanent", "long", "medium", "short", "instantaneous"]

DURATIONS: tuple[Duration, ...] = ("permanent", "long", "medium", "short", "instantaneous")
"""Longest first."""
