"""What every table of the project file does: refuse unknown keys, and know where it stands."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationInfo, model_validator

from bimcheck.common.quantities import Unreadable
from bimcheck.common.text import Text, msg
from bimcheck.inputs.catalogue import Catalogue
from bimcheck.inputs.spelling import with_suggestion
from bimcheck.model.inputs import Input, Inputs
from bimcheck.recognition.stated import read_value


@dataclass(frozen=True, slots=True)
class Context:
    """What validators find in `info.context`."""

    catalogue: Catalogue
    folder: Path


class BadKey(Unreadable):
    """Raised by a validator of a whole table, to refuse one of its keys."""

    def __init__(self, key: str, text: Text) -> None:
        super().__init__(text)
        self.key = key


class Table(BaseModel):
    """A validator refuses a value by raising `Unreadable`; the file's reader adds the line."""

    model_config = ConfigDict(allow_inf_nan=False, defer_build=True)

    _place: Text = msg("project file")

    @property
    def place(self) -> Text:
        """The file and line of this table, as the origin of its values."""
        return self._place

    @classmethod
    def known_keys(cls, context: Context | None) -> Iterable[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any, info: ValidationInfo) -> Any:
        if isinstance(data, dict):
            known = list(cls.known_keys(info.context))
            for key in data:
                if key not in known:
                    raise BadKey(key, _unknown(key, known, info.context))
        return data


def _unknown(key: str, known: list[str], context: Context | None) -> Text:
    if key in ("annex", "products"):
        return msg("'{key}' belongs at the top of the file, before any [section]", key=key)
    if context and key in context.catalogue.properties:
        return msg("'{key}' belongs under [defaults] or [[assign]]", key=key)
    return with_suggestion(msg("unknown key '{key}'", key=key), key, known)


class PropertyTable(Table):
    """A table whose other keys are properties, such as `Grade`."""

    model_config = ConfigDict(extra="allow")

    @cached_property
    def inputs(self) -> Inputs:
        """An empty value or 0 is here with the value None: it clears what a lower source gives."""
        return {name: Input(value, self.place) for name, value in (self.model_extra or {}).items()}

    @classmethod
    def known_keys(cls, context: Context | None) -> Iterable[str]:
        return [*super().known_keys(context), *(context.catalogue.properties if context else ())]

    @model_validator(mode="before")
    @classmethod
    def _read_properties(cls, data: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, dict) or info.context is None:
            return data
        names = info.context.catalogue.properties
        return {
            key: _read(key, value, info.context) if key in names else value for key, value in data.items()
        }


def _read(name: str, stated: object, context: Context) -> object:
    try:
        if not isinstance(stated, str | int | float):
            raise Unreadable(msg("give one text or number"))
        value = read_value(context.catalogue.properties[name], stated, context.catalogue)
    except Unreadable as error:
        raise BadKey(name, msg("{key}: {cause}", key=name, cause=error.text)) from None
    return context.folder / value if isinstance(value, Path) else value
