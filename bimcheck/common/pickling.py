"""Sending objects from a forked copy, so that none comes back as another one by mistake."""

import io
import pickle
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from enum import Enum
from functools import cache
from operator import attrgetter
from types import BuiltinFunctionType, FunctionType
from typing import Any, BinaryIO

from bimcheck.common.text import Text

_known: dict[int, object] = {}


@contextmanager
def knowing(objects: Iterable[object]) -> Iterator[None]:
    """These come back as themselves from a copy that is forked meanwhile."""
    _known.update((id(one), one) for one in objects)
    try:
        yield
    finally:
        _known.clear()


def pickled(value: object, copied: tuple[type, ...]) -> memoryview:
    """Each object in it must be known, compare by its value, or be of one of the `copied` classes."""
    stream = io.BytesIO()
    _Pickler(stream, copied).dump(value)
    return stream.getbuffer()


class _Pickler(pickle.Pickler):
    def __init__(self, stream: BinaryIO, copied: tuple[type, ...]) -> None:
        super().__init__(stream, pickle.HIGHEST_PROTOCOL)
        self._copied = copied

    def reducer_override(self, value: Any) -> Any:
        kind: Any = type(value)
        if id(value) in _known:
            return _itself, (id(value),)
        if kind is Text:
            return _text, (value.template, value.values)
        if kind in self._copied and hasattr(kind, "__dataclass_fields__"):
            return kind, _fields_of(kind)(value)
        is_named = isinstance(value, type | FunctionType | BuiltinFunctionType | Enum)
        if kind.__eq__ is object.__eq__ and not (is_named or isinstance(value, self._copied)):
            raise pickle.PicklingError(f"a copy of a {kind.__name__} would be another one")
        return NotImplemented


@cache
def _fields_of(kind: Any) -> Callable[[Any], Any]:
    return attrgetter(*(field.name for field in fields(kind)))


def _itself(address: int) -> object:
    return _known[address]


def _text(template: str, values: dict[str, object]) -> Text:
    return Text(template, **values)
