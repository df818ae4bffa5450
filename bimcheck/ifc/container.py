"""From a file to the STEP text in it. What a file is follows from its content, never from its name."""

import codecs
import io
import re
import zipfile
import zlib
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path, PurePosixPath

from bimcheck.common.errors import InputError
from bimcheck.common.files import encoding_of, read_bytes, refuse_merge_conflict
from bimcheck.common.text import Text, msg
from bimcheck.ifc import limits
from bimcheck.ifc.strings import as_ascii

_START = re.compile(rb"(?:\s++|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL)
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)


@dataclass(frozen=True, slots=True)
class StepText:
    path: Path
    sha256: str
    data: bytes
    """The model's own bytes, without a byte-order mark. UTF-16 has become ASCII with escapes."""
    encoding: str
    """Of letters that are not escaped."""

    def refusal(self, cause: Text, offset: int) -> InputError:
        return InputError(self.path, cause, msg("line {line}", line=self.data.count(b"\n", 0, offset) + 1))


def read_step(path: Path) -> StepText:
    data = read_bytes(path, limits.FILE_BYTES)
    digest = sha256(data).hexdigest()
    if data.startswith(b"PK"):
        data = _unzipped(path, data)
    encoding = "ascii" if data[:2].isalpha() and data.isascii() else encoding_of(data)
    if encoding.startswith(("utf-16", "utf-32")):
        data, encoding = as_ascii(data.decode(encoding, "replace")), "ascii"
    text = StepText(path, digest, data.removeprefix(codecs.BOM_UTF8), encoding)
    refuse_merge_conflict(path, text.data)
    if not _START.match(text.data):
        raise InputError(path, _what_it_is(text.data))
    return text


def _what_it_is(data: bytes) -> Text:
    start = data[:4096].lstrip(b" \t\r\n\0").lower()
    if not start:
        return msg("the file is empty")
    if start.startswith(b"<") and (b"ifcxml" in start or b"iso_10303_28" in start):
        return msg("ifcXML is not supported; export the model as .ifc")
    return msg("this is not an IFC file: it does not begin with 'ISO-10303-21;'")


def _unzipped(path: Path, data: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            member = _only_model(path, archive.infolist())
            if member.flag_bits & 1:
                raise InputError(path, msg("the archive is protected by a password"))
            # zipfile unpacks other methods in one piece, whatever size the archive states.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(path, msg("the archive's compression is not supported; unpack it first"))
            if member.file_size > limits.FILE_BYTES:
                cause = msg("unpacked, it is larger than the limit of {mb:g} MB", mb=limits.FILE_BYTES / 1e6)
                raise InputError(path, cause)
            with archive.open(member) as stream:
                return stream.read(member.file_size + 1)
    except _ZIP_FAULTS:
        raise InputError(path, msg("the archive is damaged or cut off")) from None


def _only_model(path: Path, members: list[zipfile.ZipInfo]) -> zipfile.ZipInfo:
    if len(members) > limits.ARCHIVE_MEMBERS:
        cause = msg("the archive has more than the limit of {limit} files", limit=limits.ARCHIVE_MEMBERS)
        raise InputError(path, cause)
    names = {member: PurePosixPath(member.filename.lower()) for member in members if not member.is_dir()}
    # macOS adds a "._" twin of every file.
    models = [
        member
        for member, name in names.items()
        if name.suffix in (".ifc", ".ifcxml") and not name.name.startswith("._")
    ]
    if len(models) != 1:
        raise InputError(path, msg("the archive must hold one .ifc file, and holds {n}", n=len(models)))
    return models[0]
