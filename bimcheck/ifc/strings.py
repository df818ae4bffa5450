"""Text in STEP files (ISO 10303-21, 6.4.3): ASCII only, with escapes for all else."""

import re
from functools import lru_cache

from ifcopenshell import ifcopenshell_wrapper

STRING = rb"'(?:[^']++|'')*+'"

SECTION_SIGN = re.compile(rb"\\S\\'(?:'(?![,)]))?(?![,)])")
"""The one escape with an apostrophe in it, which some exporters double and others do not."""

HIDDEN_APOSTROPHE = b"\x01"

_HIDDEN_SIGN = re.compile(rb"\\S\\\x01\x01?")
_FOREIGN = re.compile(r"[^ -~]+")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_PLANES = re.compile(r"([^\U00010000-\U0010ffff]+)|([\U00010000-\U0010ffff]+)")
_SOUND_ESCAPE = re.compile(rb"\\X2\\(?:(?!D[89A-F])[0-9A-F]{4})++\\X0\\")
_BACKSLASH = re.compile(
    rb"\\X2\\((?:[0-9A-F]{4})*+)\\X0\\"
    rb"|(\\\\|\\S\\[ -&(-~]|\\P[A-I]\\|\\X\\[0-9A-F]{2}|\\X4\\(?:00(?:0[0-9A-F]|10)[0-9A-F]{4})++\\X0\\)"
    rb"|\\",
    re.IGNORECASE,
)


def _escape(text: str) -> str:
    return "".join(
        f"\\X2\\{basic.encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
        if basic
        else f"\\X4\\{other.encode('utf-32-be').hex().upper()}\\X0\\"
        for basic, other in _PLANES.findall(text)
    )


def quoted(text: str) -> str:
    """Any text as a STEP string."""
    plain = text.replace("\\", "\\\\").replace("'", "''")
    if plain.isascii() and plain.isprintable():
        return f"'{plain}'"
    return "'" + _FOREIGN.sub(lambda run: _escape(run[0]), plain) + "'"


def as_ascii(text: str) -> bytes:
    """STEP text with its raw letters escaped. ifcopenshell would drop them in silence."""
    return _NOT_ASCII.sub(lambda run: _escape(run[0]), text).encode("ascii")


@lru_cache(maxsize=1024)
def _written_again(digits: bytes) -> bytes:
    """ifcopenshell would lose a surrogate pair."""
    return _escape(bytes.fromhex(digits.decode()).decode("utf-16-be", "replace")).encode()


def _mended_escape(found: re.Match[bytes]) -> bytes:
    if found[1] is not None:
        return _written_again(found[1])
    if found[2] is None:
        return b"\\\\"
    if found[2][1:2].islower():
        return found[2].replace(b"\\", b"\\\\")
    return found[2] if found[2].startswith(b"\\S") else found[2].upper()


def mended(data: bytes, encoding: str) -> bytes:
    """STEP text as the standard wants it. A backslash that starts no escape stands for itself."""
    if data.find(b"\\") >= 0 and _SOUND_ESCAPE.sub(b"", data).find(b"\\") >= 0:
        data = _BACKSLASH.sub(_mended_escape, _HIDDEN_SIGN.sub(rb"\\X\\A7", data))
    data = data.replace(b"\0", b" ")
    return data if data.isascii() else as_ascii(data.decode(encoding, "replace"))


def unquoted(token: bytes, encoding: str) -> str:
    """The text of the STEP string that it begins with; empty for any other token."""
    found = re.match(STRING, token)
    return decoded(mended(found[0], encoding)[1:-1].decode()) if found else ""


def decoded(written: str) -> str:
    """What is meant by the inside of a string that has been `mended`."""
    if "\\" not in written:
        return written.replace("''", "'")
    try:
        return str(ifcopenshell_wrapper.decode_spf_string(written))
    except RuntimeError:
        return written
