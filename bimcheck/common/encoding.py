"""JSON and its numbers, written several times as fast as the standard library writes them."""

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
_format = msgspec.json.format


def as_json(data: object) -> bytes:
    """In UTF-8, without spaces."""
    try:
        return _encode(data)
    except UnicodeEncodeError:  # half of a surrogate pair, which only an escape can hold
        return json.dumps(data, separators=(",", ":")).encode()


def as_ascii_json(*entries: object, separator: bytes = b"") -> bytes:
    """Each on one line, spaced and escaped as `json.dumps` has it."""
    try:
        text = separator.join([_format(_encode(entry), indent=0) for entry in entries])
    except UnicodeEncodeError:
        return separator.join([json.dumps(entry).encode() for entry in entries])
    if text.isascii():
        return text
    said = text.decode()
    for letter in set(text.translate(None, _ASCII).decode()):
        if not "\u0100" <= letter <= "\uffff":  # the others are escaped by Python as in JSON
            said = said.replace(letter, json.dumps(letter)[1:-1])
    return said.encode("ascii", "backslashreplace")


def rounded(number: float, steps: float) -> float:
    """To a tenth for 10 `steps`, and so on. As `round` has it in a third of the time, but never -0.0."""
    try:
        whole = round(scaled := number * steps)
    except (OverflowError, ValueError):
        return number
    if -0.5 < scaled - whole < 0.5:
        return whole / steps
    return round(number, len(f"{steps:.0f}") - 1) + 0.0
