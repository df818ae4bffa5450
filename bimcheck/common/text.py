"""Messages that are worded late, so that one result can be shown in any language."""

from collections.abc import Callable, Iterable
from functools import lru_cache

Translate = Callable[[str], str]


class Worded:
    """What can be put into any language."""

    __slots__ = ()

    def render(self, translate: Translate = str) -> str:
        raise NotImplementedError

    def __str__(self) -> str:
        return self.render()

    def __format__(self, specification: str) -> str:
        return format(self.render(), specification)


class Text(Worded):
    """An English `str.format` template and its values.

    The template is the key of the gettext catalogues, and what makes two findings alike. Names from
    the model therefore go in as values, never into the template. A value may itself be a `Text`.
    """

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def render(self, translate: Translate = str) -> str:
        if translate is str:
            return self.template.format_map(self.values)
        values = self.values.copy()
        for name, value in self.values.items():
            if isinstance(value, Worded):
                values[name] = value.render(translate)
            elif isinstance(value, float) and writes_commas(translate):
                values[name] = _WithComma(value)
        return translate(self.template).format_map(values)

    def __format__(self, specification: str) -> str:
        said = self.template.format_map(self.values)
        return format(said, specification) if specification else said

    def __repr__(self) -> str:
        return f"Text({self.render()!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        return hash(self.template)


msg = Text
"""Marks a literal for translation: `msg("depth {h:.0f} mm is too small", h=h)`."""


DECIMAL_SIGN = msg("decimal sign: .")


def writes_commas(translate: Translate) -> bool:
    return translate(DECIMAL_SIGN.template).endswith(",")


class _WithComma(float):
    __slots__ = ()

    def __format__(self, specification: str) -> str:
        return format(float(self), specification).replace(".", ",")


class Omission(Text):
    """A warning that forces or loads were given and act on nothing, so that a pass may not be earned."""

    __slots__ = ()

    def __init__(self, warning: Text) -> None:
        super().__init__(warning.template, **warning.values)


def joined(parts: "list[Text] | tuple[Text, ...]", separator: str = "; ") -> Text:
    """One message made of several, each still translated by itself."""
    template, names = _blanks(len(parts), separator)
    return Text(template, **dict(zip(names, parts, strict=True)))


@lru_cache(maxsize=256)
def _blanks(count: int, separator: str) -> tuple[str, list[str]]:
    names = [f"part{index}" for index in range(count)]
    return separator.join(f"{{{name}}}" for name in names), names


def some_of(names: Iterable[str], most: int = 3) -> str:
    """A few examples for a message about many things."""
    distinct = list(dict.fromkeys(names))
    shown = distinct[:most] + ["…"] * (len(distinct) > most)
    return ("; " if any("," in name for name in shown) else ", ").join(shown)
