"""The ways to get an `Index`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _native
from ._index import Index
from ._options import Bytes, OpenOptions, Path

if TYPE_CHECKING:
    from typing_extensions import Unpack


def open(path: Path, *, create: bool = False, **options: Unpack[OpenOptions]) -> Index:
    """Opens an index, at once whatever its size. With `create`, a missing one is created.

    Any of the `Settings` may be given. A new index gets them, and one that exists must have them.
    The other options hold while it is open:

    - `read_only` refuses every change.
    - `immutable` promises that nothing writes to the file, which then needs no locks.
    - `verify` reads the whole file first, and fails if it is damaged.
    - `wait_for_writer=False` raises `BusyError` where a writer would wait for another.
    - `cache_bytes` bounds the memory for cached blocks. The default is 128 MiB.
    - `threads` bounds the threads of an import or a rebuild.
    """
    return Index(_native.Index.open(path, {"create": create, **options}))


def create(path: Path, **options: Unpack[OpenOptions]) -> Index:
    """Creates an empty index, with the options of `open`. It never overwrites a file."""
    return Index(_native.Index.create(path, dict(options)))


def open_bytes(data: Bytes, **options: Unpack[OpenOptions]) -> Index:
    """Opens a copy of the bytes of an index file, read-only, with the options of `open`."""
    return Index(_native.Index.open_bytes(data, dict(options)))


def in_memory(**options: Unpack[OpenOptions]) -> Index:
    """Creates an index that has no file, with the options of `open`."""
    return Index(_native.Index.in_memory(dict(options)))
