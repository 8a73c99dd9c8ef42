"""How many cores the work may use."""

from __future__ import annotations

from typing import SupportsIndex

from . import _native
from ._errors import InputError
from ._numbers import to_count

_MOST_THREADS = 1024


def get_threads() -> int:
    """The number of threads that a long call uses. No result depends on it."""
    return _native.threads()


def set_threads(count: SupportsIndex | None) -> None:
    """Sets that number. ``None`` is the default: ``RAYON_NUM_THREADS``, or one for each core.

    One call at a time has these threads. Calls from other Python threads that overlap with it have
    one thread each.
    """
    threads = 0 if count is None else to_count(count, "count", _MOST_THREADS)
    if threads == 0 and count is not None:
        raise InputError("count must be at least 1")
    _native.set_threads(threads)
