"""Reading users' files, and writing outputs so that a failure leaves the earlier ones whole."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import AnyStr, BinaryIO

from bimcheck.common.errors import InputError
from bimcheck.common.text import msg

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LFS_POINTER = re.compile(rb"(?:\xef\xbb\xbf)?\s*version \S+git-lfs")
_CONFLICT = r"<<<<<<<(?<![^\r\n]<<<<<<<)[ \r\n]"


def read_bytes(path: Path, limit: int) -> bytes:
    """The whole file, refused if it is missing, empty or larger than `limit` bytes."""
    try:
        if path.is_dir():
            raise InputError(path, msg("this is a folder, not a file"))
        if path.stat().st_size > limit:
            raise InputError(path, msg("the file is larger than the limit of {mb:g} MB", mb=limit / 1e6))
        data = path.read_bytes()
    except FileNotFoundError:
        # Notepad adds this ending, and Windows hides it.
        if (saved := Path(f"{path}.txt")).is_file():
            cause = msg("the file does not exist, but {name} does: rename it", name=saved.name)
            raise InputError(path, cause) from None
        raise InputError(path, msg("the file does not exist")) from None
    except OSError as error:
        raise InputError(path, msg("the file cannot be read ({why})", why=error.strerror)) from None
    if not data:
        raise InputError(path, msg("the file is empty"))
    if _LFS_POINTER.match(data, 0, 200):
        raise InputError(path, msg("this is a Git LFS pointer, not the file; fetch it with 'git lfs pull'"))
    return data


def refuse_merge_conflict(path: Path, content: AnyStr) -> None:
    """Both sides of a conflict would otherwise be read as one file."""
    pattern, newline = (_CONFLICT, "\n") if isinstance(content, str) else (_CONFLICT.encode(), b"\n")
    if found := re.search(pattern, content):
        place = msg("line {line}", line=content.count(newline, 0, found.start()) + 1)
        raise InputError(path, msg("the file has merge conflict markers"), place)


def encoding_of(data: bytes) -> str:
    """By the byte-order mark or UTF-16's zero bytes; else UTF-8 where that fits, else cp1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 2 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8-sig"


def text_of(path: Path, data: bytes) -> str:
    """The text of a file as Notepad, Excel or an exporter saved it."""
    text = data.decode(encoding_of(data), errors="replace")
    if "\0" in text:
        raise InputError(path, msg("this is not a text file, or it is damaged"))
    refuse_merge_conflict(path, text)
    return text


def refuse_existing(path: Path, unless: bytes | None = None) -> None:
    """For an output that users name or edit. One that is empty or holds `unless` has nothing to lose."""
    with suppress(OSError):
        if unless is not None and path.stat().st_size <= len(unless) and path.read_bytes() in (b"", unless):
            return
    if os.path.lexists(path):
        raise InputError(path, msg("the file exists and is left as it is; choose another with --out"))


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is complete."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as stream:
                yield stream
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cause = msg("cannot be written ({why}); the earlier file is unchanged", why=error.strerror or error)
        raise InputError(path, cause) from None
