"""A crash-safe dictionary in one file that finds every word within a few edits of a query.

import nearword

with nearword.open("places.nw", create=True) as index:
    with index.write() as tx:
        tx.insert("Karlsruhe", 308_000)
    for match in index.search("karlsrue", distance=2, limit=5):
        print(match.word, match.distance, match.frequency)
"""

from ._dictionary import Dictionary, Layers, Snapshot
from ._errors import (
    BusyError,
    CancelledError,
    ClosedError,
    CorruptError,
    Error,
    WordListError,
    WordListWarning,
)
from ._index import Index
from ._native import VERSION as __version__
from ._native import Match
from ._opening import create, in_memory, open_bytes
from ._opening import open as open
from ._records import Entry, ImportReport, Progress, Settings
from ._speller import Correction, Edit, Speller, Suggestion, Unknown
from ._transaction import Transaction

# `open` is left out, so that `from nearword import *` does not hide the built-in.
__all__ = [
    "BusyError",
    "CancelledError",
    "ClosedError",
    "Correction",
    "CorruptError",
    "Dictionary",
    "Edit",
    "Entry",
    "Error",
    "ImportReport",
    "Index",
    "Layers",
    "Match",
    "Progress",
    "Settings",
    "Snapshot",
    "Speller",
    "Suggestion",
    "Transaction",
    "Unknown",
    "WordListError",
    "WordListWarning",
    "__version__",
    "create",
    "in_memory",
    "open_bytes",
]
