"""How a calculation is written: with the language's decimal sign, and in words in place of keywords."""

import re
from collections.abc import Mapping

from bimcheck.common.text import Text, Translate, Worded, msg, writes_commas
from bimcheck.reports.lines import printable

TERMS = {
    "ServiceClass": msg("Service class"),
    "LoadDuration": msg("Load duration"),
    "Grade": msg("Strength class"),
    "Layup": msg("Layup"),
    "Count": msg("Number"),
    "Size": msg("Size"),
}
"""For properties whose description is too long to stand before an equals sign."""

SYMBOLS = {
    "BucklingLengthY": "l_ef_y",
    "BucklingLengthZ": "l_ef_z",
    "LateralBucklingLength": "l_ef",
    "Span": "l",
    "Camber": "w_c",
    **{
        f"{force}{index}_Ed": f"{force}_{index}_Ed"
        for force in "VMFmvn"
        for index in ("x", "y", "z", "c", "v", "ax", "xy", "90")
    },
}

VALUES = {
    "permanent": msg("permanent"),
    "long": msg("long"),
    "medium": msg("medium"),
    "short": msg("short"),
    "short/instantaneous": msg("short/instantaneous"),
    "instantaneous": msg("instantaneous"),
    "held": msg("held"),
    "flatwise": msg("flatwise"),
    "edgewise": msg("edgewise"),
    "vertical": msg("vertical"),
    "horizontal": msg("horizontal"),
    "full": msg("full"),
    "partial": msg("partial"),
    "True": msg("yes"),
    "False": msg("no"),
}

_POINT = re.compile(r"(?<![\w.])(\d+)\.(?=\d+(?!\d|\.\d))|(?<=\dx)(\d+)\.(?=\d)")
_IN_MATHS = re.compile(r"(<mn>[−-]?\d+)\.")
_COMBINATION = re.compile(r"([\d.]+ )?G( \+ .+)?")
_QUOTED = frozenset(("name", "names", "upper", "lower", "file", "reason", "text", "clause", "version"))
"""The placeholders that hold what a user wrote."""


class Notation:
    """`renamed` has what to write for a value of a message, such as a position for an element's name."""

    def __init__(self, translate: Translate, renamed: Mapping[str, Text | str] | None = None) -> None:
        self._translate, self._renamed = translate, renamed or {}
        self._commas = writes_commas(translate)
        self._is_english = translate is str and not renamed
        """Then only `True` and `False` are written another way."""

    def __call__(self, text: Worded | str | None) -> str:
        """A plain string is somebody's name for something, and stays as it is."""
        return printable(
            self.worded(text).render(self._translate) if isinstance(text, Worded) else text or ""
        )

    def worded(self, text: Worded) -> Worded:
        if not isinstance(text, Text) or (self._is_english and not _has_truth(text)):
            return text
        return Text(text.template, **{key: self._value(key, value) for key, value in text.values.items()})

    def _value(self, key: str, value: object) -> object:
        if isinstance(value, float):
            return value
        if isinstance(value, Worded):
            return self.worded(value)
        if isinstance(value, bool):
            return VALUES[str(value)]
        if not isinstance(value, str):
            return value
        if value in self._renamed:
            return self._renamed[value]
        if ", " in value and all(part in self._renamed for part in value.split(", ")):
            return ", ".join(self(self._renamed[part]) for part in value.split(", "))
        if key in _QUOTED and not _COMBINATION.fullmatch(value):
            return value
        return VALUES.get(value) or self.figures(value)

    def figures(self, text: str) -> str:
        """For one of our own strings with numbers in it."""
        return _POINT.sub(lambda found: f"{found[1] or found[2]},", text) if self._commas else text

    def number(self, value: float | None, digits: int = 2) -> str:
        return "" if value is None else self.figures(f"{value:z.{digits}f}").replace("-", "−")

    def maths(self, markup: str) -> str:
        """Beside decimal commas, arguments are set apart by semicolons."""
        return _IN_MATHS.sub(r"\1,", markup).replace("<mo>,</mo>", "<mo>;</mo>") if self._commas else markup


def _has_truth(text: Text) -> bool:
    for value in text.values.values():
        if isinstance(value, str):
            if value in ("True", "False"):
                return True
        elif value is True or value is False or (isinstance(value, Text) and _has_truth(value)):
            return True
    return False
