"""The one function behind every linked call. Libraries of earlier releases import these names."""

import os

from . import __version__
from ._abi import from_c, memory
from ._abi.declaration import Export
from ._registry import find

_by_name_address: dict[int, Export] = {}


def enter(address: int) -> int:
    """Serve the record at this address. Zero means "did not finish", and stops the program."""
    try:
        request = from_c.REQUEST.unpack_from(memory.READ_ONLY, address)
        protocol, _, name_address = request[:3]
        export = _by_name_address.get(name_address) or _look_up(protocol, name_address)
        from_c.LinkedCall(export, address, request).run()
    except BaseException as error:
        os.write(2, f"corrshim: {type(error).__name__}: {error}\n".encode(errors="replace"))
        return 0
    return 1


def _look_up(protocol: int, name_address: int) -> Export:
    too_old = f"the library is newer than the installed package ({__version__}); upgrade corrshim"
    if protocol > from_c.PROTOCOL:
        raise RuntimeError(too_old)
    name = memory.read_text(name_address)
    try:
        export = _by_name_address[name_address] = find(name)
    except KeyError:
        raise RuntimeError(f"there is no routine {name}: {too_old}") from None
    return export
