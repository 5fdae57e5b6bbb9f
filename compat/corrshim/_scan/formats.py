"""What kind of binary a file is, and how it spells a symbol. nm tells neither."""

import os
import re
from typing import BinaryIO, NamedTuple

from .files import ScanError

_HEAD = 64
# A plain object starts with its processor. An import or a large object has that six bytes further on.
_COFF = re.compile(rb"(?s)(?:\0\0\xff\xff..)?(\x4c\x01|\x64\x86|\x64\xaa)")
_X86_32 = b"\x4c\x01"
_MACH_O = (b"\xce\xfa\xed\xfe", b"\xcf\xfa\xed\xfe")
_APPLES_BITCODE = b"\xde\xc0\x17\x0b"
_UNIVERSAL = b"\xca\xfe\xba"


class Format(NamedTuple):
    family: str  # ELF, COFF (of Windows) or Mach-O (of macOS); empty if it is none of those
    kind: str = "object"  # object, archive, shared or executable
    prefix: str = ""  # before every symbol


def format_of(path: str) -> Format:
    """An archive has the format of its first object. Raises OSError or ScanError."""
    with open(path, "rb") as file:
        head = file.read(_HEAD)
        if head.startswith(b"!<"):
            return _of_members(file)._replace(kind="archive")
        if head.startswith(b"MZ"):
            file.seek(int.from_bytes(head[60:], "little") + 4)
            kind = "shared" if path.lower().endswith(".dll") else "executable"
            return Format("COFF", kind, "_" if file.read(2) == _X86_32 else "")
    # Bytes 16 and 17 of an ELF file give its type, in either byte order: 1 is an object, and 3 is shared or a
    # position-independent executable.
    if head.startswith(b"\x7fELF") and head[16:18] not in (b"\1\0", b"\0\1"):
        shared = head[16:18] in (b"\3\0", b"\0\3") and re.search(r"\.so(?:\.|$)", os.path.basename(path))
        return Format("ELF", "shared" if shared else "executable")
    if head.startswith(_UNIVERSAL) or (head.startswith(_MACH_O) and head[12:13] != b"\1"):
        raise ScanError(
            "is a linked or universal file of macOS, which is not read. Scan the objects or sources"
        )
    return _of_object(head)


def _of_object(head: bytes) -> Format:
    if coff := _COFF.match(head):
        return Format("COFF", prefix="_" if coff[1] == _X86_32 else "")
    if head.startswith((*_MACH_O, _APPLES_BITCODE)):
        return Format("Mach-O", prefix="_")
    return Format("ELF" if head.startswith(b"\x7fELF") else "")


def _of_members(archive: BinaryIO) -> Format:
    at = archive.seek(8)
    while (size := (heading := archive.read(60))[48:58].strip()).isdigit():
        if long_name := re.match(rb"#1/(\d+)", heading):  # BSD's ar puts it before the contents
            archive.seek(int(long_name[1]), os.SEEK_CUR)
        is_index = heading.startswith((b"/ ", b"// "))
        if not is_index and (found := _of_object(archive.read(_HEAD))).family:
            return found
        at = archive.seek(at + 60 + int(size) + int(size) % 2)
    return Format("")
