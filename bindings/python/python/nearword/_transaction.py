"""Changing an index."""

from __future__ import annotations

from types import TracebackType
from typing import TYPE_CHECKING

from . import _native
from ._options import Bytes
from ._records import Entry

if TYPE_CHECKING:
    from typing_extensions import Self


class Transaction:
    """Changes that take effect together or not at all, from `Index.write`.

    As a context manager it commits, or rolls back on an exception. Until the commit, only its own
    `get`, `in` and `len` see the changes.
    """

    __slots__ = ("_changes",)

    def __init__(self, changes: _native.Transaction) -> None:
        self._changes = changes

    def insert(
        self,
        word: str,
        frequency: int = 1,
        payload: Bytes | None = None,
        *,
        suggestible: bool = True,
    ) -> bool:
        """Adds a word or replaces its whole entry, and says whether the word is new.

        A word that is not `suggestible` is known, but `suggest` and `complete` never offer it.
        """
        return self._changes.insert(word, frequency, payload, suggestible)

    def add_frequency(self, word: str, amount: int = 1) -> int:
        """Adds to a word's frequency and gives the sum. A missing word is added."""
        return self._changes.add_frequency(word, amount)

    def remove(self, word: str) -> bool:
        """Removes the entry with exactly this spelling, and says whether there was one."""
        return self._changes.remove(word)

    def hide(self, word: str) -> bool:
        """Hides a word of the `Layers` below this index, and says whether that is new."""
        return self._changes.hide(word)

    def unhide(self, word: str) -> bool:
        """Undoes `hide`, and says whether the word was hidden."""
        return self._changes.unhide(word)

    def clear(self) -> None:
        """Removes every entry, and hides nothing any more."""
        self._changes.clear()

    def get(self, word: str) -> Entry | None:
        """The entry with exactly this spelling."""
        fields = self._changes.get(word)
        return None if fields is None else Entry(*fields)

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self._changes.get(word) is not None

    def __len__(self) -> int:
        return self._changes.count()

    def commit(self) -> None:
        """Makes the changes durable, and visible in every process."""
        self._changes.commit()

    def rollback(self) -> None:
        """Discards the changes. After the transaction's end it does nothing."""
        self._changes.rollback()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if kind is not None:
            self.rollback()
        elif not self._changes.has_ended():
            self.commit()
