"""The text of a STEP file: numbered entities and their literal values."""

import base64
import hashlib
import re
from collections.abc import Iterable

_LETTERS = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
_IFC_DIGITS = bytes.maketrans(_LETTERS + b"0123456789+/", b"0123456789" + _LETTERS + b"_$")


def global_id(key: str) -> str:
    """The same GlobalId for the same key."""
    digest = hashlib.blake2b(key.encode(), digest_size=16).digest()
    return base64.b64encode(b"\0\0" + digest)[2:].translate(_IFC_DIGITS).decode()


def real(value: float) -> str:
    mantissa, _, exponent = f"{value + 0.0:.15g}".partition("e")
    return mantissa + ("" if "." in mantissa else ".") + (f"E{exponent}" if exponent else "")


def string(text: str) -> str:
    """A quoted text, or `$` for an empty one."""
    if not text:
        return "$"
    escaped = text.replace("\\", "\\\\").replace("'", "''")
    return "'" + re.sub("[^ -~]", _escape, escaped) + "'"


def _escape(match: re.Match[str]) -> str:
    code = ord(match[0])
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


def listed(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


class Entities:
    """The lines of a DATA section. Adding an entity gives its reference, such as `#12`."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._shared: dict[str, str] = {}

    def add(self, entity: str) -> str:
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={entity};\n")
        return reference

    def shared(self, entity: str) -> str:
        """Like `add`, but an equal entity is written only once."""
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]
