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


def as_json(data: object) -> bytes:
    """In UTF-8, without spaces."""
    try:
        return _encode(data)
    except UnicodeEncodeError:  # half of a surrogate pair, which only an escape can hold
        return json.dumps(data, separators=(",", ":")).encode()


def as_ascii_json(data: object) -> bytes:
    """On one line, spaced and escaped as `json.dumps` has it."""
    try:
        text = msgspec.json.format(_encode(data), indent=0)
    except UnicodeEncodeError:
        return json.dumps(data).encode()
    if text.isascii():
        return text
    # Python and JSON escape all other letters alike.
    for letter in set(text.translate(None, _ASCII).decode()):
        if not "\u0100" <= letter <= "\uffff":
            text = text.replace(letter.encode(), json.dumps(letter)[1:-1].encode())
    return text.decode().encode("ascii", "backslashreplace")


def rounded(number: float, steps: float) -> float:
    """To a tenth for 10 `steps`, and so on. As `round` has it in a third of the time, but never -0.0."""
    try:
        whole = round(scaled := number * steps)
    except (OverflowError, ValueError):
        return number
    if -0.5 < scaled - whole < 0.5:
        return whole / steps
    return round(number, len(f"{steps:.0f}") - 1) + 0.0
