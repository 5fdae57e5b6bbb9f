"""State that lasts between calls. Linked callers and Python callers each have their own."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar

from .call import Call

State = TypeVar("State")

_thread = threading.local()
_process: dict[Any, Any] = {}


def per_thread(call: Call, make: Callable[[], State]) -> State:
    """This thread's one instance of `make` for the calling routine's library."""
    return _kept(_thread.__dict__, (make, call.linked, call.routine.convention), make)


def per_process(call: Call, make: Callable[[], State]) -> State:
    return _kept(_process, (make, call.linked), make)


def _kept(store: dict[Any, Any], key: Any, make: Callable[[], State]) -> State:
    return store[key] if key in store else store.setdefault(key, make())
