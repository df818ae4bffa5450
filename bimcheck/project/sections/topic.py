"""`[[topic]]`: who is to deal with a BCF topic."""

from functools import cached_property
from re import Pattern
from typing import Annotated

from pydantic import StringConstraints

from bimcheck.model.records import Record
from bimcheck.project.sections.table import Table
from bimcheck.project.sections.where import Patterns, Selector, wildcards


class TopicEntry(Table):
    """For the findings of `rule` on the elements of `where`, which then get topics of their own."""

    assigned_to: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
    rule: Patterns = ("*",)
    where: Selector | None = None

    @cached_property
    def _rules(self) -> Pattern[str]:
        return wildcards(*(pattern.casefold() for pattern in self.rule))

    def matches(self, rule: str, record: Record) -> bool:
        return bool(self._rules.match(rule.casefold())) and (self.where is None or self.where.matches(record))

    @cached_property
    def part(self) -> str:
        """The elements of `where`, in words that no other entry's position or assignee changes."""
        asked = self.where.patterns() | self.where.properties if self.where else {}
        return ", ".join(pattern for patterns in asked.values() for pattern in patterns)
