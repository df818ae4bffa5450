"""GUIDs that say what they stand for.

Programs that pass a BCF on drop files, labels and authors, but they keep GUIDs. So a GUID of ours carries
a hash of its meaning, a hash of its owner, and a check sum that tells it from anyone else's.
"""

import hashlib
import uuid


def digest(text: str, length: int) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:length]


def stamp(meaning: str, owner: str) -> str:
    """In the form of a random UUID, which is the one that every program accepts."""
    whose = digest(owner, 10)
    head = f"{digest(meaning, 12)}4{whose[:3]}8{whose[3:]}"
    return str(uuid.UUID(head + digest(head, 8)))


def is_ours(guid: str) -> bool:
    digits = guid.replace("-", "")
    return digits[24:] == digest(digits[:24], 8)


def means(guid: str, meaning: str) -> bool:
    return is_ours(guid) and guid[:13] == stamp(meaning, "")[:13]


def belongs_to(guid: str, owner: str) -> bool:
    return is_ours(guid) and guid[14:28] == stamp("", owner)[14:28]
