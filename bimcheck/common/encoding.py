"""JSON, written several times as fast as the standard library writes it."""

import json

import msgspec

_ASCII = bytes(range(128))


def _plain(value: object) -> object:
    """For a subclass, such as numpy's float."""
    for kind in (float, str, int):
        if isinstance(value, kind):
            return kind(value)
    raise TypeError(f"a {type(value).__name__} cannot be written as JSON")


_encode = msgspec.json.Encoder(enc_hook=_plain).encode


def as_json(data: object) -> bytes:
    """In UTF-8, without spaces."""
    try:
        return _encode(data)
    except UnicodeEncodeError:  # half of a surrogate pair, which only an escape can hold
        return json.dumps(data, separators=(",", ":")).encode()
